"""The full model and the two-stage loop, on cases whose answers are worked out by hand or printed in the paper."""

import math
from dataclasses import replace

import psutil
import pulp
import pytest
from brute_force import cheapest
from builders import START, box, flight, sample, scenario
from random_cases import tiny_scenario

from relief_core import InputError, catalogue, check, solve
from relief_core.analysis.summary import proof_text
from relief_core.model.aircraft import Planform
from relief_core.planners.paper.export import model_file

both = pytest.mark.parametrize(
    "options", [{"method": "two-stage"}, {"method": "full", "grid": 10}], ids=["two-stage", "full"]
)
LANE = {"width": 20, "length": 40}


@pytest.mark.parametrize("name", ["1_3-1", "2_8-2", "3_9-3"])
def test_two_stage_solves_the_papers_instances_at_no_cost(name):
    plan = solve(sample(name), method="two-stage", time_limit=240)
    assert (plan.cost, plan.status) == (0, "optimal")


@pytest.mark.parametrize(
    ("name", "grid", "cost"),
    [("1_3-1", 30, 0), ("1_3-1", 60, 180), ("1_3-1", 120, 420), ("1_3-1", 300, 1260), ("3_9-3", 300, 4980)],
)
def test_the_full_model_gives_the_papers_grid_optima(name, grid, cost):
    plan = solve(sample(name), method="full", grid=grid, time_limit=240)
    assert plan.cost == cost
    if cost:
        assert (plan.status, plan.bound, proof_text(plan)) == ("feasible", 0, f"Best on its {grid}-minute grid")


@both
def test_separation_delays_a_flight(options):
    plan = solve(scenario(flight("A"), flight("B", priority=2), separation=10), **options)
    assert (plan.cost, plan.by_name["A"].landing) == (20, START + 10)


@both
def test_a_blocked_exit_holds_the_first_aircraft_in(options):
    """B stands in front until 70. Waiting outside until 60 would make B 40 minutes late instead of A 10."""
    plan = solve(scenario(flight("A"), flight("B", eta=20, cargo=50), **LANE), **options)
    assert (plan.cost, plan.by_name["A"].roll_out) == (20, START + 70)


@both
def test_a_blocked_entry_keeps_an_aircraft_out_of_a_free_place(options):
    plan = solve(scenario(flight("DOOR", parked=(10, 20)), flight("B", cargo=30), **LANE), **options)
    assert (plan.cost, plan.by_name["B"].roll_in) == (120, START + 60)


@both
def test_a_flight_is_turned_away_when_that_is_cheaper_than_its_delay(options):
    plan = solve(scenario(flight("A", priority=5), flight("B", reject_cost=100), width=20, length=20), **options)
    assert (plan.cost, plan.by_name["B"].status) == (100, "rejected")


@both
def test_a_flight_is_stranded_when_that_is_cheaper_than_turning_it_away(options):
    plan = solve(scenario(flight("A", cargo=120, stranded_cost=50), end=START + 60), **options)
    assert (plan.cost, plan.flights[0].status) == (50, "stranded")


@both
def test_outlines_fit_where_boxes_do_not(options):
    """Two 737s are 76 m wide abreast and 79.2 m long in line."""
    jet = catalogue()["B738"]
    for kind, cost in ((jet, 0), (replace(jet, planform=Planform()), 120)):
        assert solve(scenario(flight("A", kind), flight("B", kind), width=70, length=70), **options).cost == cost


def test_the_loop_feeds_a_later_roll_in_back_to_the_runways():
    plan = solve(scenario(flight("A"), flight("B", eta=10), width=20, length=20, separation=4), method="two-stage")
    first, *_, last = plan.stats["iterations"]
    assert (first["runway_cost"], first["hangar_cost"], first["feedback"]) == (0, 100, ["B rolls in at 8 Mar 07:00"])
    assert (last["feedback"], last["plan_cost"], plan.cost) == ([], 100, 100)


def test_two_stage_lands_just_in_time_and_leaves_early():
    plan = solve(scenario(flight("A", etd=500), flight("B", etd=500), width=20, length=20), method="two-stage")
    assert sorted((one.landing - START, one.takeoff - START) for one in plan.flights) == [(0, 60), (60, 120)]


def test_two_stage_lands_at_the_eta_where_nothing_is_in_the_way():
    case = sample("1_3-1")
    plan = solve(replace(case, flights=[replace(one, etd=one.etd + 600) for one in case.flights]), method="two-stage")
    for one, visit in zip(case.flights, plan.flights, strict=True):
        assert (visit.landing, visit.takeoff) == (one.eta, one.eta + one.cargo_time)


def test_pruning_needs_fewer_time_points_than_a_grid():
    pruned, gridded = (solve(sample("1_3-1"), method="two-stage", grid=grid) for grid in (None, 60))
    assert (pruned.cost, gridded.cost) == (0, 180)
    assert 10 * pruned.stats["time_points"] < gridded.stats["time_points"]


@pytest.mark.parametrize("seed", range(24))
def test_the_full_model_agrees_with_brute_force_and_the_exact_model(seed):
    features = {"closures": seed % 3 == 1, "apron": seed % 4 == 2, "promises": seed % 6 == 3, "wings": seed % 5 == 4}
    case = tiny_scenario(seed, step=10, flights=3, **features)
    if (optimum := cheapest(case)) == math.inf:
        with pytest.raises(InputError):
            solve(case, method="full", grid=10)
        return
    full, exact = solve(case, method="full", grid=10, time_limit=120), solve(case, time_limit=120)
    assert full.cost == pytest.approx(optimum) and full.stats["optimal_on_grid"]
    assert exact.cost == pytest.approx(optimum) and exact.status == "optimal"
    if not features["promises"]:
        staged = solve(case, method="two-stage", time_limit=120)
        assert staged.bound - 1e-6 <= optimum <= staged.cost + 1e-6 and "notes" not in staged.stats


@pytest.mark.parametrize("method", ["two-stage", "full"])
def test_a_model_too_large_is_refused_with_its_size(method):
    with pytest.raises(InputError, match=r"about [\d,]+ binaries.*Use the method auto"):
        solve(sample("airlift-150"), method=method)


@pytest.mark.parametrize("method", ["two-stage", "full"])
def test_a_solve_cut_short_gives_a_valid_plan_and_leaves_no_solver_running(method):
    case = sample("jets-10")
    assert not check(case, solve(case, method=method, time_limit=1))
    assert not [child for child in psutil.Process().children() if "cbc" in child.name()]


def test_the_exported_model_has_the_same_optimum(tmp_path):
    case = scenario(flight("=evil name", box()), flight("B"), width=20, length=20)
    (path := tmp_path / "model.mps").write_bytes(model_file(case, 30, "mps"))
    _, problem = pulp.LpProblem.fromMPS(str(path))
    problem.solve(pulp.COIN_CMD(path=pulp.PULP_CBC_CMD.pulp_cbc_path, msg=False))
    assert problem.objective.value() == pytest.approx(120)
    assert b"evil" not in model_file(case, 30, "lp")
