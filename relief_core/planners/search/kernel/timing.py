"""When a flight can land, roll in, be worked on, roll out and take off, among the flights already planned."""

import numpy as np

from relief_core.model import FOREVER
from relief_core.planners.search.kernel.apron import full_until, overflow
from relief_core.planners.search.kernel.layout import (
    ANY_RUNWAY,
    SERVED,
    Record,
    Window,
    compiled,
    first_after,
    first_ending_after,
)
from relief_core.planners.search.kernel.price import price

# NumPy's, because Numba compiles a function again for each plain constant passed to it.
LATER, EARLIER = np.True_, np.False_


@compiled
def clear_of_moves(window: Window, place: Record, happened: int, time: int) -> int:
    """The first minute from `time` that keeps the move gap. Moves that have happened do not mind each other."""
    gap = place.move_gap
    if gap:
        moves, count = window.state.moves[place.area], window.state.move_counts[place.area]
        for index in range(first_after(moves, count, time - gap), count):
            if moves[index].time >= time + gap:
                break
            if not (happened and moves[index].happened):
                time = moves[index].time + gap
    return time


@compiled
def free_slot(window: Window, flight: Record, runway: int, time: int, later: np.bool_) -> int:
    """The nearest minute to `time`, in that direction, when the runway is open to the flight and separation holds."""
    airport, uses, count = window.airport, window.state.uses, window.state.counts[0].uses
    longest, closed = airport.rules[0].longest_gap, airport.closures[flight.weight, runway]
    while abs(time) < FOREVER:
        tried = time
        for index in range(first_after(uses, count, time - longest), count):
            use = uses[index]
            if use.time >= time + longest:
                break
            if use.runway == runway and use.owner != flight.id:
                before = use.time - airport.separation[flight.size, use.size]
                after = use.time + airport.separation[use.size, flight.size]
                if before < time < after:
                    time = after if later else before
        index = first_ending_after(airport.periods, closed.first, closed.last, time)
        if index < closed.last and airport.periods[index].start <= time:
            time = airport.periods[index].end if later else airport.periods[index].start - 1
        if time == tried:
            break
    return time


@compiled
def _best_slot(window: Window, flight: Record, time: int, later: np.bool_) -> tuple[int, int]:
    """The nearest slot on any runway, and that runway."""
    runways, runway = window.airport.rules[0].runways, window.whim[0].runway
    best, best_runway = FOREVER, ANY_RUNWAY
    for step in range(runways):
        runway = runway if runway < runways else 0
        slot = free_slot(window, flight, runway, time, later)
        if step == 0 or abs(slot - time) < abs(best - time):
            best, best_runway = slot, runway
        if slot == time:
            break
        runway += 1
    return best, best_runway


@compiled
def work_slot(window: Window, flight: Record, time: int, minutes: int) -> int:
    """The first minute from `time` at which all that the flight needs is free for that long; FOREVER if never."""
    state, needs = window.state, flight.last_need - flight.first_need
    row, agreed = flight.first_need, 0
    while agreed < needs:
        need = window.airport.needs[row]
        supply, count = state.supply[need.resource], state.supply_counts[need.resource]
        agreed += 1
        for index in range(first_after(supply, count, time) - 1, count):
            if supply[index].time >= time + minutes:
                break
            if supply[index].free < need.amount:
                if index + 1 == count:
                    return FOREVER
                time, agreed = supply[index + 1].time, 1
        row = row + 1 if row + 1 < flight.last_need else flight.first_need
    return time


@compiled
def _arrive(window: Window, index: int, time: int, spot: Record) -> bool:
    """Give `spot` the first roll-in from `time` that can be had, and the landing just before it."""
    flight, whim, option = window.flights[index], window.whim[0], window.airport.options[spot.option]
    if flight.in_max == -FOREVER:
        spot.landing, spot.landing_runway, spot.roll_in = -FOREVER, ANY_RUNWAY, -FOREVER
        return time == -FOREVER
    taxi, place = option.taxi_in, window.airport.places[option.place]
    time = max(time, whim.landing_min + taxi)
    while True:
        time = clear_of_moves(window, place, flight.rolled_in, time)
        if time > flight.in_max:
            return False
        if flight.landed:
            spot.landing, spot.landing_runway, spot.roll_in = flight.landing_min, flight.landing_runway, time
            return overflow(window, index, spot.landing + taxi, time) >= 0
        latest = min(time - taxi, whim.landing_max)
        if window.airport.rules[0].apron:
            landing, runway = FOREVER, ANY_RUNWAY
            if whim.land_early:
                wish = full_until(window, index, max(whim.landing_min, latest - whim.land_early) + taxi, time) - taxi
                landing, runway = _best_slot(window, flight, wish, LATER)
            if landing > latest:
                landing, runway = _best_slot(window, flight, latest, EARLIER)
            if landing >= whim.landing_min and full_until(window, index, landing + taxi, time) == landing + taxi:
                spot.landing, spot.landing_runway, spot.roll_in = landing, runway, time
                return True
        landing, runway = _best_slot(window, flight, time - taxi, LATER)
        if landing > whim.landing_max:
            return False
        if landing + taxi == time or (not place.move_gap and landing + taxi <= flight.in_max):
            spot.landing, spot.landing_runway, spot.roll_in = landing, runway, landing + taxi
            return True
        time = landing + taxi


