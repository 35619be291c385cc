"""The one way to get a plan."""

import time
from collections.abc import Callable
from importlib import import_module

from relief_core.model import InputError, Minute, NoPlanError, Plan, Scenario
from relief_core.planners.contradictions import contradictions
from relief_core.planners.run import Run

# Imported on demand: Numba, OR-Tools and PuLP each take a while to load.
_PLANNERS = {
    "auto": "relief_core.planners.search.planner",
    "two-stage": "relief_core.planners.paper.two_stage",
    "full": "relief_core.planners.paper.full",
}
METHODS = tuple(_PLANNERS)


def solve(
    scenario: Scenario,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    grid: int | None = None,
    rounds: int | None = None,
    previous: Plan | None = None,
    now: Minute | None = None,
    on_progress: Callable[[Plan], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """Return the best plan found, which has passed `check`.

    `time_limit` is in seconds: 10 for `auto` and 60 for the others unless given. `grid` is the interval in minutes
    of the paper's methods. With `rounds`, `auto` searches for that many rounds, and a `seed` always gives the same
    plan. `previous` is the plan being revised; with `now`, all it did before then is kept unless a fact or an edit
    contradicts it. `on_progress` receives each better plan, and the solve ends early once `should_stop` returns True.

    Raises InputError if the request cannot be met, and NoPlanError if time ran out before any plan was found.
    """
    started = time.monotonic()
    if method not in _PLANNERS:
        raise InputError(f"There is no method {method!r}. Choose one of {', '.join(METHODS)}.")
    if time_limit is None:
        time_limit = 10 if method == "auto" else 60
    if not time_limit > 0 or any(count is not None and count < 1 for count in (grid, rounds)):
        raise InputError("The time limit, the grid and the number of rounds must be above 0.")
    if grid is not None and method == "auto":
        raise InputError("The method auto plans to the minute and takes no grid. Choose two-stage or full for one.")
    if problems := contradictions(scenario, now):
        raise InputError(problems)
    planner = import_module(_PLANNERS[method])
    run = Run(
        scenario=scenario,
        method=method,
        time_limit=time_limit,
        seed=seed,
        grid=grid,
        rounds=rounds,
        previous=previous,
        now=now,
        on_progress=on_progress,
        should_stop=should_stop,
        started=started,
    )
    planner.plan(run)
    if (plan := run.best) is None:
        raise NoPlanError(f"No plan was found in {run.elapsed:.1f} s. Allow more time, or use the method auto.")
    return plan
