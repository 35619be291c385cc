"""What each flight is doing at each minute. The timeline draws these spells, and the airport picture plays them."""

from bisect import bisect_left
from datetime import timedelta
from typing import NamedTuple

from relief_core.analysis import place_words
from relief_core.model import (
    EVENTS,
    Flight,
    Minute,
    Plan,
    Scenario,
    Site,
    Visit,
    apron_waits,
    short_time,
    to_datetime,
    work_period,
)

IN_PLACE = ("wait", "work", "done", "stranded")
_WEEK = 7 * 24 * 60
_STRANDED_SHOWN = 60  # minutes past the last event, where the plan has no end


class Spell(NamedTuple):
    """`kind` is a key of `looks.BARS`."""

    kind: str
    start: Minute
    end: Minute


def plan_span(scenario: Scenario, plan: Plan) -> tuple[Minute, Minute]:
    """The first and last minute at which anything is asked for or happens."""
    times = [time for flight in scenario.flights for time in (flight.eta, flight.etd)]
    times += [time for visit in plan.flights for event in EVENTS if (time := getattr(visit, event)) is not None]
    first, last = min(times, default=0), max(times, default=0)
    if any(visit.status == "stranded" for visit in plan.flights):
        last = max(last, scenario.site.end or last + _STRANDED_SHOWN)
    return first, last


def flight_spells(flight: Flight, visit: Visit, site: Site, last: Minute) -> list[Spell]:
    """In order, with no gaps or overlaps. A stranded flight stays until `last`."""
    if visit.status == "rejected":
        return [Spell("away", flight.eta, max(flight.etd, flight.eta + 1))]
    taxi = site.taxi(visit.place)
    found = [Spell("apron", *wait) for wait in apron_waits(visit, site)]
    for start, end in ((visit.landing, visit.roll_in), (visit.roll_out, visit.takeoff)):
        if start is not None and end is not None:
            found.append(Spell("taxi", start, min(start + taxi, end)))
    if visit.landing is not None:
        found.append(Spell("hold", flight.eta, visit.landing))
    arrives = next(time for time in (visit.roll_in, visit.landing, flight.eta) if time is not None)
    if visit.roll_out is None:
        found.append(Spell("stranded", arrives, last))
    elif work := work_period(flight, visit):
        found += [Spell("wait", arrives, work.start), Spell("work", *work), Spell("done", work.end, visit.roll_out)]
    if visit.roll_out is not None and visit.takeoff is None:
        found.append(Spell("apron", visit.roll_out, last))
    return sorted((spell for spell in found if spell.start < spell.end), key=lambda spell: spell.start)


def place_title(site: Site, name: str | None) -> str:
    """`Stand 4` or `South ramp`."""
    if name is None:
        return "No place"
    place = site.places[name]
    words = place_words(place) if place.kind == "stand" else name
    return name if words == name else words[0].upper() + words[1:]


def period_text(start: Minute | None, end: Minute | None, timezone: str) -> str:
    """From and to, with the second date only if it differs."""
    first = "here already" if start is None else short_time(start, timezone)
    last = "stays" if end is None else short_time(end, timezone)
    return f"{first} – {last[-5:] if start is not None and first[:-5] == last[:-5] else last}"


def clock_offsets(start: Minute, end: Minute, timezone: str) -> list[tuple[Minute, int]]:
    """The zone's minutes ahead of UTC at `start` and from each clock change on, so that a browser needs no zone."""

    def offset(minute: Minute) -> int:
        return (to_datetime(minute, timezone).utcoffset() or timedelta()) // timedelta(minutes=1)

    offsets = [(start, offset(start))]
    for week in range(start, end, _WEEK):
        minutes = range(week, min(week + _WEEK, end) + 1)
        if (after := offset(minutes[-1])) != offsets[-1][1]:
            first = bisect_left(minutes, True, key=lambda minute: offset(minute) != offsets[-1][1])
            offsets.append((minutes[first], after))
    return offsets
