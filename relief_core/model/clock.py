"""Times are whole minutes since 1970-01-01 00:00 UTC, so every difference is real elapsed time."""

from datetime import UTC, datetime, timedelta
from typing import TypeAlias
from zoneinfo import ZoneInfo

Minute: TypeAlias = int

# Later than any real minute: the end of what has none. -FOREVER is the start of what has none.
FOREVER = 2**40

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def to_minute(moment: datetime | str, timezone: str = "UTC") -> Minute:
    """Convert a datetime or ISO text. One without an offset is taken to be in `timezone`."""
    if isinstance(moment, str):
        moment = datetime.fromisoformat(moment)
    if moment.tzinfo is None:
        moment = moment.replace(tzinfo=ZoneInfo(timezone))
    return (moment - _EPOCH) // timedelta(minutes=1)


def to_datetime(minute: Minute, timezone: str = "UTC") -> datetime:
    """The moment as an aware datetime in `timezone`."""
    return (_EPOCH + timedelta(minutes=minute)).astimezone(ZoneInfo(timezone))


def clean_time(minute: Minute, timezone: str) -> str:
    """`2027-03-08 06:00`, with an offset only where a clock change repeats that local time."""
    moment = to_datetime(minute, timezone)
    repeated = moment.utcoffset() != moment.replace(fold=1 - moment.fold).utcoffset()
    return (moment if repeated else moment.replace(tzinfo=None)).isoformat(" ", "minutes")


def short_time(minute: Minute, timezone: str) -> str:
    """`8 Mar 06:00`, for sentences and labels."""
    moment = to_datetime(minute, timezone)
    return f"{moment.day} {moment:%b %H:%M}"


def clean_duration(minutes: int) -> str:
    """`119:30`."""
    return f"{minutes // 60}:{minutes % 60:02}"


def spoken_duration(minutes: int) -> str:
    """`25 min`, `2 h` or `1 h 20`."""
    hours, rest = divmod(minutes, 60)
    if not hours:
        return f"{rest} min"
    return f"{hours} h {rest:02}" if rest else f"{hours} h"
