from dataclasses import replace

import pytest
from builders import START, flight, plan_of, scenario, visit

from relief_core import NoPlanError, check
from relief_core.analysis import levers, rank_upgrades, ranking


def queue():
    """Two 20 m aircraft and 32 m of width: they stand side by side from 40 m on."""
    case = scenario(flight("A"), flight("B"), width=32, length=20)
    return case, plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 10, 0, 60, 120))


def test_each_lever_gives_the_cost_worked_by_hand():
    case, plan = queue()
    found = rank_upgrades(case, plan, seconds_each=60)
    assert len(found.upgrades) == sum(map(len, levers(case, plan).values()))
    assert all(check(step.scenario, step.plan) == [] for step in found.upgrades)
    costs = {step.label: step.plan.cost for step in found.upgrades}
    assert [costs[f"+{metres} m wider"] for metres in (5, 10, 20)] == [120, 0, 0]
    assert [costs[f"{percent}% less cargo time"] for percent in (10, 20, 30)] == [96, 72, 48]
    assert costs["+5 m deeper"] == costs["+1 runway"] == 120
    assert (found.finding, found.caveats) == ("Helps most: +10 m wider, with 1 h less delay.", [])


def test_what_a_better_plan_alone_would_gain_is_no_gain_of_an_upgrade():
    case = scenario(flight("A"), flight("B"))
    found = rank_upgrades(case, plan_of(case, visit("A", 10, 0, 0, 60)), seconds_each=60)
    assert not any(step.clear or step.gain.flights for step in found.upgrades)
    assert found.caveats[0].endswith("It costs 100% less than yours, with 1 more flight.")


def test_a_lucky_find_under_an_upgrade_is_found_out(monkeypatch):
    """This search finds the better plan only when it has a second runway, which that plan does not use."""
    case = scenario(flight("A"), flight("B"))
    better = plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 30, 0, 0, 60))
    monkeypatch.setattr(ranking, "solve", lambda c, previous, **_: better if c.site.runways.count == 2 else previous)
    found = rank_upgrades(case, plan_of(case, visit("A", 10, 0, 0, 60)))
    assert found.today == better and not any(step.clear for step in found.upgrades)


def under_way():
    flights = (
        flight("Done", cargo=50),
        flight("Recorded", cargo=100, actual_roll_out=START + 100),
        flight("Working", cargo=300, actual_roll_in=START),
        flight("Parked", cargo=200, parked=(70, 0)),
        flight("Coming", eta=150, cargo=100),
    )
    case = scenario(*flights)
    visits = visit("Done", 10, 0, 0, 50), visit("Recorded", 30, 0, 0, 100), visit("Working", 50, 0, 0, 300)
    plan = plan_of(case, *visits, visit("Parked", 70, 0, None, 200), visit("Coming", 10, 0, 150, 250))
    return case, replace(plan, now=START + 100, status="optimal")


def test_the_plan_before_stays_valid_and_only_work_still_to_do_gets_faster(monkeypatch):
    def no_plan(*_, **__):
        raise NoPlanError

    monkeypatch.setattr(ranking, "solve", no_plan)
    case, plan = under_way()
    steps = {step.label: step for step in rank_upgrades(case, plan).upgrades}
    for step in steps.values():
        assert (step.plan.flights, step.plan.status) == (plan.flights, "feasible")
        assert check(step.scenario, step.plan, previous=plan, now=plan.now) == []
    assert [one.cargo_time for one in steps["30% less cargo time"].scenario.flights] == [50, 100, 240, 170, 70]


@pytest.mark.parametrize("wanted", [0, 2])
def test_a_stop_leaves_out_the_unfinished_step(wanted):
    begun = []

    def stopped():
        return sum(" of " in words for words in begun) > wanted

    found = rank_upgrades(*queue(), seconds_each=0.05, on_progress=begun.append, should_stop=stopped)
    assert len(found.upgrades) == wanted
