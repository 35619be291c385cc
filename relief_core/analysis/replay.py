"""Replay a plan under many disturbances at once: one row per event or flight, one column per replay."""

from itertools import groupby
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from relief_core.analysis.delays import cargo_done
from relief_core.analysis.precedence import Network
from relief_core.model import Plan, Runways, Scenario

Minutes: TypeAlias = NDArray[np.int32]


class Replayer:
    """Keeps every position, runway and order, and puts each event at its first possible minute from the planned."""

    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        network = Network(scenario, plan)
        self.events, self.index = network.events, network.index
        self.rows = {flight.name: row for row, flight in enumerate(scenario.flights)}
        self.planned = np.array([event.time for event in self.events], dtype=np.int32).reshape(-1, 1)
        runways = scenario.site.runways
        self._closed = {runway + 1: _closed_spells(runways, runway + 1) for runway in range(runways.count)}
        unsettled = [index for index, event in enumerate(self.events) if not event.settled]
        self._minutes = [list(group) for _, group in groupby(unsettled, key=lambda index: self.events[index].time)]
        self._arriving = np.zeros((len(self.rows), 1), dtype=bool)
        self._working = self._arriving.copy()
        for event in (self.events[index] for index in unsettled):
            row = self.rows[event.flight.name]
            self._arriving[row] |= event.name == "landing"
            if event.name == "roll_out" and event.flight.cargo_time:
                done = cargo_done(event.flight, plan.by_name[event.flight.name])
                self._working[row] = plan.now is None or done > plan.now

    def still_possible(self, arrival: Minutes, cargo: Minutes) -> tuple[Minutes, Minutes]:
        """The delays without those of landings and cargo work that are over."""
        return arrival * self._arriving, cargo * self._working

    def replay(self, arrival: Minutes, cargo: Minutes) -> Minutes:
        """The time of each event, given the minutes added to each flight's ETA and cargo time."""
        times = np.repeat(self.planned, arrival.shape[1], axis=1)
        for group in self._minutes:
            # Events can need each other, as when two aircraft swap the hangar and the last stand on the apron.
            circular = any(earlier > index for index in group for earlier in self.events[index].after)
            while True:
                before = times[group] if circular else None
                for index in group:
                    self._push(index, times, arrival, cargo)
                if before is None or np.array_equal(before, times[group]):
                    break
        return times

    def _push(self, index: int, times: Minutes, arrival: Minutes, cargo: Minutes) -> None:
        event, time = self.events[index], times[index]
        flight, row = event.flight, self.rows[event.flight.name]
        for earlier, minutes in event.after.items():
            np.maximum(time, times[earlier] + minutes, out=time)
        if event.name == "landing":
            np.maximum(time, arrival[row] + flight.eta, out=time)
        elif event.name == "roll_out":
            start = flight.eta if flight.parked else times[self.index[flight.name, "roll_in"]]
            np.maximum(time, cargo[row] + flight.cargo_time + start, out=time)
        if event.runway is not None and (spells := self._closed[event.runway]).size:
            latest = np.searchsorted(spells[:, 0], time, side="right") - 1
            np.maximum(time, spells[latest, 1], out=time, where=latest >= 0)


def _closed_spells(runways: Runways, runway: int) -> Minutes:
    """Rows of (from, until) in order, with closures that touch joined."""
    spells: list[list[int]] = []
    for start, end in sorted((c.start, c.end) for c in runways.closed if c.runway in (None, runway)):
        if spells and start <= spells[-1][1]:
            spells[-1][1] = max(end, spells[-1][1])
        else:
            spells.append([start, end])
    return np.array(spells, dtype=np.int32)
