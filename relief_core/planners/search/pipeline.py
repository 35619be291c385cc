"""Annealing windows on two threads, and taking their results into the board."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future, wait
from typing import NamedTuple

import numpy as np

from relief_core.planners.search.board import Board, Period
from relief_core.planners.search.kernel.anneal import Schedule
from relief_core.planners.search.kernel.layout import REJECTED, Array, Window
from relief_core.planners.search.workspace import new_window

# Fixed, not the machine's count, so that a seed gives the same plan everywhere.
THREADS = 2
_POLL_SECONDS = 0.01
_INSISTENCE = 100


class Attempt(NamedTuple):
    """For its first half, the flights `let_in` must be served and those `kept_out` are turned away.

    Turning a flight away costs as much as days of delay, so annealing alone seldom trades one for another.
    """

    period: Period
    schedule: Schedule
    seed: int
    let_in: tuple[int, ...] = ()
    kept_out: tuple[int, ...] = ()


class _Job(NamedTuple):
    period: Period
    result: Future[tuple[Array, int]]
    board_then: Array
    changed_since: list[Period]


class Pipeline:
    """Results are taken in the order in which they were asked for, whichever ends first.

    Once it has had `enough` it starts no more attempts, and once it `must_halt` it cuts short those under way.
    """

    def __init__(
        self, board: Board, threads: Executor, enough: Callable[[], bool], must_halt: Callable[[], bool]
    ) -> None:
        self._board, self._threads, self._enough, self._must_halt = board, threads, enough, must_halt
        self._jobs: deque[_Job] = deque()
        self.rounds, self._seconds = 0, 0.0

    @property
    def speed(self) -> float:
        """Rounds a second so far."""
        return (self.rounds + 1) / (self._seconds + 0.001)

    def is_clear(self, period: Period) -> bool:
        """Whether no work under way bears on it."""
        return all(self._board.apart(period, job.period) for job in self._jobs)

    def replace(self, spots: Array) -> None:
        """Give the board another plan. The work under way on the old one is dropped."""
        self._board.spots[:] = spots
        self._jobs.clear()

    def work(self, attempts: Iterable[Attempt], *, in_turn: bool) -> Iterator[None]:
        """Pauses after each result; the board may then be read. `in_turn` lets no two attempts on one time overlap."""
        halt = np.zeros(1, np.int64)
        try:
            for attempt in attempts:
                while in_turn and not self.is_clear(attempt.period):
                    self._take(halt)
                    yield
                if self._enough() or halt[0]:
                    halt[0] |= self._must_halt()
                    break
                period = self._board.period(attempt.period.free) if in_turn else attempt.period
                window = self._board.window(period, attempt.seed, halt)
                result = self._threads.submit(self._anneal, window, attempt)
                self._jobs.append(_Job(period, result, self._board.spots.copy(), []))
                # One more than there are threads, so that neither waits for the other.
                if len(self._jobs) > THREADS:
                    self._take(halt)
                    yield
            while self._jobs:
                self._take(halt)
                yield
        finally:
            halt[0] = 1
            self._jobs.clear()

    def side_by_side(self, runners: Sequence[tuple[Attempt, Array]]) -> list[Array]:
        """The result of each attempt from its own spots. The board is left as it is. Empty if it had to halt."""
        halt, began, results = np.zeros(1, np.int64), time.monotonic(), []
        try:
            for attempt, spots in runners:
                window = self._board.window(attempt.period, attempt.seed, halt)
                window.state.spots[: window.free] = spots
                results.append(self._threads.submit(self._anneal, window, attempt))
            while wait(results, _POLL_SECONDS).not_done:
                if self._must_halt():
                    return []
        finally:
            halt[0] = 1
        ends = [result.result() for result in results]
        self.rounds += sum(rounds for _, rounds in ends)
        self._seconds += time.monotonic() - began
        return [spots for spots, _ in ends]

    def _anneal(self, window: Window, attempt: Attempt) -> tuple[Array, int]:
        carry_out, schedule, rounds = self._board.kernel.carry_out, attempt.schedule, 0
        if attempt.let_in or attempt.kept_out:
            schedule = schedule._replace(rounds=schedule.rounds // 2 + 1)
            flights, spots = window.flights.copy(), window.state.spots
            let_in, kept_out = (np.isin(flights["id"], ids) for ids in (attempt.let_in, attempt.kept_out))
            flights["reject"][let_in] *= _INSISTENCE
            flights["last_option"][kept_out], spots["status"][kept_out] = flights["first_option"][kept_out], REJECTED
            before = window.before.copy()
            before["option"][kept_out] = -1
            for prices, earlier in ((flights, before), (window.flights, window.before)):
                away = spots["status"] == REJECTED
                spots["cost"][away] = prices["reject"][away]
                rounds += carry_out(
                    new_window(window.airport, prices, earlier, spots, window.free, attempt.seed, window.halt), schedule
                )
        else:
            rounds = carry_out(window, schedule)
        return window.state.spots[: window.free], rounds

    def _take(self, halt: Array) -> None:
        board, job, began = self._board, self._jobs[0], time.monotonic()
        while wait([job.result], _POLL_SECONDS).not_done:
            if not halt[0] and self._must_halt():
                halt[0] = 1
            if halt[0] and job.result.cancel():
                self._jobs.popleft()
                return
        spots, rounds = self._jobs.popleft().result.result()
        self.rounds, self._seconds = self.rounds + rounds, self._seconds + time.monotonic() - began
        outdated = any(not board.apart(job.period, other) for other in job.changed_since)
        plan = job.board_then if outdated else board.spots.copy()
        plan[job.period.free] = spots
        compared = slice(None) if outdated else job.period.free
        if rank(plan[compared]) < rank(board.spots[compared]):
            board.spots[:] = plan
            for other in self._jobs:
                other.changed_since.extend([job.period, *job.changed_since] if outdated else [job.period])


def rank(spots: Array) -> tuple[float, float, float]:
    return float(spots["strain"].sum()), round(float(spots["cost"].sum()), 6), float(spots["tie"].sum())
