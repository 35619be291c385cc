"""A valid plan with no solver: first come, first served, side by side, and never waiting on the apron."""

import math
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from typing import NamedTuple

from relief_core.checker import front_first, stands_in_path
from relief_core.model import FOREVER, Area, Flight, Minute, Place, Resource, Scenario, Visit, flight_rates, visit_cost


def first_come(scenario: Scenario) -> list[Visit]:
    """Plan the flights in order of ETA. Promises and the past are not taken into account."""
    airport = _Airport(scenario)
    parked = [
        Visit(flight=f.name, place=f.parked_place, x=f.parked and f.parked[0], y=f.parked and f.parked[1])
        for f in scenario.flights
        if f.parked_place
    ]
    in_areas = front_first(scenario, [visit for visit in parked if visit.position])
    for visit in (*in_areas, *(visit for visit in parked if not visit.position)):
        airport.send_off(visit)
    for flight in sorted(scenario.flights, key=lambda flight: flight.eta):
        if not flight.parked_place:
            airport.receive(flight)
    return airport.visits


class _Strip(NamedTuple):
    """An area's floor from `left` to `right`, back to front, is free from this time on."""

    left: float
    right: float
    free_from: float


class _Supply:
    """How many of a resource are free from each time on."""

    def __init__(self, resource: Resource) -> None:
        self.times, _, self.free = (list(column) for column in zip(*resource.shifts(), strict=True))

    def first_free(self, time: Minute, minutes: int, amount: int) -> Minute:
        for index in range(bisect_right(self.times, time) - 1, len(self.times)):
            if self.times[index] >= time + minutes:
                break
            if self.free[index] < amount:
                time = self.times[index + 1] if index + 1 < len(self.times) else FOREVER
        return time

    def take(self, start: Minute, end: Minute, amount: int) -> None:
        for time in (start, end):
            if self.times[(index := bisect_right(self.times, time)) - 1] != time:
                self.times.insert(index, time)
                self.free.insert(index, self.free[index - 1])
        for index in range(bisect_left(self.times, start), bisect_left(self.times, end)):
            self.free[index] -= amount


