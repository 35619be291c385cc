"""Places in the hangar, and the slices that keep two aircraft apart: (32) to (43), (60) and (61)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from shapely import box

from relief_core.geometry import HalfPlane, ahead_distance, horizontal_slices, side_distance
from relief_core.model import AircraftType, Hangar
from relief_core.planners.paper.model import Linear, Model, highest, lowest, total
from relief_core.planners.paper.variables import FlightVariables

# Least dx, least dy, greatest dx, greatest dy.
_Bounds: TypeAlias = tuple[float, float, float, float]

# Keeps an exact fit, whose room has no area. It is far below the checker's millimetre.
SLACK = 1e-5


@dataclass(frozen=True, eq=False)
class Place:
    flight: FlightVariables
    x: Linear
    y: Linear

    @property
    def aircraft(self) -> AircraftType:
        return self.flight.window.flight.aircraft


class _Piece(NamedTuple):
    """What is within reach of a slice and in line with the fixed aircraft: all ahead of it, or all behind."""

    ahead: bool
    bounds: _Bounds
    slanted: tuple[HalfPlane, ...]


def place_within_walls(model: Model, flight: FlightVariables, hangar: Hangar) -> Place:
    """(32) to (34), (60): the aircraft keeps its distance from all four sides, unless it is parked already."""
    if parked := flight.window.flight.parked:
        return Place(flight, *parked)
    aircraft = flight.window.flight.aircraft
    (left, right), (back, front) = hangar.x_range(aircraft), hangar.y_range(aircraft)
    x = model.number(f"x_{flight.number}", left, max(left, right))
    return Place(flight, x, model.number(f"y_{flight.number}", back, max(back, front)))


def choose_slice(model: Model, fixed: Place, moving: Place, hangar: Hangar) -> tuple[list[Linear], list[Linear]]:
    """(35), (61): `moving` lies in the chosen slice. Returns the binaries of the slices ahead, and those behind."""
    dx, dy = moving.x - fixed.x, moving.y - fixed.y
    room = (lowest(dx), lowest(dy), highest(dx), highest(dy))
    name = f"slice_{fixed.flight.number}_{moving.flight.number}"
    pieces = _pieces(fixed.aircraft, moving.aircraft, hangar, room)
    chosen = [(model.binary(f"{name}_{k}"), piece) for k, piece in enumerate(pieces)]
    for binary, piece in chosen:
        for alpha, beta, q in piece.slanted:
            model.at_most(alpha * dx + beta * dy, q + SLACK, when=binary)
    # At most one is chosen, so a single row holds the same straight side of them all, and more tightly.
    left, back, right, front = (
        room[side] + total((piece.bounds[side] - room[side]) * binary for binary, piece in chosen) for side in range(4)
    )
    for small, large in ((left, dx), (dx, right), (back, dy), (dy, front)):
        model.at_most(small, large + SLACK)
    return [b for b, piece in chosen if piece.ahead], [b for b, piece in chosen if not piece.ahead]


def apart_when_together(model: Model, one: FlightVariables, other: FlightVariables, apart: Linear) -> None:
    """(36) to (43): two aircraft inside at once are kept apart in one way. Their meeting begins at a roll-in."""
    model.at_most(apart, one.accepted)
    model.at_most(apart, other.accepted)
    for time in sorted({*one.entered.points, *other.entered.points}):
        model.at_most(one.inside(time) + other.inside(time) - 1, apart)


@lru_cache(maxsize=4096)
def _pieces(fixed: AircraftType, moving: AircraftType, hangar: Hangar, room: _Bounds) -> tuple[_Piece, ...]:
    return tuple(_cut_slices(fixed, moving, hangar, room))


def _cut_slices(fixed: AircraftType, moving: AircraftType, hangar: Hangar, room: _Bounds) -> Iterator[_Piece]:
    """Within the side distance the no-fit polygon parts ahead from behind, and no convex slice reaches round it."""
    side = side_distance(fixed, moving, hangar) - SLACK
    in_line = box(-side, room[1] - 1, side, room[3] + 1)
    reachable = in_line & box(room[0] - SLACK, room[1] - SLACK, room[2] + SLACK, room[3] + SLACK)
    for cut in horizontal_slices(fixed, moving, hangar):
        shape = cut.polygon(max(map(abs, room)) + 1) & reachable
        if shape.area > 0:
            dx, dy = shape.centroid.coords[0]
            middle = (ahead_distance(fixed, moving, hangar, dx) - ahead_distance(moving, fixed, hangar, dx)) / 2
            slanted = tuple(edge for edge in cut.edges if abs(edge[0] * edge[1]) > 1e-9)
            low_x, low_y, high_x, high_y = shape.bounds
            bounds = (max(low_x, room[0]), max(low_y, room[1]), min(high_x, room[2]), min(high_y, room[3]))
            yield _Piece(dy > middle, bounds, slanted)
