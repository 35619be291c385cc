"""The kernel's tasks on one window of flights, of which the chief is ruin and recreate under simulated annealing."""

import math
from typing import NamedTuple

from relief_core.planners.search.kernel.insert import insert, plain_whim
from relief_core.planners.search.kernel.layout import (
    NO_AREA,
    REJECTED,
    TOLERANCE,
    Record,
    Window,
    by_reference,
    compiled,
    uniform,
)
from relief_core.planners.search.kernel.price import better, price, rank
from relief_core.planners.search.kernel.recreate import rebuild
from relief_core.planners.search.kernel.ruin import choose_neighbours, choose_queue
from relief_core.planners.search.kernel.spread import spread
from relief_core.planners.search.kernel.state import copy_state, load, settle, tighten

# KEEP puts flights in only as the plan being revised has them, and INSERT where they are cheapest.
PRICE, KEEP, INSERT, ANNEAL, SPREAD = range(5)
# Further rows of Window.trial, for whole plans.
_CURRENT, _NEW, _BEST, _ALLOWED = range(3, 7)
TRIAL_ROWS = 7
# The share of rounds that work on a queue, not on neighbours.
_IN_TURN = 0.35


class Schedule(NamedTuple):
    """What to do with a window's free flights. The temperatures are in units of cost."""

    task: int
    rounds: int = 0
    hot: float = 0.0
    cold: float = 0.0


def carry_out(whole: Window, schedule: Schedule) -> int:
    """Leave the result in the window's spots, and return the number of rounds made."""
    window, done = by_reference(whole), 0
    if schedule.task == SPREAD:
        spread(window)
        return done
    if schedule.task != PRICE:
        load(window)
    if schedule.task == ANNEAL:
        done = _anneal(window, schedule)
    for index in range(window.free if KEEP <= schedule.task <= INSERT else 0):
        plain_whim(window, index)
        window.whim[0].keep = schedule.task == KEEP
        insert(window, index)
    if schedule.task != PRICE:
        _fix_depths(window)
    for index in range(window.free):
        price(window, index, window.state.spots[index])
        rank(window, index, window.state.spots[index])
    return done


@compiled
def _anneal(window: Window, schedule: Schedule) -> int:
    state, free, whim = window.state, window.free, window.whim[0]
    current, new, best, allowed = (
        window.trial[_CURRENT],
        window.trial[_NEW],
        window.trial[_BEST],
        window.trial[_ALLOWED],
    )
    _add_up(window, current)
    window.trial[_BEST] = window.trial[_CURRENT]
    copy_state(state, window.current, free)
    copy_state(state, window.best, free)
    temperature = schedule.hot
    cooling = (schedule.cold / schedule.hot) ** (1 / max(1, schedule.rounds)) if schedule.hot else 1.0
    done = 0
    while done < schedule.rounds and not window.halt[0]:
        done += 1
        temperature *= cooling
        allowed.strain, allowed.cost = current.strain, current.cost - temperature * math.log(1 - uniform(whim)) + 1e-6
        allowed.tie = math.inf if temperature else current.tie + 1e-3
        in_turn = uniform(whim) < _IN_TURN
        taken = rebuild(window, choose_queue(window) if in_turn else choose_neighbours(window), in_turn, allowed)
        if taken:
            _add_up(window, new)
            taken = not better(allowed, new) if temperature else not better(current, new)
        if taken:
            window.trial[_CURRENT] = window.trial[_NEW]
            copy_state(state, window.current, free)
            if better(current, best):
                window.trial[_BEST] = window.trial[_CURRENT]
                copy_state(state, window.best, free)
        else:
            copy_state(window.current, state, free)
    if temperature or better(best, current):
        copy_state(window.best, state, free)
    return done


@compiled
def _add_up(window: Window, total: Record) -> None:
    rules = window.airport.rules[0]
    total.strain = total.cost = total.tie = 0.0
    for index in range(window.free):
        spot, before = window.state.spots[index], window.before[index]
        if rules.revising and rules.stacking and spot.status != REJECTED and spot.place == before.place:
            spot.y = min(max(before.y, window.low[index]), window.high[index])
            rank(window, index, spot)
        total.strain += spot.strain
        total.cost += spot.cost
        total.tie += spot.tie


@compiled
def _fix_depths(window: Window) -> None:
    """Choose each y: as in the plan being revised where that can be, else at the back, or on a ramp by the lane."""
    settle(window)
    for index in range(window.free):
        spot, before = window.state.spots[index], window.before[index]
        same_lane = spot.status != REJECTED and spot.place == before.place and abs(spot.x - before.x) <= TOLERANCE
        if same_lane and window.low[index] - TOLERANCE <= before.y <= window.high[index] + TOLERANCE:
            window.low[index] = window.high[index] = before.y
            tighten(window)
    for index in range(window.free):
        spot, before = window.state.spots[index], window.before[index]
        if spot.status != REJECTED and window.airport.places[spot.place].area != NO_AREA:
            spot.y = window.low[index] if window.airport.places[spot.place].stacking else window.high[index]
            if window.flights[index].placed:
                spot.y = window.airport.options[spot.option].y_min
            elif abs(spot.y - before.y) <= TOLERANCE / 2:
                spot.y = before.y
