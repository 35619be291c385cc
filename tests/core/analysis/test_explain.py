from dataclasses import replace

import pytest
from builders import START, box, flight, plan_of, scenario, visit

from relief_core import Closure, Costs, check
from relief_core.analysis import explain


def reasons(case, *visits, **more):
    plan = replace(plan_of(case, *visits), **more)
    assert check(case, plan) == []
    return explain(case, plan)


def texts(case, *visits, **more):
    return {name: reason.text for name, reason in reasons(case, *visits, **more).items()}


def gist(found):
    return {name: (reason.kind, reason.text, reason.others) for name, reason in found.items()}


def closed(start, end, runway=None):
    return Closure(START + start, START + end, runway)


def test_flights_on_time_are_absent_even_if_they_stay_until_their_etd():
    case = scenario(flight("A"), flight("B", etd=200))
    assert reasons(case, visit("A", 10, 0, 0, 60), visit("B", 30, 0, 0, 200)) == {}


@pytest.mark.parametrize("landing", [0, 80])
@pytest.mark.parametrize("y", [0, 20, 40], ids=["behind", "same place", "in front"])
def test_waits_for_the_flight_on_its_floor_or_path_and_not_for_a_bystander(y, landing):
    case = scenario(flight("A", cargo=80), flight("Beside", cargo=80), flight("B"))
    found = reasons(case, visit("A", 10, y, 0, 80), visit("Beside", 30, 0, 0, 80), visit("B", 10, 20, 80, 140, landing))
    assert gist(found) == {"B": ("waits", "waits 1 h 20 for A to leave", ("A",))}


def test_waits_for_a_later_flight_to_roll_in_behind_it():
    case = scenario(flight("Back", eta=15, cargo=200), flight("Front"))
    found = texts(case, visit("Back", 10, 0, 15, 215), visit("Front", 10, 20, 15, 75))
    assert found == {"Front": "waits 15 min for Back to roll in behind it first"}


def test_held_in_though_on_time():
    case = scenario(flight("Back", etd=300), flight("Front", eta=10, cargo=90))
    found = reasons(case, visit("Back", 10, 0, 0, 100), visit("Front", 10, 20, 10, 100))
    assert gist(found) == {"Back": ("held in", "held in by Front for 40 min", ("Front",))}


def test_a_flight_that_comes_after_it_could_have_left_does_not_hold_it_in():
    case = scenario(flight("Back"), flight("Front", eta=70, cargo=30))
    found = texts(case, visit("Back", 10, 0, 0, 100), visit("Front", 10, 20, 70, 100))
    assert found == {"Back": "waits 40 min on departure with nothing in its way"}


def test_runway_separation_on_arrival_and_departure():
    case = scenario(flight("A"), flight("B", cargo=30), flight("C", eta=20, cargo=41), separation=4)
    found = texts(case, visit("A", 10, 0, 0, 60), visit("B", 30, 0, 4, 34), visit("C", 50, 0, 20, 61, takeoff=64))
    assert found == {
        "B": "waits 4 min for the runway on arrival, behind A",
        "C": "waits 3 min for the runway on departure, behind A",
    }


@pytest.mark.parametrize(("closures", "kind"), [([], "unforced"), ([closed(0, 30, 2)], "separation")])
def test_separation_is_blamed_only_if_no_other_runway_is_free(closures, kind):
    case = scenario(flight("A"), flight("B"), separation=4, runways=2, closed=closures)
    assert reasons(case, visit("A", 10, 0, 0, 60), visit("B", 30, 0, 4, 64))["B"].kind == kind


def test_closures_that_follow_each_other_add_up():
    case = scenario(flight("A"), closed=[closed(50, 100), closed(100, 180)])
    assert texts(case, visit("A", 10, 0, 0, 180)) == {"A": "runway closed on departure (2 h)"}


def test_move_gap():
    case = scenario(flight("A"), flight("B"), gap=10)
    found = texts(case, visit("A", 10, 0, 0, 60), visit("B", 30, 0, 10, 70, landing=0))
    assert found == {"B": "waits 10 min for the gap between moves, after A"}


@pytest.mark.parametrize(("capacity", "note"), [(1, ", and lands later as the apron is full"), (2, "")])
def test_a_full_apron(capacity, note):
    case = scenario(flight("A"), flight("B"), flight("C"), apron_capacity=capacity)
    visits = visit("A", 10, 0, 0, 60), visit("B", 10, 0, 60, 120, landing=0), visit("C", 10, 0, 120, 180, landing=60)
    assert texts(case, *visits) == {"B": "waits 1 h for A to leave", "C": f"waits 2 h for B to leave{note}"}


