"""The default planner."""

from relief_core.first_come import first_come
from relief_core.run import Run


def plan(run: Run) -> None:
    """Offer the first-come plan."""
    run.offer(first_come(run.scenario))
