"""A thin layer over PuLP that works out every big M from the variables' bounds."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

import pulp

# A number, a PuLP variable, or a sum of them.
Linear: TypeAlias = Any


class OutOfTime(Exception):
    """The model was still being built when its time ran out."""


class Infeasible(Exception):
    """The model has no solution. Its arguments are the flights to blame, where those are known."""


def total(terms: Iterable[Linear]) -> Linear:
    return pulp.lpSum(terms)


def highest(term: Linear) -> float:
    """The greatest value that the bounds of its variables allow."""
    term = pulp.LpAffineExpression(term)
    return term.constant + sum(
        factor * (variable.upBound if factor > 0 else variable.lowBound) for variable, factor in term.items()
    )


def lowest(term: Linear) -> float:
    return -highest(-term)


class Model:
    """One MILP. Names in it are made of flight numbers and minutes, never of a user's text."""

    def __init__(self, out_of_time: Callable[[], bool] = lambda: False) -> None:
        self.problem = pulp.LpProblem("relief", pulp.LpMinimize)
        self.binaries = 0
        self._out_of_time = out_of_time
        self._held: list[tuple[Linear, int]] = []
        self._put_off: list[tuple[Callable[[], None], Callable[[Solution], bool]]] = []
        # PuLP's files drop constants from the objective, and cannot hold a row without a variable.
        self._one = self.number("one", 1, 1)

    def binary(self, name: str) -> Linear:
        self.binaries += 1
        return self.problem.add_variable(name, 0, 1, pulp.LpInteger)

    def number(self, name: str, low: float, high: float) -> Linear:
        return self.problem.add_variable(name, low, high)

    def minute(self, name: str, first: int, last: int, step: int = 1) -> Linear:
        """A time. The variable counts steps from `first`, which keeps the numbers that CBC sees small.

        Single minutes need no integer variable, which CBC would have to branch on: once the binaries are set, only
        differences of times are bounded, so every vertex is whole.
        """
        if last < first + step:
            return first
        kind = pulp.LpContinuous if step == 1 else pulp.LpInteger
        return first + step * self.problem.add_variable(name, 0, (last - first) // step, kind)

    def at_most(self, small: Linear, large: Linear, *, when: Linear = 1) -> None:
        """Require small <= large if `when` is 1. It is a whole number, and from 0 down requires nothing."""
        if self._out_of_time():
            raise OutOfTime
        excess = pulp.LpAffineExpression(small - large)
        big_m = highest(excess)
        if big_m > 1e-9 and highest(when) > 0:
            row = excess - big_m * (1 - when)
            self.problem += (row if any(row.values()) else row.constant * self._one) <= 0

    def equal(self, left: Linear, right: Linear) -> None:
        difference = pulp.LpAffineExpression(left - right)
        if any(difference.values()):
            self.problem += difference == 0
        else:
            self.at_most(abs(difference.constant), 0)

    def rule(self, add: Callable[[], None], is_broken: Callable[["Solution"], bool]) -> None:
        """Constraints that few solutions break. CBC is far quicker when they come in only as they are needed."""
        self._put_off.append((add, is_broken))

    def add_rules(self, broken_by: "Solution | None" = None) -> bool:
        """Add the rules that this solution breaks, or else all. Returns whether there were any."""
        waiting, self._put_off = self._put_off, []
        for add, is_broken in waiting:
            if broken_by is None or is_broken(broken_by):
                add()
            else:
                self._put_off.append((add, is_broken))
        return len(self._put_off) < len(waiting)

    @contextmanager
    def holding(self, values: Iterable[tuple[Linear, int]]) -> Iterator[None]:
        """Solve with these variables at these values for a while."""
        before = self._held
        self._held = [*before, *values]
        try:
            yield
        finally:
            self._held = before

    @contextmanager
    def as_held(self) -> Iterator[None]:
        """Narrow the bounds to what is held. Add no row meanwhile: its big M would be too small once they widen."""
        bounds = [(variable, variable.lowBound, variable.upBound) for variable, _ in self._held]
        for variable, value in self._held:
            variable.bounds(value, value)
        try:
            yield
        finally:
            for variable, low, high in bounds:
                variable.bounds(low, high)

    def minimise(self, cost: Linear) -> None:
        if earlier := [] if self.problem.objective is None else list(self.problem.objective):
            # PuLP still lists these variables, and CBC refuses a file with one that is in no row.
            self.problem += total(earlier) <= highest(total(earlier))
        cost = pulp.LpAffineExpression(cost)
        self.problem.setObjective(cost - cost.constant + cost.constant * self._one)


@dataclass(frozen=True)
class Solution:
    """Values by variable name. It is `optimal` if CBC proved that no point of its model is better."""

    values: dict[str, float]
    optimal: bool

    def value(self, term: Linear) -> float:
        """A variable that no constraint mentions is at its lower bound."""
        term = pulp.LpAffineExpression(term)
        return term.constant + sum(
            factor * self.values.get(variable.name, variable.lowBound) for variable, factor in term.items()
        )

    def whole(self, term: Linear) -> int:
        return round(self.value(term))
