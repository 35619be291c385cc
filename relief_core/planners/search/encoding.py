"""Scenarios and visits as the kernel's arrays, and back."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from relief_core.geometry import upper_edge
from relief_core.model import SIZES, AircraftType, FlightStatus, Site, Visit
from relief_core.planners.search.kernel import layout
from relief_core.planners.search.kernel.layout import ANY_RUNWAY, Airport, Array
from relief_core.planners.search.limits import FOREVER, Limits

_STATUSES: tuple[FlightStatus, ...] = ("rejected", "served", "stranded")


def encode(site: Site, limits: Sequence[Limits]) -> tuple[Airport, Array]:
    """The airport, and a FLIGHT record for each of the limits."""
    kinds = {kind: index for index, kind in enumerate(dict.fromkeys(one.flight.aircraft for one in limits))}
    # Dearer than any plan that keeps its promises, yet small enough to leave costs exact.
    broken_promise = 1000 + 100 * max((max(vars(one.rates).values()) for one in limits), default=0)
    flights = np.array([_flight(one, kinds[one.flight.aircraft], broken_promise) for one in limits], layout.FLIGHT)
    return _airport(site, list(kinds)), flights


def encode_visits(visits: Sequence[Visit | None]) -> Array:
    """A SPOT record for each visit. None is a flight that the plan does not know."""
    return np.array([_spot(visit) for visit in visits], layout.SPOT)


def decode_visits(limits: Sequence[Limits], spots: Array) -> list[Visit]:
    """The visits that the spots stand for."""
    visits = []
    for one, (x, y, _, _, status, landing, landing_runway, roll_in, roll_out, takeoff, takeoff_runway, _) in zip(
        limits, spots.tolist(), strict=True
    ):
        values: dict[str, Any] = {}
        if status != layout.REJECTED:
            x, y = one.settled.position or (round(x, 4), round(y, 4))
            values |= {"x": x, "y": y}
            if not one.flight.parked:
                values |= {"landing": landing, "landing_runway": landing_runway + 1, "roll_in": roll_in}
        if status == layout.SERVED:
            values |= {"roll_out": roll_out, "takeoff": takeoff, "takeoff_runway": takeoff_runway + 1}
        visits.append(Visit(flight=one.flight.name, status=_STATUSES[status], **values))
    return visits


def _runway(number: int | None) -> int:
    return ANY_RUNWAY if number is None else number - 1


def _flight(limits: Limits, kind: int, broken_promise: float) -> tuple[float, ...]:
    flight, rates, settled = limits.flight, limits.rates, limits.settled
    return (
        *limits.x,
        *limits.y,
        flight.aircraft.wingspan,
        rates.reject if limits.may_reject else broken_promise,
        rates.stranded,
        rates.late / 60,
        rates.wait / 60,
        kind,
        SIZES.index(flight.aircraft.size),
        flight.eta,
        flight.etd,
        flight.cargo_time,
        *limits.landing,
        *limits.roll_in,
        *limits.roll_out,
        *limits.takeoff,
        _runway(settled.landing_runway),
        _runway(settled.takeoff_runway),
        limits.may_strand,
        settled.position is not None,
        not limits.may_reject,
    )


def _spot(visit: Visit | None) -> tuple[float, ...]:
    status = layout.UNKNOWN if visit is None else _STATUSES.index(visit.status)
    visit = visit or Visit(flight="")
    landing, roll_in = (-FOREVER if time is None else time for time in (visit.landing, visit.roll_in))
    roll_out, takeoff = (FOREVER if time is None else time for time in (visit.roll_out, visit.takeoff))
    arrival = (landing, _runway(visit.landing_runway), roll_in)
    departure = (roll_out, takeoff, _runway(visit.takeoff_runway))
    return (*(visit.position or (-1e9, -1e9)), 0, 0, status, *arrival, *departure, 0)


def _airport(site: Site, kinds: Sequence[AircraftType]) -> Airport:
    runways = site.runways
    pairs: list[tuple[float, int]] = []
    segments: list[tuple[float, float, float]] = []
    for back, front in product(kinds, kinds):
        edge = upper_edge(back, front, site.hangar)
        pairs.append((edge[-1].end, len(segments)))
        segments += [(part.end, part.slope, part.offset) for part in edge]
    sized = [AircraftType(code=size, wingspan=1, length=1, size=size) for size in SIZES]
    apron = FOREVER if site.apron_capacity is None else site.apron_capacity
    return Airport(
        rules=np.array([(runways.count, runways.longest_gap, site.hangar.move_gap, apron)], layout.RULES),
        separation=np.array([[runways.gap(leader, follower) for follower in sized] for leader in sized], np.int64),
        closures=np.array([(one.start, one.end, _runway(one.runway)) for one in runways.closed], layout.CLOSURE),
        pairs=np.array(pairs, layout.PAIR).reshape(len(kinds), len(kinds)),
        segments=np.array(segments, layout.SEGMENT),
    )
