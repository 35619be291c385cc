"""Runways, their separation, and when they are closed."""

from dataclasses import dataclass

from relief_core.model.aircraft import SIZES, AircraftType
from relief_core.model.clock import Minute
from relief_core.model.curfew import Curfew


@dataclass(frozen=True)
class Closure:
    """No movement from `start` until just before `end`, on one runway or, with None, on all.

    With `over_weight` it bars only types whose maximum take-off weight is greater. An open end is -FOREVER or FOREVER.
    """

    start: Minute
    end: Minute
    runway: int | None = None
    over_weight: float | None = None

    def bars(self, aircraft: AircraftType | None) -> bool:
        """Whether it holds for this type or, with None, for every type. An unknown weight passes."""
        if self.over_weight is None:
            return True
        return aircraft is not None and aircraft.weight is not None and aircraft.weight > self.over_weight

    def covers(self, runway: int, time: Minute, aircraft: AircraftType | None = None) -> bool:
        """Whether this closure forbids a movement on that runway at that time."""
        return self.runway in (None, runway) and self.start <= time < self.end and self.bars(aircraft)


@dataclass(frozen=True, kw_only=True)
class Runways:
    """Runways are numbered from 1. `separation[leader][follower]` is in minutes: small, medium, large."""

    count: int = 1
    separation: tuple[tuple[int, ...], ...] = ((3, 4, 4), (4, 4, 4), (4, 4, 4))
    closed: tuple[Closure, ...] = ()
    curfew: Curfew | None = None

    def gap(self, leader: AircraftType, follower: AircraftType) -> int:
        """The least minutes from the leader's movement to the follower's on one runway."""
        first, second = SIZES.index(leader.size), SIZES.index(follower.size)
        # Within one minute neither leads, so sharing it takes a separation of 0 both ways.
        return max(self.separation[first][second], min(1, self.separation[second][first]))

    @property
    def longest_gap(self) -> int:
        """No two movements need be further apart than this."""
        return max(map(max, self.separation))
