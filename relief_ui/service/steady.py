"""Solves that revise a plan which people rely on. Each flight that moves is a phone call, so it must be worth one."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from relief_core import Plan, Scenario, Site, solve
from relief_core.planners import COST_EPSILON

# A plan that the user is already reading gives way only to one that saves this share of its cost, or as much as
# these minutes of delay for each flight that it moves.
_WORTHWHILE_SHARE, _WORTHWHILE_MINUTES = 0.01, 5
_SECOND_LOOK_SECONDS = 0.3


def mend(scenario: Scenario, *, previous: Plan, time_limit: float, on_progress: object, **options: Any) -> Plan:
    """The brief solve after an edit. It looks a second time before it turns a flight away."""
    unchanged: list[Plan] = []

    def note_if_unchanged(plan: Plan) -> None:
        if all(visit == previous.by_name.get(visit.flight) for visit in plan.flights):
            unchanged.append(plan)

    found = solve(scenario, previous=previous, time_limit=time_limit, on_progress=note_if_unchanged, **options)
    if found.status != "optimal" and _turned_away(found) - _turned_away(previous):
        return solve(scenario, previous=found, time_limit=_SECOND_LOOK_SECONDS, **options)
    return steadier(replace(unchanged[0], stats=found.stats), found, scenario.site) if unchanged else found


def search_on(scenario: Scenario, *, on_progress: Callable[[Plan], None], **options: Any) -> Plan:
    """Only its last plan is shown. Unpacking the others would slow the server."""
    return solve(scenario, **options)


def is_provisional(plan: Plan) -> bool:
    """Whether it is a simple plan, made before the planner was ready. With warnings, that may never be."""
    return bool(plan.stats.get("provisional")) and plan.status != "optimal" and not plan.warnings


def strains_less(shown: Plan, found: Plan) -> bool:
    """The planner breaks a promise or a rule as little as it can, whatever that costs."""
    return found.notes != shown.notes and len(found.notes) <= len(shown.notes)


def steadier(shown: Plan, found: Plan, site: Site) -> Plan:
    """The plan found, if it is worth moving flights for. Else the one shown, with what was proven meanwhile."""
    saving = shown.cost - found.cost
    moved = sum(visit != shown.by_name[visit.flight] for visit in found.flights)
    bother = min(_WORTHWHILE_SHARE * shown.cost, moved * _WORTHWHILE_MINUTES * site.costs.late / 60)
    worthwhile = saving > bother or found.status == "optimal" or is_provisional(shown)
    if strains_less(shown, found) or (saving > COST_EPSILON and worthwhile):
        return found
    if is_provisional(shown):
        shown = replace(shown, stats=found.stats)
    most_served = shown.most_served if found.most_served is None else found.most_served
    shown = replace(shown, most_served=most_served, warnings=found.warnings)
    if found.bound >= shown.cost - COST_EPSILON:
        return replace(shown, status="optimal", bound=shown.cost)
    return replace(shown, bound=max(shown.bound, found.bound))


def _turned_away(plan: Plan) -> set[str]:
    return {visit.flight for visit in plan.flights if visit.status == "rejected"}
