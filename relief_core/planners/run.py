"""One solve. Every planner is a function `plan(run: Run) -> None` that offers its plans to the run."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from graphlib import CycleError
from typing import Any

from relief_core.checker import check, working_order
from relief_core.model import Minute, Plan, Scenario, Visit, cost_alone, total_cost

# Costs closer than this are equal.
COST_EPSILON = 1e-6


@dataclass(kw_only=True)
class Run:
    """The request, the clock, and the best plan so far that has passed the checker."""

    scenario: Scenario
    method: str
    time_limit: float
    seed: int = 0
    grid: int | None = None
    rounds: int | None = None
    previous: Plan | None = None
    now: Minute | None = None
    on_progress: Callable[[Plan], None] | None = None
    should_stop: Callable[[], bool] | None = None
    stats: dict[str, Any] = field(default_factory=dict, init=False)
    bound: float = field(default=0, init=False)
    started: float = field(default_factory=time.monotonic, init=False)
    _best: Plan | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        self.bound = sum(cost_alone(flight, self.scenario.site) for flight in self.scenario.flights)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def time_left(self) -> float:
        return self.time_limit - self.elapsed

    @property
    def stopped(self) -> bool:
        """Whether the caller has asked for an end."""
        return self.should_stop is not None and self.should_stop()

    @property
    def over(self) -> bool:
        return self.time_left <= 0 or self.stopped

    @property
    def proven(self) -> bool:
        return self._best is not None and self._best.cost <= self.bound + COST_EPSILON

    @property
    def best(self) -> Plan | None:
        """The best plan so far, with the bound, time and statistics as they now stand."""
        if self._best is None:
            return None
        return replace(
            self._best,
            status="optimal" if self.proven else "feasible",
            bound=self._best.cost if self.proven else round(self.bound, 6),
            seconds=round(self.elapsed, 3),
            stats=dict(self.stats),
        )

    def raise_bound(self, bound: float) -> None:
        """Record a true lower bound for the rules: never that of a grid or a window."""
        self.bound = max(self.bound, bound)

    def offer(self, visits: Iterable[Visit]) -> bool:
        """Keep the plan if it is valid and no dearer than the best. Flights left out are turned away."""
        given = {visit.flight: visit for visit in visits}
        flights = tuple(given.get(flight.name) or Visit(flight=flight.name) for flight in self.scenario.flights)
        cost = round(total_cost(self.scenario, flights), 6)
        if self._best is not None and cost > self._best.cost + COST_EPSILON:
            return False
        try:
            moves = working_order(self.scenario, flights)
        except CycleError:
            return False
        plan = Plan(flights=flights, cost=cost, method=self.method, now=self.now, moves=moves)
        if check(self.scenario, plan, previous=self.previous, now=self.now):
            return False
        self._best = plan
        if self.on_progress is not None and (best := self.best) is not None:
            self.on_progress(best)
        return True
