"""The movements that nobody has confirmed yet, and what the desk can say of each."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from relief_core import Flight, InputError, Visit
from relief_core.model import EVENT_WORDS, EVENTS, Minute, clean_duration, clean_time, short_time, work_begins
from relief_ui.service.workspace import edits
from relief_ui.service.workspace.model import Draft, Planned, Row, Version, Workspace

# What a desk can see from its window. A roll-out follows from the take-off.
WATCHED = ("landing", "roll_in", "takeoff")


@dataclass(frozen=True)
class Due:
    """A step of a flight's way that is planned and not recorded."""

    row: Row
    flight: Flight
    visit: Visit
    event: str
    time: Minute

    def is_overdue(self, now: Minute | None) -> bool:
        return now is not None and self.time < now and self.visit.status != "rejected"


def open_steps(planned: Planned, draft: Draft | None = None) -> list[Due]:
    """In order of time. A recorded step settles those before it, also if only a later `draft` has it yet."""
    steps, flights = [], (draft or planned.draft).flights
    for row in (row for row in planned.draft.flight_rows if row.id in flights):
        flight, visit = flights[row.id], planned.plan.by_name[row.name]
        recorded = [index for index, event in enumerate(EVENTS) if getattr(flight, f"actual_{event}") is not None]
        for event in EVENTS[max(recorded, default=-1) + 1 :]:
            if event in WATCHED and (time := getattr(visit, event)) is not None:
                steps.append(Due(row, flight, visit, event, time))
    return sorted((step for step in steps if step.event != "roll_in" or step.visit.place), key=lambda step: step.time)


def next_steps(planned: Planned, draft: Draft) -> list[Due]:
    """Each flight's first open step, in order of time."""
    first: dict[int, Due] = {}
    for step in open_steps(planned, draft):
        first.setdefault(step.row.id, step)
    return list(first.values())


def unexpected(planned: Planned) -> list[Due]:
    """The landings of flights that were turned away, cancelled or no-shows, since one may come all the same."""
    draft = planned.draft
    rejected = {one: draft.flights[one] for one, slot in planned.slots.items() if slot.status == "rejected"}
    flights = {**rejected, **draft.cancelled}
    return [
        Due(row, flight, Visit(flight=row.name), "landing", flight.eta)
        for row in draft.rows
        if (flight := flights.get(row.id)) is not None
    ]


def confirm(draft: Draft, row_id: int, event: str, time: Minute, place: str | None = None) -> Draft:
    """Record a fact. Raises InputError if it is out of order with the flight's other facts."""
    draft = _coming(draft, row_id)
    flight = _flight(draft, row_id)
    for other in EVENTS:
        fact, comes_first = getattr(flight, f"actual_{other}"), EVENTS.index(other) < EVENTS.index(event)
        if other != event and fact is not None and (fact > time if comes_first else fact < time):
            when, side = short_time(fact, draft.site.timezone), "before" if comes_first else "after"
            raise InputError(
                f"{flight.name}'s {EVENT_WORDS[other]} is recorded at {when}, and its {EVENT_WORDS[event]} cannot be "
                f"{side} that. Check the time."
            )
    return edits.record(draft, row_id, event, time, place if event == "roll_in" else None)


def confirm_as_planned(draft: Draft, steps: Iterable[Due]) -> Draft:
    for step in steps:
        place = step.visit.place if step.event == "roll_in" else None
        draft = edits.record(draft, step.row.id, step.event, step.time, place)
    return draft


def expect_landing(draft: Draft, row_id: int, time: Minute) -> Draft:
    """A new ETA, with the same time on the ground. A slot that it will miss leaves the promise to serve it."""
    draft = _coming(draft, row_id)
    flight = _flight(draft, row_id)
    cells: dict[str, str] = {}
    if flight.landing_slot is not None and flight.landing_slot < time:
        cells |= {"landing_slot": "", "must_serve": "yes"}
    if flight.latest_landing is not None and flight.latest_landing < time:
        cells["latest_landing"] = clean_time(flight.latest_landing + time - flight.eta, draft.site.timezone)
    return edits.set_cells(edits.shift(draft, {row_id}, time - flight.eta), {row_id: cells})


def expect_takeoff(draft: Draft, step: Due, time: Minute) -> Draft:
    """It keeps its place and its team until it leaves for the runway. Raises InputError."""
    flight, began = step.flight, work_begins(step.flight, step.visit)
    if began is None or (minutes := time - draft.site.taxi(step.visit.place) - began) < 1:
        raise InputError(f"That leaves {flight.name} no time for its cargo. Give a later time.")
    cells = {"cargo_time": clean_duration(minutes), "etd": clean_time(flight.etd, draft.site.timezone)}
    return edits.set_cells(draft, {step.row.id: cells})


def promisable(planned: Planned, until: Minute, now: Minute | None) -> list[Due]:
    """The landings from now up to that time that are not promised yet."""
    landings = (step for step in open_steps(planned) if step.event == "landing" and step.flight.landing_slot is None)
    return [step for step in landings if not step.is_overdue(now) and step.time <= until]


def promise(workspace: Workspace, landings: Iterable[Due]) -> Workspace:
    """A plan that has these landings stays as it is, and fewer choices leave its bound true."""
    current, landings = workspace.current, list(landings)
    cells = {step.row.id: {"landing_slot": clean_time(step.time, current.draft.site.timezone)} for step in landings}
    draft, planned = edits.set_cells(current.draft, cells), current.planned
    if planned and current.up_to_date and all(planned.plan.by_name.get(s.flight.name) == s.visit for s in landings):
        planned = replace(planned, draft=draft)
    return replace(workspace, current=Version(draft, planned))


def _coming(draft: Draft, row_id: int) -> Draft:
    """News of a cancelled flight brings it back. Its promises went with its room."""
    if row_id not in draft.cancelled:
        return draft
    return edits.set_cells(draft, {row_id: dict.fromkeys(("cancelled", "landing_slot", "must_serve"), "")})


def _flight(draft: Draft, row_id: int) -> Flight:
    if row_id not in draft.flights:
        raise InputError("This flight has a marked cell, or was removed. Mend it in the flight table first.")
    return draft.flights[row_id]
