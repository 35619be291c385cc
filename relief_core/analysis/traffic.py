"""A plan indexed by time, to ask what would have stopped a flight from moving at a given minute."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from relief_core.analysis.reason import Kind
from relief_core.checker import Movement, apron_stays, movements
from relief_core.model import Flight, Minute, Move, Plan, Scenario, Visit

_time = attrgetter("time")


class Obstacle(NamedTuple):
    """Something that forbids a move at every minute from the one asked about until just before `until`."""

    kind: Kind
    until: float
    others: tuple[str, ...] = ()


class Traffic:
    """The other flights' use of the runways, the apron and the hangar."""

    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        self.scenario, self.plan, self.site = scenario, plan, scenario.site
        self._placed = [visit for visit in plan.flights if visit.position]
        self._stays = np.array([visit.stay for visit in self._placed]).reshape(-1, 2)
        self._apron = sorted(apron_stays(plan.flights))
        self._apron_times = np.array([stay[:2] for stay in self._apron]).reshape(-1, 2)
        moves = [Move(v.roll_in, v.flight, "in") for v in self._placed if v.roll_in is not None]
        moves += [Move(v.roll_out, v.flight, "out") for v in self._placed if v.roll_out is not None]
        self._moves = sorted(moves, key=_time)
        self._uses: dict[int, list[Movement]] = {number + 1: [] for number in range(self.site.runways.count)}
        for use in movements(plan.flights):
            self._uses[use.runway].append(use)

    def inside(self, start: float, end: float) -> list[Visit]:
        """The flights that are in the hangar at some time between the two."""
        meets = (self._stays[:, 0] < end) & (self._stays[:, 1] > start)
        return [self._placed[index] for index in np.flatnonzero(meets)]

    def moves_back(self, start: Minute, end: Minute) -> Iterator[Move]:
        """The hangar moves from `end` back to just after `start`."""
        first, last = (bisect_right(self._moves, time, key=_time) for time in (start, end))
        return (self._moves[index] for index in reversed(range(first, last)))

    def apron_fills(self, start: Minute, end: Minute) -> bool:
        """Whether the apron has no room for one more at some time between the two."""
        capacity = self.site.apron_capacity
        if capacity is None or start >= end:
            return False
        stays = self._apron_times[(self._apron_times[:, 0] < end) & (self._apron_times[:, 1] > start)]
        arrivals, departures = stays[:, 0], np.sort(stays[:, 1])
        present = np.arange(1, len(stays) + 1) - np.searchsorted(departures, arrivals, side="right")
        return bool(present.max(initial=0) >= capacity)

    def closure(self, time: Minute) -> Obstacle | None:
        """Every runway is closed."""
        opens = min(self._opens(runway, time) for runway in self._uses)
        return Obstacle("runway closed", opens) if opens > time else None

    def separation(self, flight: Flight, time: Minute) -> Obstacle | None:
        """Every open runway has another flight's movement too near."""
        clashes, until = [], float("inf")
        for runway in self._uses:
            if (opens := self._opens(runway, time)) > time:
                until = min(until, opens)
            elif clash := max(self._clashes(flight, runway, time), default=None):
                clashes.append(clash)
            else:
                return None
        if not clashes:
            return None
        clear, leader = min(clashes)
        return Obstacle("separation", min(clear, until), (leader,))

    def move_gap(self, flight: Flight, time: Minute) -> Obstacle | None:
        """Another flight's hangar move is too near."""
        gap = self.site.hangar.move_gap
        for move in self.moves_back(time - gap, time + gap - 1):
            if move.flight != flight.name:
                return Obstacle("move gap", move.time + gap, (move.flight,))
        return None

    def _opens(self, runway: int, time: Minute) -> Minute:
        return max((closure.end for closure in self.site.runways.closed if closure.covers(runway, time)), default=time)

    def _clashes(self, flight: Flight, runway: int, time: Minute) -> Iterator[tuple[Minute, str]]:
        """(first minute clear of it, flight) for each movement that is too near."""
        runways, uses = self.site.runways, self._uses[runway]
        first, last = (bisect_left(uses, time + sign * runways.longest_gap, key=_time) for sign in (-1, 1))
        for use in uses[first:last]:
            other = self.scenario.by_name[use.flight].aircraft
            clear = use.time + runways.gap(other, flight.aircraft)
            if use.flight != flight.name and use.time - runways.gap(flight.aircraft, other) < time < clear:
                yield clear, use.flight
