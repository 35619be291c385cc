"""Teams and equipment, and the periods in which a place is closed."""

from collections.abc import Iterable, Sequence

from ortools.sat.python import cp_model

from relief_core.planners.search.exact.spans import choice
from relief_core.planners.search.exact.visit import Frame, Stay, VisitVariables


def add_resources(model: cp_model.CpModel, visits: Sequence[VisitVariables], frame: Frame) -> None:
    """Never is more at work than is at hand. A thin shift counts as work that takes up the difference."""
    for resource in frame.site.resources:
        users = [visit for visit in visits if resource.name in visit.limits.needs]
        if not users:
            continue
        spells = [model.new_optional_fixed_size_interval_var(v.work.time, v.cargo, v.served, "") for v in users]
        amounts = [visit.limits.needs[resource.name] for visit in users]
        first, last = min(v.work.low for v in users), max(v.work.high + v.cargo for v in users)
        shifts = [
            (max(first, a - frame.origin), min(last, b - frame.origin), count) for a, b, count in resource.shifts()
        ]
        most = max((count for start, end, count in shifts if start < end), default=resource.count)
        for start, end, count in shifts:
            if start < end and count < most:
                spells.append(model.new_fixed_size_interval_var(start, end - start, ""))
                amounts.append(most - count)
        model.add_cumulative(spells, amounts, most)


def add_closed_places(model: cp_model.CpModel, stays: Iterable[Stay], frame: Frame) -> None:
    """A stay ends before its place closes, or begins once it is open again."""
    for stay in stays:
        visit, place = stay.visit, stay.option.place
        if place is None or visit.roll_in is None or visit.limits.ignores_closures:
            continue
        for start, end in ((period.start - frame.origin, period.end - frame.origin) for period in place.closed):
            if visit.roll_in.low < end and (visit.may_strand or start < visit.roll_out.high):
                ways = [~stay.present]
                if visit.roll_out.low <= start:
                    ways.append(choice(model, visit.roll_out.time <= start, visit.served))
                if end <= visit.roll_in.high:
                    ways.append(choice(model, visit.roll_in.time >= end))
                model.add_bool_or(ways)
