"""The cheapest spot for one flight in a hangar or on a ramp."""

import math

from relief_core.model import FOREVER
from relief_core.planners.search.kernel.layout import (
    BEST,
    FROM_AHEAD,
    NEVER,
    POSITION,
    SERVED,
    TIMES,
    TOLERANCE,
    Record,
    Window,
    below,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.price import better, price, rank
from relief_core.planners.search.kernel.state import AHEAD, BEHIND, BY_POSITION, ahead_distance
from relief_core.planners.search.kernel.stretches import free_stretches, gather_neighbours, harm, list_candidates
from relief_core.planners.search.kernel.timing import come, go, next_closure

_MOST_VICTIMS = 3


@compiled
def try_area(window: Window, index: int, option: int) -> None:
    """Try ever later roll-ins, for as long as one could beat the best spot."""
    flight, whim, times, best = window.flights[index], window.whim[0], window.trial[TIMES], window.trial[BEST]
    times.option, times.place = option, window.airport.options[option].place
    place = window.airport.places[times.place]
    passed = present = 0
    anywhere = True
    time = max(flight.in_min, min(whim.not_before, flight.in_max))
    while come(window, index, time, times) and better(times, best):
        since = passed
        passed, present = advance(window, place.area, times.roll_in, passed, present)
        left, right = (-math.inf, math.inf) if anywhere else _lanes_opened(window, index, place, since, passed)
        anywhere = False
        if left < right:
            wish = max(times.roll_out, min(whim.not_until, flight.out_max) if place.stacking else times.roll_out)
            if times.status == SERVED and not go(window, index, wish, times):
                return
            closes, opens = next_closure(window, flight, place, times.roll_in)
            if closes < times.roll_out:
                time, anywhere = opens, True
                continue
            _try_positions(window, index, passed, present, left, right, closes)
        if passed == window.state.move_counts[place.area]:
            return
        # Only another aircraft's move can open a new position.
        time = window.state.moves[place.area, passed].time + place.move_gap


@compiled
def advance(window: Window, area: int, time: int, passed: int, present: int) -> tuple[int, int]:
    """Replay the moves up to `time`, keeping the list of aircraft that are inside."""
    moves, inside = window.state.moves[area], window.present
    while passed < window.state.move_counts[area] and moves[passed].time <= time:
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
def _lanes_opened(window: Window, index: int, place: Record, since: int, passed: int) -> tuple[float, float]:
    """The range of x in which these moves may have made room: behind one that left, or ahead of one that stays."""
    left, right = math.inf, -math.inf
    for position in range(since, passed):
        move = window.state.moves[place.area, position]
        other = window.state.spots[move.flight]
        if not move.entering or (place.stacking and other.roll_out >= window.trial[TIMES].roll_out):
            pair = window.airport.pairs[place.area, window.flights[index].kind, window.flights[move.flight].kind]
            left, right = min(left, other.x - pair.side_distance), max(right, other.x + pair.side_distance)
    return left, right


@compiled
def _try_positions(
    window: Window, index: int, passed: int, present: int, left: float, right: float, closes: int
) -> None:
    """Try the trial times at each candidate x from `left` to `right`."""
    flight, trial, whim = window.flights[index], window.trial, window.whim[0]
    best, times, spot = trial[BEST], trial[TIMES], trial[POSITION]
    option, leave_by = window.airport.options[times.option], min(closes, _worth_until(window, index))
    left, right = max(left, option.x_min), min(right, option.x_max)
    if flight.placed or whim.only_option >= 0:
        window.candidates[0] = option.x_min if flight.placed else whim.wish_x
        candidates = int(left - TOLERANCE <= window.candidates[0] <= right + TOLERANCE)
    else:
        window.stretches[0, 0], window.stretches[0, 1] = left, right
        neighbours = gather_neighbours(window, passed, present)
        stretches = free_stretches(window, index, neighbours, leave_by) if left <= right else 0
        if not stretches:
            return
        candidates = list_candidates(window, index, neighbours, stretches)
    shared_minute = False
    for position in range(present if window.airport.places[times.place].stacking else 0):
        shared_minute |= window.state.spots[window.present[position]].roll_in == times.roll_in
    sides = 2 if shared_minute and not flight.placed else 1
    first_side = below(whim, sides)
    trial[POSITION] = trial[TIMES]
    for candidate in range(candidates):
        for side in range(sides):
            spot.roll_out, spot.takeoff, spot.takeoff_runway = times.roll_out, times.takeoff, times.takeoff_runway
            spot.x = window.candidates[candidate]
            spot.in_front = BY_POSITION if flight.placed else (AHEAD if side == first_side else BEHIND)
            if fits(window, index, passed, present, leave_by) and (flight.placed or uniform(whim) >= whim.skip):
                price(window, index, spot)
                rank(window, index, spot)
                spot.cost += whim.harm
                if better(spot, best):
                    trial[BEST], whim.ousted = trial[POSITION], whim.victims
                if not whim.victims and spot.roll_out == times.roll_out:
                    return
                leave_by = min(leave_by, spot.roll_out - 1) if not whim.victims else leave_by


@compiled
def _worth_until(window: Window, index: int) -> int:
    """The last roll-out with which the trial times could match the best spot."""
    flight, best, times = window.flights[index], window.trial[BEST], window.trial[TIMES]
    if best.strain > times.strain or times.status != SERVED or flight.asap or not flight.late:
        return FOREVER
    spare = best.cost - flight.wait * max(0, times.roll_in - flight.eta)
    return max(times.roll_out, flight.etd + int(min(float(FOREVER), spare / flight.late + 1)))


@compiled
def fits(window: Window, index: int, passed: int, present: int, leave_by: int) -> bool:
    """Whether the trial position works. Its roll-out is put off until those in front of it have left."""
    airport, state, flight, spot = window.airport, window.state, window.flights[index], window.trial[POSITION]
    option, place = airport.options[spot.option], airport.places[spot.place]
    moves, pairs = state.moves[place.area], airport.pairs[place.area]
    low, high, ready, whim = option.y_min, option.y_max, spot.roll_out, window.whim[0]
    whim.victims, whim.harm, room_for = 0, 0.0, _MOST_VICTIMS
    for position in range(present + state.move_counts[place.area] - passed):
        if position < present:
            other = window.present[position]
        else:
            move = moves[passed + position - present]
            if move.time >= spot.roll_out:
                break
            if not move.entering:
                continue
            other = move.flight
        stay, neighbour = state.spots[other], window.flights[other]
        dx, pair = abs(stay.x - spot.x), pairs[flight.kind, neighbour.kind]
        if dx >= pair.side_distance - TOLERANCE:
            continue
        if flight.placed and neighbour.placed:
            # Both are there whatever the rules say. All that is open is who leaves first.
            behind = stay.y - low >= ahead_distance(airport.segments, pair, dx) - 2 * TOLERANCE
            ahead = (
                low - stay.y >= ahead_distance(airport.segments, pairs[neighbour.kind, flight.kind], dx) - 2 * TOLERANCE
            )
            behind = behind and not flight.rolled_out
            if ahead and not neighbour.rolled_out:
                leave_by = min(leave_by, stay.roll_out)
        elif not place.stacking:
            return False
        elif whim.oust != NEVER and stay.roll_in < spot.roll_in and stay.roll_out < ready:
            whim.harm, room_for, behind = whim.harm + harm(window, index, other), room_for - 1, False
            if whim.harm >= window.trial[BEST].cost or room_for < 0:
                return False
            whim.victims |= 1 << other
            if whim.oust == FROM_AHEAD:
                low = max(
                    low, window.low[other] + ahead_distance(airport.segments, pairs[neighbour.kind, flight.kind], dx)
                )
            else:
                high = min(high, window.high[other] - ahead_distance(airport.segments, pair, dx))
        else:
            behind = stay.roll_in > spot.roll_in
            if stay.roll_in == spot.roll_in and spot.in_front == BY_POSITION:
                behind = stay.y - option.y_min >= ahead_distance(airport.segments, pair, dx) - 10 * TOLERANCE
            elif stay.roll_in == spot.roll_in:
                behind = spot.in_front == BEHIND or stay.roll_out < ready
            if behind:
                high = min(high, window.high[other] - ahead_distance(airport.segments, pair, dx))
            elif spot.roll_out > stay.roll_out:
                return False
            else:
                leave_by = min(leave_by, stay.roll_out)
                low = max(
                    low, window.low[other] + ahead_distance(airport.segments, pairs[neighbour.kind, flight.kind], dx)
                )
        if low > high + TOLERANCE:
            return False
        if (
            behind
            and stay.roll_out > spot.roll_out
            and (stay.roll_out > leave_by or not go(window, index, stay.roll_out, spot))
        ):
            return False
        if spot.roll_out > leave_by:
            return False
    wish = window.before[index].y
    spot.y = wish if low - TOLERANCE <= wish <= high + TOLERANCE else min(low, option.y_max)
    return True
