"""How old a fixed link is."""

from relief_core import to_minute
from relief_core.analysis import counted
from relief_core.model import Minute, short_time, spoken_duration
from relief_ui.service.store import Viewed

_DAY = 24 * 60


def link_age(link: Viewed, timezone: str, clock: Minute) -> str:
    made = to_minute(link.created)
    minutes = max(0, clock - made)
    age = counted(minutes // _DAY, "day") if minutes >= 2 * _DAY else spoken_duration(minutes)
    return f"A fixed copy, made {age} ago ({short_time(made, timezone)} {timezone}). Later changes do not show here."
