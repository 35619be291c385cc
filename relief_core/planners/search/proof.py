"""Bounds and proofs, worked out on one thread while the search goes on."""

import threading
import time
from collections import deque
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor, wait
from math import fsum, inf
from typing import TYPE_CHECKING

import numpy as np

from relief_core.model import Area, Visit, visit_cost
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search.board import Board
from relief_core.planners.search.bounds import Pricing
from relief_core.planners.search.limits import Limits, have_fixed_times
from relief_core.planners.search.missing import has_solver
from relief_core.planners.search.segments import Segment, Segments
from relief_core.planners.search.windows import Windows

if TYPE_CHECKING:
    from relief_core.planners.search.exact.solving import Exact

# Flights. Beyond the second, a model with areas takes too long to build, and was never proven in trials.
_SMALL_MODEL, _LARGEST_MODEL, _LARGEST_ON_STANDS = 24, 70, 1000
# For the bound by orders: the most flights in a run, its share of the time, and the part of the cost that is worth it.
_RUNS, _ORDERS, _FAIR_PART = (18, 45), 0.3, 0.08
# Shares of the time: for prices, for an easy segment, for any one, and for all of them while a proof is far off.
_PRICES, _EASY, _ONE_SEGMENT, _FAR_OFF = 0.08, 0.025, 0.2, 0.15
# Seconds: the least that a first try at a segment gets, and what one at a list with fixed times gets.
_BRIEF, _FIRST_TRY = 0.15, 20
# Shares of the cost: the gap that is near a proof, a bound that is worth going on with, and one that is not.
_NEAR, _HALF_WAY, _FUTILE = 0.1, 0.6, 0.01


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
        self._stacks = any(isinstance(place, Area) and place.stacking for place in self._site.places.values())
        self._exact: Exact | None = None
        self._spent = 0.0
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
        deadline = time.monotonic() + self._seconds
        # Where aircraft stand in line, prices are slow to tune and show little.
        if self._stacks and self._has_exact():
            self._solve_segments(deadline, briefly=True)
        if not (self._stacks and self.is_near()):
            self._price()
        if self._is_done() or not self._has_exact():
            return
        count, priced = len(self._limits), self.bound > self._segments.bound + _NEAR * self._cost()
        if self._stacks and not self.is_near():
            began = time.monotonic()
            self._bound_orders(deadline)
            self._spent += time.monotonic() - began
        fixed = have_fixed_times(self._site, self._limits)
        largest = _LARGEST_MODEL if self._has_areas else _LARGEST_ON_STANDS
        if fixed and count <= largest:
            self._solve_fixed_times()
            return
        if count <= _SMALL_MODEL or (count <= largest and self.is_near()):
            share = 1 if priced or len(self._segments.all) == 1 else _ONE_SEGMENT / 2
            self._solve(whole := self._segments.whole(), share * (deadline - time.monotonic()))
            if whole.solved:
                return
        if not priced or self.is_near():
            self._solve_segments(deadline)

    def _solve_fixed_times(self) -> None:
        """This model is quick unless its luck is bad, so it starts afresh now and then."""
        whole, seconds = self._segments.whole(), _FIRST_TRY
        while not (whole.solved or self._is_done()) and (left := self._run.time_left) > 0:
            began = time.monotonic()
            self._solve(whole, min(seconds, left))
            if time.monotonic() - began < seconds:
                return
            seconds *= 2

    def _price(self) -> None:
        served = sum(one.status == "served" for one in self.known.values())
        self.bound = max(self.bound, self._pricing.least_cost(self._cost(), _PRICES * self._seconds))
        self.most_served = self._pricing.most_served(served, _PRICES * self._seconds / 2)

    def _has_exact(self) -> bool:
        # The exact model knows only plans without strain.
        if self._run.strain or not self._limits or not has_solver(self._run):
            return False
        if self._exact is None:
            from relief_core.planners.search.exact.solving import Exact

            self._exact, self._segments = Exact(self._site, self._stopped), Segments(self._limits)
            self._windows = Windows([one.least for one in self._segments.limits])
        return True

    def _solve_segments(self, deadline: float, *, briefly: bool = False) -> None:
        """Each whose flights cost more in the known plan than its bound is solved, and then joined to a neighbour.

        `briefly` stops at the first that is not easy, and leaves it for later.
        """
        segments = self._segments
        while not self._is_done() and (left := deadline - time.monotonic()) > 0:
            slack = [one for one in segments.all if self._cost(one) > one.bound + COST_EPSILON]
            waiting = [one for one in slack if not one.too_hard]
            seconds = min(left, self._time_for_one(all_in_reach=len(waiting) == len(slack)))
            if not waiting or seconds <= 0:
                return
            segment = min(waiting, key=lambda one: (one.solved, one.size**2 / (self._cost(one) - one.bound)))
            if segment.solved:
                if (joined := segments.join(segment, _LARGEST_MODEL)) is None:
                    segment.too_hard = True
                    continue
                segment = joined
            briefly &= not self.is_near()
            self._solve(segment, min(seconds, max(_BRIEF, _EASY * self._seconds)) if briefly else seconds)
            if briefly and segment.too_hard:
                segment.too_hard = False
                return

    def _bound_orders(self, deadline: float) -> None:
        """On the dearest runs of flights, short ones first, for as long as that shows a fair part of their cost."""
        assert self._exact is not None
        limits, windows, began = self._segments.limits, self._windows, time.monotonic()
        cuts, shown, tried = [0, *(one.last for one in self._segments.all)], 0.0, 0.0
        for longest in _RUNS:
            while not self._is_done():
                share = _ORDERS if shown >= _FAIR_PART * tried else _EASY
                if (left := min(deadline, began + share * self._seconds) - time.monotonic()) <= 0:
                    return
                known = self.known
                costs = self._costs(limits, known)
                if (window := windows.take_next(cuts, costs, longest)) is None:
                    break
                run = slice(*window)
                if longest == _RUNS[0]:
                    floors, enough, left = [], inf, min(left, 2 * _EASY * self._seconds)
                else:
                    floors, cuts = windows.floors(window), [cut for cut in cuts if not run.start < cut < run.stop]
                    if not (enough := _within_reach(limits[run], fsum(floor for _, floor in floors))):
                        continue
                outcome = self._exact.improve(limits[run], known, left, floors, orders_only=True, enough=enough)
                windows.record(window, outcome.bound)
                self.bound = max(self.bound, windows.bound)
                shown, tried = shown + outcome.bound, tried + fsum(costs[run])

    def _time_for_one(self, *, all_in_reach: bool) -> float:
        """While a proof is far off, the search makes better use of the thread."""
        count, spare = len(self._limits), _FAR_OFF * self._seconds - self._spent
        if all_in_reach and (count <= _SMALL_MODEL or self.is_near()):
            return self._seconds
        if all_in_reach and self.bound >= _HALF_WAY * self._cost():
            return _ONE_SEGMENT * self._seconds
        if self._spent > 2 * _EASY * self._seconds and self.bound < _FUTILE * self._cost() and count > _LARGEST_MODEL:
            return 0
        return spare if all_in_reach and count <= _LARGEST_MODEL else min(spare, _EASY * self._seconds)

    def _solve(self, segment: Segment, seconds: float) -> None:
        assert self._exact is not None
        limits, known, cost = self._segments.limits[segment.first : segment.last], self.known, self._cost(segment)
        if cost <= segment.bound + COST_EPSILON:
            segment.solved = True
            return
        floors = [(slice(part.first - segment.first, part.last - segment.first), part.bound) for part in segment.parts]
        worth_reading = segment.size == len(self._limits) or self.is_near() or bool(segment.parts)
        began = time.monotonic()
        outcome = self._exact.improve(limits, known, seconds, floors, wanted=worth_reading)
        self._spent += time.monotonic() - began
        segment.bound, segment.savings = max(segment.bound, outcome.bound), outcome.savings
        segment.solved, segment.too_hard = outcome.proven, not outcome.proven
        self._windows.record((segment.first, segment.last), segment.bound)
        self.bound = max(self.bound, self._windows.bound)
        if outcome.visits:
            self.found.append(outcome.visits)

    def _cost(self, segment: Segment | None = None) -> float:
        limits = self._limits if segment is None else self._segments.limits[segment.first : segment.last]
        return fsum(self._costs(limits, self.known))

    def _costs(self, limits: Sequence[Limits], plan: Mapping[str, Visit]) -> list[float]:
        return [visit_cost(one.flight, plan[one.flight.name], self._site) for one in limits]

    def is_near(self) -> bool:
        return self.bound >= (1 - _NEAR) * self._cost()

    def _is_done(self) -> bool:
        return self._stopped.is_set() or self._cost() <= self.bound + COST_EPSILON


def _within_reach(limits: Sequence[Limits], floor: float) -> float:
    """A bound to aim for. Below the cost of turning a flight away, the solver is spared that choice."""
    return min([2 * floor, *(one.rates.reject for one in limits if one.rates.reject > 1.2 * floor)])
