"""Each planted fault is caught by its own rule and no other, and its twin, one step away, is accepted."""

import math
from dataclasses import replace

import pytest
from builders import START, box, flight, plan_of, scenario, visit

from relief_core import Closure, Move, OuterWing, Visit, catalogue, check
from relief_core.model.aircraft import Planform

A = visit("A", 10, 0, 0, 60)
AWAY = Visit(flight="A")
SMALL, LARGE = box(size="small"), box(21, 20, size="large")
# A small aircraft needs 10 min behind a large one, whatever comes between them.
WAKE = ((1, 1, 1), (1, 1, 1), (10, 1, 1))


def broken(case, *visits, previous=None, now=None, **figures):
    plan = replace(plan_of(case, *visits), **figures)
    return [fault.rule for fault in check(case, plan, previous=previous, now=now)]


def one(**more):
    return scenario(flight("A", **more))


def two(**more):
    return scenario(flight("A"), flight("B"), **more)


ALONE = {
    "no position": ("incomplete", one(), replace(A, x=None), A),
    "position not a number": ("incomplete", one(), replace(A, y=math.nan), A),
    "turned away but lands": ("incomplete", one(), replace(AWAY, landing=START), AWAY),
    "parked but lands": ("incomplete", one(parked=(10, 0)), A, visit("A", 10, 0, None, 60)),
    "parked and moved": ("parked", one(parked=(10, 0)), visit("A", 10.1, 0, None, 60), visit("A", 10, 0, None, 60)),
    "parked and turned away": ("parked", one(parked=(10, 0)), AWAY, visit("A", 10, 0, None, 60)),
    "lands before ETA": ("eta", one(), visit("A", 10, 0, 0, 60, landing=-1), A),
    "rolls in before landing": ("sequence", one(), visit("A", 10, 0, 0, 60, landing=1), A),
    "takes off before roll-out": ("sequence", one(), visit("A", 10, 0, 0, 60, takeoff=59), A),
    "cargo unfinished": ("cargo-time", one(), visit("A", 10, 0, 0, 59), A),
    "parked cargo unfinished": (
        "cargo-time",
        one(parked=(10, 0)),
        visit("A", 10, 0, None, 59),
        visit("A", 10, 0, None, 60),
    ),
    "takes off after the end": ("end", scenario(flight("A"), end=START + 60), visit("A", 10, 0, 0, 61), A),
    "rolls in after the end": (
        "end",
        scenario(flight("A"), end=START + 30),
        visit("A", 10, 0, 31, None),
        visit("A", 10, 0, 30, None),
    ),
    "stranded with no end": ("end", one(), visit("A", 10, 0, 0, None), A),
    "must serve": ("promise", one(must_serve=True), AWAY, A),
    "slot missed": ("promise", one(landing_slot=START), visit("A", 10, 0, 1, 61), A),
    "recorded time changed": ("past", one(actual_takeoff=START + 60), visit("A", 10, 0, 0, 61), A),
    "runway 2 of 1": ("runway", one(), replace(A, takeoff_runway=2), A),
    "runway 0": ("runway", one(), replace(A, landing_runway=0), A),
    "first minute of a closure": (
        "closure",
        scenario(flight("A"), closed=[Closure(START + 61, START + 70)]),
        visit("A", 10, 0, 0, 61),
        A,
    ),
    "last minute of a closure": (
        "closure",
        scenario(flight("A"), closed=[Closure(START + 61, START + 70)]),
        visit("A", 10, 0, 0, 69),
        visit("A", 10, 0, 0, 70),
    ),
    "the closed one of two runways": (
        "closure",
        scenario(flight("A"), runways=2, closed=[Closure(START, START + 1, 2)]),
        replace(A, landing_runway=2),
        A,
    ),
    "waits with no apron": ("apron", scenario(flight("A"), apron_capacity=0), replace(A, takeoff=START + 61), A),
}


@pytest.mark.parametrize(("rule", "case", "fault", "twin"), ALONE.values(), ids=ALONE)
def test_faults_of_one_flight(rule, case, fault, twin):
    assert set(broken(case, fault)) == {rule}
    assert broken(case, twin) == []


@pytest.mark.parametrize(("x", "y", "dx", "dy"), [(13, 40, -1, 0), (87, 40, 1, 0), (50, 3, 0, -1), (50, 77, 0, 1)])
def test_each_wall(x, y, dx, dy):
    case = scenario(flight("A"), wall=3)
    assert broken(case, visit("A", x + dx / 100, y + dy / 100, 0, 60)) == ["wall"]
    assert broken(case, visit("A", x, y, 0, 60)) == []


