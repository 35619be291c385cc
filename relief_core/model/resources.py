"""Teams and equipment that cargo work takes."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from relief_core.model.aircraft import AircraftType
from relief_core.model.clock import FOREVER, Minute


class Shift(NamedTuple):
    """`count` are at hand from `start` until just before `end`."""

    start: Minute
    end: Minute
    count: int  # type: ignore[assignment]


@dataclass(frozen=True, kw_only=True)
class Resource:
    """`needed_by` is all types, those with a main deck, or type codes. Where `periods` overlap, the least counts."""

    name: str
    count: int = 1
    needed_by: Literal["all", "main-deck"] | tuple[str, ...] = "all"
    periods: tuple[Shift, ...] = ()

    def is_needed_by(self, aircraft: AircraftType) -> bool:
        if isinstance(self.needed_by, str):
            return self.needed_by == "all" or aircraft.main_deck
        return aircraft.code in self.needed_by

    def at_hand(self, time: Minute) -> int:
        """How many there are in that minute."""
        return min((shift.count for shift in self.periods if shift.start <= time < shift.end), default=self.count)

    def shifts(self) -> list[Shift]:
        """All of time, cut wherever the count changes."""
        shifts: list[Shift] = []
        for start in sorted({-FOREVER, *(edge for shift in self.periods for edge in shift[:2])} - {FOREVER}):
            if not shifts or shifts[-1].count != self.at_hand(start):
                shifts[-1:] = [shift._replace(end=start) for shift in shifts[-1:]]
                shifts.append(Shift(start, FOREVER, self.at_hand(start)))
        return shifts
