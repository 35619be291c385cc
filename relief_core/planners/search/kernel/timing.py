"""When a flight can land and roll in, or roll out and take off, among the flights already planned."""

import numpy as np

from relief_core.planners.search.kernel.layout import (
    ANY_RUNWAY,
    REJECTED,
    Airport,
    Array,
    Record,
    State,
    compiled,
    first_after,
)
from relief_core.planners.search.limits import FOREVER

# NumPy integers, because Numba compiles a function again for each plain constant passed to it.
LATER, EARLIER = np.int64(1), np.int64(-1)


@compiled
def clear_of_moves(moves: Array, count: int, gap: int, time: int) -> int:
    """The first minute from `time` that keeps the move gap."""
    if gap:
        for index in range(first_after(moves, count, time - gap), count):
            if moves[index].time >= time + gap:
                break
            time = moves[index].time + gap
    return time


@compiled
def free_slot(airport: Airport, uses: Array, count: int, size: int, runway: int, time: int, direction: np.int64) -> int:
    """The nearest minute to `time`, in that direction, when the runway is open and separation holds."""
    longest = airport.rules[0].longest_gap
    while True:
        tried = time
        for index in range(first_after(uses, count, time - longest) if longest else count, count):
            use = uses[index]
            if use.time >= time + longest:
                break
            if use.runway == runway:
                before = use.time - airport.separation[size, use.size]
                after = use.time + airport.separation[use.size, size]
                if before < time < after:
                    time = after if direction > 0 else before
        for index in range(len(airport.closures)):
            closure = airport.closures[index]
            if closure.start <= time < closure.end and (closure.runway == runway or closure.runway == ANY_RUNWAY):
                time = closure.end if direction > 0 else closure.start - 1
        if time == tried:
            return time


@compiled
def _best_slot(
    airport: Airport, state: State, size: int, only: int, favourite: int, time: int, direction: np.int64
) -> tuple[int, int]:
    """The nearest slot on any runway, or on the `only` one, and that runway."""
    runways = airport.rules[0].runways
    best, best_runway = FOREVER, ANY_RUNWAY
    for step in range(runways if only == ANY_RUNWAY else 1):
        runway = (favourite + step) % runways if only == ANY_RUNWAY else only
        slot = free_slot(airport, state.uses, state.counts[0].uses, size, runway, time, direction)
        if step == 0 or abs(slot - time) < abs(best - time):
            best, best_runway = slot, runway
        if slot == time:
            break
    return best, best_runway


@compiled
def apron_full_until(spots: Array, capacity: int, start: int, end: int) -> int:
    """The minute from which the apron has room up to `end`; `start` if it has room all along."""
    if start >= end or capacity >= len(spots):
        return start
    if capacity == 0:
        return end
    until = start
    # The last full minute is the last minute of some aircraft's spell, or of the range.
    for index in range(2 * len(spots)):
        spot = spots[index >> 1]
        came, left = (spot.landing, spot.roll_in) if index & 1 else (spot.roll_out, spot.takeoff)
        last = min(left, end) - 1
        if spot.status != REJECTED and came <= last and last >= until:
            waiting = 0
            for other_index in range(len(spots)):
                other = spots[other_index]
                if other.status != REJECTED:
                    waiting += other.landing <= last < other.roll_in or other.roll_out <= last < other.takeoff
            if waiting >= capacity:
                until = last + 1
    return until


@compiled
def arrive(airport: Airport, state: State, flight: Record, whim: Record, time: int, spot: Record) -> bool:
    """Give `spot` the first roll-in from `time` that can be had, and the landing just before it."""
    rules = airport.rules[0]
    if flight.in_max == -FOREVER:
        spot.landing, spot.landing_runway, spot.roll_in = -FOREVER, ANY_RUNWAY, -FOREVER
        return time == -FOREVER
    size, only, early = flight.size, flight.landing_runway, whim.land_early
    while True:
        time = clear_of_moves(state.moves, state.counts[0].moves, rules.move_gap, time)
        if time > flight.in_max:
            return False
        latest = min(time, flight.landing_max)
        wish = max(flight.landing_min, latest - early)
        landing, runway = _best_slot(airport, state, size, only, whim.runway, wish, LATER if wish < latest else EARLIER)
        if landing > latest:
            landing, runway = _best_slot(airport, state, size, only, whim.runway, wish, EARLIER)
        if landing >= flight.landing_min and apron_full_until(state.spots, rules.apron, landing, time) == landing:
            spot.landing, spot.landing_runway, spot.roll_in = landing, runway, time
            return True
        if early:  # The apron may never have room for an early landing.
            early = 0
            continue
        time, runway = _best_slot(airport, state, size, only, whim.runway, time + 1, LATER)
        if time > flight.landing_max:
            return False


@compiled
def depart(airport: Airport, state: State, flight: Record, whim: Record, time: int, spot: Record) -> None:
    """Give `spot` the first roll-out from `time` and the take-off after it; FOREVER if there is none."""
    rules = airport.rules[0]
    while time <= flight.out_max:
        time = clear_of_moves(state.moves, state.counts[0].moves, rules.move_gap, time)
        wish = max(time, flight.takeoff_min)
        takeoff, runway = _best_slot(airport, state, flight.size, flight.takeoff_runway, whim.runway, wish, LATER)
        if time > flight.out_max or takeoff > flight.takeoff_max:
            break
        room_from = apron_full_until(state.spots, rules.apron, time, takeoff)
        if room_from == time:
            spot.roll_out, spot.takeoff, spot.takeoff_runway = time, takeoff, runway
            return
        time = room_from
    spot.roll_out, spot.takeoff, spot.takeoff_runway = FOREVER, FOREVER, ANY_RUNWAY
