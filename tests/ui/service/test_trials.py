from builders import flight

from relief_core import Runways, Scenario, Site, Stand
from relief_ui.service.trials import FIRST_COME, Trial, try_methods


def test_a_site_with_stands_is_planned_both_ways_and_refused_by_the_papers_methods():
    """One stand. In order of ETA, SHORT waits 110 minutes at priority 5; else LONG waits 40 at priority 1."""
    flights = [flight("LONG", "C130", cargo=120), flight("SHORT", "C130", eta=10, cargo=30, priority=5)]
    site = Site(stands=(Stand(name="1"),), runways=Runways(separation=((0,) * 3,) * 3))
    trials = [Trial(method, method) for method in (FIRST_COME, "auto", "two-stage")]
    first, auto, paper = try_methods(Scenario(flights, site), trials, 30, on_progress=len, should_stop=bool)
    assert (first.plan.cost, auto.plan.cost) == (110 * 5 * 2, 40 * 2)
    assert paper.plan is None and "stands" in paper.refusal
