"""Who must be told: the difference between the plan and what each operator was last told."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from relief_core import Flight, Site
from relief_core.analysis import place_words, time_near
from relief_core.model import FOREVER, Minute, listed, short_time, spoken_duration
from relief_ui.service.workspace.model import Planned, Row, Workspace
from relief_ui.service.workspace.records import ASKED, NEW, WITHDRAWN, Slot

_VERBS = {"landing": "lands", "takeoff": "takes off"}


@dataclass(frozen=True)
class Notice:
    """`change` follows the flight's name. `urgency` is the first time that is at stake."""

    row: int
    slot: Slot
    change: str
    message: str
    urgency: Minute


def to_tell(workspace: Workspace) -> list[Notice]:
    """The most urgent comes first. An operator who was never told expects the times that they asked for."""
    if (planned := workspace.current.planned) is None:
        return []
    site, rows = planned.draft.site, {row.id: row for row in planned.draft.rows}
    # A list that was replaced has new rows for the same flights.
    gone = {slot.flight: slot for one, slot in workspace.told.items() if one not in rows}
    found = []
    for one, slot in planned.slots.items():
        flight = planned.scenario.by_name[slot.flight]
        was = workspace.told.get(one) or gone.get(slot.flight) or asked_for(rows[one], flight)
        if change := difference(was, slot, flight, site, workspace.threshold):
            found.append(_notice(one, was, slot, change, message(slot, flight, site, was)))
    given_up = {
        one: asked_for(rows[one], flight)
        for one, flight in planned.draft.cancelled.items()
        if _is_cancelled_at_desk(rows[one])
    }
    for one, was in {**given_up, **workspace.told}.items():
        if is_withdrawn(was, rows.get(one), planned):
            slot = Slot(was.flight, WITHDRAWN)
            found.append(_notice(one, was, slot, withdrawn(was, site), message(slot, None, site, was)))
    return sorted(found, key=lambda notice: notice.urgency)


def ticked(workspace: Workspace, notices: Iterable[Notice]) -> Workspace:
    """What was on the screen is what was said, even if the plan has moved on since."""
    return replace(workspace, told={**workspace.told, **{notice.row: notice.slot for notice in notices}})


def told_words(notices: Iterable[Notice]) -> str:
    """For the log, a line for each."""
    return "\n".join(f"Told {notice.slot.flight} that it {notice.change}." for notice in notices)


def asked_for(row: Row, flight: Flight) -> Slot:
    came_with_slot = row.listed is not None and row.listed.get("landing_slot") == row["landing_slot"]
    landing = flight.landing_slot if came_with_slot and flight.landing_slot is not None else flight.eta
    return Slot(flight.name, ASKED, None if flight.parked_place else landing, flight.etd)


def is_withdrawn(was: Slot, row: Row | None, planned: Planned) -> bool:
    """Whether a flight that expects to come has been cancelled or removed before it was due to leave."""
    over = (was.takeoff or FOREVER) < (planned.draft.now or -FOREVER)
    left = row is None or bool(row["cancelled"])
    expects = was.status in ("served", "stranded") or (was.status == ASKED and _is_cancelled_at_desk(row))
    return left and not over and expects and was.flight not in planned.plan.by_name


def withdrawn(was: Slot, site: Site) -> str:
    return "is cancelled" + ("" if was.landing is None else f" (had {short_time(was.landing, site.timezone)})")


def difference(was: Slot, slot: Slot, flight: Flight, site: Site, threshold: int) -> str:
    """Empty if there is none worth telling. What has happened needs no telling."""
    if flight.actual_takeoff is not None:
        return ""
    if slot.status == "rejected":
        return "" if was.status == "rejected" else "is turned away"
    if was.status in (NEW, WITHDRAWN, "rejected"):
        return f"{'is new' if was.status == NEW else 'can come after all'}: {_terms(slot, flight, site)}"
    return ", ".join(_shifts(was, slot, flight, site, threshold))


def message(slot: Slot, flight: Flight | None, site: Site, was: Slot | None = None) -> str:
    """One line to send, which is complete without any earlier one."""
    zone = site.timezone
    known = was is not None and was.status in ("served", "stranded")
    had = f" {short_time(was.landing, zone)}" if known and was is not None and was.landing is not None else ""
    if flight is None or slot.status == "rejected":
        news = "your slot" + had + " is cancelled" if known else "we have no slot for you"
        return f"{slot.flight}: {news}. Do not come without a new one. Times in {zone}. Please confirm."
    replaces = f" This replaces your landing at{had}." if had and was and was.landing != slot.landing else ""
    replaces = replaces if flight.actual_landing is None else ""
    terms = _terms(slot, flight, site)
    return f"{slot.flight} ({flight.aircraft.code}) {terms}.{replaces} Times in {zone}. Please confirm."


def _is_cancelled_at_desk(row: Row | None) -> bool:
    """An operator whose own list cancels a flight knows of it."""
    return row is not None and bool(row["cancelled"]) and row.listed is not None and not row.listed.get("cancelled")


def _notice(row: int, was: Slot, slot: Slot, change: str, text: str) -> Notice:
    times = [(was.landing, slot.landing), (was.takeoff, slot.takeoff)]
    at_stake = [time for pair in times if pair[0] != pair[1] for time in pair if time is not None]
    return Notice(row, slot, change, text, min(at_stake, default=slot.landing or 0))


def _terms(slot: Slot, flight: Flight, site: Site) -> str:
    zone, terms = site.timezone, []
    if slot.landing is not None and flight.actual_landing is None:
        terms.append(f"lands {short_time(slot.landing, zone)}")
    if slot.place is not None:
        terms.append(f"parks {_at(slot.place, site)}")
    terms.append("has no take-off time yet" if slot.takeoff is None else f"takes off {short_time(slot.takeoff, zone)}")
    return listed(terms)


def _at(name: str, site: Site) -> str:
    place = site.places[name]
    return f"{'in' if place.kind == 'hangar' else 'on'} {place_words(place)}"


def _shifts(was: Slot, slot: Slot, flight: Flight, site: Site, threshold: int) -> Iterator[str]:
    arrived = any(time is not None for time in (flight.actual_roll_in, flight.actual_roll_out))
    for event, verb in _VERBS.items():
        old, new = getattr(was, event), getattr(slot, event)
        if event == "landing" and (arrived or flight.actual_landing is not None or new is None):
            continue
        if old is None or new is None:
            if old != new:
                yield "has no take-off time" if new is None else f"{verb} {short_time(new, site.timezone)}"
        # A flight may always leave before its ETD.
        elif abs(new - old) >= max(1, threshold) and not (was.status == ASKED and event == "takeoff" and new < old):
            shift = f"{spoken_duration(abs(new - old))} {'later' if new > old else 'earlier'}"
            yield f"{verb} {time_near(new, old, site.timezone)} ({shift})"
    if was.status != ASKED and not arrived and slot.place not in (None, was.place):
        yield f"now parks {_at(str(slot.place), site)}"
