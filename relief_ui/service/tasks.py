"""What pages ask the workers to do. Nothing here imports Streamlit."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

from relief_core import InputError, NoPlanError, Plan, Scenario, solve
from relief_core.analysis import (
    Price,
    Ranking,
    StressResult,
    price_of_serving,
    rank_upgrades,
    stress_test,
    with_must_serve,
)

Stop = Callable[[], bool]
Report = Callable[[Any], None]


class Trial(NamedTuple):
    """A method with its settings, and then its plan or why it has none."""

    label: str
    method: str
    grid: int | None
    plan: Plan | None = None
    refusal: str = ""


def serve(
    scenario: Scenario, plan: Plan, name: str, limit: float, *, on_progress: Report, should_stop: Stop
) -> tuple[Price, Plan]:
    served = solve(
        with_must_serve(scenario, name), previous=plan, now=plan.now, time_limit=limit, should_stop=should_stop
    )
    return price_of_serving(scenario, plan, served, name), served


def stress(scenario: Scenario, plan: Plan, arrival: float, cargo: float, **_: object) -> StressResult:
    return stress_test(scenario, plan, arrival_delay=arrival, cargo_delay=cargo)


def try_upgrades(scenario: Scenario, plan: Plan, limit: float, *, on_progress: Report, should_stop: Stop) -> Ranking:
    return rank_upgrades(scenario, plan, seconds_each=limit, on_progress=on_progress, should_stop=should_stop)


def try_methods(
    scenario: Scenario, trials: Sequence[Trial], limit: float, *, on_progress: Report, should_stop: Stop
) -> list[Trial]:
    done: list[Trial] = []
    for trial in trials:
        if should_stop():
            break
        on_progress(done)
        try:
            plan = solve(scenario, method=trial.method, grid=trial.grid, time_limit=limit, should_stop=should_stop)
            done.append(trial._replace(plan=plan))
        except (InputError, NoPlanError) as error:
            done.append(trial._replace(refusal=str(error)))
    return done


def write_model(scenario: Scenario, grid: int, kind: Literal["lp", "mps"], **_: object) -> bytes:
    from relief_core.planners.paper import model_file

    return model_file(scenario, grid, kind)
