"""Ruin and recreate under simulated annealing, on one window of flights."""

import math
from typing import NamedTuple

from relief_core.planners.search.kernel.insert import insert
from relief_core.planners.search.kernel.layout import (
    REJECTED,
    SERVED,
    TOLERANCE,
    Airport,
    Array,
    Record,
    State,
    Window,
    below,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.price import better, price
from relief_core.planners.search.kernel.state import BY_POSITION, add, copy_state, purge, settle, tighten
from relief_core.planners.search.limits import FOREVER

MOST_REMOVED = 12


class Schedule(NamedTuple):
    """Plan the first `free` flights. The first `unplanned` of them start outside the plan and go in in order."""

    free: int
    unplanned: int
    rounds: int
    hot: float
    cold: float


class Scratch(NamedTuple):
    """Working room. `halt[0]` may be set from another thread."""

    current: State
    best: State
    order: Array
    keys: Array
    halt: Array


@compiled
def anneal(airport: Airport, window: Window, schedule: Schedule, scratch: Scratch) -> int:
    """Leave the best plan met in the window's spots, and return the number of rounds made."""
    state, free, counts = window.state, schedule.free, window.state.counts[0]
    _load(airport, window, schedule)
    cost, tie = best_cost, best_tie = _totals(window, free)
    copy_state(state, scratch.current, free)
    copy_state(state, scratch.best, free)
    temperature = schedule.hot
    cooling = (schedule.cold / schedule.hot) ** (1 / max(1, schedule.rounds)) if schedule.hot else 1.0
    done = 0
    while done < schedule.rounds and not scratch.halt[0]:
        done += 1
        temperature *= cooling
        allowed = cost - temperature * math.log(1 - uniform(counts)) + 1e-6
        removed = _ruin(window, scratch, free)
        new_cost, new_tie = math.inf, 0.0
        if _recreate(airport, window, scratch, free, removed, allowed):
            new_cost, new_tie = _totals(window, free)
        if new_cost <= allowed and (temperature > 0 or not better(cost, tie, new_cost, new_tie)):
            cost, tie = new_cost, new_tie
            copy_state(state, scratch.current, free)
            if not better(best_cost, best_tie, cost, tie):
                best_cost, best_tie = cost, tie
                copy_state(state, scratch.best, free)
        else:
            copy_state(scratch.current, state, free)
    copy_state(scratch.best, state, free)
    _fix_depths(window, free)
    return done


@compiled
def _load(airport: Airport, window: Window, schedule: Schedule) -> None:
    state = window.state
    for index in range(len(state.spots)):
        state.spots[index].in_front = BY_POSITION
        add(airport, window, index)
    # A plan from elsewhere may use up the checker's whole tolerance; it must still count as feasible here.
    for index in range(state.counts[0].links):
        link = state.links[index]
        link.distance = min(link.distance, state.spots[link.front].y - state.spots[link.back].y + TOLERANCE / 2)
    settle(window)
    for index in range(schedule.unplanned):
        _plain_whim(window, index)
        insert(airport, window, index)


@compiled
def _totals(window: Window, free: int) -> tuple[float, float]:
    cost = tie = 0.0
    for index in range(free):
        spot, before = window.state.spots[index], window.before[index]
        if before.status > REJECTED and not window.flights[index].pinned:
            spot.y = min(max(before.y, window.low[index]), window.high[index])
        price(window.flights[index], before, spot)
        cost += spot.cost
        tie += spot.tie
    return cost, tie


@compiled
def _fix_depths(window: Window, free: int) -> None:
    """Choose each y: as it was in the plan being revised where that can be, else as far back as possible."""
    settle(window)
    for index in range(free):
        spot, before = window.state.spots[index], window.before[index]
        same_lane = before.status > REJECTED and abs(spot.x - before.x) <= TOLERANCE
        if same_lane and window.low[index] - TOLERANCE <= before.y <= window.high[index] + TOLERANCE:
            window.low[index] = window.high[index] = before.y
            tighten(window)
    for index in range(free):
        spot, before, flight = window.state.spots[index], window.before[index], window.flights[index]
        spot.y = flight.y_min if flight.pinned else window.low[index]
        if abs(spot.y - before.y) <= TOLERANCE / 2:
            spot.y = before.y
        price(flight, before, spot)


@compiled
def _plain_whim(window: Window, index: int) -> None:
    whim = window.whim[0]
    whim.budget, whim.reject_factor, whim.skip, whim.only_x = math.inf, 1.0, 0.0, -1.0
    whim.not_before, whim.not_until, whim.land_early = -FOREVER, -FOREVER, 0
    whim.runway = max(0, window.before[index].landing_runway)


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
def _ruin(window: Window, scratch: Scratch, free: int) -> int:
    """Take out a few flights that are close in time, and sometimes in place. They are the first in the order."""
    spots, flights, counts = window.state.spots, window.flights, window.state.counts[0]
    seed = below(counts, free)
    for _ in range(below(counts, 3)):
        rival = below(counts, free)
        if spots[rival].cost > spots[seed].cost:
            seed = rival
    start, end = _active_span(flights[seed], spots[seed])
    moment = start + uniform(counts) * (end - start)
    noise = (end - start + 1) * (0.1 + 1.5 * uniform(counts))
    sideways = uniform(counts) * 2 * noise / flights[seed].span if uniform(counts) < 0.4 else 0.0
    lane = spots[seed].x if spots[seed].status != REJECTED else uniform(counts) * flights[seed].x_max
    for index in range(free):
        start, end = _active_span(flights[index], spots[index])
        distance = max(0.0, start - moment, moment - end) + noise * uniform(counts)
        if spots[index].status != REJECTED:
            distance += sideways * max(0.0, abs(spots[index].x - lane) - flights[index].span / 2)
        scratch.order[index], scratch.keys[index] = index, distance
    scratch.keys[seed] = -1
    removed = 1 + below(counts, min(free, MOST_REMOVED))
    _sort_first(scratch.order, scratch.keys, free, removed)
    for position in range(removed):
        spots[scratch.order[position]].status = REJECTED
    purge(window.state)
    settle(window)
    return removed


@compiled
def _active_span(flight: Record, spot: Record) -> tuple[int, int]:
    """From when it could first roll in until it leaves, or could have."""
    return max(flight.eta, flight.in_min), spot.roll_out if spot.status == SERVED else flight.out_min


@compiled
def _order_for_return(window: Window, scratch: Scratch, removed: int) -> None:
    counts = window.state.counts[0]
    rule, required_first = below(counts, 8), uniform(counts) < 0.8
    for position in range(removed):
        index = scratch.order[position]
        flight, key = window.flights[index], uniform(counts)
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
        scratch.keys[index] = key - (1e12 if required_first and flight.required else 0.0)
    _sort_first(scratch.order, scratch.keys, removed, removed)


@compiled
def _recreate(airport: Airport, window: Window, scratch: Scratch, free: int, removed: int, allowed: float) -> bool:
    """Put the flights back. Gives up, returning False, once the plan costs more than `allowed`."""
    spots, counts, whim = window.state.spots, window.state.counts[0], window.whim[0]
    _order_for_return(window, scratch, removed)
    for position in range(removed):
        spots[scratch.order[position]].cost = 0
    cost = 0.0
    for index in range(free):
        cost += spots[index].cost
    generous, stretched = uniform(counts) < 0.3, 0
    for position in range(removed):
        index = scratch.order[position]
        _plain_whim(window, index)
        whim.skip, whim.budget = 0.02, allowed - cost + 1e-3
        if uniform(counts) < 0.1:
            whim.runway = below(counts, airport.rules[0].runways)
        if uniform(counts) < 0.05:
            whim.land_early = below(counts, 3 * airport.rules[0].longest_gap + 1)
        if uniform(counts) < 0.05 and not window.flights[index].required:
            whim.reject_factor = 2 * uniform(counts)
        if generous and position + 1 < removed and uniform(counts) < 0.4:
            _make_way(airport, window, index, scratch.order[position + 1 + below(counts, removed - position - 1)])
            stretched |= 1 << position
        insert(airport, window, index)
        cost += spots[index].cost
        if cost > allowed:
            return False
    for position in range(removed):
        index = scratch.order[position]
        if stretched >> position & 1 and spots[index].status != REJECTED:
            _plain_whim(window, index)
            whim.only_x, spots[index].status = spots[index].x, REJECTED
            purge(window.state)
            settle(window)
            insert(airport, window, index)
    return True


@compiled
def _make_way(airport: Airport, window: Window, index: int, follower: int) -> None:
    """Have a flight come or go later than it needs to, so that one planned after it can share its lane.

    Two flights that each wait for the other could never be reached by cheapest insertions alone.
    """
    flight, other, whim = window.flights[index], window.flights[follower], window.whim[0]
    gap, counts = airport.rules[0].move_gap, window.state.counts[0]
    last = window.state.spots[follower]
    as_it_was = uniform(counts) < 0.5 and last.roll_out != FOREVER
    if other.cargo > flight.cargo:
        whim.not_before = (last.roll_in if as_it_was else other.in_min) + gap
    else:
        ready = max(other.out_min, flight.in_min + gap + other.cargo)
        whim.not_until = (last.roll_out if as_it_was else ready) + gap
