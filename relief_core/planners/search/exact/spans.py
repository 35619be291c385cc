"""What the families of rules share: choices, and a stay as a span of time."""

from collections.abc import Iterable
from typing import Any

from ortools.sat.python import cp_model

from relief_core.planners.search.exact.visit import Frame, Stay


def choice(model: cp_model.CpModel, constraint: Any, *also: Any) -> cp_model.IntVar:
    """A literal that implies the constraint and the other literals."""
    chosen = model.new_bool_var("")
    model.add(constraint).only_enforce_if(chosen)
    if also:
        model.add_bool_and(also).only_enforce_if(chosen)
    return chosen


def one_after_another(model: cp_model.CpModel, one: Stay, other: Stay, gap: int) -> Iterable[Any]:
    """The literal for `one` leaving `gap` minutes before `other` comes, if it can."""
    leaves, comes = one.visit.roll_out, other.visit.roll_in
    if comes is None or leaves.low + gap > comes.high:
        return []
    return [choice(model, leaves.time + gap <= comes.time, one.served, other.present)]


def always_before(one: Stay, other: Stay, gap: int = 0) -> bool:
    comes = other.visit.roll_in
    return comes is not None and not one.visit.may_strand and one.visit.roll_out.high + gap <= comes.low


def stay_interval(model: cp_model.CpModel, stay: Stay, frame: Frame, gap: int = 0) -> cp_model.IntervalVar:
    """From roll-in until `gap` after roll-out. That of a stranded aircraft outlasts all others."""
    visit, for_ever = stay.visit, frame.horizon - frame.origin + gap + 1
    start, first = (-1, -1) if visit.roll_in is None else (visit.roll_in.time, visit.roll_in.low)
    end, last = visit.roll_out.time + gap, visit.roll_out.high + gap
    if visit.may_strand:
        last = max(last, for_ever)
        stays_until = model.new_int_var(min(last, visit.roll_out.low + gap), last, "")
        model.add(stays_until == end).only_enforce_if(visit.served)
        model.add(stays_until == last).only_enforce_if(~visit.served)
        end = stays_until
    least = 0 if visit.may_strand else visit.cargo + gap
    size = model.new_int_var(least, max(least, last - first), "")
    return model.new_optional_interval_var(start, size, end, stay.present, "")
