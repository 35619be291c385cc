"""Reasons at a whole airport, worked by hand."""

from dataclasses import replace

import pytest
from builders import START, airport, box, flight, on_stand, plan_of

from relief_core import FOREVER, Closure, Curfew, Period, Resource, Shift, Stand, check
from relief_core.analysis import reason_texts, remedies

LOADER = Resource(name="Loaders")
HEAVY = box(weight=400)


def texts(case, *visits, **more):
    plan = replace(plan_of(case, *visits), **more)
    assert check(case, plan) == []
    return reason_texts(case, plan)


@pytest.mark.parametrize("roll_in", [20, 60], ids=["on its stand", "before it lands"])
def test_waits_for_the_loader(roll_in):
    case = airport(flight("A"), flight("B", eta=20), resources=(LOADER,))
    found = texts(case, on_stand("A", "1", 0, 60), on_stand("B", "2", roll_in, 120, work=60))
    assert found == {"B": "waits 40 min for the loader, which A has until 07:00"}


def test_a_wait_for_a_stand_is_put_down_to_what_its_holder_waits_for():
    flights = flight("A"), flight("B"), flight("C", needs=(), places=("2",))
    case = airport(*flights, resources=(LOADER,))
    found = texts(case, on_stand("A", "1", 0, 60), on_stand("B", "2", 0, 120, work=60), on_stand("C", "2", 120, 180))
    assert found["C"] == "waits 1 h for stand 2, where B waits for the loader; plus 1 h for a stand"


def test_a_wide_stand_waits_for_the_narrow_one_under_it():
    stands = Stand(name="4", code="B"), Stand(name="4-5", gap=5, blocks=("4",))
    case = airport(flight("A"), flight("B", box(40)), stands=stands)
    found = texts(case, on_stand("A", "4", 0, 60), on_stand("B", "4-5", 65, 125))
    assert found == {"B": "waits 1 h 05 for a stand, until A leaves stand 4 at 07:00"}


@pytest.mark.parametrize(
    ("site", "text"),
    [
        (
            {"resources": (Resource(name="Teams", count=2, periods=(Shift(START, START + 45, 0),)),)},
            "waits 45 min for a team to come on shift at 06:45",
        ),
        (
            {"stands": (Stand(name="1", closed=(Period(START + 30, START + 45),)),)},
            "waits 45 min for stand 1, which is closed until 06:45",
        ),
        ({"curfew": Curfew(22 * 60, 6 * 60 + 45)}, "waits 45 min on arrival for the curfew to end at 06:45"),
        (
            {"closed": [Closure(START, START + 45, over_weight=196)]},
            "too heavy for the runway until 06:45 (45 min on arrival)",
        ),
    ],
)
def test_what_is_not_there_yet(site, text):
    assert texts(airport(flight("A", HEAVY), **site), on_stand("A", "1", 45, 105)) == {"A": text}


@pytest.mark.parametrize(
    ("case", "text", "remedy"),
    [
        (
            airport(flight("A", box(73)), stands=[Stand(name=name, code="E") for name in "12"]),
            "no stand takes a span of 73 m",
            "Ask for a smaller type, or add a place that takes this one.",
        ),
        (
            airport(flight("A", box(40), places=("1",)), stands=[Stand(name="1", code="C"), "2"]),
            "it asks for 1, and stand 1 does not take a span of 40 m",
            "Let it use any place.",
        ),
        (
            airport(flight("A", HEAVY), closed=[Closure(START - 60, FOREVER, over_weight=196)]),
            "too heavy for the runway from 8 Mar 05:00 (400 t, limit 196 t)",
            "Ask for a type of at most 196 t.",
        ),
        (
            airport(flight("A", HEAVY), closed=[Closure(START + 30, FOREVER, over_weight=196)]),
            "too heavy for the runway from 8 Mar 06:30 (400 t, limit 196 t), and cannot be gone by then",
            "Ask for a type of at most 196 t.",
        ),
        (
            airport(flight("A"), curfew=Curfew(0, 9 * 60), max_delay=60),
            "cannot land by 8 Mar 07:00, its latest: the curfew lasts until 09:00",
            "Have it come later, at 8 Mar 09:00.",
        ),
        (
            airport(flight("A"), end=START + 30),
            "cannot finish before the plan ends",
            "Let the plan run until 8 Mar 07:00.",
        ),
    ],
)
def test_why_a_flight_is_turned_away_and_what_can_be_done(case, text, remedy):
    assert texts(case) == {"A": text}
    assert [one.text for one in remedies(case, plan_of(case), "A")] == [remedy]


def test_an_early_landing_and_a_short_turnaround_win_minutes_back():
    case = airport(flight("A", eta=10, etd=40, actual_landing=START, actual_roll_out=START + 45))
    found = texts(case, on_stand("A", "1", 0, 45), now=START + 50)
    assert found == {"A": "ETD leaves less than its cargo time (30 min short); less 25 min made up"}


def test_an_aircraft_that_has_landed_where_no_place_takes_it():
    case = airport(flight("A", box(73), actual_landing=START), stands=[Stand(name=name, code="E") for name in "12"])
    found = texts(case, on_stand("A", None, 0, 60))
    assert found == {"A": "is worked where it stands: no stand takes a span of 73 m"}
