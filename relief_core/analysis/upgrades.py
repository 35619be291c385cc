"""What would help most: the same flights planned with a larger hangar, more runways or faster cargo work."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from relief_core.analysis.summary import cargo_done, summarise
from relief_core.model import Flight, NoPlanError, Plan, Scenario
from relief_core.planners import solve

Lever: TypeAlias = Literal["wider hangar", "deeper hangar", "more runways", "faster cargo work"]

# Tenths of the hangar's size, runways, and per cent off the cargo time.
_STEPS: dict[Lever, tuple[int, ...]] = {
    "wider hangar": (1, 2, 4),
    "deeper hangar": (1, 2, 4),
    "more runways": (1, 2, 3),
    "faster cargo work": (10, 20, 30),
}


@dataclass(frozen=True)
class Upgrade:
    """One step of one lever, counted from 1. Its plan never costs more than that of the step before."""

    lever: Lever
    step: int
    label: str
    scenario: Scenario
    plan: Plan


def upgrade_count(scenario: Scenario) -> int:
    """How many steps `upgrades` gives if it is not stopped."""
    return sum(map(len, _STEPS.values())) if scenario.flights else 0


def upgrades(
    scenario: Scenario, plan: Plan, *, seconds_each: float = 1.0, should_stop: Callable[[], bool] | None = None
) -> Iterator[Upgrade]:
    """Plan each step of each lever, starting from the plan of the step before. `plan` must be valid."""
    if not scenario.flights:
        return
    stopped = should_stop or (lambda: False)
    for lever, amounts in _STEPS.items():
        best = plan
        for step, amount in enumerate(amounts, 1):
            if stopped():
                return
            label, changed = _upgraded(scenario, plan, lever, amount)
            best = _replan(changed, best, seconds_each, should_stop)
            # A step that was cut short would understate its lever.
            if stopped():
                return
            yield Upgrade(lever, step, label, changed, best)


def _replan(scenario: Scenario, previous: Plan, seconds: float, should_stop: Callable[[], bool] | None) -> Plan:
    """Every step only loosens the rules, so the plan before it still holds, though what was proven of it does not."""
    kept = replace(previous, bound=0, status="feasible", stats={})
    try:
        found = solve(scenario, previous=previous, now=previous.now, time_limit=seconds, should_stop=should_stop)
    except NoPlanError:
        return kept
    # A cheaper plan can have more delay, of less important flights. That would read as a step backwards.
    return found if found.cost <= kept.cost and _as_shown(scenario, found) <= _as_shown(scenario, kept) else kept


def _as_shown(scenario: Scenario, plan: Plan) -> tuple[int, int]:
    totals = summarise(scenario, plan)
    return totals.turned_away + totals.stranded, totals.minutes_late


def _upgraded(scenario: Scenario, plan: Plan, lever: Lever, amount: int) -> tuple[str, Scenario]:
    site, hangar = scenario.site, scenario.site.hangar
    if lever == "faster cargo work":
        flights = tuple(_faster(flight, plan, amount) for flight in scenario.flights)
        return f"{amount}% less cargo time", replace(scenario, flights=flights)
    if lever == "more runways":
        label = f"+{amount} runway{'s' if amount > 1 else ''}"
        site = replace(site, runways=replace(site.runways, count=site.runways.count + amount))
    elif lever == "wider hangar":
        metres = amount * _tenth(hangar.width)
        label, site = f"+{metres} m wider", replace(site, hangar=replace(hangar, width=hangar.width + metres))
    else:
        metres = amount * _tenth(hangar.length)
        label, site = f"+{metres} m deeper", replace(site, hangar=replace(hangar, length=hangar.length + metres))
    return label, replace(scenario, site=site)


def _tenth(metres: float) -> int:
    """In whole 5 m."""
    return 5 * max(1, round(metres / 50))


def _faster(flight: Flight, plan: Plan, percent: int) -> Flight:
    """Only the work that is still to do gets shorter."""
    visit, to_do = plan.by_name[flight.name], flight.cargo_time
    if flight.actual_roll_out is not None or flight.actual_takeoff is not None:
        return flight
    if plan.now is not None and visit.position:
        to_do = min(to_do, max(0, cargo_done(flight, visit) - plan.now))
    return replace(flight, cargo_time=flight.cargo_time - to_do * percent // 100)
