"""Facts stay. Of what is only assumed, all stays that agrees with the facts, the rules and the rest."""

from collections.abc import Mapping
from copy import copy

from relief_core.checker.finding import Finding, Setting
from relief_core.checker.past.settled import STEPS, Past, Settled, on_its_own
from relief_core.checker.past.whereabouts import choose_places, choose_runways
from relief_core.checker.physical import findings
from relief_core.model import Minute, Period, Plan, Scenario, has_happened, is_in_place


def settle(scenario: Scenario, previous: Plan | None, now: Minute | None) -> Past:
    """The same inputs always give the same past, so the planner and the checker agree on it."""
    setting, site = Setting(scenario, now), scenario.site
    alone = {flight.name: on_its_own(flight, site, previous, now, None) for flight in scenario.flights}
    alone = {name: settled for name, settled in alone.items() if settled.placed or settled.landing is not None}
    doubted: dict[str, str] = {}
    left_open: set[str] = set()
    while True:
        flights = {name: copy(settled) for name, settled in alone.items()}
        choose_runways(setting, flights, previous)
        choose_places(setting, flights, previous, left_open)
        if now is None or not (yielding := _giving_way(setting, flights)):
            return Past(now, flights)
        for name, step in yielding.items():
            if step == "place" and "place" not in flights[name].assumed:
                left_open.add(name)
            doubted[name] = min(step, doubted.get(name, step), key=STEPS.index)
            alone[name] = on_its_own(scenario.by_name[name], site, previous, now, doubted[name])


def _giving_way(setting: Setting, flights: Mapping[str, Settled]) -> dict[str, str]:
    """One step for each clash, from which that flight's way is open again."""
    by_name = setting.scenario.by_name
    work = {
        name: Period(s.work, s.work + by_name[name].cargo_time) for name, s in flights.items() if s.work is not None
    }
    yielding = {
        name: "roll_out" if "roll_out" in settled.assumed else "takeoff"
        for name, settled in flights.items()
        if not settled.placed and settled.assumed & {"roll_out", "takeoff"}
    }
    for finding in findings(setting, [settled.visit(name) for name, settled in flights.items()], work):
        if not any(name in yielding for name, _ in finding.steps) and (loser := _loser(setting, flights, finding)):
            yielding[loser[0]] = loser[1]
    return yielding


def _loser(setting: Setting, flights: Mapping[str, Settled], finding: Finding) -> tuple[str, str] | None:
    """Of the steps that clash, the last that is only assumed; failing that, one whose place was guessed."""
    if finding.excused:
        return None
    choices = []
    for order, (name, step) in enumerate(finding.steps):
        flight, settled = setting.scenario.by_name[name], flights[name]
        step = "place" if step == "roll_in" else step
        if step in settled.assumed and not (step == "place" and is_in_place(flight)):
            firmness = (step == "place" and has_happened(flight, "roll_in")) + (flight.actual_place is not None)
            choices.append((firmness, -STEPS.index(step), -order, name, step))
        elif step == "place" and settled.guessed and flight.actual_place is None:
            choices.append((3, 0, -order, name, step))
    return min(choices)[3:] if choices else None
