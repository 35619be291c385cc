"""Requests that no plan can meet, whatever the other flights do. Each is named before planning starts."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from relief_core.checker import check_visits
from relief_core.model import (
    EVENT_WORDS,
    EVENTS,
    SPAN_UNDER,
    Area,
    Flight,
    Minute,
    Problem,
    Scenario,
    Site,
    Visit,
    has_happened,
    is_promised,
    listed,
    recorded,
    short_time,
)


def contradictions(scenario: Scenario, now: Minute | None) -> list[Problem]:
    """Every reason why this scenario has no plan that can be told without a search."""
    site = scenario.site
    if problems := [*_impossible_site(site), *_impossible_flights(scenario)]:
        return problems
    for flight in scenario.flights:
        faults = [("place", *fault) for fault in _unknown_names(flight, site)]
        faults = faults or [
            *(("facts", *fault) for fault in _odd_records(flight, site, now)),
            *(("promise", *fault) for fault in _broken_promise(flight, site, now)),
        ]
        problems += [Problem(f"{flight.name} {text}", None, key, (flight.name,), kind) for kind, key, text in faults]
    return problems or list(_parked_together(scenario))


def _impossible_site(site: Site) -> Iterator[Problem]:
    """The readers refuse all this with more to say; here it guards a scenario that a program has built."""
    places = [place for place in (site.hangar, *site.areas, *site.stands) if place is not None]
    figures = [
        value for part in (*places, site.costs) for value in vars(part).values() if isinstance(value, int | float)
    ]
    figures += [gap for row in site.runways.separation for gap in row]
    figures += [count for one in site.resources for count in (one.count, *(shift.count for shift in one.periods))]
    if not _all_sizes(*figures, site.apron_capacity, site.max_delay):
        yield Problem("The site's sizes, gaps, counts and costs must be finite, and none below 0.", kind="site")
    if site.runways.count < 1 or [len(row) for row in site.runways.separation] != [3, 3, 3]:
        yield Problem("The site needs at least one runway, and three rows of three separations.", kind="site")
    for names in ([place.name for place in places], [resource.name for resource in site.resources]):
        for name in (name for name, count in Counter(names).items() if count > 1 or not name):
            yield Problem(
                f"The name “{name}” is empty or used twice in the site. Give each entry its own.", kind="site"
            )
    stands = {stand.name for stand in site.stands}
    for stand in site.stands:
        if unknown := [name for name in stand.blocks if name not in stands]:
            yield Problem(f"Stand {stand.name} blocks {listed(unknown)}, which is no stand here.", kind="site")
    for place in places:
        if place.code not in (None, *SPAN_UNDER):
            yield Problem(
                f"{place.name} has the code {place.code}. Give one of {listed(SPAN_UNDER, 'or')}.", kind="site"
            )


def _impossible_flights(scenario: Scenario) -> Iterator[Problem]:
    for name, count in Counter(flight.name for flight in scenario.flights).items():
        if count > 1:
            yield Problem(f"{count} flights are called {name}. Give each its own name.", None, "flight", (name,))
    for flight in scenario.flights:
        costs = (flight.reject_cost, flight.wait_cost, flight.late_cost, flight.stranded_cost, flight.tonnes)
        positive = (flight.priority, flight.aircraft.wingspan, flight.aircraft.length)
        counts = (count for _, count in flight.needs or ())
        if not _all_sizes(*costs, *positive, *counts, *(flight.parked or ())) or 0 in positive:
            text = "needs a priority, span and length above 0, and no cost, load or position below 0."
            yield Problem(f"{flight.name} {text}", flights=(flight.name,))
        if flight.cargo_time < (0 if flight.parked_place else 1):
            yield Problem(f"{flight.name} needs at least a minute of cargo time.", None, "cargo_time", (flight.name,))


def _all_sizes(*values: float | None) -> bool:
    return all(0 <= value < math.inf for value in values if value is not None)


def _unknown_names(flight: Flight, site: Site) -> Iterator[tuple[str, str]]:
    for key, name in (("parked_at", flight.parked_place), ("actual_place", flight.actual_place)):
        if name is not None and name not in site.places:
            yield key, f"is on “{name}”, which this site does not have. Choose one of {listed(site.places, 'or')}."
    if (place := site.places.get(flight.parked_place or "")) and isinstance(place, Area) != bool(flight.parked):
        mend = "Clear its position." if flight.parked else "Give its position there."
        yield "parked_x", f"is parked on {place.name}, which is a {place.kind}. {mend}"
    if flight.parked_place and flight.actual_place not in (None, flight.parked_place):
        yield "actual_place", f"is parked on {flight.parked_place}, and keeps one place. Clear one of the two."
    if unknown := [name for name, _ in flight.needs or () if all(name != one.name for one in site.resources)]:
        yield "needs", f"needs {listed(unknown)}, which this site does not have. Add it to the site, or clear the cell."


def _odd_records(flight: Flight, site: Site, now: Minute | None) -> Iterator[tuple[str, str]]:
    facts = [(event, time) for event in EVENTS if (time := recorded(flight, event)) is not None]
    for event, time in facts:
        key, what = f"actual_{event}", f"its {EVENT_WORDS[event]} recorded at {short_time(time, site.timezone)}"
        if flight.parked_place and event in EVENTS[:2]:
            yield key, f"is parked from the start, so it has no {EVENT_WORDS[event]}. Clear that time."
        elif now is not None and time > now:
            yield key, f"has {what}, after now. Mend it, or set “now” later."
    for (first, early), (second, late) in pairwise(facts):
        if late < early:
            sooner, later = (short_time(time, site.timezone) for time in (late, early))
            when = f"at {sooner}, before its {EVENT_WORDS[first]} at {later}"
            yield f"actual_{second}", f"has its {EVENT_WORDS[second]} recorded {when}. Mend one of the two."
    if flight.parked_place and site.end is not None and flight.eta > site.end and not facts:
        yield "eta", "is parked from a time after the plan ends. End the plan later."


def _broken_promise(flight: Flight, site: Site, now: Minute | None) -> Iterator[tuple[str, str]]:
    """Once the day is under way, a promise that cannot be kept is a note on the plan instead."""
    if not is_promised(flight) or has_happened(flight, "landing") or flight.actual_place is not None:
        return
    slot, key = flight.landing_slot, "must_serve" if flight.landing_slot is None else "landing_slot"
    places = [site.places[flight.parked_place]] if flight.parked_place else site.places_for(flight)
    if slot is not None and flight.parked_place:
        yield key, "is promised a landing, but is parked already. Clear the slot."
    if now is not None:
        return
    if not places:
        yield "aircraft", "must be served, but does not fit any place here. Check its type, its places and the site."
        return
    taxi = min(place.taxi for place in places) * (1 if flight.parked_place else 2)
    if site.end is not None and max(flight.eta, slot or flight.eta) + flight.cargo_time + taxi > site.end:
        yield key, "must be served, but cannot finish before the plan ends. Lift the promise, or end the plan later."
    if slot is None:
        return
    closures, runways = site.closures(slot, slot), range(1, site.runways.count + 1)
    faults = {
        "that is before its ETA": slot < flight.eta,
        "that is after its latest landing": slot > site.latest_landing(flight),
        "no runway is open then": all(any(c.covers(one, slot, flight.aircraft) for c in closures) for one in runways),
    }
    if fault := next((text for text, holds in faults.items() if holds), None):
        yield key, f"is promised a landing at {short_time(slot, site.timezone)}, but {fault}. Move or clear the slot."


def _parked_together(scenario: Scenario) -> Iterator[Problem]:
    """Where aircraft are parked is typed in and not observed, so a clash is taken for a slip."""
    parked = [flight for flight in scenario.flights if flight.parked_place]
    visits = [
        Visit(
            flight=f.name,
            status="stranded",
            place=f.parked_place,
            x=f.parked and f.parked[0],
            y=f.parked and f.parked[1],
        )
        for f in parked
    ]
    for fault in check_visits(scenario, visits, excuse=False):
        column = "parked_at" if fault.rule == "stand" else "parked_x"
        mend = (
            "Check where each is parked."
            if fault.rule != "clearance"
            else "Check their positions, or lower the clearance."
        )
        yield Problem(f"{fault} {mend}", None, column, fault.flights, "parked")
