"""The site file's runways."""

import re
from typing import Any

from relief_core.files.keyed import Section, given, is_number, period_keys, shown
from relief_core.files.site_types import MEASURE_RANGES
from relief_core.model import SIZES, Closure, Curfew, Runways, quoted

MAX_RUNWAYS = 10
MAX_SEPARATION = 240


def read_runways(table: Section, timezone: str) -> Runways:
    count = table.whole("count", 1, MAX_RUNWAYS)
    closures = [_closure(entry, count or Runways.count, timezone) for entry in table.sections("closed")]
    return Runways(**given(count=count, separation=_separation(table), curfew=_curfew(table)), closed=tuple(closures))


def _curfew(table: Section) -> Curfew | None:
    if (text := table.text("curfew")) is None:
        return None
    if match := re.fullmatch(r"\s*([01]?\d|2[0-4]):?([0-5]\d)\s*(?:-|–|to)\s*([01]?\d|2[0-4]):?([0-5]\d)\s*", text):
        start, end = ((60 * int(match[k]) + int(match[k + 1])) % (24 * 60) for k in (1, 3))
        if start != end:
            return Curfew(start, end)
    table.fault("curfew", f"{quoted(text)} cannot be used. Give two different times of day, such as 22:00-05:00.")
    return None


def _separation(table: Section) -> tuple[tuple[int, ...], ...] | None:
    value = table.values.get("separation")
    if value is None:
        return None

    def is_three(items: object) -> bool:
        return isinstance(items, list | tuple) and len(items) == len(SIZES)

    rows = [[value] * 3] * 3 if is_number(value) else value
    if is_three(rows) and all(map(is_three, rows)):
        gaps = [gap for row in rows for gap in row]
        if all(is_number(gap) and 0 <= gap <= MAX_SEPARATION and not gap % 1 for gap in gaps):
            return tuple(tuple(map(int, row)) for row in rows)
    table.fault(
        "separation",
        f"{shown(value)} cannot be used. Give whole minutes from 0 to {MAX_SEPARATION}: one number, or three rows "
        "of three, such as [[3, 4, 4], [4, 4, 4], [4, 4, 4]].",
    )
    return None


def _closure(table: Section, runways: int, timezone: str) -> Closure:
    table.allow(("runway", "from", "to", "over_weight"))
    if "over_weight" not in table.values:
        table.require(("from", "to"), "Give a date and a time. Only a weight limit (over_weight) may leave it out.")
    runway, weight = table.whole("runway", 1, runways), table.number("over_weight", *MEASURE_RANGES["weight"])
    return Closure(*table.period(timezone), runway, weight)


def runways_to_dict(runways: Runways, timezone: str) -> dict[str, Any]:
    return given(
        count=runways.count,
        separation=[list(row) for row in runways.separation],
        curfew=runways.curfew and str(runways.curfew),
        closed=[
            given(runway=closure.runway, over_weight=closure.over_weight)
            | period_keys(closure.start, closure.end, timezone)
            for closure in runways.closed
        ],
    )
