"""What has happened is never an error: it is kept, with a note if it breaks a rule."""

import pytest
from builders import START, airport, edited, flight, on_stand, plan_of
from random_days import Day

from relief_core import Closure, Curfew, InputError, Period, Resource, Shift, Stand, check, solve
from relief_core.model import EVENTS, recorded


def planned(case, **past):
    plan = solve(case, time_limit=60, **past)
    assert not check(case, plan, **past)
    return plan, {note.rule for note in plan.notes}


@pytest.mark.parametrize("seed", range(30))
def test_every_step_of_a_random_day_gives_a_valid_plan_that_keeps_every_fact(seed):
    day = Day(seed)
    plan = solve(day.case, rounds=200, time_limit=60)
    for _ in range(8):
        day.go_on(previous := plan)
        plan = solve(day.case, previous=previous, now=day.now, rounds=200, time_limit=60)
        assert not check(day.case, plan, previous=previous, now=day.now) and "refused" not in plan.stats
        for one, visit in zip(day.case.flights, plan.flights, strict=True):
            assert all(recorded(one, event) in (None, getattr(visit, event)) for event in EVENTS)
            assert one.actual_place in (None, visit.place) or any(one.name in note.flights for note in plan.notes)


@pytest.mark.parametrize(
    ("case", "rule"),
    [
        (airport(flight("A", eta=5, actual_landing=START)), "eta"),
        (airport(flight("A", actual_roll_in=START, actual_takeoff=START + 20)), "cargo-time"),
        (airport(flight("A", actual_landing=START), flight("B", actual_landing=START + 1), separation=4), "separation"),
        (airport(flight("A", actual_landing=START), curfew=Curfew(0, 6 * 60 + 30)), "closure"),
        (airport(*(flight(name, actual_landing=START) for name in "ABC"), apron_capacity=0), "apron"),
        (airport(*(flight(name, actual_roll_in=START, actual_place="1") for name in "AB")), "stand"),
    ],
)
def test_a_fact_that_breaks_a_rule_gives_a_note_and_a_plan(case, rule):
    plan, notes = planned(case)
    assert all(visit.status != "rejected" for visit in plan.flights) and notes == {rule}


def test_an_aircraft_that_no_place_can_take_is_served_where_it_stands():
    plan, notes = planned(airport(flight("A", "A124", actual_landing=START), stands=(Stand(name="1", code="C"),)))
    assert (plan.flights[0].status, plan.flights[0].place, plan.cost, notes) == ("served", None, 10_000, {"no-place"})


def test_a_flight_that_has_not_come_takes_a_new_eta():
    case = airport(flight("A", eta=20))
    previous = plan_of(case, on_stand("A", "1", 20, 80))
    plan, notes = planned(edited(case, "A", eta=START + 60), previous=previous, now=START + 30)
    assert (plan.flights[0].landing, notes) == (START + 60, set())


def test_what_was_only_assumed_gives_way_to_a_fact():
    case = airport(flight("A"), flight("B", eta=60), stands="1")
    previous = plan_of(case, on_stand("A", "1", 0, 60), on_stand("B", "1", 60, 120))
    plan, _ = planned(edited(case, "A", actual_roll_out=START + 75), previous=previous, now=START + 80)
    assert (plan.by_name["B"].landing, plan.by_name["B"].roll_in) == (START + 60, START + 80)


def test_work_under_way_waits_for_a_loader_that_is_lost():
    case = airport(flight("A"), resources=(Resource(name="Loaders", periods=(Shift(START + 30, START + 210, 0),)),))
    plan, _ = planned(case, previous=plan_of(case, on_stand("A", "1", 0, 60)), now=START + 30)
    assert (plan.flights[0].roll_in, plan.flights[0].work_start) == (START, START + 210)


def test_an_aircraft_on_a_stand_that_closes_leaves_as_soon_as_it_can():
    case = airport(flight("A"), stands=(Stand(name="1", closed=(Period(START + 30, START + 500),)),))
    plan, notes = planned(case, previous=plan_of(case, on_stand("A", "1", 0, 60)), now=START + 30)
    assert (plan.flights[0].roll_out, notes) == (START + 60, {"place-closed"})


def test_a_promise_that_a_fact_makes_impossible_is_broken_as_little_as_can_be():
    flights = (
        flight("A", actual_landing=START + 8),
        flight("B", eta=10, landing_slot=START + 10),
        flight("C", landing_slot=START + 30),
    )
    plan, _ = planned(airport(*flights, stands="123", separation=5), now=START + 8)
    assert [visit.landing - START for visit in plan.flights] == [8, 13, 30]
    assert [note.flights for note in plan.notes] == [("B",)]


def test_a_slot_in_a_new_closure_is_moved_and_named():
    case = airport(flight("A", landing_slot=START + 30), closed=[Closure(START, START + 40)])
    plan, notes = planned(case, now=START)
    assert (plan.flights[0].landing, notes) == (START + 40, {"promise"})


def test_slots_that_clash_among_themselves_are_bad_input_all_day():
    case = airport(flight("A", landing_slot=START + 30), flight("B", landing_slot=START + 31), separation=4)
    with pytest.raises(InputError, match="A and B cannot all be kept"):
        solve(case, now=START, time_limit=60)


@pytest.mark.parametrize(
    ("facts", "words"),
    [
        ({"actual_landing": START + 90}, "after now"),
        ({"actual_landing": START + 9, "actual_takeoff": START}, "before its landing"),
    ],
)
def test_only_a_flights_own_facts_out_of_order_are_bad_input(facts, words):
    with pytest.raises(InputError, match=words):
        solve(airport(flight("A", **facts)), now=START + 30)
