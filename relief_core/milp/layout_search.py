"""Solves a model that has a hangar.

From about ten crowded flights on, CBC alone finds no solution. So it is given one, made with the same model: flights
are let in one at a time, then placed anew a few at a time, while all others keep how they stand to each other.
"""

import random
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from relief_core.checker.hangar import meeting_pairs
from relief_core.milp import cbc
from relief_core.milp.assembly import AirportModel
from relief_core.milp.model import Linear, Solution, held
from relief_core.run import Run

# The shares of the time for a first try at the whole model, and for all that comes before the last try.
_FIRST_TRY, _BEFORE_LAST_TRY = 0.1, 0.8
_STEP_SECONDS = 3
_GROUP_SIZES = (1, 2, 3)
_GAIN = 1e-5


def best_layout(model: AirportModel, run: Run, seconds: float, found: Callable[[Solution], object]) -> Solution | None:
    """The best solution found in about `seconds`. `found` is called with each better one."""
    search = _Search(model, run, seconds, found)
    search.solve_whole(_FIRST_TRY * seconds)
    if not search.proven:
        search.let_in_one_by_one()
        search.place_anew()
        search.solve_whole(search.deadline - time.monotonic())
    return search.best


class _Search:
    def __init__(self, model: AirportModel, run: Run, seconds: float, found: Callable[[Solution], object]) -> None:
        self.model, self.run, self.found = model, run, found
        self.deadline = time.monotonic() + seconds
        self.last_try = self.deadline - (1 - _BEFORE_LAST_TRY) * seconds
        self.best: Solution | None = None

    @property
    def proven(self) -> bool:
        return self.best is not None and self.best.optimal

    def solve_whole(self, seconds: float) -> None:
        if not self.proven and seconds > 0:
            self._keep(cbc.solve(self.model, self.run, seconds, start=self.best))

    def let_in_one_by_one(self) -> None:
        waiting = [flight for flight in self.model.flights if flight.window.may_reject]
        waiting.sort(key=lambda flight: flight.window.flight.eta)
        solution = None
        while waiting and (left := self._time_left()) > 0:
            newcomer = waiting.pop(0)
            with held((flight.accepted, 0) for flight in waiting):
                solution = self._step(solution, {newcomer.number}, left / (len(waiting) + 1)) or solution
        self._keep(solution)

    def place_anew(self) -> None:
        """Try each group once. After a gain, start again with the smallest."""
        rng = random.Random(self.run.seed)
        groups = self._groups(rng)
        while self.best and (left := self._time_left()) > 0 and (group := next(groups, None)):
            if self._keep(self._step(self.best, group, left)):
                groups = self._groups(rng)

    def _groups(self, rng: random.Random) -> Iterator[tuple[int, ...]]:
        numbers = [flight.number for flight in self.model.flights]
        for size in _GROUP_SIZES:
            groups = list(combinations(numbers, size))
            yield from rng.sample(groups, min(len(groups), len(numbers)))

    def _time_left(self) -> float:
        return 0 if self.run.over else self.last_try - time.monotonic()

    def _step(self, start: Solution | None, free: Collection[int], seconds: float) -> Solution | None:
        with held(self._relations(start, free) if start else ()), suppress(cbc.Infeasible):
            solution = cbc.solve(self.model, self.run, min(seconds, _STEP_SECONDS))
            return solution and replace(solution, optimal=False)
        return None

    def _relations(self, solution: Solution, free: Collection[int]) -> Iterator[tuple[Linear, int]]:
        """Two that do not meet in the solution stay apart in time, whatever their binaries happen to say."""
        numbers = {flight.window.flight.name: flight.number for flight in self.model.flights}
        meeting = {frozenset((numbers[a.flight], numbers[b.flight])) for a, b in meeting_pairs(self.model.visits(solution))}
        for pair, binaries in self.model.relations.items():
            if not any(number in free for number in pair):
                yield from ((binary, solution.whole(binary) if frozenset(pair) in meeting else 0) for binary in binaries)

    def _keep(self, solution: Solution | None) -> bool:
        """Whether it is better than the best so far."""
        if solution is None:
            return False
        objective = self.model.problem.objective
        gain = self.best.value(objective) - solution.value(objective) if self.best else float("inf")
        if gain > -_GAIN:
            self.best = solution
        if gain > _GAIN:
            self.found(solution)
        return gain > _GAIN
