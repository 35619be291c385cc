"""The bound by orders, and how the bounds of runs of flights are put together."""

import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from brute_force import cheapest
from builders import box, flight, limits_of, sample, scenario
from random_cases import tiny_airport, tiny_scenario

from relief_core import solve
from relief_core.planners.first_come import first_come
from relief_core.planners.run import Run
from relief_core.planners.search.exact.solving import Exact
from relief_core.planners.search.segments import Segment, Segments
from relief_core.planners.search.windows import Windows


def by_orders(case, **more):
    """None where first come, first served breaks a promise."""
    run = Run(scenario=case, method="auto", time_limit=1)
    if run.offer(first_come(case)) and not run.strain:
        outcome = Exact(case.site).improve(limits_of(case), run.best.by_name, 60, orders_only=True, **more)
        assert outcome.visits is None
        return outcome.bound
    return None


def test_orders_never_give_a_bound_above_the_optimum_and_often_raise_it():
    cases = [tiny_scenario(seed, closures=seed % 2, apron=seed % 3 == 0, wings=seed % 4 == 0) for seed in range(60)]
    raised = 0
    for case in [*cases, *(tiny_airport(seed, flights=3) for seed in range(20))]:
        if (bound := by_orders(case)) is not None:
            assert bound <= cheapest(case) + 1e-6
            raised += bound > sum(one.least for one in limits_of(case)) + 1e-6
    assert raised >= 20


def test_orders_stay_under_the_proven_cost_of_a_longer_list():
    case = sample("jets-20")
    assert 0 < by_orders(case) <= solve(case, time_limit=60).cost


def three_that_cross(**more):
    """Two lanes. The cheapest way out is to hold the second until the third has left, 10 minutes late."""
    flights = flight("A", eta=0, cargo=100), flight("B", eta=30, cargo=110), flight("C", eta=60, cargo=90)
    return scenario(*flights, width=45, **more)


def test_three_stays_that_cross_do_not_fit_two_lanes():
    assert by_orders(three_that_cross()) == pytest.approx(10 * 2)
    assert by_orders(three_that_cross(), enough=15) == 15


def test_orders_do_not_see_that_a_hangar_is_too_short_for_a_line():
    case = three_that_cross(length=20)
    assert by_orders(case) == pytest.approx(20) and cheapest(case) == pytest.approx(80)


@pytest.mark.parametrize("seed", range(20))
def test_windows_add_up_the_best_runs_that_share_no_flight(seed):
    rng = random.Random(seed)
    least = [rng.choice((0, 0, 3)) for _ in range(9)]
    bounds = {window: rng.randint(0, 30) for window in rng.sample(list(combinations(range(10), 2)), 7)}
    windows = Windows(least)
    for window, bound in bounds.items():
        windows.record(window, bound)
    best = max(
        sum(max(bounds.get((first, last), 0), sum(least[first:last])) for first, last in pairwise((0, *cuts, 9)))
        for count in range(9)
        for cuts in combinations(range(1, 9), count)
    )
    floors = windows.floors((0, 9))
    assert windows.bound == best == sum(floor for _, floor in floors)
    assert sorted(index for part, _ in floors for index in range(9)[part]) == list(range(9))


def test_the_dearest_run_is_tried_first_and_none_twice():
    windows, costs = Windows([0] * 6), [1, 1, 0, 0, 50, 50]
    assert [windows.take_next([0, 2, 4, 6], costs, 2) for _ in range(3)] == [(4, 6), (0, 2), None]


@pytest.mark.parametrize(("savings", "joined"), [((9, 0), (0, 4)), ((0, 9), (2, 6))])
def test_a_segment_is_joined_on_the_side_where_its_flights_gain(savings, joined):
    segments = Segments(limits_of(scenario(*(flight(f"F{n}", eta=30 * n) for n in range(6)))))
    segments.all = [Segment(0, 2, 0), Segment(2, 4, 0, savings=savings), Segment(4, 6, 0)]
    one = segments.join(segments.all[1], 70)
    assert (one.first, one.last) == joined


def test_a_long_day_is_proven_though_prices_show_most_of_its_cost_at_once():
    """Each of 30 spells has three flights for two lanes, and a pair for one lane of which one must be turned away."""
    flights = []
    for spell in range(30):
        shift = 2000 * spell
        flights += [
            replace(one, name=f"{one.name}{spell}", eta=one.eta + shift, etd=one.etd + shift)
            for one in three_that_cross().flights
        ]
        wide = {"aircraft": box(40, 90), "eta": shift + 1000, "reject_cost": 100}
        flights += [flight(f"{letter}{spell}", **wide) for letter in "XY"]
    plan = solve(scenario(*flights, width=45), time_limit=120)
    assert (plan.status, plan.cost) == ("optimal", pytest.approx(30 * (20 + 100)))
