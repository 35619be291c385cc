"""The first half of a round of the search: which flights to take out of the plan, and in what order they return."""

from relief_core.model import FOREVER
from relief_core.planners.search.kernel.layout import REJECTED, SERVED, Array, Record, Window, below, compiled, uniform

_SEED_RIVALS, _MOST_NEIGHBOURS, _MOST_FOLLOWERS, _LONGEST_QUEUE = 4, 14, 4, 20
# Chances that nearness is also judged by place, by what is needed, or by the stay alone and not the wait for it.
_BY_PLACE, _BY_NEEDS, _BY_STAY = 0.6, 0.2, 0.1
# Chances that followers come out too, and that a queue is mostly of flights with the same needs.
_WITH_FOLLOWERS, _ONE_QUEUE = 0.1, 0.3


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
    for _ in range(below(whim, _SEED_RIVALS)):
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
    noise = (end - start + 1) * (0.1 + 2 * uniform(whim))
    sideways = 2 * uniform(whim) * noise / flights[seed].span if uniform(whim) < _BY_PLACE else 0.0
    near = seed if spots[seed].status != REJECTED else below(whim, window.free)
    unlike = 3 * noise * (uniform(whim) < _BY_NEEDS)
    where_it_is = uniform(whim) < _BY_STAY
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
    count = 1 + below(whim, min(window.free, _MOST_NEIGHBOURS))
    _sort_first(window.order, keys, window.free, count)
    if uniform(whim) < _WITH_FOLLOWERS:
        count = _add_followers(window, count)
    _order_for_return(window, count)
    return count


@compiled
def _add_followers(window: Window, count: int) -> int:
    """Take out also some late flights that move just after one of these, since they may be waiting for it."""
    spots, order, margin = window.state.spots, window.order, 2 * window.airport.rules[0].margin
    most, leader = count + _MOST_FOLLOWERS, 0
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
    rule, required_first = below(whim, 10), uniform(whim) < 0.8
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
    moment = min(wish, was) - uniform(whim) * flight.cargo * 0.3
    alike = uniform(whim) < _ONE_QUEUE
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
    wanted = min(count, 2 + below(whim, _LONGEST_QUEUE))
    _sort_first(window.order, keys, count, wanted)
    if keys[window.order[wanted - 1]] < wish and wanted < count:
        window.order[wanted - 1] = seed
    elif was != FOREVER and wanted > 2 and uniform(whim) < 0.3:
        # Or it changes turns with another.
        other = window.order[below(whim, wanted)]
        keys[other] = was if other != seed else wish
        _sort_first(window.order, keys, wanted, wanted)
    return wanted
