"""Where aircraft stand: stands, which hold one, and areas, which hold as many as fit."""

from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple, TypeAlias

from relief_core.model.aircraft import AircraftType
from relief_core.model.clock import Minute

PlaceKind: TypeAlias = Literal["stand", "hangar", "ramp"]

HANGAR = "Hangar"
# ICAO's code letters: a span must be under this many metres.
SPAN_UNDER = {"A": 15, "B": 24, "C": 36, "D": 52, "E": 65, "F": 80}
MEASURES = ("wingspan", "length", "height", "weight")


class Period(NamedTuple):
    """From `start` until just before `end`. An open end is -FOREVER or FOREVER."""

    start: Minute
    end: Minute


@dataclass(frozen=True, kw_only=True)
class Place:
    """What stands and areas share. `taxi` is the minutes to or from the runway, and `max_weight` is in tonnes."""

    kind: ClassVar[PlaceKind]

    name: str
    group: str | None = None
    code: str | None = None
    max_wingspan: float | None = None
    max_length: float | None = None
    max_height: float | None = None
    max_weight: float | None = None
    taxi: int = 0
    closed: tuple[Period, ...] = ()

    def exceeded(self, aircraft: AircraftType) -> str | None:
        """The first of MEASURES in which the type is too large for the place. An unknown figure passes."""
        if self.code is not None and aircraft.wingspan >= SPAN_UNDER[self.code]:
            return "wingspan"
        for measure in MEASURES:
            limit, value = getattr(self, f"max_{measure}"), getattr(aircraft, measure)
            if limit is not None and value is not None and value > limit:
                return measure
        return None

    def fits(self, aircraft: AircraftType) -> bool:
        """Whether the type may use the place when it is empty."""
        return self.exceeded(aircraft) is None


@dataclass(frozen=True, kw_only=True)
class Stand(Place):
    """Stays are `gap` minutes apart. `blocks` names the stands that cannot be used at the same time."""

    kind: ClassVar[PlaceKind] = "stand"

    gap: int = 0
    blocks: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Area(Place):
    """x runs from the left edge and y from the back. The door, or the taxi lane, is the whole side y = length.

    With `stacking`, one aircraft may stand in another's path if its stay lies inside the other's.
    """

    width: float = 110
    length: float = 110
    clearance: float = 3
    wall_clearance: float = 3
    vertical_clearance: float = 1
    move_gap: int = 0
    stacking: bool = True

    def x_range(self, aircraft: AircraftType) -> tuple[float, float]:
        """The least and greatest x of the aircraft's tail point."""
        margin = self.wall_clearance + aircraft.wingspan / 2
        return margin, self.width - margin

    def y_range(self, aircraft: AircraftType) -> tuple[float, float]:
        """The least and greatest y of the aircraft's tail point."""
        return self.wall_clearance, self.length - self.wall_clearance - aircraft.length

    def exceeded(self, aircraft: AircraftType) -> str | None:
        for measure, (low, high) in (("wingspan", self.x_range(aircraft)), ("length", self.y_range(aircraft))):
            if low > high + 1e-9:
                return measure
        return super().exceeded(aircraft)

    def wings_may_overlap(self, first: AircraftType, second: AircraftType) -> bool:
        """Whether one type's outer wing passes high enough above the other's."""
        a, b = first.outer_wing, second.outer_wing
        if a is None or b is None:
            return False
        return max(a.underside - b.top, b.underside - a.top) >= self.vertical_clearance


@dataclass(frozen=True, kw_only=True)
class Hangar(Area):
    """An area with walls and one door."""

    kind: ClassVar[PlaceKind] = "hangar"

    name: str = HANGAR


@dataclass(frozen=True, kw_only=True)
class Ramp(Area):
    """An open area along a taxi lane."""

    kind: ClassVar[PlaceKind] = "ramp"

    clearance: float = 7.5
    wall_clearance: float = 0
    stacking: bool = False
