"""What has already happened, and so is no longer the planner's to choose."""

from collections.abc import Iterator
from typing import Any

from relief_core.model.clock import Minute, short_time
from relief_core.model.flight import Flight
from relief_core.model.plan import EVENT_WORDS, EVENTS, Plan, Visit
from relief_core.model.violation import Violation

# What is settled along with each event.
_DETAILS = {"landing": ("landing_runway",), "roll_in": ("x", "y"), "roll_out": (), "takeoff": ("takeoff_runway",)}


def happened(flight: Flight, previous: Plan | None, now: Minute | None) -> Visit:
    """The settled part of a flight's visit; the rest is None.

    An event is settled if its actual time is recorded, or if `previous` has it before `now`. A planned event that
    a recorded time has overtaken (a roll-in before the actual landing) did not happen, nor did those after it.
    """
    planned = Visit(flight=flight.name)
    if previous is not None and now is not None:
        planned = previous.by_name.get(flight.name, planned)
    facts: dict[str, Any] = dict(zip("xy", flight.parked, strict=True)) if flight.parked else {}
    earliest: Minute | None = None
    overtaken = False
    for event in EVENTS[2:] if flight.parked else EVENTS:
        time = actual = getattr(flight, f"actual_{event}")
        if actual is None:
            time = getattr(planned, event)
            overtaken |= time is not None and earliest is not None and time < earliest
            if overtaken or time is None or now is None or time >= now:
                continue
        else:
            overtaken = False
            earliest = actual + (flight.cargo_time if event == "roll_in" else 0)
        facts |= {event: time} | {key: getattr(planned, key) for key in _DETAILS[event]}
    return Visit(flight=flight.name, status="served" if facts else "rejected", **facts)


def check_past(flight: Flight, visit: Visit, settled: Visit, now: Minute, timezone: str) -> Iterator[Violation]:
    """The visit keeps all that is settled, and puts nothing else before `now`."""
    for event in EVENTS:
        time, fact = getattr(visit, event), getattr(settled, event)
        what = f"{flight.name}'s {EVENT_WORDS[event]}"
        if fact is None and time is not None and time < now:
            when = short_time(time, timezone)
            yield Violation("past", (flight.name,), f"{what} is newly put at {when}, which is in the past.")
        elif fact is not None and any(
            getattr(settled, key) not in (None, getattr(visit, key)) for key in (event, *_DETAILS[event])
        ):
            when = short_time(fact, timezone)
            yield Violation("past", (flight.name,), f"{what} at {when} has happened, and the plan changes it.")
