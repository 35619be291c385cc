"""Offers for a new flight, found in a worker, and the booking of one."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from relief_core import Flight, InputError, Offer, Plan, to_datetime
from relief_core.analysis import checked_plan, emergency_offers, first_each_hour, offers_for, why_no_slot
from relief_core.files import read_rows
from relief_core.model import Minute, clean_duration, clean_time, plain_number, short_time
from relief_ui.service.workspace import clock, edits
from relief_ui.service.workspace.model import Draft, Planned, Row, Version, Workspace

SECONDS = 5.0
STRIP_HOURS = 24
# An offer is still good if the clock has gone on this little while it was on the screen.
_GRACE_MINUTES = 1
MOVED_ON = "The plan or the time has moved on, and that slot is no longer there."


@dataclass(frozen=True)
class Answer:
    """`why` says what is in the way if every offer moves someone. `strip` has each hour's start and first landing."""

    offers: list[Offer]
    why: str | None
    strip: list[tuple[Minute, Minute | None]]


@dataclass(frozen=True)
class EmergencyAnswer:
    keeping: Offer | None
    breaking: Offer | None
    why: str | None


def base_of(version: Version) -> Planned | None:
    """The plan to offer slots in, which is empty before the first flight. None while it is out of date."""
    draft = version.draft
    if not (draft.reading.flights or draft.reading.problems):
        return Planned(draft, Plan(flights=(), cost=0, now=draft.now))
    return version.planned if version.up_to_date else None


def answer(planned: Planned, flight: Flight, now: Minute | None, **_: object) -> Answer:
    scenario, plan = planned.scenario, planned.plan
    offers = offers_for(scenario, plan, flight, now)
    start = max(flight.eta, now or flight.eta)
    start -= to_datetime(start, scenario.site.timezone).minute
    hours = range(start, start + 60 * STRIP_HOURS, 60)
    strip = list(zip(hours, first_each_hour(scenario, plan, flight, hours, now), strict=True))
    return Answer(offers, None if offers and not offers[0].moved else why_no_slot(scenario, plan, flight, now), strip)


def emergency_answer(planned: Planned, flight: Flight, now: Minute | None, **_: object) -> EmergencyAnswer:
    keeping, breaking = emergency_offers(planned.scenario, planned.plan, flight, now)
    return EmergencyAnswer(
        keeping, breaking, None if keeping else why_no_slot(planned.scenario, planned.plan, flight, now)
    )


def read_new(draft: Draft, cells: Mapping[str, str]) -> tuple[Row, Flight]:
    """One more row in its clean form, and its flight. Raises InputError with the problems of its cells."""
    number = len(draft.rows) + 1
    reading = read_rows([*(row.cells for row in draft.rows), cells], draft.site)
    if problems := [problem for problem in reading.problems if problem.row == number]:
        raise InputError(problems)
    if number not in reading.numbers:
        raise InputError("One of these entries says that the flight is cancelled. Mend it, or leave the flight out.")
    return Row({key: text for key, text in reading.rows[number].items() if text}), reading.flights[-1]


def offered_cells(offer: Offer, name: str) -> dict[str, str]:
    flight, zone = offer.flight, offer.scenario.site.timezone
    times = {key: getattr(flight, key) for key in ("eta", "etd", "latest_landing")}
    return {
        "flight": name,
        "aircraft": flight.aircraft.code,
        **{key: clean_time(time, zone) for key, time in times.items() if time is not None},
        "cargo_time": clean_duration(flight.cargo_time),
        "priority": plain_number(flight.priority),
        "tonnes": "" if flight.tonnes is None else plain_number(flight.tonnes),
    }


def book(workspace: Workspace, base: Planned, offer: Offer, row: Row) -> Workspace:
    """Go on from `base`, which the offer was made for, with the very plan that was offered. Raises InputError."""
    zone, now, present = base.draft.site.timezone, offer.plan.now, clock.present(workspace)
    if present is not None and (now is None or present > now + _GRACE_MINUTES):
        now = present
    cells = {
        one: _promises(offer.scenario.by_name[flight.name], zone)
        for one, flight in base.draft.flights.items()
        if flight.name in offer.broken
    }
    row = row.changed({"landing_slot": clean_time(offer.landing, zone)})
    draft = replace(edits.add(edits.set_cells(base.draft, cells), [row]), now=now)
    others = (visit for visit in offer.plan.flights if visit is not offer.visit)
    visits = [*others, replace(offer.visit, flight=row.name)]
    if draft.scenario is None or (plan := checked_plan(draft.scenario, visits, base.plan, now)) is None:
        raise InputError(MOVED_ON)
    return replace(workspace, current=Version(draft, Planned(draft, plan)))


def booking_words(offer: Offer, row: Row, what: str = "Booked") -> str:
    """For the log, a line for the booking and one for each flight that pays for it."""
    zone, kind = offer.scenario.site.timezone, offer.flight.aircraft.code
    lines = [f"{what} {row.name} ({kind}), and promised it a landing at {short_time(offer.landing, zone)}."]
    return "\n".join([*lines, *(f"To make room for {row.name}: {name} {text}." for name, text in offer.moved.items())])


def _promises(flight: Flight, zone: str) -> dict[str, str]:
    slot = "" if flight.landing_slot is None else clean_time(flight.landing_slot, zone)
    return {"landing_slot": slot, "must_serve": "yes" if flight.must_serve else ""}
