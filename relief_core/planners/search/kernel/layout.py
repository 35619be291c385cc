"""The arrays that the kernel works on. It allocates nothing itself."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

import numba
import numpy as np

Array: TypeAlias = np.ndarray[Any, Any]
# One row of a structured array; compiled code reads its fields as attributes.
Record: TypeAlias = Any

REJECTED, SERVED, STRANDED, UNKNOWN = 0, 1, 2, -1
ANY_RUNWAY = -1
# Metres. Under the checker's millimetre, with room left for rounding.
TOLERANCE = 6e-4


def _record(floats: str = "", integers: str = "") -> np.dtype[Any]:
    return np.dtype([(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()])


# `late` and `wait` are per minute. A flight that is `pinned` has its place already.
FLIGHT = _record(
    "x_min x_max y_min y_max span reject stranded late wait",
    "kind size eta etd cargo landing_min landing_max in_min in_max out_min out_max takeoff_min takeoff_max "
    "landing_runway takeoff_runway may_strand pinned required",
)
# Where a flight is in a plan. `tie` ranks spots of equal cost. Runways count from 0.
SPOT = _record("x y cost tie", "status landing landing_runway roll_in roll_out takeoff takeoff_runway in_front")
MOVE = _record(integers="time flight entering")
USE = _record(integers="time flight runway size")
# `front` stands at least `distance` ahead of `back`.
LINK = _record("distance", "back front")
SEGMENT = _record("end slope offset")
PAIR = _record("side_distance", "first_segment")
CLOSURE = _record(integers="start end runway")
RULES = _record(integers="runways longest_gap move_gap apron")
COUNTS = _record(integers="moves uses links random")
# How one insertion departs from the plain cheapest choice. No spot dearer than `budget` is worth finding.
WHIM = _record("budget reject_factor skip only_x", "not_before not_until land_early runway")


class Airport(NamedTuple):
    """What never changes during a solve."""

    rules: Array
    separation: Array
    closures: Array
    pairs: Array
    segments: Array


class State(NamedTuple):
    """A plan. Hangar moves and runway uses are sorted by time; `counts` says how much of each list is filled."""

    spots: Array
    moves: Array
    uses: Array
    links: Array
    counts: Array


class Window(NamedTuple):
    """Some flights to plan, followed by the fixed ones around them.

    y stays free while searching: `low` and `high` are each aircraft's least and greatest feasible y.
    """

    flights: Array
    before: Array
    state: State
    low: Array
    high: Array
    present: Array
    candidates: Array
    trial: Array
    whim: Array


Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Without reference counting, which would otherwise cost more than the search itself."""
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(Function, numba.njit(**options)(function))


@compiled
def uniform(counts: Record) -> float:
    """The next number in [0, 1) from the state's own generator, so that threads share nothing."""
    counts.random = counts.random * 6364136223846793005 + 1442695040888963407
    return ((counts.random >> 24) & 0xFFFFFFFFFF) / 2.0**40


@compiled
def below(counts: Record, limit: int) -> int:
    """A random whole number from 0 to limit - 1."""
    return int(uniform(counts) * limit)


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
