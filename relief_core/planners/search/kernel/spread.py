"""The last tie-break: move aircraft apart where there is room to spare."""

from relief_core.planners.search.kernel.layout import NO_AREA, REJECTED, TOLERANCE, Window, compiled
from relief_core.planners.search.kernel.state import ahead_distance

_PASSES = 3
_STEPS = (16.0, 4.0, 1.0, 0.2)


@compiled
def spread(window: Window) -> None:
    """Step each free aircraft in whichever direction widens its least gap to another."""
    spots, neighbours = window.state.spots, window.present
    for turn in range(_PASSES * window.free):
        index = turn % window.free
        spot = spots[index]
        if window.halt[0] or spot.status == REJECTED or window.airport.places[spot.place].area == NO_AREA:
            continue
        option, count = window.airport.options[spot.option], 0
        for other in range(len(spots)):
            near = spots[other]
            if near.roll_in < spot.roll_out and spot.roll_in < near.roll_out and near.status != REJECTED:
                neighbours[count] = other
                count += other != index and near.place == spot.place
        room = _room(window, index, count)
        for step in _STEPS:
            direction = 0
            while direction < 4:
                x, y = spot.x, spot.y
                shift = step if direction & 1 else -step
                if direction < 2:
                    spot.x = min(max(x + shift, option.x_min), option.x_max)
                else:
                    spot.y = min(max(y + shift, option.y_min), option.y_max)
                wider = _room(window, index, count)
                if wider > room + 10 * TOLERANCE:
                    room = wider
                else:
                    spot.x, spot.y = x, y
                    direction += 1


@compiled
def _room(window: Window, index: int, neighbours: int) -> float:
    """The least slack to any neighbour, sideways or, where their stays allow it, lengthways."""
    spots, flights, place = window.state.spots, window.flights, window.airport.places[window.state.spots[index].place]
    room = 1e9
    for position in range(neighbours):
        other = window.present[position]
        dx = abs(spots[other].x - spots[index].x)
        slack = dx - window.airport.pairs[place.area, flights[index].kind, flights[other].kind].side_distance
        for back, front in ((index, other), (other, index)):
            nested = spots[back].roll_in <= spots[front].roll_in and spots[front].roll_out <= spots[back].roll_out
            if nested and place.stacking:
                pair = window.airport.pairs[place.area, flights[back].kind, flights[front].kind]
                needed = ahead_distance(window.airport.segments, pair, min(dx, pair.side_distance - 2 * TOLERANCE))
                slack = max(slack, spots[front].y - spots[back].y - needed)
        room = min(room, slack)
    return room
