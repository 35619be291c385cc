"""The rules that concern one flight alone."""

import math
from collections.abc import Iterator

from relief_core.checker.shapes import TOLERANCE
from relief_core.model import EVENT_WORDS, EVENTS, Flight, Minute, Site, Violation, Visit, short_time, spoken_duration

_ARRIVAL = ("landing", "landing_runway", "roll_in")
_DEPARTURE = ("roll_out", "takeoff", "takeoff_runway")


def check_complete(flight: Flight, visit: Visit) -> Iterator[Violation]:
    """The visit has the values that its status calls for, and no others."""
    needed: tuple[str, ...] = ()
    if visit.status != "rejected":
        needed = ("x", "y", *(() if flight.parked else _ARRIVAL), *(_DEPARTURE if visit.status == "served" else ()))
    for key in ("x", "y", *_ARRIVAL, *_DEPARTURE):
        value = getattr(visit, key)
        if key in needed and (value is None or not math.isfinite(value)):
            yield Violation("incomplete", (flight.name,), f"{flight.name} is {visit.status} but has no {key}.")
        elif key not in needed and value is not None:
            state = "parked already" if flight.parked and key in _ARRIVAL else visit.status
            yield Violation("incomplete", (flight.name,), f"{flight.name} is {state}, so its {key} must be empty.")


def check_sequence(flight: Flight, visit: Visit, site: Site) -> Iterator[Violation]:
    """The flight's times come in order, and a parked aircraft stays where it is."""

    def at(time: Minute) -> str:
        return short_time(time, site.timezone)

    def fault(rule: str, text: str) -> Violation:
        return Violation(rule, (flight.name,), f"{flight.name} {text}.")

    start = flight.eta if flight.parked else visit.roll_in
    if flight.parked and (visit.position is None or math.dist(flight.parked, visit.position) > TOLERANCE):
        yield fault("parked", "is in the hangar already, and can be neither moved nor turned away")
    if visit.landing is not None and visit.landing < flight.eta:
        yield fault("eta", f"lands at {at(visit.landing)}, before its ETA of {at(flight.eta)}")
    if visit.landing is not None and visit.roll_in is not None and visit.roll_in < visit.landing:
        yield fault("sequence", f"rolls in at {at(visit.roll_in)}, before it lands")
    if start is not None and visit.roll_out is not None and visit.roll_out < start + flight.cargo_time:
        work = spoken_duration(flight.cargo_time)
        yield fault("cargo-time", f"rolls out at {at(visit.roll_out)}, before its {work} of cargo work is done")
    if visit.roll_out is not None and visit.takeoff is not None and visit.takeoff < visit.roll_out:
        yield fault("sequence", f"takes off at {at(visit.takeoff)}, before it rolls out")
    last = visit.takeoff if visit.status == "served" else start
    if site.end is not None and last is not None and last > site.end:
        yield fault("end", f"moves at {at(last)}, after the plan ends")


def check_promises(flight: Flight, visit: Visit, site: Site) -> Iterator[Violation]:
    """Stranding needs an end of plan; promises and recorded times are kept."""
    name = flight.name
    if visit.status == "stranded" and site.end is None:
        yield Violation("end", (name,), f"{name} is stranded, but the plan has no end.")
    if flight.must_serve and visit.status != "served":
        yield Violation("promise", (name,), f"{name} must be served, but is not.")
    if flight.landing_slot is not None and (visit.landing != flight.landing_slot or visit.status != "served"):
        slot = short_time(flight.landing_slot, site.timezone)
        yield Violation("promise", (name,), f"{name} is not served in its promised landing slot of {slot}.")
    for event in EVENTS:
        actual = getattr(flight, f"actual_{event}")
        if actual is not None and getattr(visit, event) != actual:
            recorded = f"{EVENT_WORDS[event]} was recorded at {short_time(actual, site.timezone)}"
            yield Violation("past", (name,), f"{name}'s {recorded}, and the plan differs.")
