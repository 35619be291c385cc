"""The strain and cost of a spot, and its rank among spots that are equal in both."""

from relief_core.model import BROKEN_PROMISE, FOREVER, NEVER_LEAVES
from relief_core.planners.run import COST_EPSILON
from relief_core.planners.search.kernel.apron import overflow
from relief_core.planners.search.kernel.layout import REJECTED, SERVED, TOLERANCE, UNKNOWN, Record, Window, compiled

# The tie-breaks as one number: flights changed, their changed parts, minutes to take-off, minutes of waiting.
CHANGED_FLIGHT, CHANGED_PART, NO_TAKEOFF, WAITING_MINUTE = 1e9, 1e6, 5e5, 1e-3
# So that a flight stays on its stand unless moving it lowers the cost.
CHANGED_PLACE = 1e11


@compiled
def price(window: Window, index: int, spot: Record) -> None:
    """Set the strain, cost and tie that the spot's times give. None of them falls when a time rises."""
    flight = window.flights[index]
    if spot.status == REJECTED:
        spot.strain, spot.cost, spot.tie = flight.reject_strain, flight.reject, NO_TAKEOFF
        return
    option = window.airport.options[spot.option]
    strain, cost = option.strain, flight.wait * max(0, spot.roll_in - flight.eta)
    if spot.status == SERVED:
        cost += flight.late * max(0, spot.takeoff - flight.etd)
        strain += 0 if flight.left else max(0, spot.takeoff - flight.end)
        spot.tie = spot.takeoff - flight.takeoff_min
    else:
        cost += flight.stranded
        strain += flight.strand_strain + NEVER_LEAVES * (spot.roll_in > flight.end)
        spot.tie = NO_TAKEOFF
    if flight.closes != FOREVER:
        strain += min(NEVER_LEAVES, max(0, spot.roll_out - flight.closes))
    if flight.slot != FOREVER and spot.landing != flight.slot:
        strain += BROKEN_PROMISE + abs(spot.landing - flight.slot)
    if flight.landed:
        strain += abs(overflow(window, index, spot.landing + option.taxi_in, spot.roll_in))
    if flight.rolled_out and spot.status == SERVED:
        strain += abs(overflow(window, index, spot.roll_out + option.taxi_out, spot.takeoff))
    if option.place == window.airport.rules[0].nowhere:
        cost += flight.reject
    spot.strain, spot.cost = strain, spot.landing - flight.eta if flight.asap else cost


@compiled
def rank(window: Window, index: int, spot: Record) -> None:
    """Set the whole tie, with the waiting and the changes from the plan being revised."""
    flight, before = window.flights[index], window.before[index]
    spot.tie = spot.takeoff - flight.takeoff_min if spot.status == SERVED else NO_TAKEOFF
    if spot.status != REJECTED and spot.roll_in != -FOREVER:
        worked = spot.work if spot.status == SERVED else spot.roll_in
        taxied = spot.landing + window.airport.options[spot.option].taxi_in
        spot.tie += WAITING_MINUTE * (worked + spot.roll_in - 2 * taxied)
    if before.status == UNKNOWN:
        return
    parts = 3 * (spot.status != before.status)
    if not parts and spot.status != REJECTED:
        parts += spot.landing != before.landing or spot.landing_runway != before.landing_runway
        parts += spot.takeoff != before.takeoff or spot.takeoff_runway != before.takeoff_runway
        parts += spot.roll_in != before.roll_in or spot.roll_out != before.roll_out or spot.work != before.work
        parts += spot.place != before.place or max(abs(spot.x - before.x), abs(spot.y - before.y)) > TOLERANCE
        spot.tie += CHANGED_PLACE * (spot.place != before.place)
    if parts:
        spot.tie += CHANGED_FLIGHT + CHANGED_PART * parts


@compiled
def better(spot: Record, other: Record) -> bool:
    """Less strained, or else cheaper, or else ahead on the tie-breaks."""
    if spot.strain != other.strain:
        return spot.strain < other.strain
    return spot.cost < other.cost - COST_EPSILON or (
        spot.cost <= other.cost + COST_EPSILON and spot.tie < other.tie - 5e-4
    )
