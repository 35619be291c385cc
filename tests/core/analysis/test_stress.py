import math
import random
from dataclasses import replace

import numpy as np
import pytest
from builders import START, box, flight, plan_of, scenario, visit
from random_plans import replayed

from relief_core import Closure, Costs, InputError, check
from relief_core.analysis.stress import stress_test
from relief_core.checker import check_move_order, check_visits


def crowded(seed):
    """A valid plan with nested stays, apron waits and shared minutes, made by keeping random visits that fit."""
    rng = random.Random(seed)
    case = scenario(
        *(
            flight(
                f"F{n}",
                box(size=rng.choice(["small", "large"])),
                eta=5 * rng.randrange(20),
                cargo=5 * rng.randint(1, 6),
            )
            for n in range(14)
        ),
        flight("Parked", parked=(10, 0)),
        width=50,
        length=40,
        gap=rng.choice([0, 0, 5]),
        runways=2,
        separation=rng.choice([0, 2, ((0, 1, 1), (1, 1, 1), (9, 1, 2))]),
        closed=[Closure(START + 40, START + 50), Closure(START + 50, START + 70, 1)],
        apron_capacity=rng.choice([None, 0, 1, 2]),
        costs=Costs(wait=30),
        end=START + 100_000,
    )
    visits = [visit("Parked", 10, 0, None, 75)]
    for one in case.flights[:-1]:
        for _ in range(12):
            landing = one.eta - START + 5 * rng.randrange(10)
            roll_in = landing + rng.choice([0, 0, 5, 10])
            roll_out = roll_in + one.cargo_time + rng.choice([0, 5, 20])
            times = roll_in, None if rng.random() < 0.03 else roll_out, landing, roll_out + rng.choice([0, 0, 5])
            new = visit(one.name, rng.choice([10, 25, 40]), rng.choice([0, 20]), *times, runway=rng.randint(1, 2))
            if not any(check_visits(case, [*visits, new])) and not any(check_move_order(case, [*visits, new], ())):
                visits.append(new)
                break
    return case, replace(plan_of(case, *visits), now=rng.choice([None, START + 35]))


@pytest.mark.parametrize("seed", range(40))
def test_a_replay_is_a_valid_plan_for_the_disturbed_flights_and_has_the_stated_cost(seed):
    case, plan = crowded(seed)
    draws = np.random.default_rng(seed)
    disturbed, result = replayed(case, plan, *(np.rint(draws.exponential(mean, 15)) for mean in (25, 10)))
    assert check(disturbed, result, previous=plan, now=plan.now) == []
    assert result.flights != plan.flights
    stated = stress_test(case, plan, arrival_delay=25, cargo_delay=10, replays=1, seed=seed)
    assert stated.mean_cost == pytest.approx(result.cost)


@pytest.mark.parametrize("seed", range(10))
def test_no_disturbance_gives_back_the_plan(seed):
    case, plan = crowded(seed)
    result = stress_test(case, plan, arrival_delay=0, cargo_delay=0)
    assert result.mean_cost == result.p90_cost == plan.cost
    for name, risk in result.flights.items():
        assert risk.chance_late == (plan.by_name[name].takeoff > case.by_name[name].etd)
        assert risk.mean_extra_delay == risk.spread_minutes == risk.spread_flights == 0


def test_two_aircraft_that_swap_the_hangar_and_the_only_stand_move_together():
    case = scenario(flight("A"), flight("B"), apron_capacity=1)
    plan = plan_of(case, visit("A", 10, 0, 0, 60, takeoff=70), visit("B", 10, 0, 60, 120, landing=30))
    _, result = replayed(case, plan, [0, 65], [0, 0])
    assert result.flights == (visit("A", 10, 0, 0, 65, takeoff=70), visit("B", 10, 0, 65, 125))


def test_one_flight_follows_the_exponential_distribution():
    case = scenario(flight("A", etd=90), end=START + 120)
    result = stress_test(case, plan_of(case, visit("A", 10, 0, 0, 60)), arrival_delay=30, cargo_delay=0, replays=20_500)
    risk = result.flights["A"]
    assert risk.chance_late == pytest.approx(math.exp(-30.5 / 30), abs=0.01)
    assert risk.chance_after_end == pytest.approx(math.exp(-60.5 / 30), abs=0.01)
    assert risk.mean_extra_delay == pytest.approx(30, abs=1)
    assert result.mean_cost == pytest.approx(2 * 30 / math.e, rel=0.05)
    assert result.p90_cost == pytest.approx(2 * (30 * math.log(10) - 30), rel=0.05)
    assert "30 min after its ETA" in result.assumption


def test_delay_spreads_down_a_queue_and_not_to_a_bystander():
    case = scenario(flight("A"), flight("B", eta=60), flight("C", eta=120), flight("Beside"))
    visits = visit("A", 10, 0, 0, 60), visit("B", 10, 0, 60, 120), visit("C", 10, 0, 120, 180)
    risks = stress_test(
        case, plan_of(case, *visits, visit("Beside", 30, 0, 0, 60)), arrival_delay=20, cargo_delay=10
    ).flights
    assert [risk.spread_minutes for risk in risks.values()] == pytest.approx([60, 30, 0, 0], abs=0.5)
    assert [risk.spread_flights for risk in risks.values()] == pytest.approx([2, 1, 0, 0], abs=0.05)


def test_a_recorded_time_and_all_that_had_to_precede_it_are_not_disturbed():
    case = scenario(flight("A"), flight("B", eta=60, actual_takeoff=START + 120))
    plan = plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 10, 0, 60, 120))
    assert stress_test(case, plan, arrival_delay=60, cargo_delay=60).p90_cost == 0


@pytest.mark.parametrize("flights", [(), (flight("A"),)])
def test_a_plan_that_serves_nobody(flights):
    case = scenario(*flights)
    result = stress_test(case, plan_of(case), arrival_delay=5, cargo_delay=5)
    assert (result.flights, result.mean_cost) == ({}, 10_000 * len(flights))


@pytest.mark.parametrize("delay", [-1, math.nan, math.inf])
def test_a_senseless_delay_is_refused(delay):
    with pytest.raises(InputError, match="from 0 to"):
        stress_test(scenario(), plan_of(scenario()), arrival_delay=delay, cargo_delay=0)