class _Airport:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.site = scenario, scenario.site
        self.visits: list[Visit] = []
        self.strips: dict[str, list[_Strip]] = defaultdict(lambda: [_Strip(-math.inf, math.inf, -math.inf)])
        self.stands: dict[str, float] = defaultdict(lambda: -math.inf)
        self.moves: dict[str, list[Minute]] = defaultdict(list)
        self.uses: list[list[Minute]] = [[] for _ in range(self.site.runways.count)]
        self.supply = {resource.name: _Supply(resource) for resource in self.site.resources}
        self.spacing = self.site.runways.longest_gap
        self.admitted: dict[object, list[Place]] = {}

    def send_off(self, parked: Visit) -> None:
        flight, place = self.scenario.by_name[parked.flight], self.site.places[parked.place or ""]
        inside = [other for other in self.visits if other.position and parked.position]
        free = max([0, *(other.stay[1] for other in inside if stands_in_path(self.scenario, other, parked))])
        work = self._work(flight, flight.eta)
        leaves = self._slot(flight, place, int(min(FOREVER, max(work + flight.cargo_time, free))), place.taxi)
        self._keep(flight, self._visit(flight, place, parked.position, None, work, leaves))

    def receive(self, flight: Flight) -> None:
        key = flight.aircraft, flight.places
        if key not in self.admitted:
            self.admitted[key] = self.site.places_for(flight)
        # Of places that are free as soon, the one that takes the least.
        choices = sorted(
            (max(flight.eta + place.taxi, free) + place.taxi, place.code or "G", order, free, position)
            for order, place in enumerate(self.admitted[key])
            for free, position in [self._free(flight, place)]
            if free < math.inf
        )
        for _, _, order, free, position in choices[:3]:
            place = self.admitted[key][order]
            visit = self._try(flight, place, position, int(max(flight.eta + place.taxi, free)))
            if visit and visit_cost(flight, visit, self.site) <= flight_rates(flight, self.site).reject:
                self._keep(flight, visit)
                return

    def _try(self, flight: Flight, place: Place, position: tuple[float, float] | None, time: Minute) -> Visit | None:
        latest = min(self.site.latest_landing(flight), FOREVER - 1) + place.taxi
        while (arrival := self._slot(flight, place, time, -place.taxi))[0] <= latest:
            work = self._work(flight, arrival[0])
            if arrival[0] < work <= latest and (later := self._slot(flight, place, work, -place.taxi))[0] <= latest:
                arrival, work = later, self._work(flight, later[0])
            leaves = self._slot(flight, place, work + flight.cargo_time, place.taxi)
            time = max((end for start, end in place.closed if arrival[0] < end and start < leaves[0]), default=0)
            if not time:
                visit = self._visit(flight, place, position, arrival, work, leaves)
                return visit if visit.status == "served" else None
        return None

    def _free(self, flight: Flight, place: Place) -> tuple[float, tuple[float, float] | None]:
        """From when on the place has room, and where."""
        if not isinstance(place, Area):
            return self.stands[place.name], None
        (low, high), reach = place.x_range(flight.aircraft), self._reach(flight, place)
        lanes = [
            low,
            *(strip.left + reach for strip in self.strips[place.name] if low < strip.left + reach <= high + 1e-9),
        ]
        free, x = min((max(flight.eta, self._free_from(place, x - reach, x + reach)), x) for x in lanes)
        return free, (round(x, 4), round(max(place.y_range(flight.aircraft)[not place.stacking], 0), 4))

    @staticmethod
    def _reach(flight: Flight, area: Area) -> float:
        return (flight.aircraft.wingspan + area.clearance) / 2

    def _free_from(self, area: Area, left: float, right: float) -> float:
        strips = self.strips[area.name]
        return max(strip.free_from for strip in strips if strip.left < right - 1e-4 and left + 1e-4 < strip.right)

    def _work(self, flight: Flight, time: Minute) -> Minute:
        needs, tried = self.site.needs(flight), None
        while time != tried and flight.cargo_time:
            tried = time
            for name, amount in needs.items():
                time = self.supply[name].first_free(time, flight.cargo_time, amount)
        return time

    def _keep(self, flight: Flight, visit: Visit) -> None:
        self.visits.append(visit)
        place = self.site.places[visit.place or ""]
        for move, time, runway in (
            (visit.roll_in, visit.landing, visit.landing_runway),
            (visit.roll_out, visit.takeoff, visit.takeoff_runway),
        ):
            if move is not None and time is not None and runway is not None:
                insort(self.moves[place.name], move)
                insort(self.uses[runway - 1], time)
        work = visit.work_start or visit.roll_in or flight.eta
        for name, amount in self.site.needs(flight).items() if visit.status == "served" else ():
            self.supply[name].take(work, work + flight.cargo_time, amount)
        for stand, gap in self.site.rivals.get(place.name, {}).items():
            self.stands[stand] = max(self.stands[stand], visit.stay[1] + gap)
        if isinstance(place, Area) and visit.x is not None:
            left, right = visit.x - self._reach(flight, place), visit.x + self._reach(flight, place)
            strips = self.strips[place.name]
            self.strips[place.name] = [
                *(strip._replace(right=min(strip.right, left)) for strip in strips if strip.left < left),
                _Strip(left, right, max(visit.stay[1], self._free_from(place, left, right))),
                *(strip._replace(left=max(strip.left, right)) for strip in strips if strip.right > right),
            ]

    def _visit(
        self,
        flight: Flight,
        place: Place,
        position: tuple[float, float] | None,
        arrival: tuple[Minute, int] | None,
        work: Minute,
        departure: tuple[Minute, int],
    ) -> Visit:
        served = departure[0] + place.taxi <= (FOREVER - 1 if self.site.end is None else self.site.end)
        return Visit(
            flight=flight.name,
            status="served" if served else "stranded",
            place=place.name,
            x=position and position[0],
            y=position and position[1],
            landing=arrival and arrival[0] - place.taxi,
            landing_runway=arrival and arrival[1],
            roll_in=arrival and arrival[0],
            work_start=work if served and (arrival or work != flight.eta) else None,
            roll_out=departure[0] if served else None,
            takeoff=departure[0] + place.taxi if served else None,
            takeoff_runway=departure[1] if served else None,
        )

    def _slot(self, flight: Flight, place: Place, time: Minute, taxi: int) -> tuple[Minute, int]:
        """The first minute from `time` for a move whose runway is free `taxi` minutes later, and that runway."""
        gap = place.move_gap if isinstance(place, Area) else 0
        while time < FOREVER // 2:
            clear = _clear_of(self.moves[place.name], time, gap) + taxi
            closures = [closure for closure in self.site.closures(clear, clear) if closure.bars(flight.aircraft)]
            opens, runway = min(
                (
                    max(
                        [_clear_of(uses, clear, self.spacing), *(c.end for c in closures if c.runway in (None, runway))]
                    ),
                    runway,
                )
                for runway, uses in enumerate(self.uses, 1)
            )
            if opens - taxi == time:
                return time, runway
            time = opens - taxi
        return 2 * FOREVER, 0


def _clear_of(times: list[Minute], time: Minute, gap: int) -> Minute:
    """The first minute from `time` that is `gap` away from all of these."""
    for index in range(bisect_right(times, time - gap), len(times) if gap else 0):
        if times[index] >= time + gap:
            break
        time = times[index] + gap
    return time
