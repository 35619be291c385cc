"""A valid plan with no solver: first come, first served, side by side, and never waiting on the apron."""

import math
from bisect import bisect_left, insort
from typing import NamedTuple

from relief_core.checker import front_first, stands_in_path
from relief_core.model import Flight, Minute, Scenario, Visit, flight_rates, visit_cost


def first_come(scenario: Scenario) -> list[Visit]:
    """Plan the flights in order of ETA. Promises and the past are not taken into account."""
    airport = _Airport(scenario)
    parked = [Visit(flight=f.name, x=f.parked[0], y=f.parked[1]) for f in scenario.flights if f.parked]
    for visit in front_first(scenario, parked):
        airport.send_off(visit)
    for flight in sorted(scenario.flights, key=lambda flight: flight.eta):
        if not flight.parked and scenario.site.hangar.fits(flight.aircraft):
            airport.receive(flight)
    return airport.visits


class _Strip(NamedTuple):
    """The floor from `left` to `right`, back wall to door, is free from this time on."""

    left: float
    right: float
    free_from: float


class _Airport:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.site = scenario, scenario.site
        self.visits: list[Visit] = []
        self.strips = [_Strip(-math.inf, math.inf, -math.inf)]
        self.busy: list[Minute] = []
        # Hangar moves and runway movements coincide, so one spacing serves both.
        self.spacing = max(self.site.runways.longest_gap, self.site.hangar.move_gap)

    def send_off(self, parked: Visit) -> None:
        flight = self.scenario.by_name[parked.flight]
        blockers = [other.stay[1] for other in self.visits if stands_in_path(self.scenario, other, parked)]
        assert flight.parked
        self._keep(flight, self._visit(flight, flight.parked, None, max([flight.eta + flight.cargo_time, *blockers])))

    def receive(self, flight: Flight) -> None:
        hangar, reach = self.site.hangar, self._reach(flight)
        low, high = hangar.x_range(flight.aircraft)
        places = [low, *(strip.left + reach for strip in self.strips if low < strip.left + reach <= high + 1e-9)]
        start, x = min((max(flight.eta, self._free_from(x - reach, x + reach)), x) for x in places)
        if start < math.inf:
            arrival = self._slot(int(start))
            visit = self._visit(flight, (round(x, 4), hangar.wall_clearance), arrival, arrival[0] + flight.cargo_time)
            worthwhile = visit_cost(flight, visit, self.site) <= flight_rates(flight, self.site).reject
            if visit.status == "served" and worthwhile:
                self._keep(flight, visit)

    def _reach(self, flight: Flight) -> float:
        return (flight.aircraft.wingspan + self.site.hangar.clearance) / 2

    def _free_from(self, left: float, right: float) -> float:
        return max(strip.free_from for strip in self.strips if strip.left < right - 1e-4 and left + 1e-4 < strip.right)

    def _keep(self, flight: Flight, visit: Visit) -> None:
        assert visit.x is not None
        self.visits.append(visit)
        for time in (visit.roll_in, visit.roll_out):
            if time is not None:
                insort(self.busy, time)
        left, right = visit.x - self._reach(flight), visit.x + self._reach(flight)
        self.strips = [
            *(strip._replace(right=min(strip.right, left)) for strip in self.strips if strip.left < left),
            _Strip(left, right, max(visit.stay[1], self._free_from(left, right))),
            *(strip._replace(left=max(strip.left, right)) for strip in self.strips if strip.right > right),
        ]

    def _visit(
        self, flight: Flight, position: tuple[float, float], arrival: tuple[Minute, int] | None, ready: float
    ) -> Visit:
        departure = None if ready == float("inf") else self._slot(int(ready))
        if departure and self.site.end is not None and departure[0] > self.site.end:
            departure = None
        landing, landing_runway = arrival or (None, None)
        takeoff, takeoff_runway = departure or (None, None)
        return Visit(
            flight=flight.name,
            status="served" if departure else "stranded",
            x=position[0],
            y=position[1],
            landing=landing,
            landing_runway=landing_runway,
            roll_in=landing,
            roll_out=takeoff,
            takeoff=takeoff,
            takeoff_runway=takeoff_runway,
        )

    def _slot(self, time: Minute) -> tuple[Minute, int]:
        """The first minute from `time` that is clear of other moves, and a runway open then."""
        runways = self.site.runways
        while True:
            last = bisect_left(self.busy, time + self.spacing) - 1
            if last >= 0 and self.busy[last] + self.spacing > time:
                time = self.busy[last] + self.spacing
                continue
            opens, runway = min(
                (max([time, *(closure.end for closure in runways.closed if closure.covers(runway, time))]), runway)
                for runway in range(1, runways.count + 1)
            )
            if opens == time:
                return time, runway
            time = opens
