"""Putting flights into a plan and taking them out."""

from relief_core.planners.search.kernel.layout import (
    ANY_RUNWAY,
    NO_AREA,
    NOBODY,
    REJECTED,
    SERVED,
    TOLERANCE,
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
def load(window: Window) -> None:
    """Fill the lists from the spots, the movements that have happened and the shifts."""
    airport, state = window.airport, window.state
    for row in range(len(airport.booked)):
        state.uses[row] = airport.booked[row]
    state.counts[0].uses = len(airport.booked)
    for row in range(len(airport.shifts)):
        resource = airport.shifts[row].resource
        state.supply[resource, state.supply_counts[resource]] = airport.shifts[row]
        state.supply_counts[resource] += 1
    for index in range(len(state.spots)):
        state.spots[index].in_front = BY_POSITION
        add(window, index)
    relink(window)


@compiled
def relink(window: Window) -> None:
    """Work out from the positions who stands ahead of whom."""
    state = window.state
    state.counts[0].links = 0
    for index in range(len(state.spots)):
        link_up(window, index, index)
    # A plan from elsewhere may use up the checker's whole tolerance; it must still count as feasible here.
    for row in range(state.counts[0].links):
        link = state.links[row]
        link.distance = min(link.distance, state.spots[link.front].y - state.spots[link.back].y + TOLERANCE / 2)
    settle(window)


@compiled
def add(window: Window, index: int) -> None:
    """Enter the flight's spot in the lists, but for the links."""
    airport, state, flight = window.airport, window.state, window.flights[index]
    spot, counts = state.spots[index], state.counts[0]
    if spot.status == REJECTED:
        return
    option, place = airport.options[spot.option], airport.places[spot.place]
    window.low[index], window.high[index] = option.y_min, option.y_max
    if place.area != NO_AREA and spot.roll_in < spot.roll_out:
        moves = state.moves[place.area]
        for entering in range(2):
            time, position = spot.roll_in if entering else spot.roll_out, state.move_counts[place.area]
            while position and moves[position - 1].time > time:
                moves[position] = moves[position - 1]
                position -= 1
            move = moves[position]
            move.time, move.flight, move.entering = time, index, entering
            move.happened = flight.rolled_in if entering else flight.rolled_out | flight.left
            state.move_counts[place.area] += 1
    for landing in range(2 if airport.rules[0].longest_gap else 0):
        time, runway = (spot.landing, spot.landing_runway) if landing else (spot.takeoff, spot.takeoff_runway)
        if runway != ANY_RUNWAY and not (flight.landed if landing else flight.left):
            position = counts.uses
            while position and state.uses[position - 1].time > time:
                state.uses[position] = state.uses[position - 1]
                position -= 1
            use = state.uses[position]
            use.time, use.flight, use.owner, use.runway, use.size = time, index, flight.id, runway, flight.size
            counts.uses += 1
    for row in range(flight.first_need, flight.last_need if spot.status == SERVED else 0):
        _take(state, airport.needs[row], index, spot.work, spot.work + flight.cargo)


@compiled
def link_up(window: Window, index: int, others: int) -> None:
    """Link the flight to those in its lane, among the first `others`. Call `tighten` afterwards."""
    airport, state, flight = window.airport, window.state, window.flights[index]
    spot, counts = state.spots[index], state.counts[0]
    if spot.status == REJECTED or not airport.places[spot.place].stacking or spot.roll_in >= spot.roll_out:
        return
    area = airport.places[spot.place].area
    moves = state.moves[area]
    for position in range(state.move_counts[area]):
        move = moves[position]
        if move.time >= spot.roll_out:
            break
        if not move.entering or move.flight >= others:
            continue
        other, neighbour = state.spots[move.flight], window.flights[move.flight]
        if other.roll_out <= spot.roll_in or (flight.placed and neighbour.placed):
            continue
        dx, pair = abs(other.x - spot.x), airport.pairs[area, flight.kind, neighbour.kind]
        if dx < pair.side_distance - TOLERANCE:
            link = state.links[counts.links]
            link.back, link.front, link.distance = index, move.flight, ahead_distance(airport.segments, pair, dx)
            if not _stands_behind(spot, other, link.distance):
                distance = ahead_distance(airport.segments, airport.pairs[area, neighbour.kind, flight.kind], dx)
                link.back, link.front, link.distance = move.flight, index, distance
            # A full list drops links rather than overflow; the checker then refuses the plan.
            counts.links = min(counts.links + 1, len(state.links) - 1)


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
def _take(state: State, need: Record, index: int, start: int, end: int) -> None:
    """Within a minute what is given back comes first, so no entry shows less than there is."""
    supply, position = state.supply[need.resource], state.supply_counts[need.resource]
    state.supply_counts[need.resource] += 2
    while supply[position - 1].time >= end:
        supply[position + 1] = supply[position - 1]
        position -= 1
    entry = supply[position + 1]
    entry.time, entry.flight, entry.change, entry.free = end, index, need.amount, supply[position - 1].free
    while supply[position - 1].time > start:
        supply[position] = supply[position - 1]
        supply[position].free -= need.amount
        position -= 1
    entry = supply[position]
    entry.time, entry.flight, entry.change = start, index, -need.amount
    entry.free = supply[position - 1].free - need.amount


@compiled
def purge(window: Window) -> None:
    """Drop from the lists all that belongs to flights now marked as rejected."""
    state = window.state
    spots, counts = state.spots, state.counts[0]
    for area in range(len(state.move_counts)):
        moves, kept = state.moves[area], 0
        for index in range(state.move_counts[area]):
            moves[kept] = moves[index]
            kept += spots[moves[index].flight].status != REJECTED
        state.move_counts[area] = kept
    for resource in range(len(state.supply_counts)):
        supply, kept = state.supply[resource], 1
        for index in range(1, state.supply_counts[resource]):
            supply[kept] = supply[index]
            supply[kept].free = supply[kept - 1].free + supply[kept].change
            kept += supply[kept].flight == NOBODY or spots[supply[kept].flight].status != REJECTED
        state.supply_counts[resource] = kept
    kept = 0
    for index in range(counts.uses):
        state.uses[kept] = state.uses[index]
        kept += state.uses[index].flight == NOBODY or spots[state.uses[index].flight].status != REJECTED
    counts.uses, kept = kept, 0
    for index in range(counts.links):
        link = state.links[index]
        state.links[kept] = link
        kept += spots[link.back].status != REJECTED and spots[link.front].status != REJECTED
    counts.links = kept
    if window.airport.rules[0].stacking:
        settle(window)


@compiled
def settle(window: Window) -> None:
    """Work out every aircraft's least and greatest y afresh."""
    for index in range(len(window.flights)):
        spot = window.state.spots[index]
        if index >= window.free:
            window.low[index] = window.high[index] = spot.y
        elif spot.status != REJECTED:
            option = window.airport.options[spot.option]
            window.low[index], window.high[index] = option.y_min, option.y_max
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
    """Only the first `free` spots can differ."""
    target.counts[0] = source.counts[0]
    for index in range(free):
        target.spots[index] = source.spots[index]
    for area in range(len(source.move_counts)):
        target.move_counts[area] = source.move_counts[area]
        for index in range(source.move_counts[area]):
            target.moves[area, index] = source.moves[area, index]
    for resource in range(len(source.supply_counts)):
        target.supply_counts[resource] = source.supply_counts[resource]
        for index in range(source.supply_counts[resource]):
            target.supply[resource, index] = source.supply[resource, index]
    for index in range(source.counts[0].uses):
        target.uses[index] = source.uses[index]
    for index in range(source.counts[0].links):
        target.links[index] = source.links[index]
