"""The rules that concern one flight alone."""

import math
from collections.abc import Iterator

from relief_core.checker.finding import Finding, Setting
from relief_core.checker.shapes import TOLERANCE
from relief_core.model import (
    BROKEN_PROMISE,
    EVENT_WORDS,
    EVENTS,
    NEVER_LEAVES,
    NO_PLACE,
    UNSERVED_PROMISE,
    Area,
    Flight,
    Place,
    Site,
    Violation,
    Visit,
    has_happened,
    recorded,
    spoken_duration,
    work_begins,
)

_ARRIVAL = ("landing", "landing_runway", "roll_in")
_DEPARTURE = ("roll_out", "takeoff", "takeoff_runway")
_TOO = {"wingspan": "too wide", "length": "too long", "height": "too tall", "weight": "too heavy"}


def check_complete(setting: Setting, visit: Visit) -> Iterator[Violation]:
    """The visit has the values that its status and its place call for, and no others."""
    flight, name, status = setting.flight(visit), visit.flight, visit.status
    if visit.place is not None and visit.place not in setting.site.places:
        yield Violation("place", (name,), f"{name} is put on {visit.place}, which this site does not have.")
        return
    needed: list[str] = []
    optional: list[str] = []
    if status != "rejected":
        needed += () if flight.parked_place else _ARRIVAL
        needed += _DEPARTURE if status == "served" else ()
        needed += ("x", "y") if isinstance(setting.site.places.get(visit.place or ""), Area) else ()
        (optional if setting.is_past(visit, "landing") else needed).append("place")
        optional += ("work_start", "roll_out") if setting.is_past(visit, "roll_out") else ("work_start",)
    for key in ("place", "x", "y", *_ARRIVAL, "work_start", *_DEPARTURE):
        value = getattr(visit, key)
        if key in needed and (value is None or (key != "place" and not math.isfinite(value))):
            yield Violation("incomplete", (name,), f"{name} is {status} but has no {key}.")
        elif value is not None and key not in needed and key not in optional:
            state: str = "parked already" if flight.parked_place and key in _ARRIVAL else status
            state = "on a stand" if key in "xy" and status != "rejected" else state
            yield Violation("incomplete", (name,), f"{name} is {state}, so its {key} must be empty.")


def check_sequence(setting: Setting, visit: Visit) -> Iterator[Finding]:
    """The flight's steps come in order, each takes its time, and all lie within its limits."""
    flight, site, at = setting.flight(visit), setting.site, setting.at

    def fault(rule: str, step: str, text: str, excusable: bool = True) -> Finding:
        excused = excusable and has_happened(flight, step)
        return Finding(rule, [(flight.name, step)], f"{flight.name} {text}.", excused)

    landing, taxi = visit.landing, site.taxi(visit.place)
    timed = flight.actual_landing is not None or not has_happened(flight, "landing")
    if landing is not None and timed and landing < flight.eta:
        yield fault("eta", "landing", f"lands at {at(landing)}, before its ETA of {at(flight.eta)}")
    if landing is not None and timed and landing > (latest := site.latest_landing(flight)):
        yield fault("latest-landing", "landing", f"lands at {at(landing)}, after its latest landing of {at(latest)}")
    for first, second, does, before in (
        (landing, "roll_in", "rolls in", "lands"),
        (visit.roll_out, "takeoff", "takes off", "rolls out"),
    ):
        if first is not None and (time := getattr(visit, second)) is not None:
            if time < first:
                yield fault("sequence", second, f"{does} at {at(time)}, before it {before}", False)
            elif time < first + taxi:
                text = f"{does} {time - first} min after it {before}, where taxiing takes {taxi} min"
                yield fault("taxi", second, text)
    if (work := work_begins(flight, visit)) is None or visit.roll_out is None:
        return
    if work < (flight.eta if visit.roll_in is None else visit.roll_in):
        yield fault("sequence", "roll_out", f"is worked on from {at(work)}, before it is in its place", False)
    elif visit.roll_out < work + flight.cargo_time:
        when, needed = at(visit.roll_out), spoken_duration(flight.cargo_time)
        text = f"rolls out at {when}, before its {needed} of cargo work is done"
        if has_happened(flight, "roll_out"):
            text = f"left its place at {when}, sooner than {needed} of cargo work would allow"
        yield fault("cargo-time", "roll_out", text, visit.roll_in is None or visit.roll_in <= visit.roll_out)


def check_place(setting: Setting, visit: Visit) -> Iterator[Finding]:
    """The flight stands where it may, and not while that place is closed."""
    flight, name = setting.flight(visit), visit.flight
    if flight.parked_place is not None:
        moved = flight.parked and (visit.position is None or math.dist(flight.parked, visit.position) > TOLERANCE)
        if moved or visit.place != flight.parked_place:
            text = f"{name} is parked already, and can be neither moved nor turned away."
            yield Finding("parked", [(name, "place")], text)
    elif visit.place is not None:
        place = setting.site.places[visit.place]
        if fault := _misfit(flight, place, visit):
            yield Finding(fault[0], [(name, "place")], f"{name} {fault[1]}.", flight.actual_place == place.name)
        yield from _check_closed(setting, visit, place)


