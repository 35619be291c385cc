"""No-fit polygons: where one aircraft's tail point may not be, measured from another's.

Every vertical line cuts an outline in one piece, so a no-fit polygon is all that lies between an upper and a
lower edge. The lower edge is the upper edge with the two aircraft swapped, and both are symmetric in dx.
"""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from shapely import Polygon

from relief_core.geometry.outline import inner_half_span
from relief_core.model import AircraftType, Area

_EPSILON = 1e-9


class Segment(NamedTuple):
    """The line y = slope * x + offset, for x from `start` to `end`."""

    start: float
    end: float
    slope: float
    offset: float

    def at(self, x: float) -> float:
        return self.slope * x + self.offset

    def moved(self, dx: float, dy: float) -> "Segment":
        return Segment(self.start + dx, self.end + dx, self.slope, self.offset + dy - self.slope * dx)

    def mirrored(self) -> "Segment":
        return Segment(-self.end, -self.start, -self.slope, self.offset)


@lru_cache(maxsize=16_384)
def upper_edge(back: AircraftType, front: AircraftType, area: Area) -> tuple[Segment, ...]:
    """The least dy at which `front` may stand ahead of `back`, by |dx|, in contiguous segments from 0.

    Where two segments meet in a step, the lower one holds. From the last one's end they are side by side.
    """
    whole_back, whole_front = back.wingspan / 2, front.wingspan / 2
    half_spans = [(whole_back, whole_front)]
    if area.wings_may_overlap(back, front):
        half_spans = [(whole_back, inner_half_span(front)), (inner_half_span(back), whole_front)]
    contacts = []
    for back_half, front_half in half_spans:
        leading = _leading_edge(back, back_half, area.clearance)
        trailing = _trailing_edge(front, front_half)
        # Two touching polygons always have a corner of one on an edge of the other.
        for edges, others in ((leading, trailing), (trailing, leading)):
            corners = [(x, other.at(x)) for other in others for x in (other.start, other.end)]
            contacts += [edge.moved(*corner) for edge in edges for corner in corners]
    return _envelope(contacts)


def side_distance(first: AircraftType, second: AircraftType, area: Area) -> float:
    """The least |dx| at which two aircraft roll past each other."""
    return upper_edge(first, second, area)[-1].end


def ahead_distance(back: AircraftType, front: AircraftType, area: Area, dx: float) -> float:
    """The least dy at which `front` may stand ahead of `back`; minus infinity when they are side by side."""
    edge, dx = upper_edge(back, front, area), abs(dx)
    if dx >= edge[-1].end - _EPSILON:
        return float("-inf")
    return min(part.at(dx) for part in edge if part.start - _EPSILON <= dx <= part.end + _EPSILON)


def no_fit_polygon(fixed: AircraftType, moving: AircraftType, area: Area) -> Polygon:
    """The tail points of `moving` that come too close to `fixed`, whose tail point is the origin."""
    upper = [(x, part.at(x)) for part in upper_edge(fixed, moving, area) for x in (part.start, part.end)]
    lower = [(x, -part.at(x)) for part in upper_edge(moving, fixed, area) for x in (part.start, part.end)]
    right = [(round(x, 7), round(y, 7)) for x, y in upper + lower[::-1]]
    return Polygon(right + [(-x, y) for x, y in reversed(right)]).simplify(1e-6)


def _profile(half_span: float, body: float, body_y: float, root_y: float, tip_y: float, cut: float) -> list[Segment]:
    """One side of the nose or tail end, then of the wing's edge, as far out as `cut`."""
    parts = [Segment(0, min(body, cut), 0, body_y)]
    if cut > body + _EPSILON:
        slope = (tip_y - root_y) / (half_span - body)
        parts.append(Segment(body, cut, slope, root_y - slope * body))
    return parts


def _leading_edge(aircraft: AircraftType, cut: float, clearance: float) -> list[Segment]:
    """The whole front of the outline, grown by the clearance."""
    form, half, length = aircraft.planform, aircraft.wingspan / 2, aircraft.length
    nose, *wing = _profile(half, form.nose_width * half, length, form.front_root * length, form.front_tip * length, cut)
    wing = [part.moved(clearance, clearance) for part in wing]
    nose = Segment(-nose.end - clearance, nose.end + clearance, 0, length + clearance)
    return [nose, *wing, *(part.mirrored() for part in wing)]


def _trailing_edge(aircraft: AircraftType, cut: float) -> list[Segment]:
    """The rear of the outline, turned about the tail point. Only the side nearer the other aircraft can touch it."""
    form, half, length = aircraft.planform, aircraft.wingspan / 2, aircraft.length
    return _profile(half, form.tail_width * half, 0, -form.rear_root * length, -form.rear_tip * length, cut)


def _envelope(segments: list[Segment]) -> tuple[Segment, ...]:
    """The highest of the segments at every x from 0 on."""
    stops = sorted({0.0, *(round(x, 9) for part in segments for x in (part.start, part.end) if x > 0)})
    result: list[Segment] = []
    for start, end in pairwise(stops):
        middle = (start + end) / 2
        lines = [part for part in segments if part.start < middle < part.end]
        while lines and start < end - 1e-7:
            top = max(lines, key=lambda line: line.at(start + 1e-7))
            lines = [line for line in lines if line.slope > top.slope + _EPSILON]
            until = min([end, *((top.offset - line.offset) / (line.slope - top.slope) for line in lines)])
            if result and abs(result[-1].slope - top.slope) + abs(result[-1].offset - top.offset) < 1e-7:
                start = result.pop().start
            result.append(Segment(start, until, top.slope, top.offset))
            start = until
    return tuple(result)
