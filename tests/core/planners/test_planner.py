"""The default planner against brute force, and its contract."""

import math
from dataclasses import replace

import pytest
from brute_force import cheapest
from builders import START, box, flight, limits_of, sample, scenario
from random_cases import tiny_scenario

from relief_core import Closure, InputError, OuterWing, Scenario, check, solve
from relief_core.planners.first_come import first_come
from relief_core.planners.run import Run
from relief_core.planners.search import search
from relief_core.planners.search.exact.solving import Exact
from relief_core.planners.search.segments import Segments

FEATURES = [{}, {"closures": True}, {"apron": True}, {"promises": True}, {"wings": True}]
FEATURES += [{"closures": True, "apron": True, "promises": True}]
SEEDS = range(15)


def first_come_plan(case):
    run = Run(scenario=case, method="auto", time_limit=1)
    assert run.offer(first_come(case))
    return run.best


@pytest.mark.parametrize("features", FEATURES, ids=lambda features: "+".join(features) or "plain")
@pytest.mark.parametrize("seed", SEEDS)
def test_proves_the_brute_force_optimum(seed, features):
    case = tiny_scenario(seed, **features)
    optimum, seen = cheapest(case), []
    if optimum == math.inf:
        with pytest.raises(InputError) as refusal:
            solve(case, time_limit=60)
        assert all(problem.flights for problem in refusal.value.problems)
        return
    plan = solve(case, time_limit=60, on_progress=seen.append)
    assert (plan.status, plan.cost) == ("optimal", pytest.approx(optimum))
    assert all(one.bound <= optimum + 1e-6 and not check(case, one) for one in seen)
    assert "refused" not in plan.stats


@pytest.mark.parametrize("seed", SEEDS)
def test_the_search_alone_reaches_the_optimum(seed):
    case = tiny_scenario(100 + seed, closures=seed % 2, apron=seed % 3 == 0)
    assert solve(case, rounds=20_000, time_limit=60).cost == pytest.approx(cheapest(case))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_exact_model_alone_reaches_the_optimum(seed):
    case = tiny_scenario(200 + seed, closures=seed % 2, apron=seed % 3 == 0, wings=seed % 5 == 0)
    limits = [one for one in limits_of(case) if one.options]
    case = Scenario([one.flight for one in limits], case.site)
    if limits:
        outcome = Exact(case.site).improve(limits, first_come_plan(case).by_name, 60)
        assert outcome.proven
        assert outcome.bound == pytest.approx(cheapest(case))


@pytest.mark.parametrize("seconds", [0.02, 0.1, 0.5])
def test_a_bound_that_is_cut_short_is_still_true(seconds):
    case = sample("jets-20")
    good = solve(case, rounds=20_000, time_limit=60)
    limits = limits_of(case)
    assert Exact(case.site).improve(limits, first_come_plan(case).by_name, seconds).bound <= good.cost


def test_the_bounds_of_groups_add_up_to_a_true_bound():
    """Forty pairs, far apart, that each cost one hour late in a hangar for one."""
    flights = [flight(f"{k}{letter}", eta=1000 * k) for k in range(40) for letter in "ab"]
    case = scenario(*flights, width=20, length=20)
    plan = solve(case, time_limit=120)
    assert (plan.cost, plan.bound, plan.status) == (40 * 120, 40 * 120, "optimal")
    assert Segments(limits_of(case)).bound == 0


def test_a_seed_and_a_round_count_give_the_same_plan():
    case = sample("airlift-150")
    first, again, other = (solve(case, rounds=4000, seed=seed, time_limit=120) for seed in (1, 1, 2))
    assert first.flights == again.flights != other.flights


def test_a_race_gives_a_valid_plan_that_the_seed_decides(monkeypatch):
    case, laps, race = sample("surge-40"), [], search.race
    case = replace(case, flights=case.flights[:16])
    monkeypatch.setattr(search, "race", lambda *given: (laps.append(lap) for lap in race(*given)))
    first, again = (solve(case, rounds=45_000, time_limit=120) for _ in "12")
    assert len(laps) == 16 and first.flights == again.flights and "refused" not in first.stats
    assert first.cost <= solve(case, rounds=1000, time_limit=120).cost


