"""What others may ask of the default planner's kernel. It is imported on demand, since few commands need it."""

from collections.abc import Sequence
from importlib import import_module

from relief_core.model import Flight, Minute, Plan, Scenario, Visit
from relief_core.planners.run import Run


def warm_up() -> None:
    """Load all that a solve needs, compiling the kernel if it is not cached. What cannot load is left out."""
    import_module("relief_core.planners.search.planner").warm_up()


def opening_plan(run: Run) -> None:
    """Offer the run a quick valid plan, without waiting for a compiler or a solver."""
    import_module("relief_core.planners.search.planner").opening_plan(run)


def earliest_visits(
    scenario: Scenario, plan: Plan, flights: Sequence[Flight], now: Minute | None = None
) -> list[Visit | None]:
    """For each of these further flights, taken alone: the checked visit with the earliest landing that changes no
    flight of `plan`, or None if there is none."""
    return import_module("relief_core.planners.search.probing").earliest_visits(scenario, plan, flights, now)
