"""The cost of a spot, and its rank among spots of equal cost."""

from relief_core.planners.run import COST_EPSILON
from relief_core.planners.search.kernel.layout import REJECTED, SERVED, TOLERANCE, UNKNOWN, Record, compiled

# The tie-breaks as one number: flights changed, their changed parts, minutes to take-off, minutes on the apron.
CHANGED_FLIGHT, CHANGED_PART, NO_TAKEOFF, APRON_MINUTE = 1e9, 1e6, 5e5, 1e-3


@compiled
def price(flight: Record, before: Record, spot: Record) -> None:
    """Set the spot's cost and tie. `before` is the flight's spot in the plan being revised."""
    if spot.status == REJECTED:
        spot.cost, spot.tie = flight.reject, NO_TAKEOFF
    else:
        spot.cost = flight.wait * max(0, spot.roll_in - flight.eta)
        spot.tie = APRON_MINUTE * (spot.roll_in - spot.landing)
        if spot.status == SERVED:
            spot.cost += flight.late * max(0, spot.takeoff - flight.etd)
            spot.tie += spot.takeoff - flight.takeoff_min
        else:
            spot.cost += flight.stranded
            spot.tie += NO_TAKEOFF
    if before.status == UNKNOWN:
        return
    parts = 3 * (spot.status != before.status)
    if not parts and spot.status != REJECTED:
        parts += spot.landing != before.landing or spot.landing_runway != before.landing_runway
        parts += spot.takeoff != before.takeoff or spot.takeoff_runway != before.takeoff_runway
        parts += spot.roll_in != before.roll_in or spot.roll_out != before.roll_out
        parts += abs(spot.x - before.x) > TOLERANCE or abs(spot.y - before.y) > TOLERANCE
    if parts:
        spot.tie += CHANGED_FLIGHT + CHANGED_PART * parts


@compiled
def better(cost: float, tie: float, other_cost: float, other_tie: float) -> bool:
    """Cheaper, or as cheap and ahead on the tie-breaks."""
    return cost < other_cost - COST_EPSILON or (cost <= other_cost + COST_EPSILON and tie < other_tie - 5e-4)
