"""The stress test with stands, taxi times and resources."""

from dataclasses import replace

import numpy as np
import pytest
from builders import START, airport, box, flight, on_stand, plan_of
from random_plans import crowded_airport, replayed, under_way

from relief_core import FOREVER, Closure, Curfew, Resource, Shift, Stand, check
from relief_core.analysis import stress_test
from relief_core.model import EVENTS


@pytest.mark.parametrize("seed", range(24))
def test_a_replay_is_a_valid_plan_for_the_disturbed_flights(seed):
    """Work may overrun a shift, so on a day with shifts only the arrivals are late."""
    shifts, draws = seed % 2, np.random.default_rng(seed)
    case, plan = crowded_airport(seed, shifts=shifts, last_chances=False)
    disturbed, result = replayed(case, plan, *(np.rint(draws.exponential(m, 14)) for m in (25, 10 * (not shifts))))
    assert check(disturbed, result) == []
    assert result.flights != plan.flights


@pytest.mark.parametrize("seed", range(15))
def test_nothing_that_has_happened_is_disturbed(seed):
    case, plan = under_way(*crowded_airport(seed), seed)
    assert replayed(case, plan, [0] * 14, [0] * 14)[1].flights == plan.flights
    _, result = replayed(case, plan, [120] * 14, [60] * 14)
    for planned, visit in zip(plan.flights, result.flights, strict=True):
        past = [step for step in (*EVENTS, "work_start") if (getattr(planned, step) or FOREVER) < plan.now]
        assert [getattr(visit, step) for step in past] == [getattr(planned, step) for step in past]
    assert result.flights != plan.flights


def test_the_first_team_to_be_free_takes_the_next_job():
    case = airport(flight("A"), flight("B"), flight("C"), stands="123", resources=(Resource(name="Teams", count=2),))
    plan = plan_of(case, on_stand("A", "1", 0, 60), on_stand("B", "2", 0, 60), on_stand("C", "3", 0, 120, work=60))
    assert replayed(case, plan, [0, 0, 0], [40, 10, 0])[1].by_name["C"] == on_stand("C", "3", 0, 130, work=70)


def test_with_no_apron_a_flight_lands_only_when_its_stand_will_be_free():
    case = airport(flight("A"), flight("B"), stands=[Stand(name="1", taxi=6, gap=5)], apron_capacity=0, separation=2)
    plan = plan_of(case, on_stand("A", "1", 6, 66, taxi=6), on_stand("B", "1", 71, 131, taxi=6))
    assert replayed(case, plan, [0, 0], [20, 0])[1].by_name["B"] == on_stand("B", "1", 91, 151, taxi=6)


@pytest.mark.parametrize(
    ("site", "takeoff"),
    [
        ({"curfew": Curfew(7 * 60 + 5, 9 * 60)}, 180),
        ({"resources": (Resource(name="Teams", periods=(Shift(START + 65, START + 180, 0),)),)}, 240),
    ],
)
def test_ten_minutes_late_can_cost_the_night(site, takeoff):
    case = airport(flight("A"), **site)
    assert replayed(case, plan_of(case, on_stand("A", "1", 0, 60)), [10], [0])[1].flights[0].takeoff == START + takeoff


def test_a_limit_with_no_end_cuts_a_flight_off_and_stops_nobody_else():
    limit = Closure(START + 90, FOREVER, over_weight=100)
    case = airport(flight("A", box(weight=200)), flight("B", eta=1000), closed=[limit], separation=2)
    plan = plan_of(case, on_stand("A", "1", 0, 60), on_stand("B", "1", 1000, 1060))
    risks = stress_test(case, plan, arrival_delay=30, cargo_delay=0, replays=10_000).flights
    assert risks["A"].chance_cut_off == pytest.approx(np.exp(-29.5 / 30), abs=0.02)
    assert (risks["B"].chance_cut_off, risks["A"].spread_minutes) == (0, 0)


def test_work_that_is_over_takes_no_longer_but_work_in_hand_may():
    case = airport(flight("Done", cargo=30), flight("Busy"))
    plan = replace(plan_of(case, on_stand("Done", "1", 0, 50), on_stand("Busy", "2", 0, 60)), now=START + 40)
    result = replayed(case, plan, [99, 99], [25, 25])[1]
    assert [visit.takeoff - START for visit in result.flights] == [50, 85]
