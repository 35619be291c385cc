"""When a plan leaves enough of one resource for one more spell of work."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import accumulate

from relief_core.analysis.reason import Kind, Obstacle, Wait
from relief_core.model import FOREVER, Minute, Period, Resource


class ResourceUse:
    """`work` has each flight's spell and how many it takes."""

    def __init__(self, resource: Resource, work: Mapping[str, tuple[Period, int]]) -> None:
        self.resource, self.work = resource, work
        shifts = resource.shifts()
        steps: Counter[Minute] = Counter()
        self._done: dict[Minute, list[str]] = defaultdict(list)
        for name, (spell, number) in work.items():
            steps[spell.start] += number
            steps[spell.end] -= number
            self._done[spell.end].append(name)
        begins = [shift.start for shift in shifts]
        times = sorted({*begins, *steps})
        self._at_hand = [shifts[bisect_right(begins, time) - 1].count for time in times]
        self._in_use = list(accumulate(steps[time] for time in times))
        self._times = [*times, FOREVER]

    def wait(self, flight: str, number: int, start: Minute, minutes: int, limit: Minute) -> Wait | None:
        """What keeps work from beginning at `start`, followed up to `limit`. The flight's own work is no obstacle."""
        times, (own, _) = self._times, self.work.get(flight, (Period(0, 0), 0))
        index = bisect_right(times, start) - 1
        short: list[int] = []
        while minutes and times[index] < min(start + minutes, FOREVER) and not (short and start > limit):
            wanted = 0 if own.start <= times[index] < own.end else number
            if self._in_use[index] + wanted > self._at_hand[index]:
                start = times[index + 1]
                short.append(index)
            index += 1
        if not short:
            return None
        off_shift = self._at_hand[short[0]] < number
        crowd: list[str] = []
        for index in short:
            if (self._at_hand[index] < number) != off_shift:
                break
            last = index
            done = () if off_shift else tuple(name for name in self._done.get(times[last + 1], ()) if name != flight)
            crowd += done
        until = times[last + 1]
        kind: Kind = "off shift" if off_shift else "resource"
        at = until if until < FOREVER else times[last]
        return Wait(start, Obstacle(kind, until, done, self.resource.name, tuple(crowd), at))
