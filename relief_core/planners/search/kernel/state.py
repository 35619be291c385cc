"""Putting flights into a plan and taking them out."""

from relief_core.planners.search.kernel.layout import (
    ANY_RUNWAY,
    REJECTED,
    TOLERANCE,
    Airport,
    Array,
    Record,
    State,
    Window,
    compiled,
)

# Spot.in_front: where an aircraft stands among those in its lane that enter in the same minute.
BEHIND, AHEAD, BY_POSITION = 0, 1, 2


@compiled
def ahead_distance(segments: Array, pair: Record, dx: float) -> float:
    """geometry.nofit.ahead_distance, for an offset `dx` >= 0 that is less than the pair's side distance."""
    index = pair.first_segment
    while segments[index].end < dx - TOLERANCE:
        index += 1
    distance = segments[index].slope * dx + segments[index].offset
    if segments[index].end < dx + TOLERANCE:
        distance = min(distance, segments[index + 1].slope * dx + segments[index + 1].offset)
    return distance


@compiled
def add(airport: Airport, window: Window, index: int) -> None:
    """Enter the flight's spot in the lists of moves, runway uses and links. Call `settle` afterwards."""
    state, flights = window.state, window.flights
    spot, counts, kind = state.spots[index], state.counts[0], flights[index].kind
    if spot.status == REJECTED:
        return
    for position in range(counts.moves):
        move = state.moves[position]
        if move.time >= spot.roll_out:
            break
        other, other_kind = state.spots[move.flight], flights[move.flight].kind
        dx = abs(other.x - spot.x)
        pair = airport.pairs[kind, other_kind]
        if move.entering and other.roll_out > spot.roll_in and dx < pair.side_distance - TOLERANCE:
            link = state.links[counts.links]
            link.back, link.front, link.distance = index, move.flight, ahead_distance(airport.segments, pair, dx)
            if not _stands_behind(spot, other, link.distance):
                distance = ahead_distance(airport.segments, airport.pairs[other_kind, kind], dx)
                link.back, link.front, link.distance = move.flight, index, distance
            # A full list drops links rather than overflow; the checker then refuses the plan.
            counts.links = min(counts.links + 1, len(state.links) - 1)
    for entering in range(2):
        time = spot.roll_in if entering else spot.roll_out
        position = counts.moves
        while position and state.moves[position - 1].time > time:
            state.moves[position] = state.moves[position - 1]
            position -= 1
        move = state.moves[position]
        move.time, move.flight, move.entering = time, index, entering
        counts.moves += 1
        time, runway = (spot.landing, spot.landing_runway) if entering else (spot.takeoff, spot.takeoff_runway)
        if runway != ANY_RUNWAY and airport.rules[0].longest_gap:
            position = counts.uses
            while position and state.uses[position - 1].time > time:
                state.uses[position] = state.uses[position - 1]
                position -= 1
            use = state.uses[position]
            use.time, use.flight, use.runway, use.size = time, index, runway, flights[index].size
            counts.uses += 1


@compiled
def _stands_behind(spot: Record, other: Record, distance: float) -> bool:
    """The longer stay is at the back."""
    if spot.roll_in != other.roll_in:
        return spot.roll_in < other.roll_in
    if spot.roll_out != other.roll_out:
        return spot.roll_out > other.roll_out
    if spot.in_front == BY_POSITION:
        return other.y - spot.y >= distance - 10 * TOLERANCE
    return spot.in_front == BEHIND


@compiled
def purge(state: State) -> None:
    """Drop from the lists all that belongs to flights now marked as rejected. Call `settle` afterwards."""
    spots, counts = state.spots, state.counts[0]
    kept = 0
    for index in range(counts.moves):
        state.moves[kept] = state.moves[index]
        kept += spots[state.moves[index].flight].status != REJECTED
    counts.moves, kept = kept, 0
    for index in range(counts.uses):
        state.uses[kept] = state.uses[index]
        kept += spots[state.uses[index].flight].status != REJECTED
    counts.uses, kept = kept, 0
    for index in range(counts.links):
        link = state.links[index]
        state.links[kept] = link
        kept += spots[link.back].status != REJECTED and spots[link.front].status != REJECTED
    counts.links = kept


@compiled
def settle(window: Window) -> None:
    """Work out every aircraft's least and greatest y afresh."""
    for index in range(len(window.flights)):
        window.low[index], window.high[index] = window.flights[index].y_min, window.flights[index].y_max
    tighten(window)


@compiled
def tighten(window: Window) -> None:
    """Narrow the ranges of y along the links, as longest paths."""
    links, low, high = window.state.links, window.low, window.high
    for _ in range(len(low)):
        changed = False
        for index in range(window.state.counts[0].links):
            link = links[index]
            if low[link.back] + link.distance > low[link.front] + 1e-9:
                low[link.front], changed = low[link.back] + link.distance, True
            if high[link.front] - link.distance < high[link.back] - 1e-9:
                high[link.back], changed = high[link.front] - link.distance, True
        if not changed:
            break


@compiled
def copy_state(source: State, target: State, free: int) -> None:
    """Only the first `free` spots can differ. The random generator is left to run on."""
    counts, copied = source.counts[0], target.counts[0]
    copied.moves, copied.uses, copied.links = counts.moves, counts.uses, counts.links
    for index in range(free):
        target.spots[index] = source.spots[index]
    for index in range(counts.moves):
        target.moves[index] = source.moves[index]
    for index in range(counts.uses):
        target.uses[index] = source.uses[index]
    for index in range(counts.links):
        target.links[index] = source.links[index]
