"""What the methods page asks the workers to do."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from relief_core import InputError, NoPlanError, Plan, Scenario, solve
from relief_core.planners import Run, first_come

# Not a method of `solve`: it is the yardstick for those.
FIRST_COME = "first-come"


class Trial(NamedTuple):
    """A method with its settings, and then its plan or why it has none."""

    label: str
    method: str
    grid: int | None = None
    plan: Plan | None = None
    refusal: str = ""


def try_methods(
    scenario: Scenario,
    trials: Sequence[Trial],
    limit: float,
    *,
    on_progress: Callable[[list[Trial]], None],
    should_stop: Callable[[], bool],
) -> list[Trial]:
    done: list[Trial] = []
    for trial in trials:
        if should_stop():
            break
        on_progress(done)
        try:
            done.append(trial._replace(plan=_plan(scenario, trial, limit, should_stop)))
        except (InputError, NoPlanError) as error:
            done.append(trial._replace(refusal=str(error)))
    return done


def write_model(scenario: Scenario, grid: int, kind: Literal["lp", "mps"], **_: object) -> bytes:
    from relief_core.planners.paper import model_file

    return model_file(scenario, grid, kind)


def _plan(scenario: Scenario, trial: Trial, limit: float, should_stop: Callable[[], bool]) -> Plan:
    if trial.method != FIRST_COME:
        return solve(scenario, method=trial.method, grid=trial.grid, time_limit=limit, should_stop=should_stop)
    run = Run(scenario=scenario, method=FIRST_COME, time_limit=limit)
    run.offer(first_come(scenario))
    if (plan := run.best) is None:
        raise NoPlanError("Taking flights in the order they come cannot keep this list’s promises and recorded times.")
    return plan