def check_outcome(setting: Setting, visit: Visit, under_way: bool) -> Iterator[Finding]:
    """For a whole visit: the end of the plan, having a place, promises and recorded facts."""
    flight, name = setting.flight(visit), visit.flight
    yield from _check_end(setting, visit)
    if visit.status != "rejected" and visit.place is None:
        fits = bool(setting.site.places_for(flight))
        why = "no place is free for it" if fits else "no place here can take it"
        text = f"{name} has landed, and {why}. It is unloaded where it stands."
        yield Finding("no-place", [(name, "place")], text, True, NO_PLACE * fits, fits)
    if broken := _broken_promise(setting, visit):
        yield Finding("promise", [(name, "landing")], broken[0], under_way, broken[1], True)
    for event in EVENTS:
        if (actual := recorded(flight, event)) is not None and getattr(visit, event) != actual:
            text = f"{name}'s {EVENT_WORDS[event]} was recorded at {setting.at(actual)}, and the plan differs."
            yield Finding("past", [(name, event)], text)
    if flight.actual_place not in (None, visit.place):
        text = f"{name} was recorded on {flight.actual_place}, and the plan does not have it there."
        out_of_reach = visit.place is None and not has_happened(flight, "roll_in")
        yield Finding("past", [(name, "place")], text, out_of_reach, NO_PLACE, True)


def unknown_sizes(setting: Setting, visit: Visit) -> list[str]:
    """The measures of this flight's type that a limit on its way could not be held against."""
    flight, site = setting.flight(visit), setting.site
    if visit.status == "rejected":
        return []
    place = None if flight.parked_place else site.places.get(visit.place or "")
    unknown = []
    if flight.aircraft.height is None and place and place.max_height is not None:
        unknown.append("height")
    if flight.aircraft.weight is None and ((place and place.max_weight is not None) or _limits_weight(site)):
        unknown.append("weight")
    return unknown


def _limits_weight(site: Site) -> bool:
    return any(closure.over_weight is not None for closure in site.runways.closed)


def _misfit(flight: Flight, place: Place, visit: Visit) -> tuple[str, str] | None:
    if isinstance(place, Area) and visit.position is not None:
        ranges = (place.x_range(flight.aircraft), place.y_range(flight.aircraft))
        walls = ("a side wall", "the back wall or the door") if place.kind == "hangar" else ("the edge",) * 2
        for value, (low, high), wall in zip(visit.position, ranges, walls, strict=True):
            if not low - TOLERANCE <= value <= high + TOLERANCE:
                return "wall", f"stands too close to {wall} of {place.name}"
    if measure := Place.exceeded(place, flight.aircraft):
        return "place", f"is {_TOO[measure]} for {place.name}"
    if flight.places and place.name not in flight.places and place.group not in flight.places:
        return "place", f"is on {place.name}, which is not among its places"
    return None


def _check_closed(setting: Setting, visit: Visit, place: Place) -> Iterator[Finding]:
    came, left = visit.stay
    for start, end in place.closed:
        if came < end and start < left:
            was_there = came < start and setting.is_past(visit, "roll_in")
            excused = was_there or setting.flight(visit).actual_place == place.name
            overstay = 0 if came >= start or setting.is_past(visit, "roll_out") else min(left - start, NEVER_LEAVES)
            text = f"{visit.flight} is on {place.name} at {setting.at(max(came, start))}, while it is closed."
            yield Finding("place-closed", [(visit.flight, "place")], text, excused, overstay)
            return


def _check_end(setting: Setting, visit: Visit) -> Iterator[Finding]:
    flight, name, end = setting.flight(visit), visit.flight, setting.site.end
    committed = setting.is_past(visit, "landing") or setting.is_past(visit, "roll_out")
    if visit.status == "stranded" and end is None:
        on_ground = committed or flight.parked_place is not None
        why = "its cargo cannot be worked, or no runway is open to it" if on_ground else "the plan has no end"
        text = f"{name} cannot leave: {why}." if on_ground else f"{name} is stranded, but {why}."
        yield Finding("end", [(name, "takeoff")], text, on_ground, NEVER_LEAVES, True)
        return
    served = visit.status == "served"
    last = visit.takeoff if served else flight.eta if flight.parked_place else visit.roll_in
    if end is not None and last is not None and last > end:
        strain = 0 if setting.is_past(visit, "takeoff") else last - end if served else NEVER_LEAVES
        text = f"{name} moves at {setting.at(last)}, after the plan ends."
        yield Finding("end", [(name, "takeoff")], text, committed, strain)


def _broken_promise(setting: Setting, visit: Visit) -> tuple[str, float] | None:
    flight, name, slot = setting.flight(visit), visit.flight, setting.flight(visit).landing_slot
    promise = "to be served" if slot is None else f"a landing at {setting.at(slot)}"
    if visit.status != "served" and (flight.must_serve or slot is not None):
        outcome = "turned away" if visit.status == "rejected" else "stranded"
        return f"{name} was promised {promise}, but is {outcome}.", UNSERVED_PROMISE
    if slot is not None and visit.landing is not None and visit.landing != slot:
        strain = 0 if setting.is_past(visit, "landing") else BROKEN_PROMISE + abs(visit.landing - slot)
        return f"{name} was promised {promise}, but lands at {setting.at(visit.landing)}.", strain
    return None
