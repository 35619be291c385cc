"""The cheapest spot for one flight among those already planned."""

import math

from relief_core.planners.run import COST_EPSILON
from relief_core.planners.search.kernel.layout import (
    REJECTED,
    SERVED,
    STRANDED,
    TOLERANCE,
    Airport,
    Record,
    Window,
    below,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.price import better, price
from relief_core.planners.search.kernel.state import AHEAD, BEHIND, BY_POSITION, add, ahead_distance, tighten
from relief_core.planners.search.kernel.timing import LATER, apron_full_until, arrive, clear_of_moves, depart, free_slot
from relief_core.planners.search.limits import FOREVER

# Rows of Window.trial: the best spot so far, the times being tried, and those times in one place.
BEST, TIMES, PLACE = 0, 1, 2


@compiled
def insert(airport: Airport, window: Window, index: int) -> None:
    """Plan a flight that is out of the plan. Turning it away is one of the choices."""
    state, flight, before, whim = window.state, window.flights[index], window.before[index], window.whim[0]
    best, times, counts = window.trial[BEST], window.trial[TIMES], state.counts[0]
    best.status = REJECTED
    price(flight, before, best)
    best.cost = min(best.cost * whim.reject_factor, whim.budget)
    if before.status > REJECTED and uniform(counts) >= whim.skip:
        _try_spot_before(airport, window, index)
    passed = present = 0
    first_try = True
    time = max(flight.in_min, min(whim.not_before, flight.in_max))
    while arrive(airport, state, flight, whim, time, times):
        ready = max(flight.out_min, times.roll_in + flight.cargo)
        waiting = flight.wait * max(0, times.roll_in - flight.eta)
        least = flight.late * max(0, ready - flight.etd)
        if flight.may_strand:
            least = min(least, flight.stranded)
        if not better(waiting + least, float(ready - flight.takeoff_min), best.cost, best.tie):
            break
        since = passed
        passed, present = _advance(window, times.roll_in, passed, present)
        left, right = (
            (-math.inf, math.inf) if first_try else _lanes_opened(airport, window, index, since, passed, ready)
        )
        first_try = False
        if left < right:
            depart(airport, state, flight, whim, max(ready, min(whim.not_until, flight.out_max)), times)
            times.status = SERVED
            if times.roll_out != FOREVER:
                _try_places(airport, window, index, passed, present, left, right)
            if flight.may_strand and waiting + flight.stranded <= best.cost + COST_EPSILON:
                depart(airport, state, flight, whim, flight.out_max + 1, times)
                times.status = STRANDED
                _try_places(airport, window, index, passed, present, left, right)
        if passed == counts.moves:
            break
        # Only another aircraft's move can open a new place.
        time = state.moves[passed].time + airport.rules[0].move_gap
    price(flight, before, best)
    state.spots[index] = window.trial[BEST]
    links = counts.links
    add(airport, window, index)
    if counts.links > links:
        tighten(window)


@compiled
def _advance(window: Window, time: int, passed: int, present: int) -> tuple[int, int]:
    """Replay the moves up to `time`, keeping the list of aircraft that are inside."""
    moves, inside = window.state.moves, window.present
    while passed < window.state.counts[0].moves and moves[passed].time <= time:
        move = moves[passed]
        if move.entering:
            inside[present] = move.flight
            present += 1
        else:
            present -= 1
            for position in range(present):
                if inside[position] == move.flight:
                    inside[position] = inside[present]
        passed += 1
    return passed, present


@compiled
def _lanes_opened(
    airport: Airport, window: Window, index: int, since: int, passed: int, ready: int
) -> tuple[float, float]:
    """The range of x in which these moves may have made room: behind one that left, or ahead of one that stays."""
    left, right = math.inf, -math.inf
    for position in range(since, passed):
        move = window.state.moves[position]
        other = window.state.spots[move.flight]
        if not move.entering or other.roll_out >= ready:
            reach = airport.pairs[window.flights[index].kind, window.flights[move.flight].kind].side_distance
            left, right = min(left, other.x - reach), max(right, other.x + reach)
    return left, right


@compiled
def _try_places(
    airport: Airport, window: Window, index: int, passed: int, present: int, left: float, right: float
) -> None:
    """Try the trial times at each candidate x from `left` to `right`."""
    flight, trial, counts = window.flights[index], window.trial, window.state.counts[0]
    best, times, place = trial[BEST], trial[TIMES], trial[PLACE]
    shared_minute = False
    for position in range(present):
        shared_minute |= window.state.spots[window.present[position]].roll_in == times.roll_in
    sides = 2 if shared_minute and not flight.pinned else 1
    first_side = below(counts, sides)
    left, right = max(left, flight.x_min - 1e-9), min(right, flight.x_max + 1e-9)
    for candidate in range(_list_candidates(airport, window, index, passed, present)):
        x = window.candidates[candidate]
        if not left <= x <= right:
            continue
        for side in range(sides):
            trial[PLACE] = trial[TIMES]
            place.x = x
            place.in_front = BY_POSITION if flight.pinned else (AHEAD if side == first_side else BEHIND)
            if _fits(airport, window, index, passed, present) and uniform(counts) >= window.whim[0].skip:
                price(flight, window.before[index], place)
                if better(place.cost, place.tie, best.cost, best.tie):
                    trial[BEST] = trial[PLACE]
                if place.roll_out == times.roll_out:
                    return


@compiled
def _list_candidates(airport: Airport, window: Window, index: int, passed: int, present: int) -> int:
    """Its earlier x, the walls, wingtip to wingtip with each neighbour, tucked in at a corner of one, at random."""
    flight, state, candidates, counts = window.flights[index], window.state, window.candidates, window.state.counts[0]
    if flight.pinned or window.whim[0].only_x >= 0:
        candidates[0] = flight.x_min if flight.pinned else window.whim[0].only_x
        return 1
    neighbours = present
    for position in range(passed, counts.moves):
        if state.moves[position].time >= window.trial[TIMES].roll_out:
            break
        window.present[neighbours] = state.moves[position].flight
        neighbours += state.moves[position].entering
    candidates[0] = window.before[index].x
    candidates[1], candidates[2] = flight.x_min, flight.x_max
    tight = 3 + 2 * neighbours
    count = tight
    for position in range(neighbours):
        other = window.present[position]
        x, kind = state.spots[other].x, window.flights[other].kind
        pair = airport.pairs[kind, flight.kind] if position < present else airport.pairs[flight.kind, kind]
        candidates[3 + 2 * position], candidates[4 + 2 * position] = x - pair.side_distance, x + pair.side_distance
        corner = pair.first_segment
        while airport.segments[corner].end < pair.side_distance - TOLERANCE:
            if uniform(counts) < 0.4 and count < len(candidates) - 4:
                offset = airport.segments[corner].end
                candidates[count], candidates[count + 1] = x - offset, x + offset
                count += 2
            corner += 1
    candidates[count] = flight.x_min + uniform(counts) * (flight.x_max - flight.x_min)
    count += 1
    shuffled = count if uniform(counts) < 0.1 else tight
    for position in range(1, shuffled - 1):
        swap = position + below(counts, shuffled - position)
        candidates[position], candidates[swap] = candidates[swap], candidates[position]
    return count


@compiled
def _fits(airport: Airport, window: Window, index: int, passed: int, present: int) -> bool:
    """Whether the trial place works. Its roll-out is put off until those in front of it have left."""
    state, flight, place = window.state, window.flights[index], window.trial[PLACE]
    low, high, leave_by, ready = flight.y_min, flight.y_max, FOREVER, place.roll_out
    for position in range(present + state.counts[0].moves - passed):
        if position < present:
            other = window.present[position]
        else:
            move = state.moves[passed + position - present]
            if move.time >= place.roll_out:
                break
            if not move.entering:
                continue
            other = move.flight
        spot, kind = state.spots[other], window.flights[other].kind
        dx, pair = abs(spot.x - place.x), airport.pairs[flight.kind, kind]
        if dx >= pair.side_distance - TOLERANCE:
            continue
        behind = spot.roll_in > place.roll_in
        if spot.roll_in == place.roll_in and place.in_front == BY_POSITION:
            behind = spot.y - flight.y_min >= ahead_distance(airport.segments, pair, dx) - 10 * TOLERANCE
        elif spot.roll_in == place.roll_in:
            behind = place.in_front == BEHIND or spot.roll_out < ready
        if behind:
            high = min(high, window.high[other] - ahead_distance(airport.segments, pair, dx))
        else:
            leave_by = min(leave_by, spot.roll_out)
            if place.roll_out > leave_by:
                return False
            low = max(low, window.low[other] + ahead_distance(airport.segments, airport.pairs[kind, flight.kind], dx))
        if low > high + TOLERANCE:
            return False
        if behind and spot.roll_out > place.roll_out:
            depart(airport, state, flight, window.whim[0], spot.roll_out, place)
            if place.roll_out > min(leave_by, flight.out_max):
                return False
    wish = window.before[index].y
    place.y = wish if low - TOLERANCE <= wish <= high + TOLERANCE else min(low, flight.y_max)
    return True


@compiled
def _try_spot_before(airport: Airport, window: Window, index: int) -> None:
    """Leave the flight as the plan being revised has it, if that is still possible."""
    flight, before, trial = window.flights[index], window.before[index], window.trial
    if not _within_limits(flight, before) or not _times_are_free(airport, window, flight.size, before):
        return
    place, best = trial[PLACE], trial[BEST]
    passed, present = _advance(window, before.roll_in, 0, 0)
    for side in range(1 if flight.pinned else 2):
        trial[PLACE] = window.before[index]
        place.in_front = BY_POSITION if flight.pinned else side
        if _fits(airport, window, index, passed, present) and place.roll_out == before.roll_out:
            price(flight, before, place)
            if better(place.cost, place.tie, best.cost, best.tie):
                trial[BEST] = trial[PLACE]


@compiled
def _within_limits(flight: Record, spot: Record) -> bool:
    if not (
        flight.x_min - TOLERANCE <= spot.x <= flight.x_max + TOLERANCE
        and flight.landing_min <= spot.landing <= flight.landing_max
        and flight.in_min <= spot.roll_in <= flight.in_max
    ):
        return False
    if spot.status == STRANDED:
        return flight.may_strand != 0
    return (
        max(flight.out_min, spot.roll_in + flight.cargo) <= spot.roll_out <= flight.out_max
        and flight.takeoff_min <= spot.takeoff <= flight.takeoff_max
    )


@compiled
def _times_are_free(airport: Airport, window: Window, size: int, spot: Record) -> bool:
    state, rules, counts = window.state, airport.rules[0], window.state.counts[0]
    for arriving in range(2):
        move = spot.roll_in if arriving else spot.roll_out
        time, runway = (spot.landing, spot.landing_runway) if arriving else (spot.takeoff, spot.takeoff_runway)
        start = min(move, time)
        if abs(move) != FOREVER and (
            runway >= rules.runways
            or clear_of_moves(state.moves, counts.moves, rules.move_gap, move) != move
            or free_slot(airport, state.uses, counts.uses, size, runway, time, LATER) != time
            or apron_full_until(state.spots, rules.apron, start, max(move, time)) != start
        ):
            return False
    return True
