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


@contextmanager
def held(values: Iterable[tuple[Linear, int]]) -> Iterator[None]:
    """Hold these variables at these values for a while."""
    bounds = []
    for variable, value in values:
        bounds.append((variable, variable.lowBound, variable.upBound))
        variable.bounds(value, value)
    try:
        yield
    finally:
        for variable, low, high in reversed(bounds):
            variable.bounds(low, high)


class Model:
    """One MILP. Names in it are made of flight numbers and minutes, never of a user's text."""

    def __init__(self, out_of_time: Callable[[], bool] = lambda: False) -> None:
        self.problem = pulp.LpProblem("relief", pulp.LpMinimize)
        self.binaries = 0
        self._out_of_time = out_of_time
        # PuLP's files drop constants from the objective, and cannot hold a row without a variable.
        self._one = self.number("one", 1, 1)

    def binary(self, name: str) -> Linear:
        self.binaries += 1
        return self.problem.add_variable(name, 0, 1, pulp.LpInteger)

    def number(self, name: str, low: float, high: float) -> Linear:
        return self.problem.add_variable(name, low, high)

    def minute(self, name: str, first: int, last: int, step: int = 1) -> Linear:
        """A time. The variable counts steps from `first`, which keeps the numbers that CBC sees small."""
        if last < first + step:
            return first
        return first + step * self.problem.add_variable(name, 0, (last - first) // step, pulp.LpInteger)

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

    def minimise(self, cost: Linear) -> None:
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
