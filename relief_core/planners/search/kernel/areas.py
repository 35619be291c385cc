"""The cheapest spot for one flight in a hangar or on a ramp."""

import math

from relief_core.planners.search.kernel.layout import (
    BEST,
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
from relief_core.planners.search.kernel.timing import come, go, next_closure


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
    option = window.airport.options[times.option]
    shared_minute = False
    for position in range(present if window.airport.places[times.place].stacking else 0):
        shared_minute |= window.state.spots[window.present[position]].roll_in == times.roll_in
    sides = 2 if shared_minute and not flight.placed else 1
    first_side = below(whim, sides)
    left, right = max(left, option.x_min - 1e-9), min(right, option.x_max + 1e-9)
    trial[POSITION] = trial[TIMES]
    for candidate in range(_list_candidates(window, index, passed, present, left, right)):
        for side in range(sides):
            spot.roll_out, spot.takeoff, spot.takeoff_runway = times.roll_out, times.takeoff, times.takeoff_runway
            spot.x = window.candidates[candidate]
            spot.in_front = BY_POSITION if flight.placed else (AHEAD if side == first_side else BEHIND)
            if fits(window, index, passed, present, closes) and (flight.placed or uniform(whim) >= whim.skip):
                price(window, index, spot)
                rank(window, index, spot)
                if better(spot, best):
                    trial[BEST] = trial[POSITION]
                if spot.roll_out == times.roll_out:
                    return


@compiled
def _list_candidates(window: Window, index: int, passed: int, present: int, left: float, right: float) -> int:
    """Its earlier x, the walls, wingtip to wingtip with each neighbour, tucked in at a corner of one, at random."""
    airport, state, candidates, whim = window.airport, window.state, window.candidates, window.whim[0]
    flight, times = window.flights[index], window.trial[TIMES]
    option, place = airport.options[times.option], airport.places[times.place]
    if flight.placed or whim.only_option >= 0:
        candidates[0] = option.x_min if flight.placed else whim.wish_x
        return int(left <= candidates[0] <= right)
    neighbours = present
    for position in range(passed, state.move_counts[place.area]):
        move = state.moves[place.area, position]
        if move.time >= times.roll_out:
            break
        window.present[neighbours] = move.flight
        neighbours += move.entering
    candidates[0] = whim.wish_x
    first = count = int(left <= whim.wish_x <= right)
    for x in (option.x_min, option.x_max):
        candidates[count] = x
        count += left <= x <= right
    for position in range(neighbours):
        other = window.present[position]
        reach = airport.pairs[place.area, flight.kind, window.flights[other].kind].side_distance
        for x in (state.spots[other].x - reach, state.spots[other].x + reach):
            candidates[count] = x
            count += left <= x <= right
    tight = count
    for position in range(neighbours if place.stacking else 0):
        other = window.present[position]
        middle, kind = state.spots[other].x, window.flights[other].kind
        pair = (
            airport.pairs[place.area, kind, flight.kind]
            if position < present
            else airport.pairs[place.area, flight.kind, kind]
        )
        corner = pair.first_segment
        while airport.segments[corner].end < pair.side_distance - TOLERANCE and count < len(candidates) - 4:
            if uniform(whim) < window.knobs[0]:
                for x in (middle - airport.segments[corner].end, middle + airport.segments[corner].end):
                    candidates[count] = x
                    count += left <= x <= right
            corner += 1
    if left <= right and (place.stacking or uniform(whim) < 0.1):
        candidates[count] = left + uniform(whim) * (right - left)
        count += 1
    shuffled = count if uniform(whim) < window.knobs[1] else tight
    for position in range(first, shuffled - 1):
        swap = position + below(whim, shuffled - position)
        candidates[position], candidates[swap] = candidates[swap], candidates[position]
    return count


@compiled
def fits(window: Window, index: int, passed: int, present: int, leave_by: int) -> bool:
    """Whether the trial position works. Its roll-out is put off until those in front of it have left."""
    airport, state, flight, spot = window.airport, window.state, window.flights[index], window.trial[POSITION]
    option, place = airport.options[spot.option], airport.places[spot.place]
    moves, pairs = state.moves[place.area], airport.pairs[place.area]
    low, high, ready = option.y_min, option.y_max, spot.roll_out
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
