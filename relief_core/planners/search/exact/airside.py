"""Separation, closures and the apron."""

from collections.abc import Iterator, Sequence

from ortools.sat.python import cp_model

from relief_core.model import Flight, recorded
from relief_core.planners.search.exact.spans import choice
from relief_core.planners.search.exact.visit import Event, Frame, VisitVariables

Use = tuple[Flight, Event]


def add_runways(model: cp_model.CpModel, visits: Sequence[VisitVariables], frame: Frame) -> Iterator[None]:
    """Movements of different flights on one runway are separated, and none falls in a closure."""
    uses = [use for visit in visits for use in _uses(visit)]
    for flight, use in uses:
        if not use.settled:
            _avoid_closures(model, flight, use, frame)
    runways = frame.site.runways
    if not runways.longest_gap:
        return
    gaps = {gap for row in runways.separation for gap in row}
    own_are_apart = all(visit.cargo >= runways.longest_gap for visit in visits)
    in_one_line = len(gaps) == 1 and runways.count == 1 and own_are_apart
    if in_one_line:
        spells = [(use.time, runways.longest_gap, use.happens, "") for _, use in uses if not use.settled]
        model.add_no_overlap(model.new_optional_fixed_size_interval_var(*spell) for spell in spells)
    for index, first in enumerate(uses):
        for second in uses[index + 1 :]:
            settled = first[1].settled + second[1].settled
            if settled == 1 or not (settled or in_one_line):
                _separate(model, first, second, frame)
        yield


def add_apron(model: cp_model.CpModel, visits: Sequence[VisitVariables], frame: Frame) -> None:
    """No more aircraft wait on the ground than it has room for. Waits that have begun are left out."""
    if (capacity := frame.site.apron_capacity) is None:
        return
    spells = []
    for visit in visits:
        for start, taxi, end in (
            (visit.landing, visit.taxi_in, visit.roll_in),
            (visit.roll_out, visit.taxi_out, visit.takeoff),
        ):
            if start is None or end is None or start.settled or end.settled:
                continue
            if not capacity:
                model.add(start.time + taxi == end.time).only_enforce_if(end.happens)
                continue
            length = model.new_int_var(0, max(0, end.high - start.low), "")
            since = model.new_int_var(start.low, max(start.low, end.high), "")
            model.add(since == start.time + taxi).only_enforce_if(end.happens)
            spells.append(model.new_optional_interval_var(since, length, end.time, end.happens, ""))
    if spells:
        model.add_cumulative(spells, [1] * len(spells), capacity)


def _uses(visit: VisitVariables) -> Iterator[Use]:
    """But for a movement that has happened at a time that is only guessed."""
    flight, assumed = visit.limits.flight, visit.limits.settled.assumed
    for name, use in (("landing", visit.landing), ("takeoff", visit.takeoff)):
        if use is not None and (not use.settled or name in assumed or recorded(flight, name) is not None):
            yield flight, use


def _separate(model: cp_model.CpModel, use: Use, other_use: Use, frame: Frame) -> None:
    (one, first), (other, second), runways = use, other_use, frame.site.runways
    if one is other or first.high + runways.longest_gap <= second.low or second.high + runways.longest_gap <= first.low:
        return
    ahead, behind = runways.gap(one.aircraft, other.aircraft), runways.gap(other.aircraft, one.aircraft)
    if not ahead:
        return
    ways = [~first.happens, ~second.happens]
    for leader, follower, gap in ((first, second, ahead), (second, first, behind)):
        if leader.low + gap <= follower.high:
            ways.append(choice(model, leader.time + gap <= follower.time))
    if runways.count > 1:
        ways.append(choice(model, first.runway != second.runway))
    model.add_bool_or(ways)


def _avoid_closures(model: cp_model.CpModel, flight: Flight, use: Event, frame: Frame) -> None:
    everywhere = []
    for closure in frame.site.closures(frame.origin + use.low, frame.origin + use.high):
        start, end = max(use.low, closure.start - frame.origin), min(use.high + 1, closure.end - frame.origin)
        if not closure.bars(flight.aircraft) or start >= end:
            continue
        if closure.runway is None or frame.site.runways.count == 1 == closure.runway:
            everywhere.append([start, end - 1])
        else:
            ways = (use.time < start, use.time >= end, use.runway != closure.runway - 1)
            model.add_bool_or(~use.happens, *(choice(model, way) for way in ways))
    if everywhere:
        open_times = cp_model.Domain.from_intervals(everywhere).complement()
        model.add_linear_expression_in_domain(use.time, open_times).only_enforce_if(use.happens)
