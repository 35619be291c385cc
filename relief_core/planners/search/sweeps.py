"""Annealing window after window across the plan, two at a time."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, wait

import numpy as np

from relief_core.planners.search.board import Board, Period
from relief_core.planners.search.kernel.anneal import ANNEAL, Schedule
from relief_core.planners.search.kernel.layout import REJECTED, Array

# Fixed, not the machine's count, so that a seed gives the same plan everywhere.
THREADS = 2
WINDOW = 40
# Temperatures: a sweep starts at this share of what a flight has at stake, and cools to COOLING of that.
HEAT = (0.08, 0.5)
COOLING = 0.28
_POLL_SECONDS = 0.01


class Sweeper:
    """Improves a board in place. `must_halt` is polled while the threads work."""

    def __init__(self, board: Board, threads: Executor, seed: int, must_halt: Callable[[], bool]) -> None:
        self.board, self.rounds, self._seconds = board, 0, 0.0
        self._threads, self._must_halt = threads, must_halt
        self._random = np.random.default_rng(abs(seed))
        flights = board.flights
        self.open = np.flatnonzero([bool(one.options) and not one.is_over for one in board.encoding.limits])
        delayed = (flights["late"] + flights["wait"]) * np.maximum(1, flights["cargo"])
        self._stakes = np.minimum(flights["reject"], delayed)

    @property
    def speed(self) -> float:
        """Rounds a second so far."""
        return (self.rounds + 1) / (self._seconds + 0.001)

    def everywhere(self) -> list[Array]:
        """Windows over all flights that still have a choice, cut in new places each time."""
        order = self._in_time_order()
        if len(order) <= WINDOW * 1.25:
            return [order]
        first = int(self._random.integers(WINDOW // 3, WINDOW + 1))
        return np.split(order, range(first, len(order) - WINDOW // 4, WINDOW))

    def around(self, flights: Array, reach: int) -> list[Array]:
        """Windows of the flights within `reach` places of these."""
        order = self._in_time_order()
        near = np.zeros(len(order), bool)
        for place in np.flatnonzero(np.isin(order, flights)):
            near[max(0, place - reach) : place + reach + 1] = True
        places = np.flatnonzero(near)
        runs = np.split(order[places], np.flatnonzero(np.diff(places) > 1) + 1)
        return [part for run in runs for part in np.array_split(run, -(-len(run) // WINDOW) or 1)]

    def sweep(self, windows: Sequence[Array], rounds_each: float, *, polish: bool = False) -> Iterator[None]:
        """Anneal each window for `rounds_each` rounds a flight, pausing whenever the board is whole.

        A polish takes no step that is worse, even on the tie-breaks alone.
        """
        waiting = [window for window in windows if len(window)]
        while waiting and not self._must_halt():
            periods, waiting = self._apart(waiting)
            began = time.monotonic()
            self._anneal(periods, rounds_each, polish)
            self._seconds += time.monotonic() - began
            yield

    def _in_time_order(self) -> Array:
        flights, spots = self.board.flights[self.open], self.board.spots[self.open]
        earliest = flights["work_min"]
        delay = np.maximum(0, spots["roll_in"] - earliest) * (spots["status"] != REJECTED)
        return self.open[np.argsort(earliest + delay * self._random.random(len(delay)), kind="stable")]

    def _apart(self, windows: Sequence[Array]) -> tuple[list[Period], list[Array]]:
        """Periods that cannot affect each other, and the windows left for later."""
        chosen: list[Period] = []
        later = []
        for window in windows:
            period = self.board.period(window)
            if len(chosen) < 4 * THREADS and all(self.board.apart(period, other) for other in chosen):
                chosen.append(period)
            else:
                later.append(window)
        return chosen, later

    def _anneal(self, periods: Sequence[Period], rounds_each: float, polish: bool) -> None:
        # A thread that would be idle tries the dearest period with another seed.
        dearest = max(periods, key=lambda period: self.board.spots["cost"][period.free].sum())
        tries = [*periods, *[dearest] * (-len(periods) % THREADS)]
        tries.sort(key=lambda period: -len(period.free))
        halt = np.zeros(1, np.int64)
        jobs = [
            self._threads.submit(
                self.board.work_on, period, self._schedule(period, rounds_each, polish), self._seed(), halt
            )
            for period in tries
        ]
        try:
            while wait(jobs, _POLL_SECONDS).not_done and not self._must_halt():
                pass
        finally:
            halt[0] = 1
        results = [job.result() for job in jobs]
        for period, (spots, rounds) in zip(tries, results, strict=True):
            self.rounds += rounds
            if _rank(spots) <= _rank(self.board.spots[period.free]):
                self.board.spots[period.free] = spots

    def _seed(self) -> int:
        return int(self._random.integers(2**62))

    def _schedule(self, period: Period, rounds_each: float, polish: bool) -> Schedule:
        heat = np.exp(self._random.uniform(*np.log(HEAT)))
        hot = 0.0 if polish else float(heat * self._stakes[period.free].mean())
        return Schedule(ANNEAL, max(1, int(rounds_each * len(period.free))), hot, hot * COOLING)


def _rank(spots: Array) -> tuple[float, float, float]:
    return float(spots["strain"].sum()), round(float(spots["cost"].sum()), 6), float(spots["tie"].sum())
