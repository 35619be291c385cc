"""The cheapest spot for one flight on stands."""

import math

from relief_core.model import FOREVER
from relief_core.planners.search.kernel.layout import (
    BEST,
    REJECTED,
    SERVED,
    TIMES,
    Record,
    Window,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.price import better, price, rank
from relief_core.planners.search.kernel.timing import come, go, next_closure


@compiled
def try_stands(window: Window, index: int, first: int, last: int) -> None:
    """The options from `first` to `last` take the same times, so the first time at which any is free is the best."""
    flight, whim, times, best = window.flights[index], window.whim[0], window.trial[TIMES], window.trial[BEST]
    time = max(flight.in_min, min(whim.not_before, flight.in_max))
    times.option, times.x, times.y = first, 0.0, 0.0
    while come(window, index, time, times) and better(times, best):
        if times.status == SERVED and not go(window, index, times.roll_out, times):
            return
        survey(window, index, times)
        choice, least, time = -1, math.inf, FOREVER
        for option in range(first, last):
            place = window.airport.options[option].place
            until = blocked_until(window, index, place, times)
            time = min(time, until)
            waste = math.inf if until > times.roll_in else _waste(window, index, option, times)
            if waste < least:
                choice, least = option, waste
        if choice >= 0:
            times.option, times.place = choice, window.airport.options[choice].place
            price(window, index, times)
            rank(window, index, times)
            if better(times, best):
                window.trial[BEST], whim.ousted = window.trial[TIMES], 0
            return


@compiled
def survey(window: Window, index: int, spot: Record) -> None:
    """Note for each stand until when others keep this stay off it, and since when it has been idle."""
    airport, stands, placed = window.airport, window.stands, window.flights[index].placed
    for place in range(len(stands)):
        stands[place].blocked_until = stands[place].idle_since = -2 * FOREVER
    last = spot.roll_out + airport.rules[0].longest_stand_gap
    for other in range(len(window.flights)):
        stay = window.state.spots[other]
        if stay.status == REJECTED or stay.roll_in >= last or (placed and window.flights[other].placed):
            continue
        if stay.roll_out + airport.rules[0].longest_stand_gap <= spot.roll_in:
            stands[stay.place].idle_since = max(stands[stay.place].idle_since, stay.roll_out)
            continue
        for row in range(airport.places[stay.place].first_rival, airport.places[stay.place].last_rival):
            rival = airport.rivals[row]
            if stay.roll_in < spot.roll_out + rival.gap:
                stands[rival.place].blocked_until = max(stands[rival.place].blocked_until, stay.roll_out + rival.gap)


@compiled
def blocked_until(window: Window, index: int, place: int, spot: Record) -> int:
    """After `survey`. The stand is free for the stay if this is not later than its roll-in."""
    closes, opens = next_closure(window, window.flights[index], window.airport.places[place], spot.roll_in)
    until = window.stands[place].blocked_until
    return max(until, opens) if closes < spot.roll_out else until


@compiled
def _waste(window: Window, index: int, option: int, spot: Record) -> float:
    """Best is the flight's earlier stand; then one that few others could use, that blocks none and was just vacated."""
    airport, whim, place = window.airport, window.whim[0], window.airport.options[option].place
    if place == window.before[index].place and not whim.noise:
        return -1.0
    waste = airport.options[option].rank + min(0.5, (spot.roll_in - window.stands[place].idle_since) / 1000)
    for row in range(airport.places[place].first_rival, airport.places[place].last_rival):
        waste += window.stands[airport.rivals[row].place].blocked_until <= spot.roll_in
    return waste + whim.noise * uniform(whim) if whim.noise else waste
