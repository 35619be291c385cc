"""In an area, two aircraft never meet, or stand side by side, or one stands in front, its stay inside the other's."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ortools.sat.python import cp_model

from relief_core.geometry import ahead_distance, side_distance, upper_edge
from relief_core.model import Area
from relief_core.planners.search.exact.spans import always_before, choice, one_after_another, stay_interval
from relief_core.planners.search.exact.visit import PER_METRE, Frame, Stay
from relief_core.planners.search.room import lane_rows

_SLOPE_UNITS = 1_000_000


def add_area(model: cp_model.CpModel, stays: Sequence[Stay], area: Area, frame: Frame) -> Iterator[None]:
    """Every pair stands in one of the three relations, and moves keep their gap."""
    # Recorded times can make a stay of no length, which takes no room.
    stays = [stay for stay in stays if stay.visit.cargo or stay.visit.roll_in is None]
    for index, first in enumerate(stays):
        for second in stays[index + 1 :]:
            if not always_before(first, second) and not always_before(second, first):
                _relate(model, first, second, area, frame.slack)
        yield
    if area.move_gap:
        model.add_no_overlap(move for stay in stays for move in _moves(model, stay, area.move_gap))
    if not area.stacking:
        _count_width(model, [stay for stay in stays if not stay.visit.limits.settled.placed], area, frame)


def apart_in_time(model: cp_model.CpModel, one: Stay, other: Stay, area: Area) -> Iterable[Any]:
    return one_after_another(model, one, other, _gap(area, one.visit.roll_out, other.visit.roll_in))


def may_nest(back: Stay, front: Stay, area: Area) -> bool:
    first_in, second_in = back.visit.roll_in, front.visit.roll_in
    first_out, second_out = front.visit.roll_out, back.visit.roll_out
    if first_in is not None and (second_in is None or first_in.low + _gap(area, first_in, second_in) > second_in.high):
        return False
    return back.visit.may_strand or first_out.low + _gap(area, first_out, second_out) <= second_out.high


def keep_nested(model: cp_model.CpModel, back: Stay, front: Stay, area: Area, chosen: Any) -> None:
    """If `chosen`, the front one comes second and leaves first."""
    first_in, second_in = back.visit.roll_in, front.visit.roll_in
    first_out, second_out = front.visit.roll_out, back.visit.roll_out
    gap_in, gap_out = _gap(area, first_in, second_in), _gap(area, first_out, second_out)
    model.add_bool_and(back.present, front.present).only_enforce_if(chosen)
    if first_in is not None and second_in is not None:
        model.add(first_in.time + gap_in <= second_in.time).only_enforce_if(chosen)
    model.add(first_out.time + gap_out <= second_out.time).only_enforce_if(chosen, back.served)
    model.add_bool_or(front.served, ~back.served, ~chosen)


def _relate(model: cp_model.CpModel, first: Stay, second: Stay, area: Area, slack: float) -> None:
    facts = first.visit.limits.settled.placed and second.visit.limits.settled.placed
    ways: list[Any] = [~first.present, ~second.present]
    for one, other in ((first, second), (second, first)):
        if facts:
            _let_out(model, one, other, area, slack)
            continue
        ways += apart_in_time(model, one, other, area)
        ways += _left_of(model, one, other, area, slack)
        ways += _behind(model, one, other, area, slack) if area.stacking else ()
    if not facts:
        model.add_bool_or(ways)


def _gap(area: Area, *moves: Any) -> int:
    """Moves that have happened do not mind each other."""
    return 0 if all(move is None or move.settled for move in moves) else area.move_gap


def _count_width(model: cp_model.CpModel, stays: Sequence[Stay], area: Area, frame: Frame) -> None:
    """Implied by the pairs, but it tells the solver far sooner that an area is full."""
    kinds = [stay.visit.limits.flight.aircraft for stay in stays]
    for widths, room in lane_rows(area, set(kinds)):
        intervals = [stay_interval(model, stay, frame) for stay in stays]
        model.add_cumulative(intervals, [math.floor(10 * widths.get(kind, 0)) for kind in kinds], math.ceil(10 * room))


def _let_out(model: cp_model.CpModel, back: Stay, front: Stay, area: Area, slack: float) -> None:
    """Both are there whatever the rules say. One that stands clear ahead of the other leaves first."""
    kinds = back.visit.limits.flight.aircraft, front.visit.limits.flight.aircraft
    dx, dy = abs(front.option.x[0] - back.option.x[0]), front.option.y[0] - back.option.y[0]
    came, leaves = front.visit.roll_in, back.visit.roll_out
    if leaves.settled or (came is not None and came.high >= leaves.low) or dx >= side_distance(*kinds, area) - slack:
        return
    if dy >= ahead_distance(*kinds, area, dx):
        model.add(front.visit.roll_out.time + area.move_gap <= leaves.time).only_enforce_if(back.served)
        model.add_implication(back.served, front.served)


def _left_of(model: cp_model.CpModel, one: Stay, other: Stay, area: Area, slack: float) -> Iterator[Any]:
    needed = side_distance(one.visit.limits.flight.aircraft, other.visit.limits.flight.aircraft, area) - slack
    if other.option.x[1] - one.option.x[0] + 2 * slack >= needed - 1e-9:
        yield choice(model, other.x - one.x >= math.floor(needed * PER_METRE), one.present, other.present)


def _behind(model: cp_model.CpModel, back: Stay, front: Stay, area: Area, slack: float) -> Iterator[Any]:
    places = list(_places_ahead(model, back, front, area, slack)) if may_nest(back, front, area) else []
    if not places:
        return
    chosen = places[0] if len(places) == 1 else model.new_bool_var("")
    if len(places) > 1:
        model.add(sum(places) == chosen)
    keep_nested(model, back, front, area, chosen)
    yield chosen


def _places_ahead(model: cp_model.CpModel, back: Stay, front: Stay, area: Area, slack: float) -> Iterator[Any]:
    """One choice for each piece of the no-fit polygon's upper edge, on either side, that the area has room for."""
    edge = upper_edge(back.visit.limits.flight.aircraft, front.visit.limits.flight.aircraft, area)
    depth = front.option.y[1] - back.option.y[0] + 2 * slack
    dy, highest = front.y - back.y, max(part.at(x) for part in edge for x in (part.start, part.end))
    for part in edge:
        eased = slack * (1 + abs(part.slope))
        if min(part.at(part.start), part.at(part.end)) - eased > depth + 1e-9:
            continue
        # Level with the highest point, the front aircraft is clear whatever the offset.
        everywhere = not part.slope and part.offset >= highest - 1e-9
        for left, right in ((back, front),) if everywhere else ((back, front), (front, back)):
            if not everywhere and right.option.x[1] - left.option.x[0] + 3 * slack < part.start - 1e-9:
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


def _moves(model: cp_model.CpModel, stay: Stay, gap: int) -> Iterator[cp_model.IntervalVar]:
    """Each open move claims the gap that follows it. An aircraft's own roll-out may cut its roll-in's claim short."""
    roll_in, roll_out = stay.visit.roll_in, stay.visit.roll_out
    if roll_out.settled or stay.visit.takeoff.settled:
        return
    yield model.new_optional_fixed_size_interval_var(roll_out.time, gap, stay.served, "")
    if roll_in is None or roll_in.settled:
        return
    if stay.visit.cargo >= gap:
        yield model.new_optional_fixed_size_interval_var(roll_in.time, gap, stay.present, "")
        return
    size, end = model.new_int_var(0, gap, ""), model.new_int_var(roll_in.low, roll_in.high + gap, "")
    cut_short = choice(model, end == roll_out.time, stay.served)
    model.add(size == gap).only_enforce_if(~cut_short)
    yield model.new_optional_interval_var(roll_in.time, size, end, stay.present, "")