LONG_A = visit("A", 10, 0, 10, 100)
PAIRS = {
    "wingtips": ("clearance", two(clearance=3), A, visit("B", 32.99, 0, 0, 60), visit("B", 33, 0, 0, 60)),
    "nose to tail": ("clearance", two(clearance=3), A, visit("B", 10, 22.99, 0, 60), visit("B", 10, 23, 0, 60)),
    "place not yet free": ("clearance", two(), A, visit("B", 10, 0, 59, 120), visit("B", 10, 0, 60, 120)),
    "in front first": ("blocked-entry", two(), LONG_A, visit("B", 10, 50, 9, 70), visit("B", 10, 50, 10, 70)),
    "in front last": ("blocked-exit", two(), LONG_A, visit("B", 10, 50, 10, 101), visit("B", 10, 50, 10, 100)),
    "clearance in passing": (
        "blocked-exit",
        two(clearance=3),
        A,
        visit("B", 32.99, 50, 10, 70),
        visit("B", 33, 50, 10, 70),
    ),
    "stranded in front": (
        "blocked-exit",
        two(end=START + 100),
        A,
        visit("B", 10, 50, 10, None),
        visit("B", 10, 50, 60, None),
    ),
    "move gap": ("move-gap", two(gap=5), A, visit("B", 30, 0, 4, 70), visit("B", 30, 0, 5, 70)),
    "two landings": ("separation", two(separation=4), A, visit("B", 30, 0, 3, 70), visit("B", 30, 0, 4, 70)),
    "landing after take-off": (
        "separation",
        two(separation=4, runways=2),
        A,
        visit("B", 30, 0, 63, 130),
        visit("B", 30, 0, 63, 130, runway=2),
    ),
    "one stand for two": (
        "apron",
        two(apron_capacity=1),
        visit("A", 10, 0, 0, 60, takeoff=70),
        visit("B", 30, 0, 80, 140, landing=69),
        visit("B", 30, 0, 80, 140, landing=70),
    ),
}


@pytest.mark.parametrize(("rule", "case", "first", "fault", "twin"), PAIRS.values(), ids=PAIRS)
def test_faults_between_two_flights(rule, case, first, fault, twin):
    assert broken(case, first, fault) == [rule]
    assert broken(case, first, twin) == []


def test_separation_holds_between_movements_that_are_not_neighbours():
    case = scenario(flight("Large", LARGE), flight("B"), flight("Small", SMALL), separation=WAKE)
    first = visit("Large", 11, 0, 0, 60), visit("B", 40, 0, 1, 100)
    assert broken(case, *first, visit("Small", 70, 0, 9, 200)) == ["separation"]
    assert broken(case, *first, visit("Small", 70, 0, 10, 200)) == []


@pytest.mark.parametrize("flights", [(), (A, A), (A, Visit(flight="Stranger"))])
def test_each_flight_is_listed_once(flights):
    assert broken(one(), A, flights=flights) == ["listing"]


@pytest.mark.parametrize(
    ("figures", "rules"),
    [
        ({"cost": 20}, []),
        ({"cost": 19.9}, ["cost"]),
        ({"cost": math.nan}, ["cost"]),
        ({"bound": 20, "status": "optimal"}, []),
        ({"bound": 20.1}, ["bound"]),
        ({"bound": 19.9, "status": "optimal"}, ["bound"]),
    ],
)
def test_the_stated_figures(figures, rules):
    assert broken(one(), visit("A", 10, 0, 0, 70), **figures) == rules


@pytest.mark.parametrize(
    ("order", "rules"),
    [("ABBA", []), ("BABA", ["move-order"]), ("ABAB", ["move-order"]), ("ABB", ["move-order"])],
)
def test_moves_in_one_minute_come_in_an_order_that_works(order, rules):
    turns = [(START, "in")] * 2 + [(START + 60, "out")] * 2
    moves = tuple(Move(time, name, direction) for name, (time, direction) in zip(order, turns, strict=False))
    assert broken(two(), A, visit("B", 10, 20, 0, 60), moves=moves) == rules


@pytest.mark.parametrize(
    ("changed", "rules"),
    [
        ({"roll_out": START + 70, "takeoff": START + 70}, []),
        ({"x": 11}, ["past"]),
        ({"landing_runway": 2}, ["past"]),
        ({"roll_in": START + 1, "roll_out": START + 70, "takeoff": START + 70}, ["past"]),
    ],
)
def test_what_has_happened_stays(changed, rules):
    case = scenario(flight("A"), runways=2)
    assert broken(case, replace(A, **changed), previous=plan_of(case, A), now=START + 30) == rules


def test_nothing_new_is_put_before_now():
    past = {"previous": plan_of(one()), "now": START + 30}
    assert broken(one(), visit("A", 10, 0, 30, 90, landing=29), **past) == ["past"]
    assert broken(one(), visit("A", 10, 0, 30, 90), **past) == []


def test_a_planned_time_that_a_recorded_one_has_overtaken_is_not_settled():
    late = visit("A", 10, 0, 30, 90, landing=20)
    past = {"previous": plan_of(one(), A), "now": START + 30}
    assert broken(one(actual_landing=START + 20), late, **past) == []
    assert broken(one(), late, **past) == ["past", "past"]


@pytest.mark.parametrize(
    ("underside", "dx", "rules"),
    [(4, 16, []), (3.9, 16, ["clearance"]), (3.9, 21, []), (4, 15.9, ["clearance"])],
    ids=["fits only wing over wing", "lacks 10 cm of height", "side by side", "wingtip 10 cm too near the inner wing"],
)
def test_wing_over_wing(underside, dx, rules):
    low = box(outer_wing=OuterWing(0.5, 2, 3))
    high = replace(low, code="HIGH", outer_wing=OuterWing(0.5, underside, 5))
    case = scenario(flight("A", low), flight("B", high), clearance=1)
    assert broken(case, A, visit("B", 10 + dx, 0, 0, 60)) == rules


def test_outlines_fit_where_boxes_do_not():
    """One's wing reaches into the corner beside the other's nose."""
    hercules = catalogue()["C130"]
    visits = visit("A", 25, 0, 0, 60), visit("B", 55, 15, 0, 60)
    for aircraft, rules in ((hercules, []), (replace(hercules, planform=Planform()), ["clearance"])):
        assert broken(scenario(flight("A", aircraft), flight("B", aircraft), clearance=1), *visits) == rules
