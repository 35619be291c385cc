"""The rules beyond the paper's hangar. Each planted fault is caught by its own rule alone, and its twin is accepted."""

from dataclasses import replace

import pytest
from builders import START, airport, box, flight, on_stand, plan_of, visit

from relief_core import FOREVER, Closure, Curfew, Period, Ramp, Resource, Shift, Stand, check

A, B = flight("A"), flight("B")
FIRST = on_stand("A", "1", 0, 60)
TEAM = Resource(name="Teams")
WIDE = (Stand(name="1"), Stand(name="2"), Stand(name="1-2", gap=5, blocks=("1", "2")))
RAMP = Ramp(name="Ramp", width=50, length=100, clearance=0)
YEAR = 365 * 24 * 60


def limited(aircraft, **limit):
    return airport(flight("A", aircraft), stands=(Stand(name="1", **limit), "2"))


def on_ramp(name, x, y):
    return replace(visit(name, x, y, 0, 60), place="Ramp")


# The rule, the scenario, the faulty visit, its twin, and any other visits.
CASES = {
    "span at the code's limit": ("place", limited(box(36), code="C"), FIRST, replace(FIRST, place="2")),
    "too tall": ("place", limited(box(height=9), max_height=8), FIRST, replace(FIRST, place="2")),
    "too heavy": ("place", limited(box(weight=26), max_weight=25), FIRST, replace(FIRST, place="2")),
    "not among its places": ("place", airport(flight("A", places=("2",))), FIRST, replace(FIRST, place="2")),
    "no such place": ("place", airport(A), replace(FIRST, place="3"), FIRST),
    "no place at all": ("incomplete", airport(A), replace(FIRST, place=None), FIRST),
    "closed": (
        "place-closed",
        limited(box(), closed=(Period(START + 60, START + 70),)),
        on_stand("A", "1", 0, 61),
        FIRST,
    ),
    "no time to taxi": (
        "taxi",
        limited(box(), taxi=5),
        replace(on_stand("A", "1", 5, 65, 5), takeoff=START + 69),
        on_stand("A", "1", 5, 65, 5),
    ),
    "lands too late": (
        "latest-landing",
        airport(A, max_delay=10),
        on_stand("A", "1", 11, 71),
        on_stand("A", "1", 10, 70),
    ),
    "two on a stand": ("stand", airport(A, B), on_stand("B", "1", 59, 119), on_stand("B", "1", 60, 120), FIRST),
    "the larger gap": (
        "stand",
        airport(A, B, stands=WIDE),
        on_stand("B", "1-2", 64, 124),
        on_stand("B", "1-2", 65, 125),
        FIRST,
    ),
    "one team": (
        "resource",
        airport(A, B, resources=(TEAM,)),
        on_stand("B", "2", 0, 119, work=59),
        on_stand("B", "2", 0, 120, work=60),
        FIRST,
    ),
    "a thin shift": (
        "resource",
        airport(A, resources=(replace(TEAM, periods=(Shift(START + 60, START + 70, 0),)),)),
        on_stand("A", "1", 1, 61),
        FIRST,
    ),
    "work cut short": ("cargo-time", airport(A), on_stand("A", "1", 0, 60, work=1), FIRST),
    "over the runway's weight": (
        "closure",
        airport(flight("A", box(weight=200)), closed=[Closure(START + 61, FOREVER, over_weight=196)]),
        on_stand("A", "1", 0, 61),
        FIRST,
    ),
    "the curfew, a year on": (
        "closure",
        airport(A, curfew=Curfew(7 * 60 + 1, 8 * 60)),
        on_stand("A", "1", YEAR, YEAR + 61),
        on_stand("A", "1", YEAR, YEAR + 60),
    ),
    "in line on a ramp": (
        "stacking",
        airport(A, B, areas=(RAMP,)),
        on_ramp("B", 29, 50),
        on_ramp("B", 30, 50),
        on_ramp("A", 10, 0),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_fault_is_caught_and_its_twin_accepted(name):
    rule, case, faulty, twin, *others = CASES[name]
    assert {fault.rule for fault in check(case, plan_of(case, faulty, *others))} == {rule}
    assert not check(case, plan_of(case, twin, *others))


def test_taxiing_is_not_waiting():
    case = airport(A, stands=(Stand(name="1", taxi=5),), apron_capacity=0)
    assert not check(case, plan_of(case, on_stand("A", "1", 5, 65, taxi=5)))
    assert [fault.rule for fault in check(case, plan_of(case, on_stand("A", "1", 6, 66, taxi=6)))] == ["apron"] * 2


def test_a_fact_excuses_itself_and_nothing_that_is_planned():
    early = flight("A", eta=10, actual_landing=START)
    case = airport(early, flight("B"), separation=4)
    assert not check(case, plan_of(case, FIRST, on_stand("B", "2", 4, 64)))
    assert {fault.rule for fault in check(case, plan_of(case, FIRST, on_stand("B", "2", 3, 64)))} == {"separation"}


def test_a_claim_about_how_many_can_be_served_is_checked():
    case = airport(A)
    assert [fault.rule for fault in check(case, replace(plan_of(case, FIRST), most_served=0))] == ["bound"]
