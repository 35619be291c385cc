"""The spells of a flight's way through a plan."""

from relief_core.model.clock import Minute
from relief_core.model.flight import Flight
from relief_core.model.places import Period
from relief_core.model.plan import Visit
from relief_core.model.site import Site


def work_begins(flight: Flight, visit: Visit) -> Minute | None:
    """When cargo work starts, if the flight comes to a place at all."""
    if visit.work_start is not None:
        return visit.work_start
    return flight.eta if flight.parked_place else visit.roll_in


def work_period(flight: Flight, visit: Visit) -> Period | None:
    """The cargo work of a served flight, which a recorded departure may have cut short."""
    start = work_begins(flight, visit)
    if start is None or visit.roll_out is None:
        return None
    return Period(min(start, visit.roll_out), min(start + flight.cargo_time, visit.roll_out))


def apron_waits(visit: Visit, site: Site) -> list[Period]:
    """Each spell on the ground in which the flight is neither taxiing nor in its place."""
    taxi = site.taxi(visit.place)
    spells = ((visit.landing, visit.roll_in), (visit.roll_out, visit.takeoff))
    return [Period(a + taxi, b) for a, b in spells if a is not None and b is not None and a + taxi < b]
