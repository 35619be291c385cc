"""When a plan leaves the runways and the apron free for one more aircraft."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from operator import attrgetter

import numpy as np

from relief_core.analysis.reason import Kind, Obstacle
from relief_core.checker import Movement, movements
from relief_core.model import FOREVER, AircraftType, Closure, Flight, Minute, Plan, Scenario, apron_waits

_DAY = 24 * 60
_time = attrgetter("time")


class RunwayUse:
    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        self._scenario, self._plan, self._site = scenario, plan, scenario.site
        self._longest_gap = self._site.runways.longest_gap
        self._closures_by_day: dict[int, list[Closure]] = {}
        self._gaps: dict[tuple[str, str], int] = {}
        self.movements: dict[int, list[Movement]] = {number + 1: [] for number in range(self._site.runways.count)}
        for use in movements(plan.flights):
            self.movements.setdefault(use.runway, []).append(use)

    def closure(self, aircraft: AircraftType, time: Minute) -> Obstacle | None:
        """Every runway is closed to this type."""
        closures = []
        for runway in self.movements:
            if (closure := self._closed(runway, aircraft, time)) is None:
                return None
            closures.append(closure)
        return self._obstacle(min(closures, key=attrgetter("end")))

    def closed_for_good(self, aircraft: AircraftType) -> Obstacle | None:
        """The closure that leaves this type no runway from its `at` on."""
        endless = [closure for closure in self._site.runways.closed if closure.end >= FOREVER]
        barring = [[c for c in endless if c.covers(runway, c.start, aircraft)] for runway in self.movements]
        if not all(barring):
            return None
        start = attrgetter("start")
        return self._obstacle(max((min(closures, key=start) for closures in barring), key=start))

    def separation(self, flight: Flight, time: Minute) -> Obstacle | None:
        """Every open runway has another flight's movement too near."""
        clashes, until = [], FOREVER
        for runway in self.movements:
            if closure := self._closed(runway, flight.aircraft, time):
                until = min(until, closure.end)
            elif clash := max(self._clashes(flight, runway, time), default=None):
                clashes.append(clash)
            else:
                return None
        if not clashes:
            return None
        clear, leader = min(clashes)
        return Obstacle("separation", min(clear, until), (leader,), crowd=(leader,))

    def first_slot(self, flight: Flight, time: Minute) -> tuple[Minute, Obstacle | None]:
        """The first minute at which the flight may use a runway, and the last closure before it."""
        closure = None
        while time < FOREVER:
            closed = self.closure(flight.aircraft, time)
            if (obstacle := closed or self.separation(flight, time)) is None:
                break
            time, closure = obstacle.until, closed or closure
        return time, closure

    def apron_fills(self, start: Minute, end: Minute) -> bool:
        """Whether the apron has no room for one more at some time between the two."""
        capacity = self._site.apron_capacity
        if capacity is None or start >= end:
            return False
        if not capacity:
            return True
        waits = self._apron[(self._apron[:, 0] < end) & (self._apron[:, 1] > start)]
        present = np.arange(1, len(waits) + 1) - np.searchsorted(np.sort(waits[:, 1]), waits[:, 0], side="right")
        return bool(present.max(initial=0) >= capacity)

    @cached_property
    def _apron(self) -> np.ndarray:
        return np.array(sorted(wait for v in self._plan.flights for wait in apron_waits(v, self._site))).reshape(-1, 2)

    def _closed(self, runway: int, aircraft: AircraftType, time: Minute) -> Closure | None:
        """Of the closures in force, the one that lasts longest."""
        if (closures := self._closures_by_day.get(day := time // _DAY)) is None:
            found = self._site.closures(day * _DAY, (day + 1) * _DAY)
            closures = self._closures_by_day[day] = sorted(found, key=attrgetter("end"), reverse=True)
        for closure in closures:
            if closure.covers(runway, time, aircraft):
                return closure
        return None

    def _obstacle(self, closure: Closure) -> Obstacle:
        at = closure.end if closure.end < FOREVER else closure.start
        if closure.over_weight is not None:
            return Obstacle("too heavy", closure.end, subject=f"{closure.over_weight:g} t", at=at)
        kind: Kind = "runway closed" if closure in self._site.runways.closed else "curfew"
        return Obstacle(kind, closure.end, at=at)

    def _clashes(self, flight: Flight, runway: int, time: Minute) -> Iterator[tuple[Minute, str]]:
        """(first minute clear of it, flight) for each movement that is too near."""
        uses = self.movements[runway]
        for index in range(bisect_left(uses, time - self._longest_gap, key=_time), len(uses)):
            if (use := uses[index]).time >= time + self._longest_gap:
                return
            other = self._scenario.by_name[use.flight].aircraft
            clear = use.time + self._gap(other, flight.aircraft)
            if use.flight != flight.name and use.time - self._gap(flight.aircraft, other) < time < clear:
                yield clear, use.flight

    def _gap(self, leader: AircraftType, follower: AircraftType) -> int:
        if (gap := self._gaps.get(sizes := (leader.size, follower.size))) is None:
            gap = self._gaps[sizes] = self._site.runways.gap(leader, follower)
        return gap
