"""What a plan costs."""

from collections.abc import Iterable
from math import fsum

from relief_core.model.facts import has_happened
from relief_core.model.flight import Flight
from relief_core.model.plan import Visit
from relief_core.model.scenario import Scenario
from relief_core.model.site import Costs, Site


def stake(flight: Flight, site: Site) -> float:
    """What the flight's penalties are multiplied by."""
    return flight.priority * (1 + site.costs.per_tonne * (flight.tonnes or 0))


def flight_rates(flight: Flight, site: Site) -> Costs:
    """The flight's own penalties, with the site's filled in and its stake applied."""
    factor = stake(flight, site)

    def weighted(own: float | None, default: float) -> float:
        return factor * (default if own is None else own)

    return Costs(
        reject=weighted(flight.reject_cost, site.costs.reject),
        stranded=weighted(flight.stranded_cost, site.costs.stranded),
        late=weighted(flight.late_cost, site.costs.late),
        wait=weighted(flight.wait_cost, site.costs.wait),
    )


def minutes_late(flight: Flight, visit: Visit) -> int:
    """From ETD to take-off; 0 if it is on time or never takes off."""
    return 0 if visit.takeoff is None else max(0, visit.takeoff - flight.etd)


def minutes_waiting(flight: Flight, visit: Visit) -> int:
    """From ETA to roll-in; 0 if it is early or never rolls in."""
    return 0 if visit.roll_in is None else max(0, visit.roll_in - flight.eta)


def visit_cost(flight: Flight, visit: Visit, site: Site) -> float:
    """One flight's share of the cost."""
    rates = flight_rates(flight, site)
    if visit.status == "rejected":
        return rates.reject
    delay = (rates.wait * minutes_waiting(flight, visit) + rates.late * minutes_late(flight, visit)) / 60
    delay += rates.reject if visit.place is None else 0
    return delay + (rates.stranded if visit.status == "stranded" else 0)


def total_cost(scenario: Scenario, visits: Iterable[Visit]) -> float:
    """The sum over the visits."""
    return fsum(visit_cost(scenario.by_name[visit.flight], visit, scenario.site) for visit in visits)


def cost_alone(flight: Flight, site: Site) -> float:
    """A lower bound: the least the flight can cost, even with the airport to itself."""
    rates = flight_rates(flight, site)
    if has_happened(flight, "landing") or flight.actual_place is not None:
        return rates.late * max(0, (flight.actual_takeoff or flight.etd) - flight.etd) / 60
    parked = flight.parked_place
    taxis = [site.taxi(parked)] if parked else [place.taxi for place in site.places_for(flight)]
    if not taxis:
        return rates.reject
    taxi_in = 0 if parked else min(taxis)
    ready, waiting = flight.eta + taxi_in + flight.cargo_time + min(taxis), rates.wait * taxi_in / 60
    choices = [waiting + rates.late * max(0, ready - flight.etd) / 60]
    if site.end is not None or parked:
        choices.append(waiting + rates.stranded)
    return min(choices if parked else [*choices, rates.reject])