@pytest.mark.parametrize(
    ("facts", "now", "text"),
    [
        ({"landing_slot": START + 25}, None, "its promised landing slot is 25 min after its ETA"),
        ({"actual_landing": START + 25}, None, "25 min of recorded delay on arrival"),
        ({}, START + 25, "nothing new can be planned before 8 Mar 06:25 (25 min)"),
        ({}, START + 30, "waited 25 min on arrival as an earlier plan had it"),
        ({}, None, "waits 25 min on arrival with nothing in its way"),
    ],
)
def test_times_that_are_not_the_planners_to_choose(facts, now, text):
    assert texts(scenario(flight("A", **facts)), visit("A", 10, 0, 25, 85), now=now) == {"A": text}


def test_each_cause_has_its_own_duration():
    case = scenario(flight("A", cargo=30), flight("B", etd=10), gap=5)
    found = texts(case, visit("A", 10, 0, 0, 30), visit("B", 10, 0, 35, 95))
    rest = "plus 30 min for room in the hangar and 5 min between moves"
    assert found == {"B": f"ETD leaves less than its cargo time (50 min short); {rest}"}


def test_even_a_small_part_is_told():
    case = scenario(flight("A"), flight("B"), separation=4)
    assert texts(case, visit("A", 10, 0, 0, 60), visit("B", 10, 0, 64, 124)) == {
        "B": "waits 1 h for A to leave; plus 4 min for the runway"
    }


def test_stranded_flights():
    flights = flight("Back"), flight("Front", cargo=500), flight("A", cargo=150), flight("B", cargo=100), flight("C")
    case = scenario(*flights, end=START + 200)
    visits = visit("Back", 10, 0, 0, None), visit("Front", 10, 20, 0, None), visit("A", 30, 0, 0, 150)
    assert texts(case, *visits, visit("B", 30, 0, 150, None), visit("C", 50, 0, 0, None)) == {
        "Back": "held in by Front until the plan ends",
        "Front": "cannot finish before the plan ends",
        "B": "cannot finish before the plan ends: waits 2 h 30 for A to leave",
        "C": "stays until the plan ends with nothing in its way",
    }


@pytest.mark.parametrize(
    ("case", "text"),
    [
        (scenario(flight("A", box(73.3, 20)), width=60, wall=3), "span 73.3 m, hangar 60 m"),
        (scenario(flight("A", box(20, 70)), length=60), "length 70 m, hangar 60 m"),
        (
            scenario(flight("A", box(58, 20)), width=60, wall=3),
            "span 58 m, hangar 60 m less 3 m of wall clearance on each side",
        ),
        (scenario(flight("A"), end=START + 59), "cannot finish before the plan ends"),
        (
            scenario(flight("A"), end=START + 90, closed=[closed(0, 45)]),
            "cannot finish before the plan ends: the runway is closed until 06:45",
        ),
        (
            scenario(flight("A", etd=0), costs=Costs(reject=100)),
            "its delay would cost more than turning it away: ETD leaves less than its cargo time (1 h short)",
        ),
        (scenario(flight("A", reject_cost=0)), "turning it away is set to cost nothing"),
        (scenario(flight("A")), "there is room for it at 8 Mar 06:00, which this plan does not use"),
    ],
)
def test_turned_away_with_the_airport_to_itself(case, text):
    assert texts(case) == {"A": text}


def test_no_room_names_who_fills_the_hangar():
    case = scenario(
        flight("Small"),
        flight("Large", box(30, 20)),
        flight("C"),
        flight("Later", eta=60),
        width=69,
        length=30,
        max_delay=30,
    )
    found = reasons(case, visit("Small", 10, 0, 0, 60), visit("Large", 35, 0, 0, 60), visit("Later", 10, 0, 60, 120))
    text = "cannot land by 8 Mar 06:30, its latest: Large and Small fill the hangar"
    assert gist(found) == {"C": ("no room", text, ("Large", "Small"))}


@pytest.mark.parametrize(
    ("y", "stay", "kind"),
    [
        (0, (0, 100), "unforced"),
        (20, (0, 100), "no room"),
        (20, (20, 40), "unforced"),
        (0, (20, 40), "no room"),
        (0, (10, 70), "unforced"),
        (20, (10, 70), "unforced"),
        (0, (0, 40), "no room"),
    ],
)
def test_no_room_is_said_only_if_it_can_stand_neither_in_front_nor_behind(y, stay, kind):
    case = scenario(flight("A", eta=stay[0], cargo=stay[1] - stay[0]), flight("B", eta=10), width=20, length=40)
    assert reasons(case, visit("A", 10, y, *stay))["B"].kind == kind
