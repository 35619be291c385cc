"""From a scenario to a checked plan."""

from relief_core.planners.first_come import first_come
from relief_core.planners.planning import METHODS, solve
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search import warm_up

__all__ = ["COST_EPSILON", "METHODS", "Run", "first_come", "solve", "warm_up"]
