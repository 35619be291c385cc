"""The rules of the runways and the apron."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from relief_core.checker.finding import Finding, Setting
from relief_core.model import Minute, Site, Visit, recorded, spoken_duration, to_datetime

_DAY = 24 * 60


class Movement(NamedTuple):
    """One use of a runway. `event` is `landing` or `takeoff`."""

    runway: int
    time: Minute
    flight: str
    event: str


def movements(visits: Iterable[Visit]) -> list[Movement]:
    """Every landing and take-off, by runway and then by time."""
    found = []
    for visit in visits:
        if visit.landing is not None and visit.landing_runway is not None:
            found.append(Movement(visit.landing_runway, visit.landing, visit.flight, "landing"))
        if visit.takeoff is not None and visit.takeoff_runway is not None:
            found.append(Movement(visit.takeoff_runway, visit.takeoff, visit.flight, "takeoff"))
    return sorted(found)


def check_runways(setting: Setting, visits: Sequence[Visit]) -> Iterator[Finding]:
    """Each movement is on a runway that exists and is open, and is separated from all others on it."""
    site, flights, uses = setting.site, setting.scenario.by_name, movements(visits)
    longest = site.runways.longest_gap

    def guessed(use: Movement) -> bool:
        """It has landed, and nobody recorded when."""
        return recorded(flights[use.flight], use.event) is None and setting.happened(use.flight, use.event)

    def past(use: Movement) -> bool:
        return setting.happened(use.flight, use.event) or (setting.now is not None and use.time < setting.now)

    for index, use in enumerate(uses):
        step, kind = (use.flight, use.event), flights[use.flight].aircraft
        if not 1 <= use.runway <= site.runways.count:
            yield Finding("runway", [step], f"{use.flight} uses runway {use.runway}, which does not exist.")
        closure = next((one for one in site.runways.closed if one.covers(use.runway, use.time, kind)), None)
        if (closure or _in_curfew(site, use.time)) and not guessed(use):
            why = "in the curfew" if closure is None else "while it is closed"
            why += f" to types over {closure.over_weight:g} t" if closure and closure.over_weight is not None else ""
            text = f"{use.flight} uses runway {use.runway} at {setting.at(use.time)}, {why}."
            yield Finding("closure", [step], text, setting.happened(*step))
        for position in range(index + 1, len(uses)):
            later = uses[position]
            apart = later.time - use.time
            if later.runway != use.runway or apart >= longest:
                break
            needed = site.runways.gap(kind, flights[later.flight].aircraft)
            if later.flight == use.flight or apart >= needed:
                continue
            if not ((guessed(use) and past(later)) or (guessed(later) and past(use))):
                steps = [step, (later.flight, later.event)]
                text = (
                    f"{later.flight} follows {use.flight} by {apart} min on runway {use.runway} at "
                    f"{setting.at(later.time)}; it needs {needed} min."
                )
                yield Finding("separation", steps, text, all(setting.happened(*one) for one in steps))


def _in_curfew(site: Site, time: Minute) -> bool:
    """From the clock on the wall, and not from the planners' list of nights."""
    if (curfew := site.runways.curfew) is None:
        return False
    clock = to_datetime(time, site.timezone)
    return (60 * clock.hour + clock.minute - curfew.start) % _DAY < (curfew.end - curfew.start) % _DAY


class _Wait(NamedTuple):
    """`forced` is a wait that began with something that has happened."""

    start: Minute
    end: Minute
    step: tuple[str, str]
    forced: bool


def check_apron(setting: Setting, visits: Sequence[Visit]) -> Iterator[Finding]:
    """The apron never holds more aircraft than it may, unless all of them were on the ground with nowhere to go."""
    if (capacity := setting.site.apron_capacity) is None:
        return
    waits = sorted(wait for visit in visits for wait in _waits(setting, visit))
    edges = sorted((time, index) for index, wait in enumerate(waits) for time in wait[:2])
    waiting: set[int] = set()
    over: dict[_Wait, list[int]] = {}
    crowded: set[int] = set()
    since = 0
    for time, changes in groupby(edges, key=lambda edge: edge[0]):
        crowd = [waits[index] for index in sorted(waiting)] if len(waiting) > capacity else []
        if all(wait.forced for wait in crowd):
            for wait in crowd[capacity:]:
                minutes = over.setdefault(wait, [0, 0])
                minutes[0] += time - since
                minutes[1] += max(0, time - max(since, since if setting.now is None else setting.now))
        elif not waiting <= crowded:
            crowded = set(waiting)
            text = f"{crowd[-1].step[0]} finds the apron full at {setting.at(since)}: it has room for {capacity}."
            yield Finding("apron", [wait.step for wait in crowd], text)
        waiting ^= {index for _, index in changes}
        since = time
    for wait, (in_all, to_come) in over.items():
        text = (
            f"{wait.step[0]} is on the ground and waits {spoken_duration(in_all)} from {setting.at(wait.start)}, "
            f"though the apron has room for {capacity}."
        )
        yield Finding("apron", [wait.step], text, True, to_come)


def _waits(setting: Setting, visit: Visit) -> Iterator[_Wait]:
    taxi = setting.site.taxi(visit.place)
    for event, start, end in (("landing", visit.landing, visit.roll_in), ("roll_out", visit.roll_out, visit.takeoff)):
        if start is not None and end is not None and start + taxi < end:
            yield _Wait(start + taxi, end, (visit.flight, event), setting.is_past(visit, event))
