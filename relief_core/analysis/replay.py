"""Replay a plan under many disturbances at once: one row per event or flight, one column per replay."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from relief_core.analysis.precedence import Event, Network
from relief_core.model import FOREVER, Flight, Minute, Plan, Scenario, Shift

Minutes: TypeAlias = NDArray[np.int32]
# For each resource, when each of its pieces is free again, the latest first.
Pools: TypeAlias = dict[str, Minutes]

_MONTH = 31 * 24 * 60
# A stay that is shorter than the taxiing around it can make events push each other for ever.
_MOST_PASSES = 60


class Replayer:
    """Keeps every place, runway and order, and puts each event at its first possible minute from the planned.

    A closure or a lack of staff that never ends would stop the whole queue, so it holds up nothing: see `cut_off`.
    """

    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        network, self._site = Network(scenario, plan), scenario.site
        self.events, self.index = network.events, network.index
        self.rows = {flight.name: row for row, flight in enumerate(scenario.flights)}
        self.planned = np.array([event.time for event in self.events], dtype=np.int32).reshape(-1, 1)
        first, last = (self.events[end].time if self.events else 0 for end in (0, -1))
        self._closures = self._site.closures(first, last + _MONTH)
        self._spells: dict[object, Minutes] = {}
        self._shifts = {resource.name: resource.shifts() for resource in self._site.resources}
        self._needs = {
            index: self._site.needs(event.flight)
            for index, event in enumerate(self.events)
            if self._takes(event, plan.now)
        }
        self._knots = list(_knots(self.events))
        self._arriving = np.zeros((len(self.rows), 1), dtype=bool)
        self._working = self._arriving.copy()
        for event in self.events:
            row = self.rows[event.flight.name]
            self._arriving[row] |= event.name == "landing" and not event.settled
            self._working[row] |= self._is_unfinished(event, plan.now)

    def still_possible(self, arrival: Minutes, cargo: Minutes) -> tuple[Minutes, Minutes]:
        """The delays without those of landings and cargo work that are over."""
        return arrival * self._arriving, cargo * self._working

    def replay(self, arrival: Minutes, cargo: Minutes) -> Minutes:
        """The time of each event, given the minutes added to each flight's ETA and cargo time."""
        times = np.repeat(self.planned, arrival.shape[1], axis=1)
        pools = {name: np.zeros((0, arrival.shape[1]), dtype=np.int32) for name in self._shifts}
        for knot, tangled in self._knots:
            for _ in range(_MOST_PASSES):
                before, after = times[knot.start : knot.stop].copy() if tangled else None, dict(pools)
                for index in knot:
                    self._push(index, times, arrival, cargo, after)
                if before is None or np.array_equal(before, times[knot.start : knot.stop]):
                    break
            pools = after
        return times

    def cut_off(self, flight: Flight, times: Minutes) -> NDArray[np.bool_]:
        """In which replays it lands after its latest, is in its place as that closes, or meets a stop with no end."""
        missed = np.zeros(times.shape[1], dtype=bool)
        for step in ("landing", "work", "roll_out", "takeoff"):
            if (index := self.index.get((flight.name, step))) is not None and not self.events[index].settled:
                missed |= times[index] > np.int64(max(self.events[index].time, self._last_chance(index)))
        return missed

    def _last_chance(self, index: int) -> Minute:
        event = self.events[index]
        flight, limits = event.flight, [FOREVER]
        if event.name == "landing":
            limits.append(self._site.latest_landing(flight))
        if (runway := event.runway) is not None:
            endless = (closure for closure in self._closures if closure.end >= FOREVER)
            limits += [
                closure.start - 1 for closure in endless if closure.covers(runway, closure.start, flight.aircraft)
            ]
        if event.name == "roll_out" and event.visit.place and not flight.parked_place:
            limits += [start for start, _ in self._site.places[event.visit.place].closed if start >= event.time]
        for name, number in self._needs.get(index, {}).items():
            if (last := self._shifts[name][-1]).count < number:
                limits.append(last.start - flight.cargo_time)
        return min(limits)

    def _takes(self, event: Event, now: Minute | None) -> bool:
        """Whether it is work that others may have to wait for."""
        if event.name != "work" or not event.flight.cargo_time:
            return False
        return not event.settled or self._is_unfinished(event, now)

    def _is_unfinished(self, event: Event, now: Minute | None) -> bool:
        if event.name != "work" or not event.flight.cargo_time:
            return False
        over = now is not None and event.time + event.flight.cargo_time <= now
        return not over and not self.events[self.index[event.flight.name, "roll_out"]].settled

    def _push(self, index: int, times: Minutes, arrival: Minutes, cargo: Minutes, pools: Pools) -> None:
        event, time = self.events[index], times[index]
        flight, row, needs = event.flight, self.rows[event.flight.name], self._needs.get(index)
        if not event.settled:
            for earlier, minutes in event.after.items():
                np.maximum(time, times[earlier] + minutes, out=time)
            if event.name == "landing":
                np.maximum(time, arrival[row] + min(flight.eta, event.time), out=time)
            elif event.name == "roll_out":
                work = self.index[flight.name, "work"]
                np.maximum(time, times[work] + event.after[work] + cargo[row], out=time)
            if (spells := self._closed(event)).size:
                latest = np.searchsorted(spells[:, 0], time, side="right") - 1
                np.maximum(time, spells[latest, 1], out=time, where=latest >= 0)
            if needs:
                self._wait_for(needs, flight.cargo_time, time, pools)
        for name, number in (needs or {}).items():
            busy = np.vstack([pools[name], np.tile(time + cargo[row] + flight.cargo_time, (number, 1))])
            pools[name] = np.sort(busy, axis=0)[::-1][: max(shift.count for shift in self._shifts[name])]

    def _wait_for(self, needs: dict[str, int], minutes: int, time: Minutes, pools: Pools) -> None:
        """Until enough are free for the planned length of the work. What overruns a shift is finished."""
        while True:
            before = time.copy()
            for name, number in needs.items():
                for shift in self._shifts[name]:
                    _wait_in(shift, number, minutes, time, pools[name])
            if len(needs) == 1 or np.array_equal(before, time):
                return

    def _closed(self, event: Event) -> Minutes:
        """Rows of (from, until) in which the event cannot be."""
        runway, aircraft = event.runway, event.flight.aircraft
        place = (
            event.visit.place if event.name == "roll_in" and event.visit.place != event.flight.actual_place else None
        )
        if (key := place or (runway and (runway, aircraft.weight))) not in self._spells:
            periods = [(c.start, c.end) for c in self._closures if runway and c.covers(runway, c.start, aircraft)]
            self._spells[key] = _joined(self._site.places[place].closed if place else periods)
        return self._spells[key]


