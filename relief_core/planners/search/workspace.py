"""The memory that the kernel works in."""

import numpy as np

from relief_core.planners.search.kernel import layout, relax
from relief_core.planners.search.kernel.anneal import TRIAL_ROWS
from relief_core.planners.search.kernel.layout import Airport, Array, State, Window
from relief_core.planners.search.kernel.relax import Market

_MOST_LINKS = 500_000


def new_window(
    airport: Airport, flights: Array, before: Array, spots: Array, free: int, seed: int, halt: Array | None = None
) -> Window:
    """A window on these spots, which the kernel changes in place."""
    count = len(flights)
    whim = np.zeros(1, layout.WHIM)
    whim["random"] = seed
    return Window(
        airport=airport,
        flights=flights,
        before=before,
        free=free,
        state=_state(airport, spots),
        current=_state(airport, spots.copy()),
        best=_state(airport, spots.copy()),
        low=np.zeros(count),
        high=np.zeros(count),
        present=np.zeros(count + 1, np.int64),
        stretches=np.zeros((count + 2, 2)),
        candidates=np.zeros(12 * count + 12),
        stands=np.zeros(len(airport.places), layout.STAND),
        trial=np.zeros(TRIAL_ROWS, layout.SPOT),
        whim=whim,
        order=np.zeros(free + layout.SET_SIZE, np.int64),
        keys=np.zeros(free),
        halt=np.zeros(1, np.int64) if halt is None else halt,
    )


def empty_window() -> Window:
    """No flights, and arrays of the types that Numba compiles for."""
    airport = Airport(
        rules=np.zeros(1, layout.RULES),
        separation=np.zeros((3, 3), np.int64),
        periods=np.zeros(0, layout.PERIOD),
        closures=np.zeros((1, 1), layout.RANGE),
        places=np.zeros(0, layout.PLACE),
        rivals=np.zeros(0, layout.RIVAL),
        options=np.zeros(0, layout.OPTION),
        needs=np.zeros(0, layout.NEED),
        pairs=np.zeros((0, 0, 0), layout.PAIR),
        segments=np.zeros(0, layout.SEGMENT),
        booked=np.zeros(0, layout.USE),
        shifts=np.zeros(0, layout.SUPPLY),
    )
    spots = np.zeros(0, layout.SPOT)
    return new_window(airport, np.zeros(0, layout.FLIGHT), spots, spots, 0, 0)


def new_market(jobs: Array, ways: Array, terms: Array, opens: Array, room: Array, halt: Array) -> Market:
    """With all prices at 0."""
    return Market(
        jobs=jobs,
        ways=ways,
        terms=terms,
        opens=opens,
        room=room,
        prices=np.zeros_like(room),
        tried=np.zeros_like(room),
        paid=np.zeros((room.shape[0], room.shape[1] + 1)),
        excess=np.zeros_like(room),
        direction=np.zeros_like(room),
        pick=np.zeros(1, relax.PICK),
        progress=np.array([(-np.inf, 0.1, 0)], relax.PROGRESS),
        halt=halt,
    )


def empty_market() -> Market:
    jobs, ways, terms = (np.zeros(0, kind) for kind in (relax.JOB, relax.WAY, relax.TERM))
    return new_market(jobs, ways, terms, np.zeros((1, 1), np.int64), np.zeros((1, 1)), np.zeros(1, np.int64))


def _state(airport: Airport, spots: Array) -> State:
    count, areas, shifts = len(spots), len(airport.pairs), np.bincount(airport.shifts["resource"])
    links = min(count * count // 2, _MOST_LINKS) if airport.rules[0]["stacking"] else 0
    return State(
        spots=spots,
        moves=np.empty((areas, 2 * count), layout.MOVE),
        move_counts=np.zeros(areas, np.int64),
        uses=np.empty(2 * count + len(airport.booked), layout.USE),
        supply=np.empty((len(shifts), 2 * count + shifts.max(initial=0)), layout.SUPPLY),
        supply_counts=np.zeros(len(shifts), np.int64),
        links=np.empty(links + 1, layout.LINK),
        counts=np.zeros(1, layout.COUNTS),
    )