def test_progress_starts_with_a_valid_plan_and_a_stop_keeps_the_best():
    case, seen = sample("airlift-150"), []
    plan = solve(case, time_limit=600, on_progress=seen.append, should_stop=lambda: len(seen) >= 3)
    costs = [one.cost for one in seen]
    assert costs == sorted(costs, reverse=True) and plan.cost == costs[-1] < costs[0]
    assert plan.status == "feasible" and not check(case, seen[0]) and not check(case, plan)


def test_planning_again_with_no_change_keeps_a_best_plan_as_it_is():
    case = sample("jets-10")
    plan = solve(case, time_limit=60)
    assert plan.status == "optimal"
    assert solve(case, previous=plan, seed=5, time_limit=60).flights == plan.flights


def test_planning_again_is_never_worse():
    case = sample("jets-40")
    plan = solve(case, rounds=3000, time_limit=60)
    assert all(solve(case, previous=plan, rounds=1, seed=seed).cost <= plan.cost for seed in range(3))


def test_an_edit_that_costs_nothing_changes_only_its_own_flight():
    case = sample("3_9-3")
    plan, last = solve(case), case.flights[-1]
    later = replace(last, eta=last.eta + 7, etd=last.etd + 7)
    revised = solve(replace(case, flights=(*case.flights[:-1], later)), previous=plan)
    assert [new.flight for old, new in zip(plan.flights, revised.flights, strict=True) if old != new] == [last.name]


def test_tie_breaks_give_early_take_offs_late_landings_and_room():
    case = scenario(flight("A", etd=500), flight("B", etd=500), width=20, length=20)
    first, second = sorted(solve(case).flights, key=lambda visit: visit.roll_in)
    assert (first.takeoff, second.landing, second.takeoff) == (START + 60, START + 60, START + 120)
    a, b = solve(scenario(flight("A"), flight("B"), width=100, length=20)).flights
    assert abs(a.x - b.x) == pytest.approx(80, abs=0.5)


def test_an_aircraft_too_large_is_turned_away_and_the_rest_are_planned():
    plan = solve(scenario(flight("BIG", "A124"), flight("OK"), width=60))
    assert [visit.status for visit in plan.flights] == ["rejected", "served"]
    assert (plan.cost, plan.status) == (10_000, "optimal")


def test_absurdly_uneven_costs_give_no_false_proof():
    flights = flight("A", late_cost=0.7), flight("B", cargo=30, late_cost=0.7)
    case = scenario(*flights, flight("C", eta=500, priority=1e6, reject_cost=1e9), width=20, length=20)
    outcome = Exact(case.site).improve(limits_of(case), first_come_plan(case).by_name, 60)
    assert outcome.bound <= 0.7 / 2 < first_come_plan(case).cost


def test_no_flights_make_an_empty_plan():
    assert solve(scenario()).flights == ()


def test_a_full_apron_gives_a_later_landing_slot():
    closed = [Closure(START + 30, START + 90)]
    case = scenario(flight("A"), flight("B"), width=20, length=20, closed=closed, apron_capacity=0)
    first, second = sorted(solve(case).flights, key=lambda visit: visit.roll_in)
    assert (first.roll_out, second.landing, second.roll_in) == (START + 90,) * 3


@pytest.mark.parametrize("method", ["auto", "two-stage", "full"])
@pytest.mark.parametrize(("underside", "cost"), [(4.0, 0), (3.9, 120)])
def test_wing_over_wing_needs_its_height(method, underside, cost):
    """Two 20 m spans in 36 m: they stand together only if 4 m of wing overlap."""
    low = replace(box(), code="LOW", outer_wing=OuterWing(0.5, 2, 3))
    high = replace(box(), code="HIGH", outer_wing=OuterWing(0.5, underside, 5))
    assert solve(scenario(flight("L", low), flight("H", high), width=36, length=20), method=method).cost == cost


@pytest.mark.parametrize(
    "case",
    [
        scenario(flight("A"), flight("A")),
        scenario(flight("A", cargo=0)),
        scenario(flight("A", priority=math.nan)),
        scenario(flight("A"), width=math.inf),
        scenario(flight("A"), runways=0),
    ],
)
def test_an_impossible_scenario_is_refused(case):
    with pytest.raises(InputError):
        solve(case)
