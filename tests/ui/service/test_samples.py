import re

import pytest

from relief_core import check
from relief_ui.service.workspace.samples import FIRST_SAMPLE, SAMPLES, sample_workspace


@pytest.mark.parametrize("key", [key for key in SAMPLES if key != "airlift-600"])
def test_a_sample_opens_with_a_valid_plan_and_says_what_it_is(key):
    workspace = sample_workspace(key)
    planned = workspace.current.planned
    assert not check(planned.scenario, planned.plan) and not planned.draft.reading.ignored
    assert key == "3_9-3" or re.search(rf" {len(planned.scenario.flights)} \w+ \(synthetic\)", workspace.name)


def test_the_first_sample_uses_a_whole_airport():
    planned = sample_workspace(FIRST_SAMPLE).current.planned
    site, flights = planned.scenario.site, planned.scenario.flights
    assert {site.places[visit.place].kind for visit in planned.plan.flights if visit.place} == {
        "stand",
        "ramp",
        "hangar",
    }
    assert {name for flight in flights for name in site.needs(flight)} == {"Teams", "Loader"}
    assert all(flight.tonnes for flight in flights)
