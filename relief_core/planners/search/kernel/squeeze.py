"""Pushing the aircraft in an area away from one lane, so that all the spare width gathers there."""

import math

from relief_core.planners.search.kernel.layout import REJECTED, TOLERANCE, Array, Record, Window, compiled
from relief_core.planners.search.kernel.state import BY_POSITION, relink


@compiled
def squeeze(window: Window, place: int, lane: float) -> None:
    """No time changes. An aircraft that stands as the plan being revised has it stays there."""
    spots, inside, count = window.state.spots, window.present, 0
    for index in range(len(spots)):
        if spots[index].status != REJECTED and spots[index].place == place:
            position, count = count, count + 1
            while position and spots[inside[position - 1]].x > spots[index].x:
                inside[position] = inside[position - 1]
                position -= 1
            inside[position] = index
    stacking = window.airport.places[place].stacking
    if window.airport.rules[0].stacking:
        _spread_in_depth(window)
    left = 0
    while left < count and spots[inside[left]].x < lane:
        _push(window, left, count, left - count)
        left += 1
    for position in range(count - 1, left - 1, -1):
        _push(window, position, count, count)
    if stacking:
        relink(window)


@compiled
def _spread_in_depth(window: Window) -> None:
    """Those with none behind go to the back, and those with none ahead to the front, which frees them most in x."""
    state, share = window.state, window.candidates
    for index in range(len(state.spots)):
        share[index] = 0.0
    for row in range(state.counts[0].links):
        share[state.links[row].front] = 1.0
    for row in range(state.counts[0].links):
        share[state.links[row].back] = min(0.5, share[state.links[row].back])
    for index in range(window.free):
        spot = state.spots[index]
        spot.y, spot.in_front = window.low[index] + share[index] * (window.high[index] - window.low[index]), BY_POSITION


@compiled
def _push(window: Window, position: int, count: int, heading: int) -> None:
    """Move one of the sorted aircraft as far as the wall and the others allow; to the left if `heading` is below 0."""
    index, direction = window.present[position], 1 if heading > 0 else -1
    spot = window.state.spots[index]
    if index >= window.free or abs(spot.x - window.before[index].x) <= TOLERANCE:
        return
    option = window.airport.options[spot.option]
    step = option.x_max - spot.x if direction > 0 else spot.x - option.x_min
    for rank in range(count):
        other = window.present[rank]
        stay = window.state.spots[other]
        ahead, reach = (stay.x - spot.x) * direction, window.flights[index].span + window.flights[other].span
        if stay.roll_in < spot.roll_out and spot.roll_in < stay.roll_out and other != index and -reach < ahead:
            least = _least_apart(window, index, other)
            # One that sits in a notch of the other's outline can move neither way.
            if abs(ahead) < least - TOLERANCE:
                return
            step = min(step, ahead - least) if ahead >= 0 else step
        if step <= 0:
            return
    spot.x += direction * step


@compiled
def _least_apart(window: Window, back: int, front: int) -> float:
    """In x, with their depths as they are; minus infinity if they clear each other at any offset."""
    first, second = window.state.spots[back], window.state.spots[front]
    same_stay = first.roll_in == second.roll_in and first.roll_out == second.roll_out
    if first.roll_in > second.roll_in or first.roll_out < second.roll_out or (same_stay and first.y > second.y):
        back, front, first, second = front, back, second, first
    place = window.airport.places[first.place]
    pair = window.airport.pairs[place.area, window.flights[back].kind, window.flights[front].kind]
    if not place.stacking or first.roll_in > second.roll_in or first.roll_out < second.roll_out:
        return pair.side_distance
    return _last_too_close(window.airport.segments, pair, second.y - first.y)


@compiled
def _last_too_close(segments: Array, pair: Record, depth: float) -> float:
    index, start, last = pair.first_segment, 0.0, -math.inf
    while start < pair.side_distance - TOLERANCE:
        segment = segments[index]
        if segment.slope * segment.end + segment.offset > depth + 1e-7:
            last = segment.end
        elif segment.slope * start + segment.offset > depth + 1e-7:
            last = (depth - segment.offset) / segment.slope
        index, start = index + 1, segment.end
    return last
