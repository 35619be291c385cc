"""One solve. Every planner is a function `plan(run: Run) -> None` that offers its plans to the run."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from graphlib import CycleError
from typing import Any

from relief_core.checker import Past, review, settle, working_order
from relief_core.model import Minute, Plan, Scenario, Visit, cost_alone, is_under_way, total_cost

# Costs closer than this are equal.
COST_EPSILON = 1e-6
_COST_TOLERANCE = 0.01


@dataclass(kw_only=True)
class Run:
    """The request, the clock, and the best plan so far that has passed the checker.

    `strain` is how far that plan gives way to facts, and `offer_seconds` how long the last check took.
    """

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
    started: float = field(default_factory=time.monotonic)
    stats: dict[str, Any] = field(default_factory=dict, init=False)
    warnings: list[str] = field(default_factory=list, init=False)
    bound: float = field(default=0, init=False)
    most_served: int | None = field(default=None, init=False)
    strain: float = field(default=0, init=False)
    offer_seconds: float = field(default=0, init=False)
    _best: Plan | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        self.bound = sum(cost_alone(flight, self.scenario.site) for flight in self.scenario.flights)

    @cached_property
    def past(self) -> Past:
        return settle(self.scenario, self.previous, self.now)

    @cached_property
    def under_way(self) -> bool:
        return is_under_way(self.scenario, self.now)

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
        """A bound clearly above a valid plan's cost would be a fault, and proves nothing."""
        return self._best is not None and -_COST_TOLERANCE <= self._best.cost - self.bound <= COST_EPSILON

    @property
    def best(self) -> Plan | None:
        """The best plan so far, with the bound, time and statistics as they now stand."""
        if self._best is None:
            return None
        return replace(
            self._best,
            status="optimal" if self.proven else "feasible",
            bound=self._best.cost if self.proven else round(self.bound, 6) * (self.bound < self._best.cost),
            seconds=round(self.elapsed, 3),
            most_served=self.most_served,
            warnings=tuple(self.warnings),
            stats=dict(self.stats),
        )

    @property
    def rank(self) -> tuple[float, float]:
        """The best plan's strain and cost."""
        return (float("inf"),) * 2 if self._best is None else (self.strain, self._best.cost)

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        """For loading what a solve needs, which takes the same time whatever the limit."""
        began = time.monotonic()
        yield
        self.started += time.monotonic() - began

    def raise_bound(self, bound: float) -> None:
        """Record a true lower bound for the rules: never that of a grid or a window."""
        self.bound = max(self.bound, bound)

    def offer(self, visits: Iterable[Visit]) -> bool:
        """Keep the plan if it is valid and no worse than the best. Flights left out are turned away."""
        began, given = time.monotonic(), {visit.flight: visit for visit in visits}
        flights = tuple(given.get(flight.name) or Visit(flight=flight.name) for flight in self.scenario.flights)
        cost = round(total_cost(self.scenario, flights), 6)
        if (0, cost - COST_EPSILON) > self.rank or not all(map(self._has_its_place, flights)):
            return False
        try:
            moves = working_order(self.scenario, flights)
        except CycleError:
            return False
        plan = Plan(flights=flights, cost=cost, method=self.method, now=self.now, moves=moves)
        verdict = review(self.scenario, plan, self.past)
        self.offer_seconds = time.monotonic() - began
        if verdict.faults:
            self.stats["refused"] = self.stats.get("refused", 0) + 1
        if verdict.faults or (verdict.strain, cost - COST_EPSILON) > self.rank:
            return False
        self._best, self.strain = replace(plan, notes=verdict.notes), verdict.strain
        if self.on_progress is not None and (best := self.best) is not None:
            self.on_progress(best)
        return True

    def try_offer(self, visits: Iterable[Visit]) -> bool:
        """For a plan that may well be invalid, such as the one being revised."""
        refused = self.stats.pop("refused", None)
        taken = self.offer(visits)
        self.stats.pop("refused", None)
        self.stats |= {"refused": refused} if refused else {}
        return taken

    def _has_its_place(self, visit: Visit) -> bool:
        """An earlier plan may name an area that has since been removed, or made a stand."""
        site = self.scenario.site
        return visit.position is None or (visit.place in site.places and visit.place not in site.rivals)
