"""Planning from now: the past, promises, actual times and the curfew."""

import random
from dataclasses import replace

import pytest
from builders import START, edited, flight, plan_of, sample, scenario, visit

from relief_core import Closure, Curfew, InputError, Runways, Scenario, Site, check, solve, to_datetime, to_minute
from relief_core.model.plan import EVENTS


def refusal(case, **options):
    with pytest.raises(InputError) as caught:
        solve(case, **options)
    return caught.value.problems


def disrupted(case, plan, now, rng):
    coming = [one for one in case.flights if (plan.by_name[one.name].landing or one.eta) >= now and not one.must_serve]
    working = [
        one for one in case.flights if (stay := plan.by_name[one.name]).position and stay.stay[0] < now <= stay.stay[1]
    ]
    kind, minutes = rng.choice(("late", "longer", "emergency", "closure", "landed")), rng.randint(10, 120)
    if kind == "late" and coming:
        one = rng.choice(coming)
        return edited(case, one.name, eta=max(now, one.eta) + minutes)
    if kind == "longer" and working:
        one = rng.choice(working)
        return edited(case, one.name, cargo_time=one.cargo_time + minutes)
    if kind == "closure":
        runways = replace(case.site.runways, closed=(*case.site.runways.closed, Closure(now + 20, now + 20 + minutes)))
        return replace(case, site=replace(case.site, runways=runways))
    extra = flight(f"SOS{now}", "C130", eta=now - START + minutes, cargo=90, must_serve=True, priority=5)
    return replace(case, flights=(*case.flights, extra))


@pytest.mark.parametrize("apron", [None, 1])
def test_twenty_revisions_keep_every_plan_valid_and_the_past_unchanged(apron):
    rng, case = random.Random(7), sample("airlift-60")
    case = replace(case, site=replace(case.site, apron_capacity=apron))
    plan, now = solve(case, rounds=3000, time_limit=60), START
    for step in range(20):
        now += rng.randint(30, 120)
        case = disrupted(case, plan, now, rng)
        revised = solve(case, previous=plan, now=now, rounds=1000, seed=step, time_limit=60)
        assert not check(case, revised) and "refused" not in revised.stats
        for new in revised.flights:
            old = plan.by_name.get(new.flight)
            for event in EVENTS:
                was, is_now = old and getattr(old, event), getattr(new, event)
                assert was == is_now or all(time is None or time >= now for time in (was, is_now))
            if old and old.roll_in is not None and old.roll_in < now:
                assert (new.position, new.landing_runway) == (old.position, old.landing_runway)
        plan = revised


@pytest.fixture
def underway():
    """A is inside from 0 to 60, and B follows it in a hangar for one."""
    case = scenario(flight("A"), flight("B", eta=60), width=20, length=20)
    return case, {"previous": plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 10, 0, 60, 120)), "now": START + 30}


def test_longer_cargo_work_under_way_delays_the_next_flight(underway):
    case, past = underway
    plan = solve(edited(case, "A", cargo_time=90), **past)
    assert (plan.by_name["A"].roll_in, plan.by_name["B"].roll_in) == (START, START + 90)
    assert (plan.cost, plan.status) == (120, "optimal")


def test_an_actual_landing_overtakes_the_planned_roll_in(underway):
    case, past = underway
    a = solve(edited(case, "A", actual_landing=START + 20), **past).by_name["A"]
    assert (a.landing, a.status) == (START + 20, "served") and a.roll_in >= past["now"]


def test_actual_times_need_no_earlier_plan():
    case = scenario(flight("A", actual_landing=START + 5, actual_roll_in=START + 9), flight("B"), width=20, length=20)
    plan = solve(case, now=START + 10)
    assert [one.roll_in for one in plan.flights] == [START + 9, START + 69]


@pytest.mark.parametrize(
    ("changes", "landing", "takeoff"),
    [
        ({"eta": START + 45}, 45, 105),
        ({"landing_slot": START + 40}, 40, 100),
        ({"actual_takeoff": START + 20}, 0, 20),
    ],
)
def test_an_edit_that_contradicts_what_was_assumed_plans_that_flight_again(underway, changes, landing, takeoff):
    case, past = underway
    plan = solve(case := edited(case, "A", priority=9, **changes), **past)
    assert (plan.by_name["A"].landing - START, plan.by_name["A"].takeoff - START) == (landing, takeoff)
    assert not check(case, plan, **past)


def test_a_flight_that_was_taken_to_have_landed_can_be_removed(underway):
    case, past = underway
    assert solve(replace(case, flights=case.flights[1:]), **past).cost == 0


def test_promises_are_kept_whatever_they_cost():
    case = scenario(
        flight("A", cargo=6000),
        flight("B", must_serve=True, reject_cost=1),
        flight("C", landing_slot=START + 15),
        width=20,
        length=20,
    )
    plan = solve(case)
    assert plan.by_name["B"].status == "served" and plan.by_name["C"].landing == START + 15


def test_only_the_locks_that_clash_are_named():
    slots = {"A": 0, "B": 20, "C": 22, "D": 60}
    case = scenario(*(flight(name, landing_slot=START + slot) for name, slot in slots.items()), separation=4)
    (problem,) = refusal(case)
    assert problem.flights == ("B", "C") and "cannot all be kept" in problem.message


@pytest.mark.parametrize(
    ("one", "site", "words"),
    [
        (flight("A", "A124", must_serve=True), {"width": 60}, "does not fit"),
        (flight("A", must_serve=True), {"end": START + 30}, "before the plan ends"),
        (flight("A", eta=10, landing_slot=START), {}, "before its ETA"),
        (flight("A", landing_slot=START), {"closed": [Closure(START, START + 1)]}, "no runway is open"),
    ],
)
def test_a_promise_that_cannot_hold_says_why(one, site, words):
    assert words in refusal(scenario(one, **site))[0].message


def test_parked_aircraft_that_overlap_are_named():
    (problem,) = refusal(scenario(flight("A", parked=(10, 0)), flight("B", parked=(25, 0))))
    assert set(problem.flights) == {"A", "B"}


@pytest.mark.parametrize("method", ["two-stage", "full"])
def test_the_papers_methods_refuse_to_start_from_now(underway, method):
    case, past = underway
    assert "Use the method auto" in refusal(case, method=method, **past)[0].message


def test_a_curfew_follows_the_local_clock_through_a_clock_change():
    site = Site(runways=Runways(curfew=Curfew(22 * 60, 5 * 60)), timezone="Europe/Berlin")
    evening = to_minute("2027-03-27 21:00", site.timezone) - START
    case = Scenario([flight("A", "C130", eta=evening, cargo=120)], site)
    assert to_datetime(solve(case).flights[0].takeoff, site.timezone).isoformat() == "2027-03-28T05:00:00+02:00"
    assert replace(case, flights=case.flights) == case
