"""Requests that no plan can meet, whatever the other flights do. Each is named before planning starts."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from relief_core.checker import check_visits
from relief_core.model import (
    EVENT_WORDS,
    EVENTS,
    Flight,
    Minute,
    Plan,
    Problem,
    Scenario,
    Site,
    Visit,
    happened,
    is_promised,
    short_time,
)

_MEND_PAST = "That has happened already. Undo the edit, record the actual time, or set “now” earlier."
_COLUMN_OF_RULE = {"eta": "eta", "cargo-time": "cargo_time"}


def contradictions(scenario: Scenario, previous: Plan | None, now: Minute | None) -> list[Problem]:
    """Every reason why this scenario has no plan that can be told without a search."""
    if problems := [*_impossible_site(scenario.site), *_impossible_flights(scenario)]:
        return problems
    settled = [happened(flight, previous, now) for flight in scenario.flights]
    for flight, facts in zip(scenario.flights, settled, strict=True):
        faults = [*_odd_records(flight, facts, scenario.site, now), *_broken_promise(flight, facts, scenario.site, now)]
        problems += [Problem(f"{flight.name} {text}", column=key, flights=(flight.name,)) for key, text in faults]
    problems += _removed(scenario, previous, now)
    return problems or list(_broken_facts(scenario, [facts for facts in settled if facts.status != "rejected"]))


def _impossible_site(site: Site) -> Iterator[Problem]:
    """The readers refuse all this with more to say; here it guards a scenario that a program has built."""
    gaps = [gap for row in site.runways.separation for gap in row]
    if not _all_sizes(
        *(v for v in vars(site.hangar).values() if isinstance(v, int | float)),
        *vars(site.costs).values(),
        *gaps,
        site.apron_capacity,
    ):
        yield Problem("The site's sizes, gaps and costs must be finite, and none below 0.")
    if site.runways.count < 1 or [len(row) for row in site.runways.separation] != [3, 3, 3]:
        yield Problem("The site needs at least one runway, and three rows of three separations.")


def _impossible_flights(scenario: Scenario) -> Iterator[Problem]:
    for name, count in Counter(flight.name for flight in scenario.flights).items():
        if count > 1:
            yield Problem(f"{count} flights are called {name}. Give each its own name.", None, "flight", (name,))
    for flight in scenario.flights:
        costs = (flight.reject_cost, flight.wait_cost, flight.late_cost, flight.stranded_cost)
        positive = (flight.priority, flight.aircraft.wingspan, flight.aircraft.length)
        if not _all_sizes(*costs, *positive, *(flight.parked or ())) or 0 in positive:
            text = "needs a priority, span and length above 0, and no cost or position below 0."
            yield Problem(f"{flight.name} {text}", flights=(flight.name,))
        if flight.cargo_time < (0 if flight.parked else 1):
            yield Problem(f"{flight.name} needs at least a minute of cargo time.", None, "cargo_time", (flight.name,))


def _all_sizes(*values: float | None) -> bool:
    return all(0 <= value < math.inf for value in values if value is not None)


def _odd_records(flight: Flight, settled: Visit, site: Site, now: Minute | None) -> Iterator[tuple[str, str]]:
    events = EVENTS[2:] if flight.parked else EVENTS
    for event in EVENTS:
        actual, key = getattr(flight, f"actual_{event}"), f"actual_{event}"
        if actual is not None and event not in events:
            yield key, f"is in the hangar from the start, so it has no {EVENT_WORDS[event]}. Clear that time."
        elif actual is not None and now is not None and actual > now:
            when = short_time(actual, site.timezone)
            yield key, f"has its {EVENT_WORDS[event]} recorded at {when}, after now. Mend it, or set “now” later."
    for first, second in combinations(events, 2):
        later = getattr(settled, second)
        if now is not None and getattr(settled, first) is None and later is not None and later < now:
            yield f"actual_{first}", f"has had its {EVENT_WORDS[second]}, but no {EVENT_WORDS[first]}. Record that too."
            return


def _broken_promise(flight: Flight, settled: Visit, site: Site, now: Minute | None) -> Iterator[tuple[str, str]]:
    slot = flight.landing_slot
    promised = is_promised(flight)
    key = "must_serve" if slot is None else "landing_slot"
    if (promised or settled.status != "rejected") and not settled.position and not site.hangar.fits(flight.aircraft):
        state = "must be served" if promised else "has landed"
        yield "aircraft", f"{state}, but does not fit in the hangar. Check its type and the hangar's size."
    ready = max(flight.eta, slot or flight.eta) + flight.cargo_time
    if promised and site.end is not None and ready > site.end:
        yield key, "must be served, but cannot finish before the plan ends. Lift the promise, or end the plan later."
    if slot is None or slot == settled.landing:
        return
    runways = range(1, site.runways.count + 1)
    faults = {
        "it is in the hangar already": flight.parked is not None,
        "it has landed at another time": settled.landing is not None,
        "that is before its ETA": slot < flight.eta,
        "that is in the past": now is not None and slot < now,
        "no runway is open then": all(any(c.covers(runway, slot) for c in site.runways.closed) for runway in runways),
    }
    if fault := next((text for text, holds in faults.items() if holds), None):
        yield key, f"is promised a landing at {short_time(slot, site.timezone)}, but {fault}. Move or clear the slot."


def _removed(scenario: Scenario, previous: Plan | None, now: Minute | None) -> Iterator[Problem]:
    for visit in previous.flights if previous is not None else ():
        first = visit.roll_out if visit.landing is None else visit.landing
        if visit.flight not in scenario.by_name and now is not None and first is not None and first < now:
            did = (
                f"{'rolled out' if visit.landing is None else 'landed'} at {short_time(first, scenario.site.timezone)}"
            )
            text = f"{visit.flight} {did}, but is no longer in the list. Put it back, or set “now” earlier."
            yield Problem(text, flights=(visit.flight,))


def _broken_facts(scenario: Scenario, settled: list[Visit]) -> Iterator[Problem]:
    for fault in check_visits(scenario, settled):
        flights = [scenario.by_name[name] for name in fault.flights]
        if fault.rule == "clearance" and all(flight.parked for flight in flights):
            mend, column = "Check their positions, or lower the clearance.", "parked_x"
        elif fault.rule == "end":
            mend, column = "End the plan later.", None
        else:
            mend, column = _MEND_PAST, _COLUMN_OF_RULE.get(fault.rule) if len(flights) == 1 else None
        yield Problem(f"{fault} {mend}", column=column, flights=fault.flights)
