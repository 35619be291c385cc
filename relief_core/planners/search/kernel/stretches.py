"""Where across an area a flight might stand at given times, judged by one neighbour at a time."""

import math

from relief_core.planners.search.kernel.layout import (
    BEST,
    FROM_AHEAD,
    NEVER,
    SERVED,
    SET_SIZE,
    TIMES,
    TOLERANCE,
    Array,
    Record,
    Window,
    below,
    compiled,
    uniform,
)

# Chances: that a corner is tried, that any candidate may come first, and that only the ends of stretches may.
_CORNER, _ANY_FIRST, _ENDS_FIRST = 0.25, 0.3, 0.05


@compiled
def gather_neighbours(window: Window, passed: int, present: int) -> int:
    """Add those that come during the trial stay to the list of those present, and return its length."""
    times = window.trial[TIMES]
    area = window.airport.places[times.place].area
    for position in range(passed, window.state.move_counts[area]):
        move = window.state.moves[area, position]
        if move.time >= times.roll_out:
            break
        window.present[present] = move.flight
        present += move.entering
    return present


@compiled
def free_stretches(window: Window, index: int, neighbours: int, leave_by: int) -> int:
    """Cut the first of `window.stretches` down to where no neighbour alone rules the flight out. Return how many."""
    airport, times, stretches, count = window.airport, window.trial[TIMES], window.stretches, 1
    option, place, kind = airport.options[times.option], airport.places[times.place], window.flights[index].kind
    for position in range(neighbours):
        other = window.present[position]
        stay, its_kind = window.state.spots[other], window.flights[other].kind
        pair = airport.pairs[place.area, kind, its_kind]
        reach = pair.side_distance
        if place.stacking and stay.roll_in >= times.roll_in and stay.roll_out <= leave_by:
            reach = _least_offset(airport.segments, pair, window.high[other] - option.y_min)
        if place.stacking and stay.roll_in <= times.roll_in and stay.roll_out >= times.roll_out:
            pair = airport.pairs[place.area, its_kind, kind]
            reach = min(reach, _least_offset(airport.segments, pair, option.y_max - window.low[other]))
        if place.stacking and harm(window, index, other) < window.trial[BEST].cost - times.cost:
            ahead = window.whim[0].oust == FROM_AHEAD
            pair = airport.pairs[place.area, its_kind, kind] if ahead else airport.pairs[place.area, kind, its_kind]
            depth = option.y_max - window.low[other] if ahead else window.high[other] - option.y_min
            reach = _least_offset(airport.segments, pair, depth)
        if reach > 0:
            count = _cut(stretches, count, stay.x - reach, stay.x + reach)
            if not count:
                break
    return count


@compiled
def harm(window: Window, index: int, other: int) -> float:
    """What it would cost one that comes and goes before the trial stay to wait, and so share its lane.

    It waits either behind the flight until that has left, or outside until that has come. Infinite if it may not.
    """
    oust, times, stay, flight = (
        window.whim[0].oust,
        window.trial[TIMES],
        window.state.spots[other],
        window.flights[other],
    )
    if oust == NEVER or other >= min(window.free, SET_SIZE) or flight.landed or flight.placed or times.status != SERVED:
        return math.inf
    if stay.roll_in >= times.roll_in or stay.roll_out >= times.roll_out:
        return math.inf
    delay = times.roll_out - stay.roll_out if oust == FROM_AHEAD else times.roll_in - stay.roll_in
    late = max(0, stay.takeoff + delay + window.airport.rules[0].longest_gap - flight.etd) - max(
        0, stay.takeoff - flight.etd
    )
    return flight.late * late + (0.0 if oust == FROM_AHEAD else flight.wait * delay)


@compiled
def _least_offset(segments: Array, pair: Record, depth: float) -> float:
    """The least |dx| at which the pair's front aircraft need stand no more than `depth` ahead."""
    index, start = pair.first_segment, 0.0
    while start < pair.side_distance - TOLERANCE:
        segment = segments[index]
        if segment.slope * start + segment.offset <= depth + TOLERANCE:
            return start
        if segment.slope * segment.end + segment.offset <= depth:
            return (depth - segment.offset) / segment.slope
        index, start = index + 1, segment.end
    return pair.side_distance


@compiled
def _cut(stretches: Array, count: int, left: float, right: float) -> int:
    for position in range(count - 1, -1, -1):
        start, end = stretches[position, 0], stretches[position, 1]
        if left >= end - TOLERANCE / 2 or right <= start + TOLERANCE / 2:
            continue
        count -= 1
        stretches[position, 0], stretches[position, 1] = stretches[count, 0], stretches[count, 1]
        if left >= start - TOLERANCE / 2:
            stretches[count, 0], stretches[count, 1] = start, max(start, left)
            count += 1
        if right <= end + TOLERANCE / 2:
            stretches[count, 0], stretches[count, 1] = min(end, right), end
            count += 1
    return count


@compiled
def _propose(window: Window, stretches: int, count: int, x: float) -> int:
    for position in range(stretches if count < len(window.candidates) - 1 else 0):
        if window.stretches[position, 0] + TOLERANCE < x < window.stretches[position, 1] - TOLERANCE:
            window.candidates[count] = x
            return count + 1
    return count


@compiled
def list_candidates(window: Window, index: int, neighbours: int, stretches: int) -> int:
    """Its earlier x, the ends of each stretch, wingtip to wingtip with another, tucked in at a corner, at random."""
    airport, candidates, whim, times = window.airport, window.candidates, window.whim[0], window.trial[TIMES]
    place, kind = airport.places[times.place], window.flights[index].kind
    candidates[0], first = whim.wish_x, 0
    for position in range(stretches):
        first |= window.stretches[position, 0] - TOLERANCE <= whim.wish_x <= window.stretches[position, 1] + TOLERANCE
    count = first
    for position in range(stretches):
        start, end = window.stretches[position, 0], window.stretches[position, 1]
        candidates[count], candidates[count + 1] = start, end
        count += 2 if end > start + TOLERANCE else 1
    ends = count
    for position in range(neighbours if place.stacking else 0):
        other = window.present[position]
        middle, reach = (
            window.state.spots[other].x,
            airport.pairs[place.area, kind, window.flights[other].kind].side_distance,
        )
        count = _propose(window, stretches, _propose(window, stretches, count, middle - reach), middle + reach)
    tight = count
    for position in range(neighbours if place.stacking else 0):
        other = window.present[position]
        stay, its_kind = window.state.spots[other], window.flights[other].kind
        pair = (
            airport.pairs[place.area, its_kind, kind]
            if stay.roll_in <= times.roll_in
            else airport.pairs[place.area, kind, its_kind]
        )
        corner = pair.first_segment
        while airport.segments[corner].end < pair.side_distance - TOLERANCE:
            if uniform(whim) < _CORNER:
                reach = airport.segments[corner].end
                count = _propose(window, stretches, _propose(window, stretches, count, stay.x - reach), stay.x + reach)
            corner += 1
    if place.stacking or uniform(whim) < 0.1:
        position = below(whim, stretches)
        start, end = window.stretches[position, 0], window.stretches[position, 1]
        count = _propose(window, stretches, count, start + uniform(whim) * (end - start))
    draw = uniform(whim)
    shuffled = count if draw < _ANY_FIRST else ends if draw > 1 - _ENDS_FIRST else tight
    for position in range(first, shuffled - 1):
        swap = position + below(whim, shuffled - position)
        candidates[position], candidates[swap] = candidates[swap], candidates[position]
    return count
