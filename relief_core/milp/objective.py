"""The objective of section 3.3.3, with the cost of waiting, and lateness measured at take-off."""

from relief_core.cost import flight_rates
from relief_core.milp.model import Linear, Model, lowest, total
from relief_core.milp.variables import FlightVariables
from relief_core.scenario import Site


def flight_cost(model: Model, flight: FlightVariables, site: Site) -> Linear:
    rates = flight_rates(flight.window.flight, site)
    cost = rates.reject * (1 - flight.accepted) + rates.stranded * (flight.accepted - flight.served)
    if flight.roll_in is not None:
        first = lowest(flight.roll_in)
        cost += rates.wait / 60 * (flight.roll_in - first + (first - flight.window.flight.eta) * flight.accepted)
    if flight.takeoff is not None:
        cost += rates.late / 60 * _minutes_late(model, flight)
    return cost


def _minutes_late(model: Model, flight: FlightVariables) -> Linear:
    """Lateness that the window makes certain is charged apart, so that a flight which never leaves is not late."""
    etd, times = flight.window.flight.etd, flight.window.takeoff
    due = max(etd, times[0])
    late = model.number(f"late_{flight.number}", 0, max(0, times[-1] - due))
    model.at_most(flight.takeoff - due, late)
    # Implied in whole numbers, but it tightens the relaxation.
    model.at_most(total((time - due) * flight.left.at(time) for time in flight.left.points if time > due), late)
    return late + (due - etd) * flight.served
