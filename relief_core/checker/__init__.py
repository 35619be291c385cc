"""The gate for every plan. It shares no no-fit-polygon code with the planners."""

from relief_core.checker.airside import Movement, apron_stays, movements
from relief_core.checker.flight import check_complete, check_promises
from relief_core.checker.gate import check, check_visits
from relief_core.checker.hangar import front_first, meeting_pairs, placed, stands_in_path, working_order
from relief_core.checker.shapes import TOLERANCE, blocks, safety_zone

__all__ = [
    "TOLERANCE",
    "Movement",
    "apron_stays",
    "blocks",
    "check",
    "check_complete",
    "check_promises",
    "check_visits",
    "front_first",
    "meeting_pairs",
    "movements",
    "placed",
    "safety_zone",
    "stands_in_path",
    "working_order",
]
