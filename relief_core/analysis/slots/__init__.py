"""When one more flight can be taken, and who pays for it."""

from relief_core.analysis.slots.emergency import emergency_offers
from relief_core.analysis.slots.finding import find_slots, first_each_hour, offers_for, request, why_no_slot
from relief_core.analysis.slots.offer import Offer, checked_plan

__all__ = [
    "Offer",
    "checked_plan",
    "emergency_offers",
    "find_slots",
    "first_each_hour",
    "offers_for",
    "request",
    "why_no_slot",
]
