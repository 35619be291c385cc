"""Where one more aircraft could go among those standing in the area, as places for its tail point."""

from shapely import Polygon, box

from relief_core.geometry.nofit import upper_edge
from relief_core.model import AircraftType, Area

# Keeps an exact fit, which is a line or a point, from vanishing as an area of nothing.
_SLACK = 1e-4  # metres


def within_walls(aircraft: AircraftType, area: Area) -> Polygon:
    """The tail points that keep the wall clearance; empty if the aircraft is too large."""
    if not area.fits(aircraft):
        return Polygon()
    (left, right), (back, front) = area.x_range(aircraft), area.y_range(aircraft)
    return box(left - _SLACK, back - _SLACK, right + _SLACK, front + _SLACK)


def shadow(fixed: AircraftType, moving: AircraftType, area: Area) -> Polygon:
    """The no-fit polygon and all behind it, from where the way to the door crosses it."""
    edge = upper_edge(fixed, moving, area)
    right = [(round(x, 7), round(part.at(x), 7)) for part in edge for x in (part.start, part.end)]
    right.append((right[-1][0], -area.length - moving.length))
    return Polygon(right + [(-x, y) for x, y in reversed(right)])
