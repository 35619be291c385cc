"""A nightly curfew, as the closures that it stands for."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from relief_core.model.clock import Minute, to_datetime, to_minute


class Curfew(NamedTuple):
    """All runways are closed each day from `start` to `end`, in minutes after local midnight."""

    start: int
    end: int

    def __str__(self) -> str:
        return "-".join(f"{minutes // 60:02}:{minutes % 60:02}" for minutes in self)

    def nights(self, first: Minute, last: Minute, timezone: str) -> Iterator[tuple[Minute, Minute]]:
        """Each night that touches the period. Where a clock change repeats an hour, both are closed."""
        day = datetime.combine(to_datetime(first, timezone).date() - timedelta(1), datetime.min.time())
        length = (self.end - self.start) % (24 * 60)
        while (start := to_minute(begins := day + timedelta(minutes=self.start), timezone)) <= last:
            ends = begins + timedelta(minutes=length)
            end = max(to_minute(ends.replace(fold=fold), timezone) for fold in (0, 1))
            if end > max(first, start):
                yield start, end
            day += timedelta(1)
