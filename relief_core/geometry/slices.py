"""Horizontal slices: the room outside a no-fit polygon, cut into convex pieces (section 3.2 of the paper)."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal, TypeAlias

from shapely import Polygon, box

from relief_core.geometry.nofit import no_fit_polygon
from relief_core.model import AircraftType, Area

Point: TypeAlias = tuple[float, float]
HalfPlane: TypeAlias = tuple[float, float, float]


@dataclass(frozen=True)
class Slice:
    """The offsets with alpha * dx + beta * dy <= q for each (alpha, beta, q) in `edges`.

    A `notch` lies between two parts of the polygon, such as a swept wing and the tail.
    """

    side: Literal["ahead", "behind", "left", "right", "notch"]
    edges: tuple[HalfPlane, ...]

    def contains(self, dx: float, dy: float) -> bool:
        return all(alpha * dx + beta * dy <= q + 1e-9 for alpha, beta, q in self.edges)

    def polygon(self, reach: float) -> Polygon:
        """The part of the slice within `reach` of the origin, for drawing."""
        shape = box(-reach, -reach, reach, reach)
        for alpha, beta, q in self.edges:
            x, y, far = alpha * q, beta * q, 4 * reach + abs(q)
            ends = [(x - beta * far, y + alpha * far), (x + beta * far, y - alpha * far)]
            shape &= Polygon(ends + [(u - alpha * far, v - beta * far) for u, v in reversed(ends)])
        return shape


@lru_cache(maxsize=4096)
def horizontal_slices(fixed: AircraftType, moving: AircraftType, area: Area) -> tuple[Slice, ...]:
    """Slices that together hold every allowed offset of `moving` from `fixed`, cut at each corner's height."""
    ring: list[Point] = list(no_fit_polygon(fixed, moving, area).exterior.coords)
    levels = sorted({y for _, y in ring})
    slices = [Slice("behind", ((0, 1, levels[0]),)), Slice("ahead", ((0, -1, -levels[-1]),))]
    sides = [(a, b) if a[1] < b[1] else (b, a) for a, b in pairwise(ring)]
    for bottom, top in pairwise(levels):
        middle = (bottom + top) / 2
        band = ((0, -1, -bottom), (0, 1, top))
        walls = [_left_of(low, high) for low, high in sides if low[1] < middle < high[1]]
        walls.sort(key=lambda wall: (wall[2] - wall[1] * middle) / wall[0])
        slices += [Slice("left", (*band, walls[0])), Slice("right", (*band, _opposite(walls[-1])))]
        slices += [Slice("notch", (*band, _opposite(a), b)) for a, b in zip(walls[1::2], walls[2::2], strict=False)]
    return tuple(slices)


def _left_of(low: Point, high: Point) -> HalfPlane:
    """Scaled so that q is in metres."""
    across, up = high[0] - low[0], high[1] - low[1]
    norm = (across**2 + up**2) ** 0.5
    alpha, beta = up / norm, -across / norm
    return alpha, beta, alpha * low[0] + beta * low[1]


def _opposite(edge: HalfPlane) -> HalfPlane:
    return -edge[0], -edge[1], -edge[2]
