"""A timeline cut into sheets that each fit a page, with its times as x positions."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import count
from math import ceil
from typing import NamedTuple, TypeVar

from relief_core.exports.pictures import Timeline
from relief_core.exports.pictures.timeline_rows import Bar, Stay
from relief_core.model import Minute, short_time, to_datetime, to_minute

LEFT, RIGHT = 84, 716  # of the time axis, in a drawing 720 wide
_MOST_ROWS = 48
_MOST_SHEETS_OF_A_STAY = 10
_WIDEST_SHEET = 12  # in usual stays, so that bars stay long enough to read
_TICK_MINUTES = (1, 5, 10, 15, 30, 60, 120, 180, 360, 720, *(1440 * days for days in (1, 2, 7, 14, 28, 91, 365)))
_MOST_TICKS = 12

_Drawn = TypeVar("_Drawn", Bar, Stay)


class Tick(NamedTuple):
    x: float
    time: str
    day: str


@dataclass(frozen=True)
class Sheet:
    """Some `rows` of a timeline from `start` to `end`, with the bars and stays that lie there."""

    rows: range
    start: Minute
    end: Minute
    bars: Sequence[Bar]
    stays: Sequence[Stay]
    timezone: str

    def x(self, time: Minute) -> float:
        share = min(1, max(0, (time - self.start) / (self.end - self.start)))
        return round(LEFT + share * (RIGHT - LEFT), 1)

    def width(self, start: Minute, end: Minute) -> float:
        return round(self.x(end) - self.x(start), 1)

    def shows(self, time: Minute | None) -> bool:
        return time is not None and self.start <= time <= self.end

    def ticks(self) -> Iterator[Tick]:
        """At round local times, with the date wherever it changes."""
        step = next((step for step in _TICK_MINUTES if self.end - self.start <= step * _MOST_TICKS), _TICK_MINUTES[-1])
        midnight = to_datetime(self.start, self.timezone).replace(hour=0, minute=0)
        last_day, last_time = "", self.start - 1
        for number in count():
            time = to_minute(midnight + timedelta(minutes=number * step))
            if time > self.end:
                return
            # A local time that a clock change skips falls on a later tick.
            if time > last_time:
                day, _, clock = short_time(time, self.timezone).rpartition(" ")
                yield Tick(self.x(time), clock, "" if day == last_day else day)
                last_day, last_time = day, time


def flight_sheets(drawn: Timeline, timezone: str) -> Iterator[Sheet]:
    """Where each flight has a row, a sheet holds a run of them, and the time that they take."""
    bars: defaultdict[int, list[Bar]] = defaultdict(list)
    for bar in drawn.bars:
        bars[bar.row].append(bar)
    runs: list[list[Stay]] = []
    for stay in drawn.stays:
        if not runs or len(runs[-1]) == _MOST_ROWS or stay.start - runs[-1][0].start > _widest(drawn):
            runs.append([])
        runs[-1].append(stay)
    for stays in runs:
        rows = range(stays[0].row, stays[-1].row + 1)
        first, last = min(stay.start for stay in stays), max(stay.end for stay in stays)
        start, end = first - 1 - (last - first) // 60, last + 1 + (last - first) // 12
        yield Sheet(rows, start, end, [bar for row in rows for bar in bars[row]], stays, timezone)


def period_sheets(drawn: Timeline, timezone: str) -> Iterator[Sheet]:
    """Where rows hold many flights, a sheet holds a period. One on which nothing happens is left out."""
    if not drawn.stays:
        return
    first, last = min(stay.start for stay in drawn.stays) - 1, max(stay.end for stay in drawn.stays) + 1
    longest = max(stay.end - stay.start for stay in drawn.stays)
    minutes = _even(last - first, max(_widest(drawn), longest / _MOST_SHEETS_OF_A_STAY))
    rows = _even(len(drawn.rows), _MOST_ROWS)

    def by_sheet(things: Sequence[_Drawn]) -> defaultdict[tuple[int, int], list[_Drawn]]:
        found = defaultdict(list)
        for one in things:
            for period in range((one.start - first) // minutes, (one.end - 1 - first) // minutes + 1):
                found[period, one.row // rows].append(one)
        return found

    bars = by_sheet(drawn.bars)
    for (period, part), stays in sorted(by_sheet(drawn.stays).items()):
        start, own = first + period * minutes, range(len(drawn.rows))[part * rows : (part + 1) * rows]
        yield Sheet(own, start, start + minutes, bars[period, part], stays, timezone)


def _widest(drawn: Timeline) -> float:
    return _WIDEST_SHEET * max(60, drawn.usual_stay)


def _even(whole: int, most: float) -> int:
    """The size of equal parts, none above `most`."""
    return ceil(whole / ceil(whole / most))
