"""A list cut into runs of flights, each with a bound of its own.

Dropping flights only loosens the rules, so the optima of runs that share no flight add up to a true bound.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import fsum

from relief_core.planners.run import COST_EPSILON
from relief_core.planners.search.limits import Limits

# Flights. A longer run is cut in two at first, and the work under way at a cut is judged from so many before it.
_LONGEST_RUN, _LOOK_BACK = 12, 70


@dataclass
class Segment:
    """The flights from `first` to before `last`. `parts` are the segments that it was joined from.

    `savings` is what each flight gains when they are planned alone.
    """

    first: int
    last: int
    bound: float
    parts: list["Segment"] = field(default_factory=list)
    savings: Sequence[float] = ()
    solved: bool = False
    too_hard: bool = False

    @property
    def size(self) -> int:
        return self.last - self.first

    def gain_near(self, edge: int) -> float:
        """In the half at that end. Flights gain where the neighbour that held them up is left out."""
        half = self.size // 2
        return fsum(self.savings[:half] if edge == self.first else self.savings[half:])


class Segments:
    def __init__(self, limits: Sequence[Limits]) -> None:
        self.limits = sorted(limits, key=lambda one: one.flight.eta)
        self.all = self._cut(0, len(limits))

    @property
    def bound(self) -> float:
        return fsum(segment.bound for segment in self.all)

    def whole(self) -> Segment:
        return Segment(0, len(self.limits), self.bound, list(self.all))

    def join(self, segment: Segment, longest: int) -> Segment | None:
        """With the neighbour that it has most to do with, if that makes no more than `longest` flights."""
        place = self.all.index(segment)
        pairs = [self.all[start : start + 2] for start in (place - 1, place) if 0 <= start < len(self.all) - 1]
        pairs = [
            pair for pair in pairs if pair[0].size + pair[1].size <= longest and not any(one.too_hard for one in pair)
        ]
        if not pairs:
            return None

        def tie(pair: list[Segment]) -> tuple[bool, float]:
            edge = pair[1].first
            return segment.gain_near(edge) > COST_EPSILON, self._under_way(edge) / (pair[0].size + pair[1].size)

        left, right = max(pairs, key=tie)
        joined, start = Segment(left.first, right.last, left.bound + right.bound, [left, right]), self.all.index(left)
        self.all = [*self.all[:start], joined, *self.all[start + 2 :]]
        return joined

    def _cut(self, first: int, last: int) -> list[Segment]:
        """Near the middle, where the least work is under way, so that the halves lose little by parting."""
        if last - first <= _LONGEST_RUN:
            return [Segment(first, last, fsum(one.least for one in self.limits[first:last]))]
        middle, reach = (first + last) // 2, min((last - first) // 3, _LONGEST_RUN)
        cut = min(range(middle - reach, middle + reach + 1), key=self._under_way)
        return [*self._cut(first, cut), *self._cut(cut, last)]

    def _under_way(self, place: int) -> float:
        moment = self.limits[place].flight.eta
        earlier = (one.flight for one in self.limits[max(0, place - _LOOK_BACK) : place])
        return 1 + sum(
            one.aircraft.wingspan * max(0, max(one.etd, one.eta + one.cargo_time) - moment) for one in earlier
        )
