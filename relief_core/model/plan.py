"""The answer: what each flight does and when."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeAlias

from relief_core.model.clock import Minute
from relief_core.model.places import HANGAR
from relief_core.model.violation import Violation

FlightStatus: TypeAlias = Literal["served", "rejected", "stranded"]

EVENTS = ("landing", "roll_in", "roll_out", "takeoff")
EVENT_WORDS = {"landing": "landing", "roll_in": "roll-in", "roll_out": "roll-out", "takeoff": "take-off"}


@dataclass(frozen=True, kw_only=True)
class Visit:
    """One flight's part of a plan. What does not apply is None.

    (x, y) is the middle of its tail end in an area; without a `place` that area is "Hangar". A served flight with no
    place is one that has landed and that no place can take. `work_start` is None if cargo work starts at roll-in or,
    for a parked aircraft, at its ETA.
    """

    flight: str
    status: FlightStatus = "rejected"
    place: str | None = None
    x: float | None = None
    y: float | None = None
    landing: Minute | None = None
    landing_runway: int | None = None
    roll_in: Minute | None = None
    work_start: Minute | None = None
    roll_out: Minute | None = None
    takeoff: Minute | None = None
    takeoff_runway: int | None = None

    def __post_init__(self) -> None:
        # One form for each visit, in which a program that knows only the hangar can change x, y or the roll-in alone.
        if self.place is None and self.x is not None:
            object.__setattr__(self, "place", HANGAR)
        if self.work_start == self.roll_in:
            object.__setattr__(self, "work_start", None)

    @property
    def position(self) -> tuple[float, float] | None:
        """(x, y), if it stands in an area."""
        return None if self.x is None or self.y is None else (self.x, self.y)

    @property
    def stay(self) -> tuple[float, float]:
        """Roll-in and roll-out of a flight with a place; infinite where it was parked already or is stranded."""
        return (
            float("-inf") if self.roll_in is None else self.roll_in,
            float("inf") if self.roll_out is None else self.roll_out,
        )


@dataclass(frozen=True)
class Move:
    """One roll into or out of an area."""

    time: Minute
    flight: str
    direction: Literal["in", "out"]


@dataclass(frozen=True, kw_only=True)
class Plan:
    """A visit for every flight, and the moves within areas in an order that works.

    No valid plan costs less than `bound`; the status is `optimal` only where that proves this one the cheapest.
    With `now`, both speak of the plans that keep what happened before it. `notes` are the rules and promises that
    facts have broken. No valid plan serves more flights than `most_served`, if that is given. `warnings` are about
    the installation, and are not stored. `stats` is diagnostic and not stable.
    """

    flights: tuple[Visit, ...]
    cost: float
    bound: float = 0
    status: Literal["optimal", "feasible"] = "feasible"
    method: str = "auto"
    seconds: float = 0
    now: Minute | None = None
    moves: tuple[Move, ...] = ()
    notes: tuple[Violation, ...] = ()
    most_served: int | None = None
    warnings: tuple[str, ...] = field(default=(), compare=False)
    stats: Mapping[str, Any] = field(default_factory=dict)

    @cached_property
    def by_name(self) -> Mapping[str, Visit]:
        """The visits by flight name."""
        return {visit.flight: visit for visit in self.flights}
