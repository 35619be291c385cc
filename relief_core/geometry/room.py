"""Where one more aircraft could go among those standing in the area, as places for its tail point."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from shapely import Polygon, box, union_all
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from relief_core.geometry.nofit import no_fit_polygon, upper_edge
from relief_core.model import AircraftType, Area

Standing: TypeAlias = tuple[AircraftType, tuple[float, float]]

# Keeps an exact fit, which is a line or a point, from vanishing as an area of nothing.
_SLACK = 1e-4  # metres


class Room(NamedTuple):
    """`no_fit` has a polygon per standing aircraft. `free` is all that is left, and `reachable` the part of it with
    a clear path to the door."""

    no_fit: tuple[Polygon, ...]
    free: BaseGeometry
    reachable: BaseGeometry


def within_walls(aircraft: AircraftType, area: Area) -> Polygon:
    """The tail points that keep the wall clearance; empty if the aircraft is too large."""
    if not area.fits(aircraft):
        return Polygon()
    (left, right), (back, front) = area.x_range(aircraft), area.y_range(aircraft)
    return box(left - _SLACK, back - _SLACK, right + _SLACK, front + _SLACK)


def room_for(aircraft: AircraftType, standing: Iterable[Standing], area: Area) -> Room:
    """The room at one moment. It says nothing of who must leave first."""
    no_fit, shadows = [], []
    for other, position in standing:
        no_fit.append(translate(no_fit_polygon(other, aircraft, area), *position))
        shadows.append(translate(shadow(other, aircraft, area), *position))
    floor = within_walls(aircraft, area)
    return Room(tuple(no_fit), _without(floor, no_fit), _without(floor, shadows))


def shadow(fixed: AircraftType, moving: AircraftType, area: Area) -> Polygon:
    """The no-fit polygon and all behind it, from where the way to the door crosses it."""
    edge = upper_edge(fixed, moving, area)
    right = [(round(x, 7), round(part.at(x), 7)) for part in edge for x in (part.start, part.end)]
    right.append((right[-1][0], -area.length - moving.length))
    return Polygon(right + [(-x, y) for x, y in reversed(right)])


def _without(floor: Polygon, shapes: list[Polygon]) -> BaseGeometry:
    return floor.difference(union_all([shape.buffer(-_SLACK, join_style="mitre") for shape in shapes]))
