"""A valid plan with no solver: first come, first served, side by side, and never waiting on the apron."""

from collections.abc import Iterator

from relief_core.checker.hangar import front_first, stands_in_path
from relief_core.clock import Minute
from relief_core.cost import flight_rates, visit_cost
from relief_core.geometry.nofit import side_distance
from relief_core.plan import Visit
from relief_core.scenario import Flight, Scenario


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


class _Airport:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.site = scenario, scenario.site
        self.visits: list[Visit] = []
        self.current: list[Visit] = []
        # Hangar moves and runway movements coincide, so one spacing serves both.
        self.spacing = max(self.site.runways.longest_gap, self.site.hangar.move_gap)

    def send_off(self, parked: Visit) -> None:
        flight = self.scenario.by_name[parked.flight]
        blockers = [other.stay[1] for other in self.current if stands_in_path(self.scenario, other, parked)]
        assert flight.parked
        self._keep(self._visit(flight, flight.parked, None, max([flight.eta + flight.cargo_time, *blockers])))

    def receive(self, flight: Flight) -> None:
        self.current = [visit for visit in self.current if visit.stay[1] + self.spacing > flight.eta]
        departures = sorted(visit.roll_out for visit in self.current if visit.roll_out is not None)
        for start in [flight.eta, *departures]:
            arrival = self._slot(max(start, flight.eta))
            visit = self._visit(flight, (0, 0), arrival, arrival[0] + flight.cargo_time)
            if (
                visit.status != "served"
                or visit_cost(flight, visit, self.site) > flight_rates(flight, self.site).reject
            ):
                return
            for x in self._free_places(flight, visit):
                position = (round(x, 4), self.site.hangar.wall_clearance)
                self._keep(self._visit(flight, position, arrival, visit.stay[1]))
                return

    def _keep(self, visit: Visit) -> None:
        self.visits.append(visit)
        self.current.append(visit)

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
        busy = [moment for visit in self.current for moment in (visit.roll_in, visit.roll_out) if moment is not None]
        while True:
            if clashes := [moment for moment in busy if abs(moment - time) < self.spacing]:
                time = max(clashes) + self.spacing
                continue
            opens, runway = min(
                (max([time, *(closure.end for closure in runways.closed if closure.covers(runway, time))]), runway)
                for runway in range(1, runways.count + 1)
            )
            if opens == time:
                return time, runway
            time = opens

    def _free_places(self, flight: Flight, visit: Visit) -> Iterator[float]:
        hangar = self.site.hangar
        taken = [
            (other.x, side_distance(flight.aircraft, self.scenario.by_name[other.flight].aircraft, hangar))
            for other in self.current
            if other.x is not None and other.stay[0] < visit.stay[1] and visit.stay[0] < other.stay[1]
        ]
        low, high = hangar.x_range(flight.aircraft)
        for x in sorted([low, *(centre + reach for centre, reach in taken)]):
            if low <= x <= high + 1e-9 and all(abs(x - centre) >= reach - 1e-9 for centre, reach in taken):
                yield x
