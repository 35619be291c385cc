"""What a plan costs."""

from collections.abc import Iterable
from math import fsum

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
    """From ETA to roll-in; 0 if it never rolls in."""
    return 0 if visit.roll_in is None else visit.roll_in - flight.eta


def visit_cost(flight: Flight, visit: Visit, site: Site) -> float:
    """One flight's share of the cost."""
    rates = flight_rates(flight, site)
    if visit.status == "rejected":
        return rates.reject
    delay = (rates.wait * minutes_waiting(flight, visit) + rates.late * minutes_late(flight, visit)) / 60
    return delay + (rates.stranded if visit.status == "stranded" else 0)


def total_cost(scenario: Scenario, visits: Iterable[Visit]) -> float:
    """The sum over the visits."""
    return fsum(visit_cost(scenario.by_name[visit.flight], visit, scenario.site) for visit in visits)


def cost_alone(flight: Flight, site: Site) -> float:
    """A lower bound: the least the flight can cost, even with the airport to itself."""
    rates = flight_rates(flight, site)
    if not flight.parked and not site.hangar.fits(flight.aircraft):
        return rates.reject
    ready = flight.eta + flight.cargo_time
    choices = [] if flight.parked else [rates.reject]
    if site.end is None or ready <= site.end:
        choices.append(rates.late * max(0, ready - flight.etd) / 60)
    if site.end is not None and (flight.parked or flight.eta <= site.end):
        choices.append(rates.stranded)
    return min(choices)
