"""The compiled part of the search, and its two entry points."""

import hashlib
from collections.abc import Callable
from pathlib import Path

import numba

from relief_core.search.kernel import anneal as annealing
from relief_core.search.kernel import spread as spreading
from relief_core.search.kernel.layout import Airport, Array, Window


def _entry_points(fingerprint: str) -> tuple[Callable[..., int], Callable[..., None]]:
    """Numba's cache notices edits to this file and to closure values only, so the sources' hash is made one."""

    def anneal(airport: Airport, window: Window, schedule: annealing.Schedule, scratch: annealing.Scratch) -> int:
        return annealing.anneal(airport, window, schedule, scratch) if fingerprint else 0

    def spread(airport: Airport, flights: Array, spots: Array, movable: Array, neighbours: Array) -> None:
        if fingerprint:
            spreading.spread(airport, flights, spots, movable, neighbours)

    try:
        entry = numba.njit(cache=True, nogil=True)
        return entry(anneal), entry(spread)
    except RuntimeError:  # No folder can hold the cache.
        return numba.njit(nogil=True)(anneal), numba.njit(nogil=True)(spread)


_sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
run_anneal, run_spread = _entry_points(hashlib.sha256(_sources).hexdigest())
