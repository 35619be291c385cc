"""The briefing's charts as coordinates: sheets of runway lanes above a flight timeline, on one time axis."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from itertools import count, pairwise
from statistics import median
from typing import NamedTuple

from relief_core.analysis import cargo_done
from relief_core.checker import Movement, movements
from relief_core.model import (
    Flight,
    Minute,
    Plan,
    Scenario,
    Visit,
    minutes_late,
    short_time,
    spoken_duration,
    to_datetime,
    to_minute,
)

LEFT, RIGHT = 124, 654  # of the time axis, in a drawing 720 wide
_MOST_ROWS = 45
_WIDEST_SHEET = 15  # in typical stays, so that bars stay long enough to read
_TICK_MINUTES = (1, 5, 10, 15, 30, 60, 120, 180, 360, 720, *(1440 * days for days in (1, 2, 7, 14, 28, 91, 365)))
_MOST_TICKS = 10
_LETTER_WIDTH = 5.5


class Bar(NamedTuple):
    kind: str
    x: float
    width: float


class Mark(NamedTuple):
    """A movement, or a tick of the time axis."""

    x: float
    label: str
    detail: str = ""


class Lane(NamedTuple):
    runway: int
    closed: list[Bar]
    landings: list[Mark]
    takeoffs: list[Mark]


class Row(NamedTuple):
    """`eta` and `etd` are x positions, or None if off the axis."""

    flight: Flight
    bars: list[Bar]
    eta: float | None
    etd: float | None
    note: str


class Sheet(NamedTuple):
    """As much as fits on one page. `now` is an x position."""

    period: str
    ticks: list[Mark]
    lanes: list[Lane]
    rows: list[Row]
    now: float | None


@dataclass(frozen=True)
class _Axis:
    start: Minute
    end: Minute

    def x(self, time: Minute) -> float:
        share = min(1, max(0, (time - self.start) / (self.end - self.start)))
        return round(LEFT + share * (RIGHT - LEFT), 1)

    def shown(self, time: Minute | None) -> float | None:
        return self.x(time) if time is not None and self.start <= time <= self.end else None

    def bars(self, *spells: tuple[str, Minute | None, Minute | None]) -> list[Bar]:
        return [
            Bar(kind, self.x(start), round(max(0.8, self.x(end) - self.x(start)), 1))
            for kind, start, end in spells
            if start is not None and end is not None and max(start, self.start) < min(end, self.end)
        ]


def sheets(scenario: Scenario, plan: Plan) -> Iterator[Sheet]:
    """The flights that have a place, in order of ETA."""
    site, uses = scenario.site, movements(plan.flights)

    def leaves(flight: Flight) -> Minute:
        return plan.by_name[flight.name].takeoff or max(flight.eta, site.end or 0)

    placed = sorted((f for f in scenario.flights if plan.by_name[f.name].position), key=lambda flight: flight.eta)
    if not placed:
        return
    for flights in _pages(placed, _WIDEST_SHEET * max(60, median(leaves(f) - f.eta for f in placed))):
        first, last = flights[0].eta, max(map(leaves, flights))
        margin = 1 + (last - first) // 60
        axis = _Axis(first - margin, last + margin)
        yield Sheet(
            period=f"{short_time(first, site.timezone)} to {short_time(last, site.timezone)}",
            ticks=list(_ticks(axis, site.timezone)),
            lanes=[_lane(scenario, uses, runway, axis) for runway in sorted({use.runway for use in uses})],
            rows=[_row(flight, plan.by_name[flight.name], leaves(flight), axis) for flight in flights],
            now=axis.shown(plan.now),
        )


def _pages(flights: list[Flight], longest: float) -> Iterator[list[Flight]]:
    page: list[Flight] = []
    for flight in flights:
        if len(page) == _MOST_ROWS or (page and flight.eta - page[0].eta > longest):
            yield page
            page = []
        page.append(flight)
    yield page


def _ticks(axis: _Axis, timezone: str) -> Iterator[Mark]:
    """At round local times, with the date wherever it changes."""
    step = next((step for step in _TICK_MINUTES if axis.end - axis.start <= step * _MOST_TICKS), _TICK_MINUTES[-1])
    midnight = to_datetime(axis.start, timezone).replace(hour=0, minute=0)
    last_day, last_time = "", axis.start - 1
    for number in count():
        time = to_minute(midnight + timedelta(minutes=number * step))
        if time > axis.end:
            return
        # A local time that a clock change skips falls on a later tick.
        if time > last_time:
            day, _, clock = short_time(time, timezone).rpartition(" ")
            yield Mark(axis.x(time), clock, "" if day == last_day else day)
            last_day, last_time = day, time


def _lane(scenario: Scenario, uses: list[Movement], runway: int, axis: _Axis) -> Lane:
    first, last = (bisect_left(uses, (runway, time)) for time in (axis.start, axis.end + 1))
    closures = [("closed", c.start, c.end) for c in scenario.site.runways.closed if c.runway in (None, runway)]

    def marks(event: str) -> list[Mark]:
        """Each is named if its name ends before the next one."""
        found = [Mark(axis.x(use.time), use.flight) for use in uses[first:last] if use.event == event]
        return [
            mark if following.x - mark.x > 10 + _LETTER_WIDTH * len(mark.label) else Mark(mark.x, "")
            for mark, following in pairwise([*found, Mark(RIGHT + 60, "")])
        ]

    return Lane(runway, axis.bars(*closures), marks("landing"), marks("takeoff"))


def _row(flight: Flight, visit: Visit, leaves: Minute, axis: _Axis) -> Row:
    done = min(cargo_done(flight, visit), leaves)
    bars = axis.bars(
        ("away", flight.eta, visit.landing),
        ("waiting", visit.landing, visit.roll_in),
        ("work", visit.roll_in or flight.eta, done),
        ("held", done, visit.roll_out or leaves),
        ("waiting", visit.roll_out, visit.takeoff),
        ("late", flight.etd, visit.takeoff),
    )
    late = minutes_late(flight, visit)
    note = "stranded" if visit.status == "stranded" else f"{spoken_duration(late)} late" if late else ""
    return Row(flight, bars, axis.shown(flight.eta), axis.shown(flight.etd), note)
