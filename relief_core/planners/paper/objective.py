"""The objective of section 3.3.3, with the cost of waiting, and lateness measured at take-off."""

from relief_core.model import Site, flight_rates
from relief_core.planners.paper.model import Linear, Model, lowest, total
from relief_core.planners.paper.variables import FlightVariables
from relief_core.planners.paper.windows import Window


def flight_cost(model: Model, flight: FlightVariables, site: Site) -> Linear:
    rates = flight_rates(flight.window.flight, site)
    cost = rates.reject * (1 - flight.accepted) + rates.stranded * (flight.accepted - flight.served)
    if flight.roll_in is not None:
        first = lowest(flight.roll_in)
        cost += rates.wait / 60 * (flight.roll_in - first + (first - flight.window.flight.eta) * flight.accepted)
    if flight.takeoff is not None:
        cost += rates.late / 60 * _minutes_late(model, flight)
    return cost


def least_cost(window: Window, site: Site) -> float:
    """What the flight costs in its window with the airport to itself."""
    flight, rates = window.flight, flight_rates(window.flight, site)
    waiting = rates.wait / 60 * (window.roll_in[0] - flight.eta) if window.roll_in else 0
    choices = [rates.reject] * window.may_reject + [waiting + rates.stranded] * window.may_strand
    return min(choices + [waiting + rates.late / 60 * max(0, time - flight.etd) for time in window.takeoff[:1]])


def _minutes_late(model: Model, flight: FlightVariables) -> Linear:
    """Lateness that the window makes certain is charged apart, so that a flight which never leaves is not late."""
    assert flight.takeoff is not None
    etd, times = flight.window.flight.etd, flight.window.takeoff
    due = max(etd, times[0])
    late = model.number(f"late_{flight.number}", 0, max(0, times[-1] - due))
    model.at_most(flight.takeoff - due, late)
    # Implied in whole numbers, but it tightens the relaxation.
    model.at_most(total((time - due) * flight.left.at(time) for time in flight.left.points if time > due), late)
    return late + (due - etd) * flight.served
