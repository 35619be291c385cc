"""Makes names unique: a shuttle keeps its callsign, and an aircraft its registration."""

import re
from collections.abc import Collection, Iterable

from relief_core.model import Minute, to_datetime

_ADDED = re.compile(r" \((?:\d\d? [A-Z][a-z]{2}(?:, \d+)?|\d+)\)$")


def _lengthened(name: str, taken: Collection[str], day: str, start: int) -> str:
    """`UNO14 (19 Mar)`, or else `UNO14 (2)`. A time of day would change with the next list."""
    if day and f"{name} ({day})" not in taken:
        return f"{name} ({day})"
    count = start
    while (longer := f"{name} ({day}, {count})" if day else f"{name} ({count})") in taken:
        count += 1
    return longer


def unique_names(rows: Iterable[tuple[str, Minute | None]], timezone: str, taken: Iterable[str] = ()) -> list[str]:
    """For each name and ETA. The first to have a name keeps it, unless it is `taken`."""
    rows, used = list(rows), set(taken)
    everyone = used | {name for name, _ in rows}
    first_days: dict[str, str] = {}
    counts: dict[tuple[str, str], int] = {}
    names = []
    for name, eta in rows:
        day = "" if eta is None else "{0.day} {0:%b}".format(to_datetime(eta, timezone))
        first_day = first_days.setdefault(name, day) if name not in used or name in first_days else ""
        if name and name in used:
            base, day = plain_name(name), "" if day == first_day else day
            counts[base, day] = counts.get((base, day), 1 - bool(day)) + 1
            name = _lengthened(base, everyone, day, max(2, counts[base, day]))
        used.add(name)
        everyone.add(name)
        names.append(name)
    return names


def plain_name(name: str) -> str:
    """Without what was added to make it unique."""
    return _ADDED.sub("", name)
