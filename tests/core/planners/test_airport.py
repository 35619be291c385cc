"""The default planner on stands, ramps, taxi times and resources, against brute force."""

import math
import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from brute_force import cheapest
from builders import START, airport, edited, flight, limits_of, sample
from random_cases import tiny_airport, tiny_scenario

from relief_core import Costs, Curfew, InputError, Resource, Scenario, Stand, check, solve, to_datetime
from relief_core.checker import check_visits
from relief_core.planners import Run, first_come
from relief_core.planners.search.board import Board
from relief_core.planners.search.bounds import Pricing
from relief_core.planners.search.compiler.loading import loaded
from relief_core.planners.search.encoding import Encoding
from relief_core.planners.search.exact.solving import Exact

SEEDS = range(10, 70)


@cache
def solved(seed):
    case = tiny_airport(seed, promises=seed % 4 == 0)
    return case, cheapest(case)


def pricing(case):
    return Pricing(case.site, Board(Encoding(case.site, limits_of(case), None), loaded()), np.zeros(1, np.int64))


@pytest.mark.parametrize("seed", SEEDS)
def test_proves_the_brute_force_optimum(seed):
    (case, optimum), seen = solved(seed), []
    if optimum == math.inf:
        with pytest.raises(InputError):
            solve(case, time_limit=60)
        return
    plan = solve(case, time_limit=60, on_progress=seen.append)
    assert (plan.status, plan.cost) == ("optimal", pytest.approx(optimum))
    assert all(one.bound <= optimum + 1e-6 and not check(case, one) for one in seen)
    assert "refused" not in plan.stats


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed % 4])
def test_the_exact_model_alone_goes_from_first_come_to_the_optimum(seed):
    case, optimum = solved(seed)
    run = Run(scenario=case, method="auto", time_limit=1)
    assert run.offer(first_come(case))
    if optimum < math.inf and not run.strain:
        outcome = Exact(case.site).improve(limits_of(case), run.best.by_name, 60)
        assert outcome.proven and outcome.bound == pytest.approx(optimum)
        assert outcome.visits is None or run.offer(outcome.visits)
        assert run.best.cost == pytest.approx(optimum)


def test_prices_never_give_a_bound_above_the_optimum_and_often_raise_it():
    raised = 0
    cases = [tiny_airport(seed, step=10, flights=3) for seed in range(200, 260)]
    for case in [*cases, *(tiny_scenario(seed, step=10, wings=seed % 3 == 0) for seed in range(30))]:
        if (optimum := cheapest(case)) < math.inf:
            bound = pricing(case).least_cost(1.2 * optimum + 1, 60)
            assert bound <= optimum + 1e-6
            raised += bound > sum(one.least for one in limits_of(case)) + 1
    assert raised >= 20


def test_no_plan_serves_more_than_is_said():
    said = 0
    for seed in range(300, 360):
        case = tiny_airport(seed, step=10, flights=3)
        case = replace(case, site=replace(case.site, apron_capacity=0, max_delay=seed % 3 * 10))
        counting = replace(case.site, costs=Costs(reject=1, stranded=1, late=0))
        unserved = cheapest(Scenario([replace(one, priority=1) for one in case.flights], counting))
        if unserved < math.inf and (most := pricing(case).most_served(0, 60)) is not None:
            assert 3 - unserved <= most < 3
            said += 1
    assert said >= 15


def test_a_plan_says_how_many_can_be_served_at_most():
    flights = [flight(f"F{number}", eta=number) for number in range(5)]
    plan = solve(airport(*flights, apron_capacity=0, max_delay=30), time_limit=60)
    assert (plan.most_served, plan.cost, plan.status) == (2, 30_000, "optimal")


def test_fixed_turnarounds_on_pooled_stands_are_proven():
    rng = random.Random(3)
    stands = [Stand(name=f"{code}{number}", code=code, gap=10) for code in "CE" for number in range(4)]
    flights = [
        flight(
            f"F{n}",
            rng.choice(("A320", "B738", "B744")),
            rng.randint(0, 700),
            rng.randint(40, 180),
            priority=rng.randint(1, 5),
        )
        for n in range(90)
    ]
    plan = solve(case := airport(*flights, stands=stands, apron_capacity=0, max_delay=0), time_limit=120)
    assert plan.status == "optimal" and plan.cost > 0 and not check(case, plan)


def test_a_wide_stand_takes_the_ground_of_two():
    stands = Stand(name="4", code="C"), Stand(name="5", code="C"), Stand(name="4-5", code="D", blocks=("4", "5"))
    plan = solve(airport(flight("A", "A320"), flight("B", "A320"), flight("C", "C130"), stands=stands))
    assert (plan.cost, plan.by_name["C"].place, plan.by_name["C"].roll_in) == (120, "4-5", START + 60)


def test_the_loader_goes_to_the_flight_with_more_tonnes():
    loader = Resource(name="Loaders", needed_by="main-deck")
    flights = flight("LIGHT", "B744", tonnes=10), flight("HEAVY", "B744", tonnes=90), flight("RAMP", "C130")
    plan = solve(airport(*flights, stands="123", resources=(loader,), costs=Costs(per_tonne=0.1)))
    assert [visit.takeoff - START for visit in plan.flights] == [120, 60, 60] and plan.cost == 2 * 120


@pytest.mark.parametrize("days", [3, 40, 400])
def test_the_curfew_holds_however_long_after_the_list_now_is(days):
    case = airport(flight("A", must_serve=True), curfew=Curfew(22 * 60, 5 * 60))
    plan = solve(case, now=START + days * 1440 + 17 * 60)
    assert f"{to_datetime(plan.flights[0].landing):%H:%M}" == "05:00"


@pytest.mark.parametrize("index", [4, 11, 19])
def test_a_revised_plan_moves_no_flight_off_a_stand_that_it_could_keep(index):
    case = sample("nine-stands-30")
    plan, late = solve(case, rounds=20_000, time_limit=60), case.flights[index]
    case = edited(case, late.name, eta=late.eta + 45, latest_landing=None)
    revised = solve(case, previous=plan, rounds=5000, time_limit=60)
    assert sum(old.place == new.place for old, new in zip(plan.flights, revised.flights, strict=True)) >= 22
    for old, new in zip(plan.flights, revised.flights, strict=True):
        if old.place != new.place and None not in (old.place, new.place):
            assert any(
                check_visits(case, [replace(one, place=old.place) if one is new else one for one in revised.flights])
            )
