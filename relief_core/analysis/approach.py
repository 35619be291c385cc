"""What would stop a flight from landing at a given minute, going straight to a place and being worked at once."""

from collections import defaultdict
from typing import NamedTuple

from relief_core.analysis.place_use import AreaUse, StandUse
from relief_core.analysis.reason import Obstacle, Wait
from relief_core.analysis.traffic import Traffic
from relief_core.model import FOREVER, Flight, Minute, Visit


class Opening(NamedTuple):
    """A way through the airport that moves no other flight. `closure` is what keeps it from leaving sooner."""

    landing: Minute
    place: str | None
    roll_out: Minute
    takeoff: Minute
    closure: Obstacle | None


def shifted(obstacle: Obstacle | None, minutes: int) -> Obstacle | None:
    """The obstacle to a step that comes this many minutes after the one obstructed."""
    if obstacle is None or not minutes or obstacle.until >= FOREVER:
        return obstacle
    return obstacle._replace(until=obstacle.until + minutes)


class Approach:
    """One flight, tried at minutes up to `limit`. `visit` is what the plan gives it, if it lands at all.

    A place is in the way only if all that the flight may use are. Where a place and a resource both are, the one that
    lasts longer is to blame, since mending the other would not have helped.
    """

    def __init__(self, traffic: Traffic, flight: Flight, limit: Minute, visit: Visit | None = None) -> None:
        self._traffic, self._flight, self._limit, self._visit = traffic, flight, limit, visit
        site, own = traffic.site, visit and visit.place
        self._landing = FOREVER if visit is None or visit.landing is None else visit.landing
        self._taxi = site.taxi(own or None)
        names = [] if visit and flight.actual_place else [place.name for place in traffic.places_for(flight)]
        self._by_taxi: dict[int, list[StandUse | AreaUse]] = defaultdict(list)
        for name in dict.fromkeys([own, *names] if own else names):
            self._by_taxi[site.taxi(name)].append(traffic.places[name])
        self._area = traffic.area(own or None)
        self._turn = self._area.turn(flight.name, flight.eta + self._taxi) if self._area else None
        self.opening: Opening | None = None

    def obstacle_at(self, time: Minute) -> Obstacle | None:
        """None if nothing is in the way; `opening` then says how it would go."""
        if time < self._landing and (closure := self._traffic.runways.closure(self._flight.aircraft, time)):
            return closure
        waits = []
        for taxi in sorted(self._by_taxi):
            # A longer taxi is no alternative once it would lose more than is left to win.
            if self._visit is None or time + 2 * (taxi - self._taxi) < self._limit:
                if (wait := self._wait(time, taxi)) is None:
                    return self._own_place(time)
                waits.append(wait)
        if not waits:
            return self._own_place(time)
        return min(waits, key=lambda wait: wait.over).first

    def _wait(self, time: Minute, taxi: int) -> Wait | None:
        """By way of the places with this taxi time, in minutes of landing."""
        traffic, flight, start = self._traffic, self._flight, time + taxi
        resource = traffic.resource_wait(flight, start, self._limit + taxi)
        room = self._room(taxi, start, flight.cargo_time, self._limit + taxi)
        if waits := [wait for wait in (resource, room) if isinstance(wait, Wait)]:
            over, first = max(waits, key=lambda wait: min(wait.over, self._limit + taxi))
            return Wait(over - taxi, shifted(first, -taxi) or first)
        obstacle = (
            traffic.past(time, self._landing)
            or (traffic.runways.separation(flight, time) if time < self._landing else None)
            or self._way_out(time, taxi)
        )
        return Wait(obstacle.until, obstacle) if obstacle else None

    def _room(self, taxi: int, start: Minute, minutes: int, limit: Minute, moves: bool = False) -> Wait | str:
        """The name of a place that is free for the stay, or else the shortest wait for one."""
        best = None
        for use in self._by_taxi[taxi]:
            if use is self._area and self._area.place.stacking:
                wait = self._wait_to_stack(self._area, start, minutes)
            else:
                wait = use.wait(self._flight, start, minutes, limit if best is None else min(limit, best.over))
            if wait is None and moves and isinstance(use, AreaUse):
                name = self._flight.name
                gap = use.move_gap(name, start)
                if gap is None and self._visit is None:
                    gap = shifted(use.move_gap(name, start + minutes), -minutes)
                wait = gap and Wait(gap.until, gap)
            if not wait:
                return use.place.name
            if best is None or wait.over < best.over:
                best = wait
        assert best is not None
        return best

    def _wait_to_stack(self, area: AreaUse, start: Minute, minutes: int) -> Wait | None:
        """Who stands behind whom is settled for the whole area, so there the flight waits for its own position."""
        obstacle = area.closure(start, start + minutes)
        if obstacle is None and self._turn and start < self._turn.until:
            obstacle = self._turn
        return Wait(obstacle.until, obstacle) if obstacle else None

    def _way_out(self, time: Minute, taxi: int) -> Obstacle | None:
        """It must be able to take off, and to keep its place until then unless the apron has room."""
        runways, flight, start = self._traffic.runways, self._flight, time + taxi
        done = start + flight.cargo_time
        takeoff, closure = runways.first_slot(flight, done + taxi)
        if takeoff >= FOREVER:
            # One that has come although it can never leave was not kept away by that.
            return None if self._visit else closure
        roll_out = takeoff - taxi if runways.apron_fills(done + taxi, takeoff) else done
        room = self._room(taxi, start, roll_out - start, start, moves=True)
        if isinstance(room, str):
            self.opening = Opening(time, room, roll_out, takeoff, closure)
            return None
        if closure and room.first.kind != "move gap":
            return closure._replace(until=min(closure.until, room.over - taxi))
        return shifted(room.first, -taxi)

    def _own_place(self, time: Minute) -> Obstacle | None:
        """It could have gone elsewhere, but the place that it was given is not free yet."""
        if self._visit is None or self._visit.place is None:
            return None
        start, use = time + self._taxi, self._traffic.places[self._visit.place]
        if isinstance(use, AreaUse):
            wait = self._wait_to_stack(use, start, self._flight.cargo_time)
        else:
            wait = use.wait(self._flight, start, self._flight.cargo_time, self._limit + self._taxi)
        return shifted(wait.first, -self._taxi) if wait else None
