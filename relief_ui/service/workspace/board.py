"""What a board shows: arrivals, departures, places and changes."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypeAlias

from relief_core import Flight, Visit
from relief_core.analysis import time_near
from relief_core.exports.pictures import place_title
from relief_core.model import FOREVER, Minute, short_time
from relief_ui.service.workspace import telling
from relief_ui.service.workspace.due import open_steps
from relief_ui.service.workspace.journal import MOVED_SECONDS
from relief_ui.service.workspace.model import Planned, Workspace

Tone: TypeAlias = Literal["", "done", "overdue", "changed"]

_MOST_LINES, _MOST_OVERDUE, _MOST_DONE, _MOST_CHANGES = 9, 4, 2, 6
_DONE_FOR_MINUTES = 30
_DONE = {"landing": "Landed", "takeoff": "Departed"}


@dataclass(frozen=True)
class Line:
    time: str
    flight: str
    aircraft: str
    place: str
    remark: str
    tone: Tone


@dataclass(frozen=True)
class Movements:
    """`left_out` counts the older unconfirmed ones that there is no room for."""

    lines: list[Line]
    left_out: int


@dataclass(frozen=True)
class Spot:
    name: str
    here: list[str]
    remark: str
    tone: Tone


@dataclass(frozen=True)
class Board:
    arrivals: Movements
    departures: Movements
    places: list[Spot]
    changes: list[tuple[str, str, str]]
    more_changes: int


def board_of(workspace: Workspace, planned: Planned, now: Minute | None, since: datetime, clock: Minute) -> Board:
    """Changes are those of the clock's last hour, and none from before `since`."""
    changes = _changes(workspace, planned, max(since.timestamp(), clock * 60 - MOVED_SECONDS))
    changed = {flight for _, flight, _ in changes}
    arrivals, departures = (_movements(planned, event, now, changed) for event in _DONE)
    return Board(arrivals, departures, _places(planned, now), changes[:_MOST_CHANGES], len(changes[_MOST_CHANGES:]))


def _changes(workspace: Workspace, planned: Planned, since: float) -> list[tuple[str, str, str]]:
    site, rows, found = planned.draft.site, {row.id: row for row in planned.draft.rows}, []
    for one, moved in sorted(workspace.moved.items(), key=lambda item: (-item[1].at, item[1].was.landing or 0)):
        if (slot := planned.slots.get(one)) is not None:
            flight = planned.scenario.by_name[slot.flight]
            text = telling.difference(moved.was, slot, flight, site, workspace.threshold)
        else:
            text = telling.withdrawn(moved.was, site) * telling.is_withdrawn(moved.was, rows.get(one), planned)
        if text and moved.at >= since:
            when = short_time(int(moved.at // 60), site.timezone)[-5:]
            found.append((when, (slot or moved.was).flight, text))
    return found


def _movements(planned: Planned, event: str, now: Minute | None, changed: set[str]) -> Movements:
    today, zone = now or planned.draft.start or 0, planned.draft.site.timezone

    def line(flight: Flight, time: Minute, remark: str, tone: Tone) -> Line:
        name = planned.plan.by_name[flight.name].place
        place = place_title(planned.draft.site, name) if name else ""
        return Line(time_near(time, today, zone), flight.name, flight.aircraft.code, place, remark, tone)

    facts = [(time, one) for one in planned.scenario.flights if (time := getattr(one, f"actual_{event}")) is not None]
    recent = sorted((fact for fact in facts if fact[0] >= today - _DONE_FOR_MINUTES), key=lambda fact: fact[0])
    steps = [step for step in open_steps(planned) if step.event == event]
    overdue = [step for step in steps if step.is_overdue(now)]
    lines = [line(flight, time, _DONE[event], "done") for time, flight in recent[-_MOST_DONE:]]
    lines += [line(step.flight, step.time, "Not confirmed", "overdue") for step in overdue[-_MOST_OVERDUE:]]
    for step in steps[len(overdue) :][: _MOST_LINES - len(lines)]:
        is_changed = step.flight.name in changed
        lines.append(line(step.flight, step.time, "Changed" * is_changed, "changed" if is_changed else ""))
    return Movements(lines, max(0, len(overdue) - _MOST_OVERDUE))


def _places(planned: Planned, now: Minute | None) -> list[Spot]:
    site, flights = planned.draft.site, planned.scenario.by_name
    moment = now or (planned.draft.start or 0) - 1
    visits: dict[str | None, list[Visit]] = {}
    for visit in planned.plan.flights:
        visits.setdefault(visit.place, []).append(visit)
    here = {
        name: [visit for visit in visits.get(name, ()) if _is_there(flights[visit.flight], visit, moment)]
        for name in site.places
    }
    spots = []
    for name, place in site.places.items():
        coming = [visit for visit in visits.get(name, ()) if visit.stay[0] > moment and visit not in here[name]]
        tone: Tone = "done" if here[name] else ""
        if any(not _is_confirmed(flights[visit.flight]) for visit in here[name]):
            remark, tone = "not confirmed", "overdue"
        elif here[name]:
            leaves = min(visit.roll_out or FOREVER for visit in here[name])
            remark = "" if leaves == FOREVER else f"until {time_near(leaves, moment, site.timezone)}"
            if leaves < moment:
                is_late = leaves + place.taxi < moment
                remark, tone = ("due to have left", "overdue") if is_late else ("leaving", tone)
        elif any(period.start <= moment < period.end for period in place.closed):
            remark = "closed"
        elif blockers := [other for other in site.rivals.get(name, ()) if here[other]]:
            remark = f"blocked by {blockers[0]}"
        elif coming:
            first = min(coming, key=lambda visit: visit.stay[0])
            remark = f"{first.flight} at {time_near(int(first.stay[0]), moment, site.timezone)}"
        else:
            remark = "free"
        spots.append(Spot(place_title(site, name), [visit.flight for visit in here[name]], remark, tone))
    return spots


def _is_confirmed(flight: Flight) -> bool:
    return flight.actual_roll_in is not None or flight.parked_place is not None


def _is_there(flight: Flight, visit: Visit, moment: Minute) -> bool:
    """One that is known to have come stays until it is known to have gone."""
    if flight.actual_roll_out is not None or flight.actual_takeoff is not None:
        return False
    return _is_confirmed(flight) or visit.stay[0] <= moment < visit.stay[1]
