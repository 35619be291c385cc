"""The arrays that the kernel works on. It allocates nothing itself."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np

Array: TypeAlias = np.ndarray[Any, Any]
# One row of a structured array, whose fields are read as attributes.
Record: TypeAlias = Any

REJECTED, SERVED, STRANDED, UNKNOWN = 0, 1, 2, -1
ANY_RUNWAY = NOBODY = NO_AREA = NO_OPTION = -1
# Rows of Window.trial: the best spot so far, the times being tried, and those times in one position.
BEST, TIMES, POSITION = 0, 1, 2
# Metres. Under the checker's millimetre, with room left for rounding.
TOLERANCE = 6e-4


def record(floats: str = "", integers: str = "") -> np.dtype[Any]:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()]
    return np.dtype((np.record, fields))


# A pair `first_x`, `last_x` is a range of rows in the array of x, without the last.
# `late` and `wait` are per minute. `landed`, `rolled_in`, `rolled_out` and `left` say what has happened, and `placed`
# that its place and position have too. `asap` prices the landing time alone, for offering a slot.
FLIGHT = record(
    "span reject stranded late wait reject_strain strand_strain",
    "id kind size weight eta etd cargo landing_min landing_max in_min in_max work_min work_max out_min out_max "
    "takeoff_min takeoff_max landing_runway takeoff_runway slot end closes may_strand landed rolled_in rolled_out "
    "left placed ignores_closures asap first_option last_option first_need last_need",
)
# Stands that differ in nothing but their ground follow each other, up to `group_end`; low `rank` is tried first.
OPTION = record("x_min x_max y_min y_max strain rank", "place taxi_in taxi_out cargo group_end")
PLACE = record(integers="area move_gap stacking first_closed last_closed first_rival last_rival")
RIVAL = record(integers="place gap")
NEED = record(integers="resource amount")
# Periods in one range are sorted and apart.
PERIOD = record(integers="start end")
RANGE = record(integers="first last")
# Where a flight is in a plan. Less `strain` comes before less `cost`, and `tie` ranks the rest. Runways count from 0.
SPOT = record(
    "x y strain cost tie",
    "status option place landing landing_runway roll_in work roll_out takeoff takeoff_runway in_front",
)
MOVE = record(integers="time flight entering happened")
# `flight` is NOBODY for a movement that has happened. `owner` is the flight's id.
USE = record(integers="time flight owner runway size")
# `change` more of a resource are free from `time` on, which makes `free`.
SUPPLY = record(integers="time flight resource change free")
# `front` stands at least `distance` ahead of `back`.
LINK = record("distance", "back front")
SEGMENT = record("end slope offset")
PAIR = record("side_distance", "first_segment")
RULES = record(integers="runways longest_gap longest_stand_gap margin apron now nowhere stacking revising")
COUNTS = record(integers="uses links")
STAND = record(integers="blocked_until idle_since")
# Whim.oust: whether a flight may take the lane of others, and from which end. They are then planned again.
NEVER, FROM_BEHIND, FROM_AHEAD = range(3)
# Sets of flights are bits of one number, and hold only the first so many.
SET_SIZE = 62
# How one insertion departs from the plain cheapest choice. No spot dearer than `budget` is worth finding.
# `victims` is the set that the position being tried would oust, `harm` what that costs, and `ousted` the best spot's.
WHIM = record(
    "budget reject_factor skip skip_place noise wish_x harm",
    "random only_option keep not_before not_until land_early runway eager landing_min landing_max oust victims ousted",
)


class Airport(NamedTuple):
    """What never changes during a solve. `closures` is by weight class and runway, and `pairs` by area and types."""

    rules: Array
    separation: Array
    periods: Array
    closures: Array
    places: Array
    rivals: Array
    options: Array
    needs: Array
    pairs: Array
    segments: Array
    booked: Array
    shifts: Array


class State(NamedTuple):
    """A plan. Each area's moves, the runway uses and each resource's supply are sorted by time, and filled in part."""

    spots: Array
    moves: Array
    move_counts: Array
    uses: Array
    supply: Array
    supply_counts: Array
    links: Array
    counts: Array


class Window(NamedTuple):
    """The first `free` flights are to be planned, among the fixed ones that follow.

    y stays free while searching: `low` and `high` are each aircraft's least and greatest feasible y. `halt[0]` may be
    set from another thread.
    """

    airport: Airport
    flights: Array
    before: Array
    free: int
    state: State
    current: State
    best: State
    low: Array
    high: Array
    present: Array
    stretches: Array
    candidates: Array
    stands: Array
    trial: Array
    whim: Array
    order: Array
    keys: Array
    halt: Array


Arrays = TypeVar("Arrays", bound=tuple[Any, ...])
Function = TypeVar("Function", bound=Callable[..., Any])
FUNCTIONS: list[Callable[..., Any]] = []


def compiled(function: Function) -> Function:
    """Mark a function for Numba, which is not loaded until it is needed."""
    FUNCTIONS.append(function)
    return function


def by_reference(arrays: Arrays) -> Arrays:
    """Compiled, this is a pointer: passing some fifty arrays to each call would cost more than the search itself."""
    return arrays


@compiled
def uniform(whim: Record) -> float:
    """The next number in [0, 1) from the window's own generator, so that threads share nothing."""
    whim.random = whim.random * 6364136223846793005 + 1442695040888963407
    return ((whim.random >> 24) & 0xFFFFFFFFFF) / 2.0**40


@compiled
def below(whim: Record, limit: int) -> int:
    """A random whole number from 0 to limit - 1."""
    return int(uniform(whim) * limit)


@compiled
def first_after(events: Array, count: int, time: int) -> int:
    """The index of the first event later than `time`."""
    low, high = 0, count
    while low < high:
        middle = (low + high) >> 1
        if events[middle].time <= time:
            low = middle + 1
        else:
            high = middle
    return low


@compiled
def first_ending_after(periods: Array, first: int, last: int, time: int) -> int:
    """The index of the first period in the range that ends later than `time`."""
    while first < last:
        middle = (first + last) >> 1
        if periods[middle].end <= time:
            first = middle + 1
        else:
            last = middle
    return first
