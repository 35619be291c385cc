"""What pages ask the workers to do. Nothing here imports Streamlit."""

from collections.abc import Callable
from typing import Any

from relief_core import Plan, Scenario, solve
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
