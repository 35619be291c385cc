"""The cheapest spot for one flight among those already planned."""

import math

from relief_core.model import FOREVER
from relief_core.planners.search.kernel.apron import full_until, overflow
from relief_core.planners.search.kernel.areas import advance, fits, try_area
from relief_core.planners.search.kernel.layout import (
    BEST,
    NEVER,
    NO_AREA,
    NO_OPTION,
    POSITION,
    REJECTED,
    SERVED,
    SET_SIZE,
    STRANDED,
    TIMES,
    TOLERANCE,
    Record,
    Window,
    below,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.price import better, price, rank
from relief_core.planners.search.kernel.stands import blocked_until, survey, try_stands
from relief_core.planners.search.kernel.state import BY_POSITION, add, link_up, purge, tighten
from relief_core.planners.search.kernel.timing import LATER, clear_of_moves, free_slot, next_closure, work_slot


@compiled
def plain_whim(window: Window, index: int) -> None:
    """Ask for the cheapest spot, and no more."""
    flight, before, whim = window.flights[index], window.before[index], window.whim[0]
    whim.budget, whim.reject_factor, whim.skip, whim.skip_place, whim.noise = math.inf, 1.0, 0.0, 0.0, 0.0
    whim.only_option, whim.keep, whim.not_before, whim.not_until = NO_OPTION, 0, -FOREVER, -FOREVER
    whim.oust, whim.ousted = NEVER, 0
    whim.wish_x, whim.runway = before.x, max(0, before.landing_runway)
    whim.land_early, whim.eager = flight.asap * FOREVER, flight.asap or flight.wait > 0


@compiled
def insert(window: Window, index: int) -> None:
    """Plan a flight that is out of the plan. Turning it away is one of the choices."""
    flight, whim, best = window.flights[index], window.whim[0], window.trial[BEST]
    best.status = REJECTED
    price(window, index, best)
    rank(window, index, best)
    best.cost = math.inf if whim.keep else min(best.cost * whim.reject_factor, whim.budget)
    best.strain = math.inf if whim.keep else best.strain
    if window.before[index].option != NO_OPTION and uniform(whim) >= whim.skip:
        _try_spot_before(window, index)
    # A promised slot is tried as it is, then later, then earlier.
    for attempt in range(0 if whim.keep else 1 if flight.slot == FOREVER else 3):
        whim.landing_min, whim.landing_max = flight.landing_min, flight.landing_max
        if flight.slot != FOREVER:
            earlier = 1 + below(whim, 1 << below(whim, 10)) if attempt == 2 else 0
            whim.landing_min = max(flight.landing_min, flight.slot - earlier)
            whim.landing_max = min(flight.landing_max, flight.slot if attempt != 1 else FOREVER)
            whim.land_early = FOREVER * (attempt == 1)
        if whim.landing_min <= whim.landing_max:
            _try_options(window, index)
    if whim.ousted:
        for other in range(min(window.free, SET_SIZE)):
            if whim.ousted >> other & 1:
                window.state.spots[other].status = REJECTED
        purge(window)
    if best.status == REJECTED or whim.ousted:
        price(window, index, best)
        rank(window, index, best)
    window.state.spots[index] = window.trial[BEST]
    links = window.state.counts[0].links
    link_up(window, index, len(window.flights))
    add(window, index)
    if window.state.counts[0].links > links:
        tighten(window)


@compiled
def _try_options(window: Window, index: int) -> None:
    airport, flight, whim, best = window.airport, window.flights[index], window.whim[0], window.trial[BEST]
    for status in range(SERVED, STRANDED + 1 if flight.may_strand else STRANDED):
        if status == STRANDED and (flight.strand_strain, flight.stranded) > (best.strain, best.cost + 1e-6):
            break
        first, last = flight.first_option, flight.last_option
        if whim.only_option != NO_OPTION:
            first, last = whim.only_option, whim.only_option + 1
        while first < last:
            option = airport.options[first]
            window.trial[TIMES].status = status
            if option.strain <= best.strain and not (whim.skip_place and uniform(whim) < whim.skip_place):
                if airport.places[option.place].area == NO_AREA:
                    try_stands(window, index, first, min(last, option.group_end))
                else:
                    try_area(window, index, first)
            first = option.group_end


@compiled
def _try_spot_before(window: Window, index: int) -> None:
    """Leave the flight as the plan being revised has it, if that is still possible."""
    flight, before, trial = window.flights[index], window.before[index], window.trial
    place, spot = window.airport.places[before.place], trial[POSITION]
    if not _within_limits(window, flight, before) or not _times_are_free(window, index, before):
        return
    passed = present = 0
    window.whim[0].victims = 0
    closes, _ = next_closure(window, flight, place, before.roll_in)
    if place.area != NO_AREA:
        passed, present = advance(window, place.area, before.roll_in, passed, present)
    else:
        survey(window, index, before)
        if blocked_until(window, index, before.place, before) > before.roll_in:
            return
    for side in range(2 if place.stacking and not flight.placed else 1):
        trial[POSITION] = window.before[index]
        spot.in_front = BY_POSITION if flight.placed else side
        clear = place.area == NO_AREA or fits(window, index, passed, present, closes)
        if clear and not window.whim[0].victims and spot.roll_out == before.roll_out <= closes:
            price(window, index, spot)
            rank(window, index, spot)
            if better(spot, trial[BEST]):
                trial[BEST] = trial[POSITION]


@compiled
def _within_limits(window: Window, flight: Record, spot: Record) -> bool:
    option = window.airport.options[spot.option]
    if not (
        option.x_min - TOLERANCE <= spot.x <= option.x_max + TOLERANCE
        and flight.landing_min <= spot.landing <= flight.landing_max
        and flight.in_min <= spot.roll_in <= flight.in_max
        and (spot.roll_in == -FOREVER or spot.landing + option.taxi_in <= spot.roll_in)
        and (not flight.landed or spot.landing_runway == flight.landing_runway)
    ):
        return False
    if spot.status == STRANDED:
        return flight.may_strand != 0 and spot.roll_out == (flight.out_min if flight.rolled_out else FOREVER)
    return (
        max(flight.work_min, spot.roll_in) <= spot.work <= flight.work_max
        and max(flight.out_min, spot.work + min(flight.cargo, option.cargo)) <= spot.roll_out <= flight.out_max
        and max(flight.takeoff_min, spot.roll_out + option.taxi_out) <= spot.takeoff <= flight.takeoff_max
        and (not flight.left or spot.takeoff_runway == flight.takeoff_runway)
    )


@compiled
def _times_are_free(window: Window, index: int, spot: Record) -> bool:
    flight, option, place = (
        window.flights[index],
        window.airport.options[spot.option],
        window.airport.places[spot.place],
    )
    for arriving in range(0 if spot.status == SERVED else 1, 1 if spot.roll_in == -FOREVER else 2):
        time, runway = (spot.landing, spot.landing_runway) if arriving else (spot.takeoff, spot.takeoff_runway)
        move, moved = (spot.roll_in, flight.rolled_in) if arriving else (spot.roll_out, flight.rolled_out | flight.left)
        start, end = (time + option.taxi_in, move) if arriving else (move + option.taxi_out, time)
        if not (flight.landed if arriving else flight.left) and (
            not 0 <= runway < window.airport.rules[0].runways or free_slot(window, flight, runway, time, LATER) != time
        ):
            return False
        if clear_of_moves(window, place, moved, move) != move:
            return False
        if flight.landed if arriving else flight.rolled_out:
            if overflow(window, index, start, end) < 0:
                return False
        elif full_until(window, index, start, end) != start:
            return False
    return spot.status != SERVED or work_slot(window, flight, spot.work, flight.cargo) == spot.work
