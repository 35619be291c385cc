"""What a plan means: its totals, its reasons, what changed, how fragile it is and what would help."""

from relief_core.analysis.compare import Change, changes
from relief_core.analysis.explain import explain, reason_texts
from relief_core.analysis.fullness import FULL, place_groups
from relief_core.analysis.gains import Ranking, Upgrade
from relief_core.analysis.levers import levers
from relief_core.analysis.limits import Limits, limits
from relief_core.analysis.price import Price, price_of_serving, with_must_serve
from relief_core.analysis.ranking import most_searches, rank_upgrades
from relief_core.analysis.reason import Reason
from relief_core.analysis.remedies import Remedy, remedies
from relief_core.analysis.slots import (
    Offer,
    checked_plan,
    emergency_offers,
    find_slots,
    first_each_hour,
    offers_for,
    request,
    why_no_slot,
)
from relief_core.analysis.stress import StressResult, stress_test
from relief_core.analysis.summary import (
    LONG_HOLD,
    Summary,
    ceiling_text,
    cost_text,
    minutes_held,
    moves_in_order,
    proof_text,
    summarise,
    totals_text,
)
from relief_core.analysis.turned_away import in_the_way
from relief_core.analysis.wording import counted, name_list, place_words, time_near, tonnes_text, total_time

__all__ = [
    "FULL",
    "LONG_HOLD",
    "Change",
    "Limits",
    "Offer",
    "Price",
    "Ranking",
    "Reason",
    "Remedy",
    "StressResult",
    "Summary",
    "Upgrade",
    "ceiling_text",
    "changes",
    "checked_plan",
    "cost_text",
    "counted",
    "emergency_offers",
    "explain",
    "find_slots",
    "first_each_hour",
    "in_the_way",
    "levers",
    "limits",
    "minutes_held",
    "most_searches",
    "moves_in_order",
    "name_list",
    "offers_for",
    "place_groups",
    "place_words",
    "price_of_serving",
    "proof_text",
    "rank_upgrades",
    "reason_texts",
    "remedies",
    "request",
    "stress_test",
    "summarise",
    "time_near",
    "tonnes_text",
    "total_time",
    "totals_text",
    "why_no_slot",
    "with_must_serve",
]
