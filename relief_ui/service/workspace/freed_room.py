"""Who has gained, and who still could, from the room that a flight has left unused."""

from relief_core import FOREVER
from relief_core.model import short_time, spoken_duration
from relief_ui.service.workspace.model import Planned


def gains(before: Planned, after: Planned) -> list[str]:
    """Those who are served now, and then those who land sooner, the most first."""
    zone, found = after.draft.site.timezone, []
    for row, slot in after.slots.items():
        if (was := before.slots.get(row)) is None or slot.landing is None:
            continue
        when = short_time(slot.landing, zone)
        if was.status == "rejected":
            found.append((FOREVER, f"{slot.flight} was turned away, and now lands at {when}."))
        elif was.landing is not None and (sooner := was.landing - slot.landing) > 0:
            found.append((sooner, f"{slot.flight} now lands at {when}, {spoken_duration(sooner)} sooner."))
    return [text for _, text in sorted(found, key=lambda gain: -gain[0])]
