"""Bounds and proofs, worked out on one thread while the search goes on."""

import threading
import time
from collections import deque
from collections.abc import Mapping
from concurrent.futures import Executor, wait
from math import fsum
from typing import TYPE_CHECKING

import numpy as np

from relief_core.model import Visit, visit_cost
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search.board import Board
from relief_core.planners.search.bounds import Pricing
from relief_core.planners.search.limits import have_fixed_times
from relief_core.planners.search.missing import has_solver
from relief_core.planners.search.segments import Segment, Segments

if TYPE_CHECKING:
    from relief_core.planners.search.exact.solving import Exact

# Flights. Beyond the second, a model with areas takes too long to build, and was never proven in trials.
_SMALL_MODEL, _LARGEST_MODEL, _LARGEST_ON_STANDS = 24, 70, 1000
# Shares of the time: for prices, for one segment, and for all of them while a proof is far off.
_PRICES, _ONE_SEGMENT, _FAR_OFF = 0.08, 0.2, 0.15
# A bound within this share of the cost is near a proof.
_NEAR = 0.1


class Prover:
    """Keep `known` at the best plan. Read `bound` and `most_served`, and take visits that may help from `found`."""

    def __init__(self, run: Run, board: Board, known: Mapping[str, Visit], threads: Executor) -> None:
        self.known, self.bound = known, run.bound
        self.most_served: int | None = None
        self.found: deque[list[Visit]] = deque()
        self._run, self._site = run, run.scenario.site
        self._stopped, self._halt = threading.Event(), np.zeros(1, np.int64)
        self._pricing = Pricing(self._site, board, self._halt)
        self._limits = [one for one in board.encoding.limits if one.is_certain]
        self._has_areas = len(board.encoding.airport.pairs) > 0
        self._exact: Exact | None = None
        # A long limit is for the search too.
        self._seconds = min(run.time_limit, 7.5 + run.time_limit / 4)
        self._job = threads.submit(self._work)

    @property
    def busy(self) -> bool:
        if self._job.done():
            self._job.result()
        return not self._job.done()

    def stop(self) -> None:
        self._stopped.set()
        self._halt[0] = 1
        self._job.cancel()
        while not self._job.done():
            if self._exact is not None:
                self._exact.stop(self._job)
            wait([self._job], 0.005)

    def _work(self) -> None:
        deadline, served = time.monotonic() + self._seconds, sum(one.status == "served" for one in self.known.values())
        self.bound = max(self.bound, self._pricing.least_cost(self._cost(), _PRICES * self._seconds))
        self.most_served = self._pricing.most_served(served, _PRICES * self._seconds / 2)
        # The exact model knows only plans without strain.
        if self._is_done() or self._run.strain or not self._limits or not has_solver(self._run):
            return
        from relief_core.planners.search.exact.solving import Exact

        self._exact, self._segments = Exact(self._site, self._stopped), Segments(self._limits)
        count, priced = len(self._limits), self.bound > self._segments.bound + _NEAR * self._cost()
        fixed = have_fixed_times(self._site, self._limits)
        largest = _LARGEST_MODEL if self._has_areas else _LARGEST_ON_STANDS
        if count <= _SMALL_MODEL or (count <= largest and (fixed or self.is_near())):
            share = 1 if priced or fixed or len(self._segments.all) == 1 else _ONE_SEGMENT / 2
            self._solve(whole := self._segments.whole(), share * (deadline - time.monotonic()))
            if whole.solved:
                return
        if not priced or self.is_near():
            self._solve_segments(deadline)

    def _solve_segments(self, deadline: float) -> None:
        """Each whose flights cost more in the known plan than its bound is solved, and then joined to a neighbour."""
        began, segments = time.monotonic(), self._segments
        while not self._is_done() and (left := deadline - time.monotonic()) > 0:
            slack = [one for one in segments.all if self._cost(one) > one.bound + COST_EPSILON]
            hopeless = any(one.too_hard for one in slack) or (len(self._limits) > _LARGEST_MODEL and not self.is_near())
            if hopeless and time.monotonic() - began > _FAR_OFF * self._seconds:
                return
            waiting = [one for one in slack if not one.too_hard]
            if not waiting:
                return
            segment = min(waiting, key=lambda one: (one.solved, one.size**2 / (self._cost(one) - one.bound)))
            if segment.solved:
                if (joined := segments.join(segment, _LARGEST_MODEL)) is None:
                    segment.too_hard = True
                    continue
                segment = joined
            share = (
                _ONE_SEGMENT / 8
                if hopeless
                else 1
                if self.is_near() or len(self._limits) <= _SMALL_MODEL
                else _ONE_SEGMENT
            )
            self._solve(segment, min(left, share * self._seconds))

    def _solve(self, segment: Segment, seconds: float) -> None:
        assert self._exact is not None
        limits, known, cost = self._segments.limits[segment.first : segment.last], self.known, self._cost(segment)
        if cost <= segment.bound + COST_EPSILON:
            segment.solved = True
            return
        floors = [(slice(part.first - segment.first, part.last - segment.first), part.bound) for part in segment.parts]
        worth_reading = segment.size == len(self._limits) or self.is_near() or bool(segment.parts)
        outcome = self._exact.improve(limits, known, seconds, floors, wanted=worth_reading)
        segment.bound = max(segment.bound, outcome.bound)
        segment.solved, segment.too_hard = outcome.proven, not outcome.proven
        self.bound = max(self.bound, self._segments.bound, segment.bound)
        if outcome.visits:
            self.found.append(outcome.visits)

    def _cost(self, segment: Segment | None = None) -> float:
        limits = self._limits if segment is None else self._segments.limits[segment.first : segment.last]
        known = self.known
        return fsum(visit_cost(one.flight, known[one.flight.name], self._site) for one in limits)

    def is_near(self) -> bool:
        return self.bound >= (1 - _NEAR) * self._cost()

    def _is_done(self) -> bool:
        return self._stopped.is_set() or self._cost() <= self.bound + COST_EPSILON
