"""Whether an area has room for one more stay, with no other aircraft moved."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from relief_core.geometry import side_distance, upper_edge
from relief_core.model import AircraftType, Area, Minute

_STEP = 0.25  # metres between the positions tried across the area, besides those where two aircraft just touch
_TOUCH = 1e-4


class Stay(NamedTuple):
    """A flight's time in its place. An open end is -FOREVER or FOREVER. On a stand, x and y mean nothing."""

    flight: str
    aircraft: AircraftType
    start: Minute
    end: Minute
    x: float
    y: float


def has_room(area: Area, aircraft: AircraftType, start: Minute, end: Minute, inside: Sequence[Stay]) -> bool:
    """Whether it can stand beside, in front of or behind each of those who are inside meanwhile."""
    if _lanes(area, aircraft, inside):
        return True
    if not area.stacking:
        return False
    nested = [s for s in inside if (s.start <= start and end <= s.end) or (start <= s.start and s.end <= end)]
    lanes = _lanes(area, aircraft, [stay for stay in inside if stay not in nested]) if nested else []
    return any(_stacks(area, aircraft, (start, end), nested, lane) for lane in lanes)


def _side(area: Area, first: AircraftType, second: AircraftType) -> float:
    if first.outer_wing and second.outer_wing:
        return side_distance(first, second, area)
    return (first.wingspan + second.wingspan) / 2 + area.clearance


def _lanes(area: Area, aircraft: AircraftType, others: Sequence[Stay]) -> list[tuple[float, float]]:
    """The ranges of x in which it rolls past all of these."""
    left, right = area.x_range(aircraft)
    lanes = []
    for low, high in sorted([(s.x - (side := _side(area, aircraft, s.aircraft)), s.x + side) for s in others]):
        if left - _TOUCH <= low and left - _TOUCH <= right:
            lanes.append((left, max(left, min(low, right))))
        if high > left:
            left = high
    return [*lanes, (left, max(left, right))] if left <= right + _TOUCH else lanes


def _stacks(
    area: Area, aircraft: AircraftType, stay: tuple[Minute, Minute], others: Sequence[Stay], lane: tuple[float, float]
) -> bool:
    """Whether some position in the lane is in front of those who stay longer and behind those who stay less long."""
    sides = [(other, _side(area, aircraft, other.aircraft)) for other in others]
    sides = [(other, side) for other, side in sides if other.x - side < lane[1] and lane[0] < other.x + side]
    touching = [other.x + sign * side for other, side in sides for sign in (-1, 1)]
    xs = np.concatenate([np.arange(*lane, _STEP), [lane[1], *(x for x in touching if lane[0] < x < lane[1])]])
    lowest, highest = (np.full(len(xs), limit, dtype=float) for limit in area.y_range(aircraft))
    level = []  # with the very same stay, either may be in front
    for other, side in sides:
        across = np.abs(xs - other.x)
        near = across < side - _TOUCH
        if (other.start, other.end) == stay:
            behind = other.y - np.interp(across, *_edge(aircraft, other.aircraft, area))
            level.append((near, behind, other.y + np.interp(across, *_edge(other.aircraft, aircraft, area))))
        elif other.start <= stay[0] and stay[1] <= other.end:
            ahead = other.y + np.interp(across, *_edge(other.aircraft, aircraft, area))
            np.maximum(lowest, ahead, out=lowest, where=near)
        else:
            behind = other.y - np.interp(across, *_edge(aircraft, other.aircraft, area))
            np.minimum(highest, behind, out=highest, where=near)
    for near, behind, ahead in level * len(level):
        lowest = np.where(near & (lowest > behind + _TOUCH), np.maximum(lowest, ahead), lowest)
    return bool((lowest <= highest + _TOUCH).any())


@lru_cache(maxsize=4096)
def _edge(back: AircraftType, front: AircraftType, area: Area) -> tuple[np.ndarray, np.ndarray]:
    """How far ahead `front` must stand, by the distance across."""
    corners = [(x, part.at(x)) for part in upper_edge(back, front, area) for x in (part.start, part.end)]
    across, ahead = np.array(corners).T.copy()
    return across, ahead
