"""Two aircraft never meet, or stand side by side, or one stands in front with its stay inside the other's."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

from ortools.sat.python import cp_model

from relief_core.geometry import side_distance, upper_edge
from relief_core.model import Hangar
from relief_core.planners.search.exact.visit import PER_METRE, VisitVariables

_SLOPE_UNITS = 1_000_000


def add_hangar(model: cp_model.CpModel, visits: Sequence[VisitVariables], hangar: Hangar, slack: float) -> None:
    """Every pair stands in one of the three relations, and moves keep their gap."""
    for first, second in combinations(visits, 2):
        if _always_before(first, second) or _always_before(second, first):
            continue
        ways: list[Any] = [~first.present, ~second.present]
        for one, other in ((first, second), (second, first)):
            ways += _before(model, one, other, hangar.move_gap)
            ways += _left_of(model, one, other, hangar, slack)
            ways += _behind(model, one, other, hangar, slack)
        model.add_bool_or(ways)
    if hangar.move_gap:
        model.add_no_overlap(move for visit in visits for move in _moves(model, visit, hangar.move_gap))


def _always_before(one: VisitVariables, other: VisitVariables) -> bool:
    return other.roll_in is not None and not one.limits.may_strand and one.roll_out.high <= other.roll_in.low


def _before(model: cp_model.CpModel, one: VisitVariables, other: VisitVariables, gap: int) -> Iterator[Any]:
    if other.roll_in is not None and one.roll_out.low + gap <= other.roll_in.high:
        chosen = model.new_bool_var("")
        model.add(one.roll_out.time + gap <= other.roll_in.time).only_enforce_if(chosen)
        model.add_bool_and(one.served, other.present).only_enforce_if(chosen)
        yield chosen


def _left_of(
    model: cp_model.CpModel, one: VisitVariables, other: VisitVariables, hangar: Hangar, slack: float
) -> Iterator[Any]:
    needed = side_distance(one.limits.flight.aircraft, other.limits.flight.aircraft, hangar) - slack
    if other.limits.x[1] - one.limits.x[0] + 2 * slack >= needed - 1e-9:
        chosen = model.new_bool_var("")
        model.add(other.x - one.x >= math.floor(needed * PER_METRE)).only_enforce_if(chosen)
        model.add_bool_and(one.present, other.present).only_enforce_if(chosen)
        yield chosen


def _behind(
    model: cp_model.CpModel, back: VisitVariables, front: VisitVariables, hangar: Hangar, slack: float
) -> Iterator[Any]:
    gap = hangar.move_gap
    if back.roll_in is not None and (front.roll_in is None or back.roll_in.low + gap > front.roll_in.high):
        return
    if not back.limits.may_strand and front.roll_out.low + gap > back.roll_out.high:
        return
    places = list(_places_ahead(model, back, front, hangar, slack))
    if not places:
        return
    chosen = places[0] if len(places) == 1 else model.new_bool_var("")
    if len(places) > 1:
        model.add(sum(places) == chosen)
    model.add_bool_and(back.present, front.present).only_enforce_if(chosen)
    if back.roll_in is not None and front.roll_in is not None:
        model.add(back.roll_in.time + gap <= front.roll_in.time).only_enforce_if(chosen)
    model.add(front.roll_out.time + gap <= back.roll_out.time).only_enforce_if(chosen, back.served)
    model.add_bool_or(front.served, ~back.served, ~chosen)
    yield chosen


def _places_ahead(
    model: cp_model.CpModel, back: VisitVariables, front: VisitVariables, hangar: Hangar, slack: float
) -> Iterator[Any]:
    """One choice for each piece of the no-fit polygon's upper edge, on either side, that the hangar has room for."""
    edge = upper_edge(back.limits.flight.aircraft, front.limits.flight.aircraft, hangar)
    depth = front.limits.y[1] - back.limits.y[0] + 2 * slack
    dy, highest = front.y - back.y, max(part.at(x) for part in edge for x in (part.start, part.end))
    for part in edge:
        eased = slack * (1 + abs(part.slope))
        if min(part.at(part.start), part.at(part.end)) - eased > depth + 1e-9:
            continue
        # Level with the highest point, the front aircraft is clear whatever the offset.
        everywhere = not part.slope and part.offset >= highest - 1e-9
        for left, right in ((back, front),) if everywhere else ((back, front), (front, back)):
            if not everywhere and right.limits.x[1] - left.limits.x[0] + 3 * slack < part.start - 1e-9:
                continue
            chosen, dx = model.new_bool_var(""), right.x - left.x
            least = math.floor((part.offset - eased) * PER_METRE)
            if part.slope:
                line = _SLOPE_UNITS * dy - round(part.slope * _SLOPE_UNITS) * dx >= _SLOPE_UNITS * least
                model.add(line).only_enforce_if(chosen)
            else:
                model.add(dy >= least).only_enforce_if(chosen)
            if not everywhere:
                reach = math.floor((part.start - slack) * PER_METRE), math.ceil((part.end + slack) * PER_METRE)
                model.add_linear_constraint(dx, *reach).only_enforce_if(chosen)
            yield chosen


def _moves(model: cp_model.CpModel, visit: VisitVariables, gap: int) -> Iterator[cp_model.IntervalVar]:
    """Each move claims the gap that follows it. An aircraft's own roll-out may cut its roll-in's claim short."""
    yield model.new_optional_fixed_size_interval_var(visit.roll_out.time, gap, visit.served, "")
    if (roll_in := visit.roll_in) is None:
        return
    if visit.limits.flight.cargo_time >= gap:
        yield model.new_optional_fixed_size_interval_var(roll_in.time, gap, visit.present, "")
        return
    size, end = model.new_int_var(0, gap, ""), model.new_int_var(roll_in.low, roll_in.high + gap, "")
    cut_short = model.new_bool_var("")
    model.add(size == gap).only_enforce_if(~cut_short)
    model.add(end == visit.roll_out.time).only_enforce_if(cut_short)
    model.add_implication(cut_short, visit.served)
    yield model.new_optional_interval_var(roll_in.time, size, end, visit.present, "")
