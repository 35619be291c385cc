"""What can be done for a flight that is turned away."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from relief_core.analysis.approach import Approach, Opening
from relief_core.analysis.traffic import Traffic
from relief_core.analysis.turned_away import attempt
from relief_core.model import FOREVER, Flight, Minute, Plan, Scenario, Site, clean_time, is_promised, short_time

_EARLIER_BY = 24 * 60


@dataclass(frozen=True)
class Remedy:
    """With its `cells` set in the flight's row, or on its `site`, there is room for the flight with nobody moved.

    One with neither is advice, or is `must serve`, for which others give way.
    """

    kind: Literal["must serve", "later", "earlier", "any place", "longer plan", "other type"]
    text: str
    cells: Mapping[str, str] | None = None
    site: Site | None = None


def remedies(scenario: Scenario, plan: Plan, name: str) -> list[Remedy]:
    traffic, flight, site = Traffic(scenario, plan), scenario.by_name[name], scenario.site
    found = []
    if flight.places and _opening(traffic, replace(flight, places=()), at_any_cost=False):
        found.append(Remedy("any place", "Let it use any place.", {"places": ""}))
    if not site.places_for(flight):
        return found or [Remedy("other type", "Ask for a smaller type, or add a place that takes this one.")]
    found += _other_times(traffic, flight)
    if site.end is not None:
        found += _longer_plan(scenario, plan, flight)
    alone = Traffic(Scenario((), site), Plan(flights=(), cost=0, now=plan.now))
    if (hindrance := attempt(alone, flight, at_any_cost=True).deadline) is None:
        found += [] if is_promised(flight) else [Remedy("must serve", "Serve it, and let others give way.")]
    elif hindrance.kind == "too heavy":
        found.append(Remedy("other type", f"Ask for a type of at most {hindrance.subject}."))
    return found


def _opening(traffic: Traffic, flight: Flight, at_any_cost: bool = True) -> Opening | None:
    return attempt(traffic, flight, at_any_cost).opening if traffic.site.places_for(flight) else None


def _other_times(traffic: Traffic, flight: Flight) -> Iterator[Remedy]:
    """The openings nearest to its ETA, on either side."""
    zone, unbound = traffic.site.timezone, replace(flight, latest_landing=FOREVER, landing_slot=None)
    earlier = _last_opening_before(traffic, unbound)
    later = _opening(traffic, unbound)
    for opening in filter(None, (earlier, later)):
        if opening.landing != flight.eta:
            etd = max(opening.takeoff, flight.etd + opening.landing - flight.eta)
            cells = {"eta": clean_time(opening.landing, zone), "etd": clean_time(etd, zone)}
            if flight.landing_slot is not None:
                cells["landing_slot"] = cells["eta"]
            if flight.latest_landing is not None and flight.latest_landing < opening.landing:
                cells["latest_landing"] = cells["eta"]
            kind: Literal["earlier", "later"] = "earlier" if opening is earlier else "later"
            yield Remedy(kind, f"Have it come {kind}, at {short_time(opening.landing, zone)}.", cells)


def _last_opening_before(traffic: Traffic, flight: Flight) -> Opening | None:
    """No earlier than the first ETA of the list, before which nothing is known of the airport."""
    site, found = traffic.site, None
    time: Minute = max(flight.eta - _EARLIER_BY, min(other.eta for other in traffic.scenario.flights))
    approach = Approach(traffic, flight, flight.eta)
    while time < flight.eta:
        if obstacle := approach.obstacle_at(time):
            time = obstacle.until
            continue
        if approach.opening and (site.end is None or approach.opening.takeoff <= site.end):
            found = approach.opening
        time += 5 - time % 5
    return found


def _longer_plan(scenario: Scenario, plan: Plan, flight: Flight) -> Iterator[Remedy]:
    site = scenario.site
    opening = _opening(Traffic(replace(scenario, site=replace(site, end=None)), plan), flight, at_any_cost=False)
    if opening and site.end is not None and opening.takeoff > site.end:
        text = f"Let the plan run until {short_time(opening.takeoff, site.timezone)}."
        yield Remedy("longer plan", text, site=replace(site, end=opening.takeoff))
