"""Flights and visits as the kernel's arrays, and back."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from relief_core.model import FOREVER, SIZES, Area, FlightStatus, Minute, Site, Visit, has_happened, work_begins
from relief_core.planners.search.airport_arrays import AirportArrays
from relief_core.planners.search.kernel import layout
from relief_core.planners.search.kernel.layout import ANY_RUNWAY, NO_OPTION, Array
from relief_core.planners.search.limits import Limits

_STATUSES: tuple[FlightStatus, ...] = ("rejected", "served", "stranded")
_FAR_OFF = -1e9


class Encoding:
    """`flights` has a FLIGHT record for each of the limits."""

    def __init__(self, site: Site, limits: Sequence[Limits], now: Minute | None) -> None:
        self.limits = limits
        self._arrays = AirportArrays(site, limits, now)
        self.airport = self._arrays.airport
        self.flights = np.array([self._flight(*pair) for pair in enumerate(limits)], layout.FLIGHT)

    def spots(self, visits: Sequence[Visit]) -> Array:
        """A SPOT record for each flight. That of one without a visit has the status UNKNOWN."""
        given = {visit.flight: visit for visit in visits}
        spots = np.zeros(len(self.limits), layout.SPOT)
        spots[:] = _no_spot(layout.UNKNOWN)
        known = [index for index, one in enumerate(self.limits) if one.flight.name in given]
        rows = [self._spot(self.limits[index], given[self.limits[index].flight.name]) for index in known]
        spots[known] = np.array(rows, layout.SPOT)
        return spots

    def visits(self, spots: Array) -> list[Visit]:
        """The visits that the spots stand for."""
        return [self.visit(one, spot) for one, spot in zip(self.limits, spots.tolist(), strict=True)]

    def visit(self, limits: Limits, spot: tuple[Any, ...]) -> Visit:
        x, y, _, _, _, status, _, place, landing, landing_runway, roll_in, work, roll_out, takeoff, runway, _ = spot
        flight = limits.flight
        if status == layout.REJECTED:
            return Visit(flight=flight.name)
        where, parked = self._arrays.places[place], flight.parked_place is not None
        values: dict[str, Any] = {"place": where and where.name}
        if isinstance(where, Area):
            values["x"], values["y"] = limits.settled.position or (round(x, 4), round(y, 4))
        if not parked:
            values |= {"landing": landing, "landing_runway": landing_runway + 1, "roll_in": roll_in}
        if roll_out != FOREVER:
            values["roll_out"] = roll_out
        if status == layout.SERVED:
            values |= {"takeoff": takeoff, "takeoff_runway": runway + 1}
            values["work_start"] = None if parked and work <= flight.eta else work
        return Visit(flight=flight.name, status=_STATUSES[status], **values)

    def _flight(self, index: int, limits: Limits) -> tuple[float, ...]:
        flight, rates, settled, arrays = limits.flight, limits.rates, limits.settled, self._arrays
        kind = flight.aircraft
        return (
            kind.wingspan,
            rates.reject,
            rates.stranded,
            rates.late / 60,
            rates.wait / 60,
            limits.reject_strain,
            limits.strand_strain or 0,
            index,
            arrays.kinds[kind],
            SIZES.index(kind.size),
            arrays.weight_classes[kind],
            flight.eta,
            flight.etd,
            flight.cargo_time,
            *limits.landing,
            *limits.roll_in,
            *limits.work,
            *limits.roll_out,
            *limits.takeoff,
            _runway(settled.landing_runway),
            _runway(settled.takeoff_runway),
            FOREVER if limits.slot is None else limits.slot,
            limits.end,
            limits.closes,
            limits.strand_strain is not None,
            settled.landing is not None,
            settled.roll_in is not None or (settled.landing is not None and has_happened(flight, "roll_in")),
            settled.roll_out is not None,
            settled.takeoff is not None,
            settled.placed,
            limits.ignores_closures,
            False,
            *arrays.options_of(limits),
            *arrays.needs_of(limits),
        )

    def _spot(self, limits: Limits, visit: Visit) -> tuple[float, ...]:
        if visit.status == "rejected":
            return _no_spot(layout.REJECTED)
        place, option = self._arrays.place_index.get(visit.place, -1), self._arrays.option_at(limits, visit.place)
        if isinstance(self._arrays.places[place], Area) == (visit.position is None):
            option = NO_OPTION
        landing, roll_in = (-FOREVER if time is None else time for time in (visit.landing, visit.roll_in))
        work = work_begins(limits.flight, visit) if visit.status == "served" else None
        later = (FOREVER if time is None else time for time in (work, visit.roll_out, visit.takeoff))
        arrival = (landing, _runway(visit.landing_runway), roll_in)
        where = (_STATUSES.index(visit.status), option, place)
        return (*(visit.position or (0, 0)), 0, 0, 0, *where, *arrival, *later, _runway(visit.takeoff_runway), 0)


def _runway(number: int | None) -> int:
    return ANY_RUNWAY if number is None else number - 1


def _no_spot(status: int) -> tuple[float, ...]:
    times = (-FOREVER, ANY_RUNWAY, -FOREVER, FOREVER, FOREVER, FOREVER, ANY_RUNWAY)
    return (_FAR_OFF, _FAR_OFF, 0, 0, 0, status, NO_OPTION, -1, *times, 0)
