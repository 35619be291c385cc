from dataclasses import replace

import pytest
from builders import START, airport, flight, on_stand, plan_of, scenario, visit

from relief_core import Plan, Resource, Stand, Visit
from relief_core.analysis import Change, changes, price_of_serving, with_must_serve

EVERYONE = ("flight crew", "tower", "tow crew")
USUAL = visit("A", 10, 0, 60, 120)
AWAY = Visit(flight="A")


def compared(before, after, timezone="UTC"):
    return changes(*(Plan(flights=(one,) if one else (), cost=0) for one in (before, after)), timezone)


@pytest.mark.parametrize(("before", "after"), [(USUAL, USUAL), (AWAY, AWAY), (USUAL, replace(USUAL, x=10.00001))])
def test_unchanged_flights_are_absent(before, after):
    assert compared(before, after) == []


def test_a_moved_flight():
    after = replace(visit("A", 30, 0, 85, 120), landing_runway=2)
    text = "lands 25 min later (8 Mar 07:25), runway 2; new position in the hangar"
    assert compared(USUAL, after) == [Change("A", "moved", {"landing": 25, "roll_in": 25}, text, EVERYONE)]


@pytest.mark.parametrize(
    ("before", "after", "kind", "text", "tell"),
    [
        (USUAL, replace(USUAL, y=5), "moved", "new position in the hangar", ("tow crew",)),
        (USUAL, replace(USUAL, takeoff_runway=2), "moved", "takes off on runway 2", ("flight crew", "tower")),
        (USUAL, replace(USUAL, roll_out=START + 110), "moved", "rolls out 10 min earlier (8 Mar 13:35)", ("tow crew",)),
        (USUAL, AWAY, "now turned away", "now turned away", EVERYONE),
        (USUAL, visit("A", 10, 0, 60, None), "now stranded", "now stranded", EVERYONE),
        (
            AWAY,
            USUAL,
            "now served",
            "now served: lands 8 Mar 12:45, runway 1; takes off 8 Mar 13:45, runway 1",
            EVERYONE,
        ),
        (None, USUAL, "added", "added: lands 8 Mar 12:45, runway 1; takes off 8 Mar 13:45, runway 1", EVERYONE),
        (None, AWAY, "added", "added and turned away", ("flight crew",)),
        (USUAL, None, "removed", "removed from the list", EVERYONE),
        (AWAY, None, "removed", "removed from the list", ()),
    ],
)
def test_each_change_is_told_in_local_time_to_those_it_concerns(before, after, kind, text, tell):
    (change,) = compared(before, after, "Asia/Kathmandu")
    assert (change.kind, change.text, change.tell) == (kind, text, tell)


@pytest.mark.parametrize(
    ("after", "text", "tell", "place"),
    [
        (
            on_stand("A", "Bay 2", 5, 65, 5),
            "now on Bay 2, not on stand 1",
            "flight crew, tower, apron staff, cargo teams",
            "Bay 2",
        ),
        (
            on_stand("A", "1", 15, 75, 5),
            "lands 10 min later (8 Mar 06:10); takes off 10 min later (8 Mar 07:20)",
            "flight crew, tower, apron staff, cargo teams",
            None,
        ),
        (on_stand("A", "1", 5, 65, 5, work=15), "cargo work starts 10 min later (8 Mar 06:15)", "cargo teams", None),
    ],
)
def test_changes_at_a_whole_airport(after, text, tell, place):
    site = airport(
        stands=[Stand(name=name, taxi=5) for name in ("1", "Bay 2")], resources=(Resource(name="Teams"),)
    ).site
    plans = (Plan(flights=(one,), cost=0) for one in (on_stand("A", "1", 5, 65, 5), after))
    (change,) = changes(*plans, "UTC", site)
    assert (change.text, ", ".join(change.tell), change.place) == (text, tell, place)


def test_the_price_of_serving_counts_the_others_apart_from_the_flight_itself():
    case = scenario(flight("A"), flight("B"), flight("C", priority=2))
    plan = plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 30, 0, 0, 60))
    price = price_of_serving(case, plan, plan_of(case, visit("C", 10, 0, 5, 65), visit("A", 10, 0, 65, 125)), "C")
    assert (price.extra_minutes_late, price.own_minutes_late, price.turned_away) == (65, 5, ("B",))
    assert (price.cost_to_others, price.cost_difference) == (10_130, 10_130 + 20 - 20_000)
    assert price.text == "Serving C turns away B, and adds 1 h 05 of delay to A; it leaves 5 min late."


def test_serving_can_be_free():
    case = scenario(flight("A"))
    price = price_of_serving(case, plan_of(case), plan_of(case, visit("A", 10, 0, 0, 60)), "A")
    assert price.text == "Serving A delays no other flight; it leaves on time."


def test_only_the_named_flight_must_be_served():
    marked = with_must_serve(scenario(flight("A"), flight("B")), "B")
    assert [one.must_serve for one in marked.flights] == [False, True]
