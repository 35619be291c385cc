"""A relaxation of an area with stacking, which keeps the order of stays and forgets positions.

Stays that meet and do not nest are side by side, so no set that is too wide for the area may do that pair by pair.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice
from statistics import fmean
from typing import Any

from ortools.sat.python import cp_model

from relief_core.model import Area
from relief_core.planners.search.exact.areas import apart_in_time, keep_nested, may_nest
from relief_core.planners.search.exact.visit import Frame, Stay
from relief_core.planners.search.room import side_by_side_row

# Leaving sets out only weakens the bound. Stays are taken to meet if a delay of this share of the mean stay makes them.
_LIKELY_DELAY, _MOST_SETS_TRIED = 0.5, 60_000


def add_orders(model: cp_model.CpModel, stays: Sequence[Stay], area: Area, frame: Frame) -> Iterator[None]:
    """Aircraft that are there already may stand against the rules, and are left out."""
    stays = [stay for stay in stays if not stay.visit.limits.settled.placed]
    lanes, room = side_by_side_row(area, [stay.visit.limits.flight.aircraft for stay in stays])
    stays.sort(key=lambda stay: -lanes[stay.visit.limits.flight.aircraft])
    widths = [lanes[stay.visit.limits.flight.aircraft] for stay in stays]
    shared = {}
    for first, second in _likely_to_meet(stays, frame):
        shared[first, second] = _may_share_lane(model, stays[first], stays[second], area)
        yield
    sets = _sets((), range(len(stays)), room, widths, shared)
    for members, too_wide in islice(sets, _MOST_SETS_TRIED):
        if too_wide:
            model.add_bool_or([shared[pair] for pair in combinations(members, 2)])
            yield


def _likely_to_meet(stays: Sequence[Stay], frame: Frame) -> Iterator[tuple[int, int]]:
    starts = [0 if stay.visit.roll_in is None else stay.visit.roll_in.low for stay in stays]
    ends = [max(stay.visit.roll_out.low, stay.visit.limits.flight.etd - frame.origin) for stay in stays]
    delay = _LIKELY_DELAY * (fmean(ends) - fmean(starts)) if stays else 0
    for first, second in combinations(range(len(stays)), 2):
        if starts[first] < ends[second] + delay and starts[second] < ends[first] + delay:
            yield first, second


def _may_share_lane(model: cp_model.CpModel, first: Stay, second: Stay, area: Area) -> Any:
    ways = [~first.present, ~second.present]
    for one, other in ((first, second), (second, first)):
        ways += apart_in_time(model, one, other, area)
        if may_nest(one, other, area):
            ways.append(model.new_bool_var(""))
            keep_nested(model, one, other, area, ways[-1])
    shares = model.new_bool_var("")
    model.add_bool_or([*ways, ~shares])
    return shares


def _sets(
    members: tuple[int, ...],
    others: Sequence[int],
    room: float,
    widths: Sequence[float],
    meet: Mapping[tuple[int, int], Any],
) -> Iterator[tuple[tuple[int, ...], bool]]:
    """Sets that all meet, and whether they are too wide. The widest join first, so one that is has none to spare."""
    if sum(widths[index] for index in others) <= room:
        return
    for place, index in enumerate(others):
        yield (*members, index), widths[index] > room
        if widths[index] <= room:
            rest = [other for other in others[place + 1 :] if (index, other) in meet]
            yield from _sets((*members, index), rest, room - widths[index], widths, meet)
