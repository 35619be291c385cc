"""Lower bounds, worked out on one thread while the search goes on.

Dropping flights only loosens the rules, so the optima of groups that share no flight add up to a true bound.
"""

import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from math import fsum

from relief_core.model import Site, Visit, visit_cost
from relief_core.planners.run import COST_EPSILON
from relief_core.planners.search.exact.solving import Exact
from relief_core.planners.search.limits import Limits

# Flights. Larger models take too long to build, and were never proven in trials.
_SMALLEST_SPLIT, _LARGEST_MODEL = 9, 70
# For each pair of flights, where all may meet.
_BUILD_SECONDS = 1.2e-4


@dataclass
class _Group:
    limits: Sequence[Limits]
    parts: list["_Group"]
    own_bound: float
    too_hard: bool = False

    @property
    def bound(self) -> float:
        return max(self.own_bound, fsum(part.bound for part in self.parts))

    def family(self) -> Iterator["_Group"]:
        yield self
        for part in self.parts:
            yield from part.family()


class Prover:
    """Keep `known` at the best plan, and read `bound` and `found`, a cheaper plan if the proof has met one."""

    def __init__(self, site: Site, limits: Sequence[Limits], known: Mapping[str, Visit]) -> None:
        self.known = known
        self.found: list[Visit] | None = None
        self._stopped = threading.Event()
        self._site, self._exact = site, Exact(site, self._stopped)
        self._whole = self._split(sorted(limits, key=lambda one: one.flight.eta))

    @property
    def bound(self) -> float:
        return self._whole.bound

    @property
    def busy(self) -> bool:
        if self._job.done():
            self._job.result()
        return not self._job.done()

    def start(self, threads: Executor, seconds: float) -> None:
        self._job = threads.submit(self._work, seconds)

    def stop(self) -> None:
        self._exact.stop(self._job)

    def _work(self, seconds: float) -> None:
        """The whole case briefly, since most small ones are easy; then its groups, from the smallest up."""
        deadline = time.monotonic() + seconds
        if self._try(self._whole, seconds / 3):
            return
        groups = sorted(self._whole.family(), key=lambda group: len(group.limits))
        for done, group in enumerate(groups):
            left = deadline - time.monotonic()
            if left <= 0 or self._stopped.is_set():
                return
            if any(part.too_hard for part in group.parts):
                group.too_hard = True
            else:
                group.too_hard = not self._try(group, left * min(1, 4 / (len(groups) - done)))

    def _try(self, group: _Group, seconds: float) -> bool:
        """Raise the group's bound, and say whether it is now the optimum."""
        known = self.known
        cost = fsum(visit_cost(one.flight, known[one.flight.name], self._site) for one in group.limits)
        if cost <= group.bound + COST_EPSILON:
            return True
        if len(group.limits) > _LARGEST_MODEL or len(group.limits) ** 2 * _BUILD_SECONDS > seconds:
            return False
        outcome = self._exact.improve(group.limits, known, seconds)
        if group is self._whole and outcome.visits:
            self.found = outcome.visits
        group.own_bound = max(group.own_bound, outcome.bound)
        return outcome.proven

    def _split(self, limits: Sequence[Limits]) -> _Group:
        """Cut near the middle, where the least work is under way, so that the halves lose little by parting."""
        parts = []
        if len(limits) >= _SMALLEST_SPLIT:
            middle, reach = len(limits) // 2, min(len(limits) // 4, 12)
            cut = min(range(middle - reach, middle + reach + 1), key=lambda place: self._overlap(limits, place))
            parts = [self._split(limits[:cut]), self._split(limits[cut:])]
        return _Group(limits, parts, fsum(one.least_cost() for one in limits))

    @staticmethod
    def _overlap(limits: Sequence[Limits], place: int) -> float:
        moment = limits[place].flight.eta
        earlier = (one.flight for one in limits[max(0, place - _LARGEST_MODEL) : place])
        return sum(flight.aircraft.wingspan * max(0, flight.eta + flight.cargo_time - moment) for flight in earlier)
