"""What is no longer the planner's to choose: recorded facts, and what an earlier plan did before now."""

from relief_core.checker.past.keeping import check_past
from relief_core.checker.past.settled import Past, Settled
from relief_core.checker.past.settling import settle

__all__ = ["Past", "Settled", "check_past", "settle"]
