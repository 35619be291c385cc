"""How much of an area each type takes, in measures that no valid layout exceeds."""

from collections.abc import Collection, Iterator
from itertools import combinations_with_replacement
from typing import TypeAlias

from shapely import affinity, union_all

from relief_core.geometry import inner_half_span, inner_outline, outline, upper_edge
from relief_core.model import AircraftType, Area

# What each type takes, and what there is.
Row: TypeAlias = tuple[dict[AircraftType, float], float]

# Metres: more than the checker lets through.
_EASE = 0.01


def side_by_side_row(area: Area, kinds: Collection[AircraftType]) -> Row:
    """Widths, for aircraft that can all roll past each other."""
    room = area.width - 2 * area.wall_clearance + area.clearance + _EASE
    return {kind: _span(kind) + area.clearance - _EASE for kind in kinds}, room


def lane_rows(area: Area, kinds: Collection[AircraftType]) -> Iterator[Row]:
    """Widths. Without stacking every aircraft has a lane; with it, so do those too long to stand in line."""
    lanes, room = side_by_side_row(area, kinds)
    if not area.stacking:
        yield lanes, room
        return
    longest = sorted(kinds, key=lambda kind: (-kind.length, kind.code))
    for count in range(1, len(longest) + 1):
        chosen = longest[:count]
        pairs = combinations_with_replacement(chosen, 2)
        share = min(_least_offset(a, b, area) / ((a.wingspan + b.wingspan) / 2 + area.clearance) for a, b in pairs)
        if share < 0.05:
            return
        widths = {kind: share * (kind.wingspan + area.clearance) - _EASE for kind in chosen}
        # The outermost two keep their whole half-spans from the walls.
        yield widths, room - (1 - share) * (min(kind.wingspan for kind in chosen) + area.clearance)


def floor_row(area: Area, kinds: Collection[AircraftType]) -> Row:
    """Square metres. Outlines that are each grown by half the clearance do not overlap."""
    margin = area.clearance - 2 * area.wall_clearance + _EASE
    return {kind: _floor(kind, area.clearance / 2) for kind in kinds}, (area.width + margin) * (area.length + margin)


def _span(kind: AircraftType) -> float:
    return 2 * inner_half_span(kind) if kind.outer_wing else kind.wingspan


def _floor(kind: AircraftType, margin: float) -> float:
    shape, step = inner_outline(kind) if kind.outer_wing else outline(kind), max(0, margin - _EASE)
    grown = union_all([affinity.translate(shape, x, y) for x in (-step, 0, step) for y in (-step, 0, step)])
    return 0.999 * grown.area


def _least_offset(first: AircraftType, second: AircraftType, area: Area) -> float:
    """The two cannot be in the area together with less than this between their centre lines."""
    offsets = []
    for back, front in ((first, second), (second, first)):
        depth, edge = area.y_range(front)[1] - area.y_range(back)[0] + _EASE, upper_edge(back, front, area)
        offsets.append(edge[-1].end)
        for part in edge:
            if part.at(part.start) <= depth:
                offsets.append(part.start)
            elif part.at(part.end) <= depth:
                offsets.append((depth - part.offset) / part.slope)
    return min(offsets)
