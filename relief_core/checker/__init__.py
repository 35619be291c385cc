"""The gate for every plan. It shares no no-fit-polygon code with the planners."""

from relief_core.checker.airside import Movement, movements
from relief_core.checker.areas import meeting_pairs, placed, stands_in_path
from relief_core.checker.gate import Review, check, review
from relief_core.checker.move_order import check_move_order, front_first, working_order
from relief_core.checker.past import Past, Settled, settle
from relief_core.checker.past.settled import Steps, shortened
from relief_core.checker.physical import check_visits
from relief_core.checker.shapes import TOLERANCE, blocks, safety_zone

__all__ = [
    "TOLERANCE",
    "Movement",
    "Past",
    "Review",
    "Settled",
    "Steps",
    "blocks",
    "check",
    "check_move_order",
    "check_visits",
    "front_first",
    "meeting_pairs",
    "movements",
    "placed",
    "review",
    "safety_zone",
    "settle",
    "shortened",
    "stands_in_path",
    "working_order",
]
