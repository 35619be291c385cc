"""The part of a plan that the schedule shows at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from relief_core import Flight, Plan, Scenario
from relief_core.model import EVENTS, Minute


@dataclass(frozen=True)
class Period:
    """Flights in order of ETA, and a span of time that holds all that they do."""

    flights: tuple[str, ...]
    start: Minute
    end: Minute


def by_eta(scenario: Scenario, plan: Plan) -> list[Flight]:
    return sorted((flight for flight in scenario.flights if flight.name in plan.by_name), key=lambda flight: flight.eta)


def extent(scenario: Scenario, flight: Flight, *plans: Plan | None) -> tuple[Minute, Minute]:
    """The first and last moment drawn for a flight."""
    times: list[Minute | None] = [flight.eta, flight.etd]
    for visit in (plan.by_name.get(flight.name) for plan in plans if plan):
        if visit is not None:
            times += [getattr(visit, event) for event in EVENTS]
            times += [scenario.site.end] if visit.status == "stranded" else []
    known = [time for time in times if time is not None]
    return min(known), max(known)


def period_of(scenario: Scenario, flights: Sequence[Flight], *plans: Plan | None) -> Period:
    """The span has a margin, wider on the right for the notes that follow the bars."""
    starts, ends = zip(*(extent(scenario, flight, *plans) for flight in flights), strict=True)
    start, end = min(starts), max(ends)
    span = max(end - start, 30)
    # Rounding keeps the axis still through most edits.
    unit = 60 if span > 600 else 5
    first, last = (start - span // 50 - 1) // unit * unit, ceil((end + span / 8) / unit) * unit
    return Period(tuple(flight.name for flight in flights), first, last)


def pages(flights: Sequence[Flight], most: int) -> list[Sequence[Flight]]:
    """The fewest runs of at most `most` flights, of nearly equal length."""
    count = ceil(len(flights) / most)
    return [flights[page * len(flights) // count : (page + 1) * len(flights) // count] for page in range(count)]
