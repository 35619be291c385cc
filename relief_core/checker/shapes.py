"""Collisions between real outlines. This shares nothing with the planners' no-fit polygons."""

from functools import lru_cache
from typing import TypeAlias

import numpy as np
import shapely
from shapely import Polygon

from relief_core.geometry import inner_outline, outline
from relief_core.model import AircraftType, Area

TOLERANCE = 1e-3  # metres

Placed: TypeAlias = tuple[AircraftType, tuple[float, float]]


@lru_cache(maxsize=2048)
def safety_zone(aircraft: AircraftType, clearance: float, travel: float = 0, inner: bool = False) -> Polygon:
    """The outline grown by the clearance and swept `travel` metres towards the door."""
    shape = inner_outline(aircraft) if inner else outline(aircraft)
    offsets = np.array([(x, y) for x in (-clearance, clearance) for y in (-clearance, clearance + travel)])
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(shape))
    corners = shapely.get_coordinates(triangles).reshape(len(triangles), -1, 1, 2)
    hulls = shapely.convex_hull(shapely.multipoints((corners + offsets).reshape(len(triangles), -1, 2)))
    zone = shapely.union_all(hulls).buffer(-TOLERANCE, join_style="mitre")
    shapely.prepare(zone)
    return zone


def too_close(first: Placed, second: Placed, area: Area) -> bool:
    """Whether two standing aircraft lack their clearance."""
    return _meets(first, second, area, 0)


def blocks(standing: Placed, moving: Placed, area: Area) -> bool:
    """Whether one aircraft stands in the other's straight path to the door."""
    return _meets(moving, standing, area, area.length)


def _meets(mover: Placed, other: Placed, area: Area, travel: float) -> bool:
    (kind, (x, y)), (other_kind, (other_x, other_y)) = mover, other
    if abs(other_x - x) > (kind.wingspan + other_kind.wingspan) / 2 + area.clearance - TOLERANCE:
        return False
    inner_parts = [(True, False), (False, True)] if area.wings_may_overlap(kind, other_kind) else [(False, False)]
    for inner, other_inner in inner_parts:
        corners = shapely.get_coordinates(inner_outline(other_kind) if other_inner else outline(other_kind))
        body = shapely.polygons(corners + np.array([other_x - x, other_y - y]))
        if safety_zone(kind, area.clearance, travel, inner).intersects(body):
            return True
    return False