@compiled
def _arrive_for_work(window: Window, index: int, spot: Record) -> None:
    """Come as late as the start of work allows, which leaves the place free for others."""
    flight, whim, option = window.flights[index], window.whim[0], window.airport.options[spot.option]
    taxi, time = option.taxi_in, min(spot.work, flight.in_max)
    landing, runway = spot.landing, spot.landing_runway
    if not flight.landed:
        landing, runway = _best_slot(window, flight, min(time - taxi, whim.landing_max), EARLIER)
    if full_until(window, index, landing + taxi, time) != landing + taxi:
        time = landing + taxi
    place = window.airport.places[option.place]
    if (
        time > spot.roll_in
        and landing >= spot.landing
        and clear_of_moves(window, place, flight.rolled_in, time) == time
    ):
        spot.landing, spot.landing_runway, spot.roll_in = landing, runway, time


@compiled
def come(window: Window, index: int, time: int, spot: Record) -> bool:
    """Give `spot`, whose status and option are set, its first arrival from `time` and its start of work.

    It is priced as if it could leave as soon as the work is done.
    """
    if not _arrive(window, index, time, spot):
        return False
    flight, option = window.flights[index], window.airport.options[spot.option]
    if spot.status == SERVED:
        cargo = min(flight.cargo, option.cargo)
        spot.work = work_slot(window, flight, max(spot.roll_in, flight.work_min), cargo)
        spot.roll_out = max(flight.out_min, spot.work + cargo)
        if spot.work > flight.work_max or spot.roll_out > flight.out_max:
            return False
        spot.takeoff = max(flight.takeoff_min, spot.roll_out + option.taxi_out)
        if spot.roll_in < min(spot.work, flight.in_max) and not window.whim[0].eager:
            _arrive_for_work(window, index, spot)
    else:
        spot.work, spot.takeoff, spot.takeoff_runway = FOREVER, FOREVER, ANY_RUNWAY
        spot.roll_out = flight.out_min if flight.rolled_out else FOREVER
        if (
            clear_of_moves(window, window.airport.places[option.place], flight.rolled_out, spot.roll_out)
            != spot.roll_out
            and flight.rolled_out
        ):
            return False
    price(window, index, spot)
    return True


@compiled
def go(window: Window, index: int, time: int, spot: Record) -> bool:
    """Give a served `spot` the first roll-out from `time` and the take-off after it."""
    flight, option = window.flights[index], window.airport.options[spot.option]
    taxi, place = option.taxi_out, window.airport.places[option.place]
    while True:
        time = clear_of_moves(window, place, flight.rolled_out | flight.left, time)
        takeoff, runway = max(time + taxi, flight.takeoff_min), flight.takeoff_runway
        if not flight.left:
            takeoff, runway = _best_slot(window, flight, takeoff, LATER)
        if time > flight.out_max or takeoff > flight.takeoff_max:
            return False
        spot.roll_out, spot.takeoff, spot.takeoff_runway = time, takeoff, runway
        if flight.rolled_out:
            return overflow(window, index, time + taxi, takeoff) >= 0
        room_from = full_until(window, index, time + taxi, takeoff) - taxi
        if room_from == time:
            return True
        time = room_from


@compiled
def next_closure(window: Window, flight: Record, place: Record, time: int) -> tuple[int, int]:
    """The place's first closed period that ends after `time`."""
    periods = window.airport.periods
    index = first_ending_after(periods, place.first_closed, place.last_closed, time)
    if index == place.last_closed or flight.ignores_closures:
        return FOREVER, FOREVER
    return periods[index].start, periods[index].end
