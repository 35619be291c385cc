"""When a plan leaves room for one more stay on a stand or in an area."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, groupby, takewhile
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from relief_core.analysis.reason import Obstacle, Wait
from relief_core.analysis.spare_room import Stay, has_room
from relief_core.checker import blocks
from relief_core.model import FOREVER, Area, Flight, Minute, Move, Place

_time = attrgetter("time")


class Taken(NamedTuple):
    """By a flight, with the gap before and after, or by a closure, which has no flight."""

    start: Minute
    end: Minute
    flight: str = ""


class StandUse:
    """`rivals` has the gap to each stand that shares ground with this one, and `stays` those of every place."""

    def __init__(self, stand: Place, rivals: Mapping[str, int], stays: Mapping[str, Sequence[Stay]]) -> None:
        self.place = stand
        self.taken = [Taken(*period) for period in stand.closed]
        for rival, gap in rivals.items():
            self.taken += [Taken(s.start - gap, min(s.end + gap, FOREVER), s.flight) for s in stays.get(rival, ())]
        self.taken.sort()
        self._reach = list(accumulate((taken.end for taken in self.taken), max))

    def wait(self, flight: Flight, start: Minute, minutes: int, limit: Minute) -> Wait | None:
        """What keeps a stay from beginning at `start`, followed up to `limit`. The flight's own is no obstacle."""
        run: list[Taken] = []
        for index in range(bisect_right(self._reach, start), len(self.taken)):
            if (taken := self.taken[index]).start >= start + minutes or (run and start > limit):
                break
            if taken.end > start and taken.flight != flight.name:
                start = taken.end
                run.append(taken)
        if not run:
            return None
        if not run[0].flight:
            return Wait(start, _closed(self.place, run[0]))
        run = list(takewhile(attrgetter("flight"), run))
        crowd = tuple(taken.flight for taken in run)
        return Wait(start, Obstacle("waits", run[-1].end, crowd[-1:], self.place.name, crowd))


class AreaUse:
    def __init__(self, area: Area, stays: Sequence[Stay]) -> None:
        self.place, self.stays = area, {stay.flight: stay for stay in stays}
        self._stays = stays
        self._starts, self._ends = np.array([(stay.start, stay.end) for stay in stays]).reshape(-1, 2).T.copy()
        moves = [Move(stay.start, stay.flight, "in") for stay in stays if stay.start > -FOREVER]
        moves += [Move(stay.end, stay.flight, "out") for stay in stays if stay.end < FOREVER]
        self._moves = sorted(moves, key=_time)

    def wait(self, flight: Flight, start: Minute, minutes: int, limit: Minute) -> Wait | None:
        """What keeps a stay from beginning at `start`, followed up to `limit`. The flight's own is no obstacle."""
        first: Obstacle | None = None
        crowd: dict[str, None] = {}
        while start < FOREVER and not (first and start > limit):
            if closed := self.closure(start, start + minutes):
                return Wait(closed.until, _among(first, crowd) if first else closed)
            inside = self.inside(flight.name, start, start + minutes)
            if has_room(self.place, flight.aircraft, start, start + minutes, inside):
                break
            if first is None:
                crowd = dict.fromkeys(stay.flight for stay in sorted(inside, key=_floor, reverse=True))
            # Where aircraft may stack, one that rolls in can be stood in front of from then on.
            entries = [stay.start for stay in inside if stay.start > start] if self.place.stacking else []
            start = min([FOREVER, *entries, *(stay.end for stay in inside)])
            leaving = tuple(stay.flight for stay in inside if stay.end == start)
            crowd.update(dict.fromkeys(leaving))
            first = Obstacle("waits", start, leaving or tuple(crowd)[:1], self.place.name)
        return Wait(start, _among(first, crowd)) if first else None

    def closure(self, start: Minute, end: Minute) -> Obstacle | None:
        closed = (Taken(*period) for period in self.place.closed if period.start < end and start < period.end)
        return next((_closed(self.place, taken) for taken in closed), None)

    def inside(self, apart_from: str, start: Minute, end: Minute) -> list[Stay]:
        """The other flights that are here at some time between the two."""
        found = ((self._starts < end) & (self._ends > start)).nonzero()[0].tolist()
        return [stay for index in found if (stay := self._stays[index]).flight != apart_from]

    def in_path(self, front: Stay, back: Stay) -> bool:
        """Whether `front`, while in its place, keeps `back` from rolling in or out."""
        return blocks((front.aircraft, (front.x, front.y)), (back.aircraft, (back.x, back.y)), self.place)

    def turn(self, flight: str, since: Minute) -> Obstacle | None:
        """The last move after `since`, if there is one, that has to come before the flight rolls to its position."""
        if (own := self.stays.get(flight)) is None:
            return None

        def comes_first(move: Move) -> bool:
            other = self.stays[move.flight]
            return other is not own and (
                self.in_path(own, other) or (move.direction == "out" and self.in_path(other, own))
            )

        for time, moves in groupby(self._moves_back(since, own.start), key=_time):
            if earlier := list(filter(comes_first, moves))[::-1]:
                if leaving := tuple(move.flight for move in earlier if move.direction == "out"):
                    return Obstacle("waits", time, leaving, self.place.name, leaving)
                return Obstacle("rolls in behind", time, tuple(move.flight for move in earlier), self.place.name)
        return None

    def move_gap(self, flight: str, time: Minute) -> Obstacle | None:
        """Another flight's move is too near."""
        if gap := self.place.move_gap:
            for move in self._moves_back(time - gap, time + gap - 1):
                if move.flight != flight:
                    return Obstacle("move gap", move.time + gap, (move.flight,), self.place.name, (move.flight,))
        return None

    def _moves_back(self, start: Minute, end: Minute) -> Iterator[Move]:
        """From `end` back to just after `start`."""
        first, last = (bisect_right(self._moves, time, key=_time) for time in (start, end))
        return (self._moves[index] for index in reversed(range(first, last)))


def _closed(place: Place, closure: Taken) -> Obstacle:
    at = closure.end if closure.end < FOREVER else closure.start
    return Obstacle("place closed", closure.end, subject=place.name, at=at)


def _floor(stay: Stay) -> float:
    return stay.aircraft.wingspan * stay.aircraft.length


def _among(obstacle: Obstacle, crowd: Mapping[str, None]) -> Obstacle:
    return obstacle._replace(crowd=tuple(crowd))
