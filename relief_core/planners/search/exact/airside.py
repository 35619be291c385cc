"""Separation, closures and the apron."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

from ortools.sat.python import cp_model

from relief_core.model import Closure, Runways
from relief_core.planners.search.exact.visit import Event, VisitVariables


def add_runways(model: cp_model.CpModel, visits: Sequence[VisitVariables], runways: Runways, origin: int) -> None:
    """Movements of different flights on one runway are separated, and none falls in a closure."""
    uses = [(visit.limits.flight, use) for visit in visits for use in (visit.landing, visit.takeoff) if use]
    for _, use in uses:
        for closure in runways.closed:
            _avoid(model, use, closure, origin)
    if not runways.longest_gap:
        return
    for (one, first), (other, second) in combinations(uses, 2):
        ahead, behind = runways.gap(one.aircraft, other.aircraft), runways.gap(other.aircraft, one.aircraft)
        if one is other or not ahead or first.high + ahead <= second.low or second.high + behind <= first.low:
            continue
        ways = [~first.happens, ~second.happens]
        for leader, follower, gap in ((first, second, ahead), (second, first, behind)):
            if leader.low + gap <= follower.high:
                ways.append(_choice(model, leader.time + gap <= follower.time))
        if runways.count > 1:
            ways.append(_choice(model, first.runway != second.runway))
        model.add_bool_or(ways)


def add_apron(model: cp_model.CpModel, visits: Sequence[VisitVariables], capacity: int) -> None:
    """No more than `capacity` aircraft wait on the ground."""
    spells = [spell for visit in visits for spell in _spells(model, visit, capacity)]
    if spells:
        model.add_cumulative(spells, [1] * len(spells), capacity)


def _choice(model: cp_model.CpModel, constraint: Any) -> cp_model.IntVar:
    chosen = model.new_bool_var("")
    model.add(constraint).only_enforce_if(chosen)
    return chosen


def _avoid(model: cp_model.CpModel, use: Event, closure: Closure, origin: int) -> None:
    start, end = closure.start - origin, closure.end - origin
    if start <= use.high and use.low < end:
        ways = [~use.happens, _choice(model, use.time < start), _choice(model, use.time >= end)]
        if closure.runway is not None:
            ways.append(_choice(model, use.runway != closure.runway - 1))
        model.add_bool_or(ways)


def _spells(model: cp_model.CpModel, visit: VisitVariables, capacity: int) -> Iterator[cp_model.IntervalVar]:
    for start, end in ((visit.landing, visit.roll_in), (visit.roll_out, visit.takeoff)):
        if start is None or end is None or start.time is end.time:
            continue
        if capacity:
            length = model.new_int_var(0, max(0, end.high - start.low), "")
            yield model.new_optional_interval_var(start.time, length, end.time, end.happens, "")
        else:
            model.add(start.time == end.time).only_enforce_if(end.happens)
