"""The compiled part of the search, and its entry points."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba

from relief_core.planners.search.kernel import anneal as annealing
from relief_core.planners.search.kernel import spread as spreading
from relief_core.planners.search.kernel.layout import Airport, Array, Window
from relief_core.planners.search.kernel.price import price


def _entry_points(fingerprint: str) -> list[Callable[..., Any]]:
    """Numba's cache notices edits to this file and to closure values only, so the sources' hash is made one."""

    def anneal(airport: Airport, window: Window, schedule: annealing.Schedule, scratch: annealing.Scratch) -> int:
        return annealing.anneal(airport, window, schedule, scratch) if fingerprint else 0

    def spread(airport: Airport, flights: Array, spots: Array, movable: Array, neighbours: Array) -> None:
        if fingerprint:
            spreading.spread(airport, flights, spots, movable, neighbours)

    def price_all(flights: Array, before: Array, spots: Array) -> None:
        for index in range(len(spots) if fingerprint else 0):
            price(flights[index], before[index], spots[index])

    entries = (anneal, price_all, spread)
    try:
        return [numba.njit(cache=True, nogil=True)(entry) for entry in entries]
    except RuntimeError:  # No folder can hold the cache.
        return [numba.njit(nogil=True)(entry) for entry in entries]


def is_cached() -> bool:
    """Whether the kernel is loaded, or the cache was written after its sources."""
    dispatcher: Any = run_anneal
    if dispatcher.signatures:
        return True
    folder, edited = dispatcher.stats.cache_path, max(path.stat().st_mtime for path in _SOURCES)
    return bool(folder) and any(path.stat().st_mtime >= edited for path in Path(folder).glob("*anneal*.nbi"))


_SOURCES = sorted(Path(__file__).parent.glob("*.py"))
run_anneal, run_price, run_spread = _entry_points(hashlib.sha256(b"".join(map(Path.read_bytes, _SOURCES))).hexdigest())