def _wait_in(shift: Shift, number: int, minutes: int, time: Minutes, busy: Minutes) -> None:
    """All other work has begun by now, so work that fits at its first minute in a shift fits to the shift's end."""
    others = shift.count - number
    if others >= len(busy) or (others < 0 and shift.end >= FOREVER):
        return
    start, end = np.clip(shift[:2], 0, np.iinfo(np.int32).max).astype(np.int32)
    free = np.minimum(busy[others], end) if others >= 0 else end
    np.copyto(time, free, where=(time + minutes > start) & (free > np.maximum(time, start)))


def _knots(events: list[Event]) -> Iterator[tuple[range, bool]]:
    """Runs of events that need nothing after them, and whether they need each other in a circle.

    They do where one lands only when its stand will be free, and the one on the stand takes off after that landing.
    """
    start = reach = 0
    for index, event in enumerate(events):
        reach = max(reach, index, *(() if event.settled else event.after))
        if reach == index:
            yield range(start, index + 1), index > start
            start = index + 1


def _joined(periods: Iterable[tuple[Minute, Minute]]) -> Minutes:
    """Those that end, in order, with those that touch joined."""
    spells: list[list[int]] = []
    for start, end in sorted((max(0, start), end) for start, end in periods if end < FOREVER):
        if spells and start <= spells[-1][1]:
            spells[-1][1] = max(end, spells[-1][1])
        else:
            spells.append([start, end])
    return np.array(spells, dtype=np.int32)
