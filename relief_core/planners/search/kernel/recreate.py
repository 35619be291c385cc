"""The second half of a round of the search: put the chosen flights back another way."""

from relief_core.planners.search.kernel.insert import insert, plain_whim
from relief_core.planners.search.kernel.layout import (
    FROM_AHEAD,
    FROM_BEHIND,
    NO_AREA,
    REJECTED,
    SERVED,
    SET_SIZE,
    Record,
    Window,
    below,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.squeeze import squeeze
from relief_core.planners.search.kernel.state import purge

# Chances for a round: that the area is squeezed first, that flights make way, take others' lanes, or keep their own.
_SQUEEZE, _GENEROUS, _OUSTING, _SAME_LANES, _SAME_LANES_IN_TURN = 0.07, 0.15, 0.85, 0.15, 0.8
# Chances for a flight: that it passes a good position over, ousts from behind, or stays as long as it was held.
_SKIP, _FROM_BEHIND, _HOLD_AS_BEFORE = 0.03, 0.45, 0.3
_MOST_OUSTED = 6


@compiled
def rebuild(window: Window, count: int, as_before: bool, allowed: Record) -> bool:
    """Plan the first `count` of the order anew. Gives up, returning False, once the plan is worse than `allowed`."""
    spots, whim, rules = window.state.spots, window.whim[0], window.airport.rules[0]
    for position in range(count):
        spot = spots[window.order[position]]
        spot.status, spot.cost, spot.strain = REJECTED, 0.0, 0.0
    purge(window)
    lane = window.current.spots[window.order[below(whim, count)]]
    in_area = lane.status != REJECTED and window.airport.places[lane.place].area != NO_AREA
    if in_area and uniform(whim) < _SQUEEZE:
        squeeze(window, lane.place, lane.x)
    cost = strain = 0.0
    for index in range(window.free):
        cost += spots[index].cost
        strain += spots[index].strain
    generous, stretched = rules.stacking and uniform(whim) < _GENEROUS, 0
    same_lanes = uniform(whim) < (_SAME_LANES_IN_TURN if as_before else _SAME_LANES)
    chosen, position = count, -1
    most = count + _MOST_OUSTED
    ousting = rules.stacking and uniform(whim) < _OUSTING
    while position + 1 < count:
        position += 1
        index = window.order[position]
        flight, old = window.flights[index], window.current.spots[index]
        plain_whim(window, index)
        whim.skip = _SKIP
        if not allowed.strain:
            whim.budget = allowed.cost - cost + 1e-3
        _stray(window, flight, 0.2 if as_before else 1.0)
        if same_lanes and old.status == SERVED and not rules.revising:
            whim.wish_x = old.x
        if position >= chosen:
            whim.wish_x = spots[index].x
        if ousting and count < most:
            whim.oust = FROM_BEHIND if uniform(whim) < _FROM_BEHIND else FROM_AHEAD
        held = old.status == SERVED and old.roll_out > old.work + flight.cargo + rules.longest_gap
        if rules.stacking and same_lanes and held and uniform(whim) < _HOLD_AS_BEFORE:
            whim.not_until = old.roll_out
            stretched |= 1 << position
        elif generous and position + 1 < count and uniform(whim) < 0.4:
            _make_way(window, index, window.order[position + 1 + below(whim, count - position - 1)])
            stretched |= 1 << position
        insert(window, index)
        cost += spots[index].cost
        strain += spots[index].strain
        for other in range(min(window.free, SET_SIZE) if whim.ousted else 0):
            if whim.ousted >> other & 1:
                cost, strain = cost - spots[other].cost, strain - spots[other].strain
                window.order[count] = other
                count += 1
        if strain > allowed.strain or (cost > allowed.cost and not allowed.strain):
            return False
    for position in range(count - 1, -1, -1):
        index = window.order[position]
        if stretched >> position & 1 and spots[index].status != REJECTED:
            plain_whim(window, index)
            whim.only_option, whim.wish_x, spots[index].status = spots[index].option, spots[index].x, REJECTED
            purge(window)
            insert(window, index)
    return True


@compiled
def _stray(window: Window, flight: Record, often: float) -> None:
    """Now and then depart from the cheapest choice, which may be in the way of flights that are put in later."""
    whim, rules = window.whim[0], window.airport.rules[0]
    draw = uniform(whim) / often
    if draw < 0.1:
        whim.runway = below(whim, rules.runways)
    elif draw < 0.15:
        whim.land_early = below(whim, 3 * rules.longest_gap + 1)
    elif draw < 0.2:
        whim.reject_factor = 2 * uniform(whim)
    elif draw < 0.25:
        whim.eager = not whim.eager
    elif draw < 0.3 and flight.first_option < flight.last_option:
        whim.skip_place = 0.5 if window.airport.options[flight.first_option].group_end < flight.last_option else 0.0
    elif draw < 0.45:
        whim.noise = 5.0
    elif draw < 0.48:
        whim.not_before = flight.in_min + below(whim, 4 * rules.longest_gap + 1)


@compiled
def _make_way(window: Window, index: int, follower: int) -> None:
    """Have a flight come or go later than it needs to, so that one planned after it can share its lane.

    Two flights that each wait for the other could never be reached by cheapest insertions alone.
    """
    flight, other, whim = window.flights[index], window.flights[follower], window.whim[0]
    if other.first_option == other.last_option:
        return
    last, option = window.current.spots[follower], window.airport.options[other.first_option]
    gap = window.airport.places[option.place].move_gap
    as_it_was = uniform(whim) < 0.5 and last.status == SERVED
    if other.cargo > flight.cargo:
        whim.not_before = (last.roll_in if as_it_was else other.in_min + option.taxi_in) + gap
    else:
        ready = max(other.work_min, flight.in_min + gap) + option.taxi_in + other.cargo
        whim.not_until = (last.roll_out if as_it_was else ready) + gap
