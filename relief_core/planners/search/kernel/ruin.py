"""One round of the search: take some flights out of the plan, and put them back another way."""

from relief_core.model import FOREVER
from relief_core.planners.search.kernel.insert import insert, plain_whim
from relief_core.planners.search.kernel.layout import (
    FROM_AHEAD,
    FROM_BEHIND,
    NO_AREA,
    REJECTED,
    SERVED,
    SET_SIZE,
    Array,
    Record,
    Window,
    below,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.squeeze import squeeze
from relief_core.planners.search.kernel.state import purge


@compiled
def _sort_first(order: Array, keys: Array, count: int, wanted: int) -> None:
    """Bring the `wanted` flights with the least keys to the front of the first `count`, in order."""
    for position in range(wanted):
        least = position
        for other in range(position + 1, count):
            if keys[order[other]] < keys[order[least]]:
                least = other
        order[position], order[least] = order[least], order[position]


@compiled
def _active_span(flight: Record, spot: Record) -> tuple[int, int]:
    """From when it could first be worked on until it leaves, or could have."""
    return flight.work_min, spot.roll_out if spot.status == SERVED else flight.work_min + flight.cargo


@compiled
def _pick_seed(window: Window) -> int:
    """Dear flights more often than others."""
    spots, whim = window.state.spots, window.whim[0]
    seed = below(whim, window.free)
    for _ in range(below(whim, int(window.knobs[2]))):
        rival = below(whim, window.free)
        if (spots[rival].strain, spots[rival].cost) > (spots[seed].strain, spots[seed].cost):
            seed = rival
    return seed


@compiled
def choose_neighbours(window: Window) -> int:
    """Order a few flights that are close in time, and sometimes in place or in what they need. Return how many."""
    spots, flights, whim, keys = window.state.spots, window.flights, window.whim[0], window.keys
    seed = _pick_seed(window)
    start, end = _active_span(flights[seed], spots[seed])
    moment = start + uniform(whim) * (end - start)
    noise = (end - start + 1) * (0.1 + window.knobs[3] * uniform(whim))
    sideways = uniform(whim) * window.knobs[4] * noise / flights[seed].span if uniform(whim) < window.knobs[5] else 0.0
    near = seed if spots[seed].status != REJECTED else below(whim, window.free)
    unlike = 3 * noise * (uniform(whim) < window.knobs[6])
    where_it_is = uniform(whim) < window.knobs[7]
    for index in range(window.free):
        spot, flight = spots[index], flights[index]
        start, end = _active_span(flight, spot)
        if where_it_is and spot.status != REJECTED:
            start = max(start, spot.roll_in)
        distance = max(0.0, start - moment, moment - end) + noise * uniform(whim)
        if spot.status != REJECTED and spots[near].status != REJECTED:
            apart = (
                abs(spot.x - spots[near].x) - flight.span / 2 if spot.place == spots[near].place else flight.span / 2
            )
            distance += sideways * max(0.0, apart)
        window.order[index], keys[index] = index, distance + unlike * (flight.first_need != flights[seed].first_need)
    keys[seed] = -1
    count = 1 + below(whim, min(window.free, int(window.knobs[8])))
    _sort_first(window.order, keys, window.free, count)
    if uniform(whim) < window.knobs[21]:
        count = _add_followers(window, count)
    _order_for_return(window, count)
    return count


@compiled
def _add_followers(window: Window, count: int) -> int:
    """Take out also some late flights that move just after one of these, since they may be waiting for it."""
    spots, order, margin = window.state.spots, window.order, 2 * window.airport.rules[0].margin
    most, leader = count + int(window.knobs[22]), 0
    while leader < count < most:
        first = spots[order[leader]]
        for position in range(count, window.free if first.status == SERVED else 0):
            spot = spots[order[position]]
            waits = 0 <= spot.roll_in - first.roll_out <= margin or 0 <= spot.roll_out - first.roll_out <= margin
            if spot.cost > 0 and spot.status == SERVED and (waits or 0 <= spot.roll_in - first.roll_in <= margin):
                order[count], order[position] = order[position], order[count]
                count += count < most
        leader += 1
    return count


@compiled
def _order_for_return(window: Window, count: int) -> None:
    whim = window.whim[0]
    rule, required_first = below(whim, int(window.knobs[9])), uniform(whim) < 0.8
    for position in range(count):
        index = window.order[position]
        flight, spot, key = window.flights[index], window.state.spots[index], uniform(whim)
        if rule == 0:
            key += flight.eta
        elif rule == 1:
            key = -flight.reject * (1 + key / 2)
        elif rule == 2:
            key = -flight.span * (1 + key / 4)
        elif rule == 3:
            key -= flight.etd
        elif rule == 4:
            key += flight.etd
        elif rule == 5:
            key = -flight.late * (1 + key) / (flight.span * (flight.cargo + 1))
        elif rule >= 8:
            key = (flight.work_min if spot.status == REJECTED else spot.roll_in) + key * flight.cargo * (rule & 1)
            key -= 1e6 * (position == 0 and uniform(whim) < 0.5)
        window.keys[index] = key - (1e13 if required_first and flight.reject_strain else 0.0)
    _sort_first(window.order, window.keys, count, count)


@compiled
def choose_queue(window: Window) -> int:
    """Order the flights that start from some moment on as they are now, but for one that jumps the queue or falls back.

    All behind it then move up or give way together, which a few flights at a time could not do.
    """
    spots, flights, whim, keys = window.state.spots, window.flights, window.whim[0], window.keys
    seed = _pick_seed(window)
    flight = flights[seed]
    was = FOREVER if spots[seed].status != SERVED else spots[seed].work
    reach = min(flight.in_max, flight.landing_max + flight.cargo, was) - flight.work_min
    if was == FOREVER or (reach > 0 and uniform(whim) < 0.6):
        wish = flight.work_min + uniform(whim) * min(
            reach, flight.reject / (flight.late + flight.wait + 1e-9), 10.0 * flight.cargo
        )
    else:
        wish = was + uniform(whim) * 3 * flight.cargo
    moment = min(wish, was) - uniform(whim) * flight.cargo * window.knobs[10]
    alike = uniform(whim) < window.knobs[11]
    count = 0
    for index in range(window.free):
        spot = spots[index]
        keys[index] = (
            spot.work if spot.status == SERVED else flights[index].work_min + uniform(whim) * flights[index].cargo
        )
        if index == seed:
            keys[index] = wish
        elif keys[index] < moment or (alike and flights[index].first_need != flight.first_need and uniform(whim) < 0.8):
            continue
        window.order[count] = index
        count += 1
    wanted = min(count, 2 + below(whim, int(window.knobs[12])))
    _sort_first(window.order, keys, count, wanted)
    if keys[window.order[wanted - 1]] < wish and wanted < count:
        window.order[wanted - 1] = seed
    elif was != FOREVER and wanted > 2 and uniform(whim) < 0.3:
        # Or it changes turns with another.
        other = window.order[below(whim, wanted)]
        keys[other] = was if other != seed else wish
        _sort_first(window.order, keys, wanted, wanted)
    return wanted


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
    if in_area and uniform(whim) < window.knobs[24]:
        squeeze(window, lane.place, lane.x)
    cost = strain = 0.0
    for index in range(window.free):
        cost += spots[index].cost
        strain += spots[index].strain
    generous, stretched = rules.stacking and uniform(whim) < window.knobs[13], 0
    same_lanes = uniform(whim) < window.knobs[14 if as_before else 15]
    chosen, position = count, -1
    most = count + int(window.knobs[27])
    ousting = rules.stacking and uniform(whim) < window.knobs[25]
    while position + 1 < count:
        position += 1
        index = window.order[position]
        flight, old = window.flights[index], window.current.spots[index]
        plain_whim(window, index)
        whim.skip = window.knobs[16]
        if not allowed.strain:
            whim.budget = allowed.cost - cost + 1e-3
        _stray(window, flight, 0.2 if as_before else window.knobs[23])
        if same_lanes and old.status == SERVED and not rules.revising:
            whim.wish_x = old.x
        if position >= chosen:
            whim.wish_x = spots[index].x
        if ousting and count < most:
            whim.oust = FROM_BEHIND if uniform(whim) < window.knobs[26] else FROM_AHEAD
        held = old.status == SERVED and old.roll_out > old.work + flight.cargo + rules.longest_gap
        if rules.stacking and same_lanes and held and uniform(whim) < window.knobs[17]:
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
    elif draw < 0.3:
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
    last, option = window.current.spots[follower], window.airport.options[other.first_option]
    gap = window.airport.places[option.place].move_gap
    as_it_was = uniform(whim) < 0.5 and last.status == SERVED
    if other.cargo > flight.cargo:
        whim.not_before = (last.roll_in if as_it_was else other.in_min + option.taxi_in) + gap
    else:
        ready = max(other.work_min, flight.in_min + gap) + option.taxi_in + other.cargo
        whim.not_until = (last.roll_out if as_it_was else ready) + gap
