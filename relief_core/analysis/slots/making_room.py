"""Fitting a flight in where others are planned, and moving only those who must give way."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from relief_core.analysis.slots.offer import with_flight
from relief_core.checker import check_visits, review, settle
from relief_core.model import (
    FOREVER,
    Flight,
    InputError,
    Minute,
    NoPlanError,
    Plan,
    Scenario,
    Visit,
    is_promised,
    stake,
)
from relief_core.planners import earliest_visits, solve

_FLIGHTS_MENDED_PER_SECOND = 1000
_MOST_PLACES = 16


def has_begun(flight: Flight, plan: Plan, now: Minute | None) -> bool:
    """Whether it is on the ground or gone, by a fact or because the plan had it land before now."""
    facts = (flight.actual_landing, flight.actual_roll_in, flight.actual_roll_out, flight.actual_takeoff)
    landing = plan.by_name[flight.name].landing
    known = flight.parked_place is not None or any(fact is not None for fact in facts)
    return known or (now is not None and landing is not None and landing < now)


def only(scenario: Scenario, plan: Plan, names: Collection[str]) -> tuple[Scenario, Plan]:
    """The airport as if these were its only flights."""
    flights = tuple(flight for flight in scenario.flights if flight.name in names)
    visits = tuple(visit for visit in plan.flights if visit.flight in names)
    moves = tuple(move for move in plan.moves if move.flight in names)
    return replace(scenario, flights=flights), replace(plan, flights=visits, moves=moves)


def openings(scenario: Scenario, plan: Plan, flight: Flight, kept: Collection[str], now: Minute | None) -> list[Visit]:
    """The visits with the earliest landing if only the flights in `kept` were there, one for each place."""
    part = only(scenario, plan, kept)
    [first] = earliest_visits(*part, [flight], now)
    if first is None or first.landing is None:
        return []
    then = replace(flight, eta=first.landing, latest_landing=first.landing)
    others = [place.name for place in scenario.site.places_for(flight) if place.name != first.place][:_MOST_PLACES]
    return [first, *filter(None, earliest_visits(*part, [replace(then, places=(name,)) for name in others], now))]


def in_its_way(scenario: Scenario, plan: Plan, flight: Flight, visit: Visit, now: Minute | None) -> list[Flight]:
    """Those on its ground or its runway. It can wait for teams and equipment."""
    faults = check_visits(with_flight(scenario, flight), [*_near(scenario, plan.flights, [visit]), visit], now)
    names = (name for one in faults if one.rule != "resource" and flight.name in one.flights for name in one.flights)
    return [scenario.by_name[name] for name in dict.fromkeys(names) if name != flight.name]


def least_harmful(scenario: Scenario, plan: Plan, flight: Flight, visits: Sequence[Visit], now: Minute | None) -> Visit:
    def harm(visit: Visit) -> tuple[int, float]:
        hit = in_its_way(scenario, plan, flight, visit, now)
        return sum(map(is_promised, hit)), sum(stake(one, scenario.site) for one in hit)

    return min(visits, key=harm)


def make_room(
    scenario: Scenario, plan: Plan, flight: Flight, visits: Sequence[Visit], now: Minute | None, seconds: float
) -> dict[str, Visit] | None:
    """The visits that change so that the flight is served, at its slot if it has one. `visits` are suggestions.

    None if it found no way that gives in to facts and promises no further than the plan does.
    """
    whole = with_flight(scenario, flight)
    wish = least_harmful(scenario, plan, flight, visits, now) if visits else Visit(flight=flight.name)
    try:
        found = solve(
            whole,
            previous=replace(plan, flights=(*plan.flights, wish)),
            now=now,
            time_limit=max(seconds, len(plan.flights) / _FLIGHTS_MENDED_PER_SECOND),
        )
    except (InputError, NoPlanError):
        return None
    visit = found.by_name[flight.name]
    if visit.status != "served" or flight.landing_slot not in (None, visit.landing):
        return None
    if found.notes and _strain(whole, found, plan, now) > _strain(scenario, plan, plan, now):
        return None
    return _needed(whole, plan, found, visit, now)


def _strain(scenario: Scenario, plan: Plan, previous: Plan, now: Minute | None) -> float:
    return review(scenario, plan, settle(scenario, previous, now)).strain


def _needed(scenario: Scenario, plan: Plan, found: Plan, visit: Visit, now: Minute | None) -> dict[str, Visit]:
    """The search also improves what has nothing to do with the new flight. Take only what follows from its visit."""
    taken = {visit.flight: visit}
    while True:
        visits = _near(
            scenario, [*(one for one in plan.flights if one.flight not in taken), *taken.values()], [*taken.values()]
        )
        giving_way = set()
        for fault in check_visits(scenario, visits, now):
            changed = [
                name for name in fault.flights if name not in taken and found.by_name[name] != plan.by_name[name]
            ]
            giving_way.update(changed[-1:])
        if not giving_way:
            return taken
        taken |= {name: found.by_name[name] for name in sorted(giving_way)}


def _near(scenario: Scenario, visits: Sequence[Visit], centre: Sequence[Visit]) -> list[Visit]:
    """Those that are on the ground while one in the centre is, or so shortly before or after that a gap matters."""
    site = scenario.site
    gaps = (getattr(place, "gap", 0) + getattr(place, "move_gap", 0) for place in site.places.values())
    margin = max(site.runways.longest_gap, *gaps)
    spans = [_span(one) for one in centre if one.status != "rejected"]
    first, last = min(start for start, _ in spans) - margin, max(end for _, end in spans) + margin
    return [one for one in visits if one.status != "rejected" and _span(one)[0] <= last and first <= _span(one)[1]]


def _span(visit: Visit) -> tuple[Minute, Minute]:
    return -FOREVER if visit.landing is None else visit.landing, FOREVER if visit.takeoff is None else visit.takeoff
