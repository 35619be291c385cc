"""Solves a model that has a hangar.

From about ten crowded flights on, CBC alone finds no solution. So it is given one, made with the same model: flights
are let in one at a time, then placed anew a few at a time, while all others keep how they stand to each other.
"""

import random
import time
from collections.abc import Callable, Collection, Iterator, Set
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from relief_core.checker import meeting_pairs
from relief_core.planners.paper import cbc
from relief_core.planners.paper.assembly import AirportModel
from relief_core.planners.paper.model import Infeasible, Solution
from relief_core.planners.run import Run

# The shares of the time for a first try at the whole model, and for all that comes before the last try.
_FIRST_TRY, _BEFORE_LAST_TRY = 0.1, 0.8
_STEP_SECONDS = 3
_GROUP_SIZES = (1, 2, 3)
_GAIN = 1e-5


def best_layout(
    model: AirportModel, run: Run, seconds: float, found: Callable[[Solution], object], like: Set[str] | None = None
) -> Solution | None:
    """The best solution found in about `seconds`. `found` is called with each better one.

    `like` is the `arrangement` of an earlier solution for the same flights, which is tried first.
    """
    search = _Search(model, run, seconds, found)
    if like is not None:
        search.keep(search.step(like, (), seconds))
    search.solve_whole(min(_FIRST_TRY * seconds, _STEP_SECONDS))
    if not search.proven:
        if like is None or search.best is None:
            search.let_in_one_by_one()
        search.place_anew()
        search.solve_whole(search.deadline - time.monotonic())
    return search.best


def arrangement(model: AirportModel, solution: Solution) -> set[str]:
    """The names of the binaries that say how flights stand. Two that never meet have none, whatever their values."""
    numbers = {flight.window.flight.name: flight.number for flight in model.flights}
    meeting = {frozenset((numbers[a.flight], numbers[b.flight])) for a, b in meeting_pairs(model.visits(solution))}
    ways = (way for pair, binaries in model.relations.items() if frozenset(pair) in meeting for way in binaries)
    return {way.name for way in ways if solution.whole(way)}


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
        if self.proven or seconds <= 0:
            return
        try:
            self.keep(cbc.solve(self.model, self.run, seconds, start=self.best))
        except Infeasible:
            # With a solution in hand, it only says that there is no better one.
            if self.best is None:
                raise

    def let_in_one_by_one(self) -> None:
        waiting = [flight for flight in self.model.flights if flight.window.may_reject]
        waiting.sort(key=lambda flight: flight.window.flight.eta)
        solution = None
        while waiting and (left := self._time_left()) > 0:
            newcomer = waiting.pop(0)
            kept = arrangement(self.model, solution) if solution else None
            with self.model.holding((flight.accepted, 0) for flight in waiting):
                solution = self.step(kept, {newcomer.number}, left / (len(waiting) + 1)) or solution
        self.keep(solution)

    def place_anew(self) -> None:
        """Try each group once. After a gain, start again with the smallest."""
        rng = random.Random(self.run.seed)
        groups = self._groups(rng)
        while self.best and (left := self._time_left()) > 0 and (group := next(groups, None)):
            if self.keep(self.step(arrangement(self.model, self.best), group, left)):
                groups = self._groups(rng)

    def _groups(self, rng: random.Random) -> Iterator[tuple[int, ...]]:
        numbers = [flight.number for flight in self.model.flights]
        for size in _GROUP_SIZES:
            groups = list(combinations(numbers, size))
            yield from rng.sample(groups, min(len(groups), len(numbers)))

    def _time_left(self) -> float:
        return 0 if self.run.over or self.proven else self.last_try - time.monotonic()

    def step(self, kept: Set[str] | None, free: Collection[int], seconds: float) -> Solution | None:
        """Solve with the arrangement `kept`, but for the `free` flights."""
        pairs = [] if kept is None else [ways for pair, ways in self.model.relations.items() if not {*pair} & {*free}]
        values = ((way, int(way.name in (kept or ()))) for ways in pairs for way in ways)
        with self.model.holding(values), suppress(Infeasible):
            solution = cbc.solve(self.model, self.run, min(seconds, _STEP_SECONDS))
            return solution and replace(solution, optimal=False)
        return None

    def keep(self, solution: Solution | None) -> bool:
        """Whether it is better than the best so far."""
        if solution is None:
            return False
        objective = self.model.problem.objective
        gain = self.best.value(objective) - solution.value(objective) if self.best else float("inf")
        if solution.value(self.model.cost) <= self.model.least_cost + _GAIN:
            solution = replace(solution, optimal=True)
        if gain > -_GAIN:
            self.best = solution
        if gain > _GAIN:
            self.found(solution)
        return gain > _GAIN
