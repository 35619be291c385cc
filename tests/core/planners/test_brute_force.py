"""The brute force is the yardstick of the planners, so it is held against answers worked by hand."""

import math

import pytest
from brute_force import LATTICE, cheapest, least_dy
from builders import START, box, flight, scenario
from random_cases import tiny_scenario

from relief_core import Closure, Costs, Hangar, catalogue
from relief_core.checker.shapes import blocks, too_close
from relief_core.model.cost import cost_alone, total_cost
from relief_core.planners.first_come import first_come

ONE_PLACE = {"width": 20, "length": 20}
ONE_LANE = {"width": 20, "length": 40}

# A minute late costs 2.
WORKED = {
    "side by side": (scenario(flight("A"), flight("B"), width=40, length=20), 0),
    "a centimetre too narrow": (scenario(flight("A"), flight("B"), width=39.99, length=20), 120),
    "separation": (scenario(flight("A"), flight("B"), separation=4), 8),
    "a second runway": (scenario(flight("A"), flight("B"), separation=4, runways=2), 0),
    "move gap": (scenario(flight("A"), flight("B"), gap=7), 14),
    "nested stays": (scenario(flight("A", cargo=100), flight("B", eta=10), **ONE_LANE), 0),
    "blocked exit": (scenario(flight("A"), flight("B", eta=20, cargo=50), **ONE_LANE), 20),
    "parked in the doorway": (scenario(flight("A", parked=(10, 20)), flight("B", eta=10), **ONE_LANE), 100),
    "turned away": (scenario(flight("A"), flight("B"), costs=Costs(reject=70), **ONE_PLACE), 70),
    "must serve": (
        scenario(flight("A", must_serve=True), flight("B", must_serve=True), costs=Costs(reject=70), **ONE_PLACE),
        120,
    ),
    "stranded": (scenario(flight("A"), end=START + 30, costs=Costs(stranded=500)), 500),
    "closure": (scenario(flight("A"), closed=[Closure(START + 50, START + 75)]), 30),
    "landing slot": (scenario(flight("A", landing_slot=START + 5)), 10),
    "too large": (scenario(flight("A", box(30, 30)), **ONE_PLACE), 10_000),
    "impossible promise": (scenario(flight("A", box(30, 30), must_serve=True), **ONE_PLACE), math.inf),
}


@pytest.mark.parametrize("name", WORKED)
def test_worked_by_hand(name):
    case, cost = WORKED[name]
    assert cheapest(case) == pytest.approx(cost)


@pytest.mark.parametrize(("capacity", "cost"), [(None, 40 + 160), (1, 40 + 160), (0, 40 + 160 + 40)])
def test_a_full_apron_keeps_a_flight_in_the_air(capacity, cost):
    # With room on the apron, A rolls out at 60 and B, which landed before the closure, rolls in.
    flights = flight("A"), flight("B", eta=5, cargo=60, etd=40)
    case = scenario(*flights, closed=[Closure(START + 10, START + 80)], apron_capacity=capacity, **ONE_PLACE)
    # One place on the apron serves both: B leaves it in the minute that A comes out.
    assert cheapest(case) == pytest.approx(cost)


@pytest.mark.parametrize("codes", [("B738", "C130"), ("GL5T", "IL76"), ("IL76", "AN26")])
def test_least_dy_is_where_the_checker_sees_them_touch(codes):
    back, front = (catalogue()[code] for code in codes)
    hangar = Hangar()
    needed = least_dy(back, front, hangar)
    for index in range(0, len(needed), 397):
        dx, dy = (index - len(needed) // 2) * LATTICE, needed[index]
        assert too_close((back, (0, 0)), (front, (dx, dy - 1e-4)), hangar)
        assert not blocks((back, (0, 0)), (front, (dx, dy + 1e-4)), hangar)


@pytest.mark.parametrize("seed", range(25))
def test_lies_between_the_trivial_bound_and_a_valid_plan(seed):
    case = tiny_scenario(seed, closures=seed % 2, apron=seed % 3 == 0)
    visits = first_come(case)
    planned = {visit.flight for visit in visits}
    turned_away = sum(f.priority * case.site.costs.reject for f in case.flights if f.name not in planned)
    bound = sum(cost_alone(f, case.site) for f in case.flights)
    assert bound - 1e-6 <= cheapest(case) <= total_cost(case, visits) + turned_away + 1e-6
