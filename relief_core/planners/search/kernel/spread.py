"""The last tie-break: move aircraft apart where there is room to spare."""

from relief_core.planners.search.kernel.layout import REJECTED, TOLERANCE, Airport, Array, compiled
from relief_core.planners.search.kernel.state import ahead_distance

_PASSES = 3
_STEPS = (16.0, 4.0, 1.0, 0.2)


@compiled
def spread(airport: Airport, flights: Array, spots: Array, movable: Array, neighbours: Array) -> None:
    """Step each movable aircraft in whichever direction widens its least gap to another."""
    for turn in range(_PASSES * len(spots)):
        index = turn % len(spots)
        flight, spot = flights[index], spots[index]
        if not movable[index]:
            continue
        count = 0
        for other in range(len(spots)):
            near = spots[other]
            if near.roll_in < spot.roll_out and spot.roll_in < near.roll_out and near.status != REJECTED:
                neighbours[count] = other
                count += other != index
        room = _room(airport, flights, spots, index, neighbours[:count])
        for step in _STEPS:
            direction = 0
            while direction < 4:
                x, y = spot.x, spot.y
                shift = step if direction & 1 else -step
                if direction < 2:
                    spot.x = min(max(x + shift, flight.x_min), flight.x_max)
                else:
                    spot.y = min(max(y + shift, flight.y_min), flight.y_max)
                wider = _room(airport, flights, spots, index, neighbours[:count])
                if wider > room + 10 * TOLERANCE:
                    room = wider
                else:
                    spot.x, spot.y = x, y
                    direction += 1


@compiled
def _room(airport: Airport, flights: Array, spots: Array, index: int, neighbours: Array) -> float:
    """The least slack to any neighbour, sideways or, where their stays allow it, lengthways."""
    room = 1e9
    for other in neighbours:
        dx = abs(spots[other].x - spots[index].x)
        slack = dx - airport.pairs[flights[index].kind, flights[other].kind].side_distance
        for back, front in ((index, other), (other, index)):
            if spots[back].roll_in <= spots[front].roll_in and spots[front].roll_out <= spots[back].roll_out:
                pair = airport.pairs[flights[back].kind, flights[front].kind]
                needed = ahead_distance(airport.segments, pair, min(dx, pair.side_distance - 2 * TOLERANCE))
                slack = max(slack, spots[front].y - spots[back].y - needed)
        room = min(room, slack)
    return room
