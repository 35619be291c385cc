"""Share out a flight's delay among its causes.

From the minute at which the flight is ready for a step, each obstacle is followed to its end, until one minute is
free of them all. Whatever delay is left after that, nothing forces.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from relief_core.analysis.approach import Approach, shifted
from relief_core.analysis.reason import CLOSURE_KINDS, RESOURCE_KINDS, Cause, Obstacle
from relief_core.analysis.traffic import Traffic
from relief_core.model import FOREVER, Flight, Minute, Visit, work_period

ARRIVAL, DEPARTURE = "on arrival", "on departure"

# What an aircraft can wait for while it takes up a place, other than for more room.
_ROOTS = (*RESOURCE_KINDS, *CLOSURE_KINDS)
_LONGEST_CHAIN = 20


def follow(start: Minute, end: Minute, obstacle_at: Callable[[Minute], Obstacle | None], leg: str) -> Iterator[Cause]:
    """Causes, in order, whose minutes add up to the time from `start` to `end`. Facts can make that negative."""
    if end < start:
        yield Cause("made up", end - start)
    while start < end:
        obstacle = obstacle_at(start) or Obstacle("unforced", end)
        assert obstacle.until > start
        yield obstacle.costing(min(obstacle.until, end) - start, leg)
        start = obstacle.until


def merged(causes: Iterable[Cause]) -> list[Cause]:
    """One for each thing waited for, the longest first. It names whoever and whatever time came last."""
    found: dict[tuple[object, ...], Cause] = {}
    for cause in causes:
        key = (cause.kind, cause.subject if cause.kind in _ROOTS else "", bool(cause.through))
        if known := found.get(key):
            crowd = tuple(dict.fromkeys(known.crowd + cause.crowd))
            leg = cause.leg if cause.leg == known.leg else ""
            cause = replace(cause, minutes=known.minutes + cause.minutes, crowd=crowd, leg=leg)
        found[key] = cause
    return sorted((cause for cause in found.values() if cause.minutes), key=lambda cause: -cause.minutes)


class Delays:
    """The causes of each step of each flight's way through a plan."""

    def __init__(self, traffic: Traffic) -> None:
        self._traffic, self._site = traffic, traffic.site
        self._idle: dict[str, list[Cause]] = {}
        self._depth = 0

    def of_served(self, flight: Flight, visit: Visit) -> list[Cause]:
        """Causes that add up to the minutes from its ETD to its take-off."""
        work, taxi = work_period(flight, visit), self._site.taxi(visit.place)
        assert work is not None and visit.takeoff is not None
        short = flight.eta + flight.cargo_time + (taxi if flight.parked_place else 2 * taxi) - flight.etd
        return merged(
            [
                *self.arrival(flight, visit),
                *self.before_work(flight, visit, work.start),
                Cause("made up", work.end - work.start - flight.cargo_time),
                *self.departure(flight, visit, work.end, visit.takeoff),
                Cause("tight ETD" if short > 0 else "spare", short),
            ]
        )

    def arrival(self, flight: Flight, visit: Visit) -> list[Cause]:
        """Why it rolls in later than it could have, had it landed at its ETA."""
        if visit.roll_in is None:
            return []
        taxi = self._site.taxi(visit.place)
        end = visit.roll_in - taxi
        fixed = _last_record((flight.actual_landing, 0), (flight.actual_roll_in, -taxi))
        if flight.landing_slot is not None and flight.actual_landing is None:
            fixed.insert(0, Obstacle("promised slot", flight.landing_slot))
        approach = Approach(self._traffic, flight, end, visit) if flight.eta < end else None

        def obstacle_at(time: Minute) -> Obstacle | None:
            assert approach is not None
            return (
                next((obstacle for obstacle in fixed if time < obstacle.until), None)
                or approach.obstacle_at(time)
                or shifted(self._traffic.past(time + taxi, end + taxi), -taxi)
                or self._traffic.settled(end, end)
            )

        return self.rooted(follow(flight.eta, end, obstacle_at, ARRIVAL))

    def before_work(self, flight: Flight, visit: Visit, start: Minute) -> list[Cause]:
        """Why it stands in its place until `start` before it is worked on."""

        def obstacle_at(time: Minute) -> Obstacle | None:
            wait = self._traffic.resource_wait(flight, time, start)
            return wait.first if wait else self._traffic.past(time, start) or self._traffic.settled(start, start)

        return list(follow(flight.eta if visit.roll_in is None else visit.roll_in, start, obstacle_at, ARRIVAL))

    def departure(self, flight: Flight, visit: Visit, done: Minute, until: Minute) -> list[Cause]:
        """Why it has not taken off by `until`, with its cargo work over at `done`."""
        traffic, taxi, area = self._traffic, self._site.taxi(visit.place), self._traffic.area(visit.place)
        roll_out = int(min(visit.stay[1], FOREVER))
        fixed = _last_record((flight.actual_roll_out, taxi), (flight.actual_takeoff, 0))
        in_front = []
        if area and done < roll_out and (own := area.stays.get(flight.name)):
            in_front = [other for other in area.inside(flight.name, done, roll_out) if area.in_path(other, own)]

        def held_in(time: Minute) -> Obstacle | None:
            if not (blockers := [other for other in in_front if other.start < time < other.end]):
                return None
            end = max(other.end for other in blockers)
            last = tuple(other.flight for other in blockers if other.end == end)
            return Obstacle("held in", end, last, visit.place or "", last)

        def obstacle_at(time: Minute) -> Obstacle | None:
            return (
                next((obstacle for obstacle in fixed if time < obstacle.until), None)
                or shifted(held_in(time - taxi), taxi)
                or traffic.runways.closure(flight.aircraft, time)
                or shifted(traffic.past(time - taxi, roll_out), taxi)
                or traffic.past(time, until)
                or traffic.runways.separation(flight, time)
                or (shifted(area.move_gap(flight.name, time - taxi), taxi) if area and time - taxi < roll_out else None)
                or traffic.settled(roll_out, until)
            )

        return self.rooted(follow(done + taxi, until, obstacle_at, DEPARTURE))

    def rooted(self, causes: Iterable[Cause]) -> list[Cause]:
        """As much of a wait for a place as its holders themselves lose there is put down to what they wait for."""
        found = []
        for cause in causes:
            left, passed_on = cause.minutes, []
            if cause.kind in ("waits", "held in") and cause.minutes < FOREVER // 2:
                # In an area the last to leave makes the room. On a stand, each in turn has kept it.
                for holder in cause.others[:1] if self._traffic.area(cause.subject) else cause.crowd:
                    place = self._traffic.plan.by_name[holder].place or ""
                    for root in self._idle_in_place(holder):
                        if minutes := min(left, root.minutes):
                            names = (holder,)
                            passed_on.append(
                                replace(root, minutes=minutes, others=names, crowd=names, leg=cause.leg, through=place)
                            )
                            left -= minutes
            found += [*passed_on, replace(cause, minutes=left)] if passed_on else [cause]
        return [cause for cause in found if cause.minutes]

    def _idle_in_place(self, name: str) -> list[Cause]:
        """What the flight waits for while it takes up its place, followed to the root."""
        if name not in self._idle and self._depth < _LONGEST_CHAIN:
            # Facts can leave two aircraft each in the other's way.
            self._idle[name] = []
            flight, visit = self._traffic.scenario.by_name[name], self._traffic.plan.by_name[name]
            if (work := work_period(flight, visit)) and visit.roll_out is not None:
                self._depth += 1
                causes = self.before_work(flight, visit, work.start)
                causes += self.departure(flight, visit, work.end, visit.roll_out + self._site.taxi(visit.place))
                self._depth -= 1
                self._idle[name] = merged(cause for cause in causes if cause.kind in _ROOTS)
        return self._idle.get(name, [])


def _last_record(*steps: tuple[Minute | None, int]) -> list[Obstacle]:
    """Each step is its recorded time, and the minutes from it to the flight's use of the runway."""
    return [Obstacle("recorded", time + to_runway) for time, to_runway in steps if time is not None][-1:]
