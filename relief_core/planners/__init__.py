"""From a scenario to a checked plan."""

from relief_core.planners.contradictions import contradictions
from relief_core.planners.first_come import first_come
from relief_core.planners.opening import earliest_visits, opening_plan, warm_up
from relief_core.planners.planning import METHODS, solve
from relief_core.planners.run import COST_EPSILON, Run

__all__ = [
    "COST_EPSILON",
    "METHODS",
    "Run",
    "contradictions",
    "earliest_visits",
    "first_come",
    "opening_plan",
    "solve",
    "warm_up",
]
