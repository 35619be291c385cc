"""Bounds on runs of flights that may overlap, and the best total of those that do not."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import TypeAlias

# From the first flight to before the last.
Window: TypeAlias = tuple[int, int]

# The share of a run's cost that its bound is hoped to reach.
_HOPE = 0.5


class Windows:
    """`least` is what each flight costs alone."""

    def __init__(self, least: Sequence[float]) -> None:
        self._least, self._bounds = least, dict[Window, float]()
        self._tried: set[Window] = set()

    @property
    def bound(self) -> float:
        return _best_totals(self._least, self._bounds)[-1]

    def record(self, window: Window, bound: float) -> None:
        self._bounds[window] = max(bound, self._bounds.get(window, 0))

    def floors(self, window: Window) -> list[tuple[slice, float]]:
        """The runs within this one that add up to most, counted from its first flight."""
        first, last = window
        least = self._least[first:last]
        inner = {(a - first, b - first): bound for (a, b), bound in self._bounds.items() if first <= a and b <= last}
        totals, floors, end = _best_totals(least, inner), [], len(least)
        while end:
            start = next((a for (a, b), bound in inner.items() if b == end and totals[a] + bound == totals[end]), None)
            floors.append(
                (slice(end - 1, end), least[end - 1]) if start is None else (slice(start, end), inner[start, end])
            )
            end = floors[-1][0].start
        return floors

    def take_next(self, cuts: Sequence[int], costs: Sequence[float], longest: int) -> Window | None:
        """The untried run between two of `cuts` that promises to add most to the bound."""
        count, least = len(costs), self._least
        before = _best_totals(least, self._bounds)
        after = _best_totals(least[::-1], {(count - b, count - a): bound for (a, b), bound in self._bounds.items()})
        hoped = [0, *accumulate(own + _HOPE * (cost - own) for own, cost in zip(least, costs, strict=True))]
        totals = {
            (first, last): before[first]
            + min(hoped[last] - hoped[first], self._most(first, last))
            + after[count - last]
            for first in cuts
            for last in cuts[bisect_right(cuts, first) : bisect_left(cuts, first + longest + 1)]
            if self._is_new(first, last)
        }
        best = max(totals, key=lambda window: (round(totals[window], 3), window[0] - window[1]), default=None)
        if best is None or totals[best] <= 1.01 * before[-1]:
            return None
        self._tried.add(best)
        return best

    def _is_new(self, first: int, last: int) -> bool:
        """A part of a run that was tried is, since it may fill a gap. One that adds little to such a run is not."""
        return (first, last) not in self._tried and all(
            (a <= first and last <= b) or min(b, last) - max(a, first) <= (last - first) * 2 / 3 for a, b in self._tried
        )

    def _most(self, first: int, last: int) -> float:
        """Part of a run that was tried will hardly show more than the whole did."""
        known = (self._bounds.get(one) for one in self._tried if one[0] <= first and last <= one[1])
        return min((bound for bound in known if bound), default=math.inf)


def _best_totals(least: Sequence[float], bounds: Mapping[Window, float]) -> list[float]:
    """For the first none, one, two and so on of the flights."""
    ending: dict[int, list[Window]] = defaultdict(list)
    for window in bounds:
        ending[window[1]].append(window)
    totals = [0.0]
    for last, own in enumerate(least, 1):
        totals.append(max([totals[-1] + own, *(totals[window[0]] + bounds[window] for window in ending[last])]))
    return totals
