"""The plan that the search starts from: what still holds of an earlier one, with the other flights put in."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from relief_core.model import FOREVER, Visit
from relief_core.planners.search.board import Board
from relief_core.planners.search.kernel.layout import NO_OPTION, REJECTED, Array
from relief_core.planners.search.limits import Limits

_AT_ONCE = 25
# How little freedom a flight has.
_GONE, _PLACED, _HAS_LEFT, _LANDED, _SLOT, _PROMISED, _FREE = range(7)


def lay_out(board: Board, visits: Sequence[Visit], too_late: Callable[[], bool]) -> Array:
    """Set the board to these visits as far as they hold, put in the rest until it is too late, and return the rest.

    As few as possible are disturbed. Only if that strains the plan do the least free flights choose first.
    """
    limits, given = board.encoding.limits, board.encoding.spots(visits)
    firmness = np.array([_firmness(one) for one in limits])
    order = np.array(sorted(range(len(limits)), key=lambda index: (firmness[index], *_turn(limits[index]))), np.int64)
    tiers = [order[firmness[order] == tier] for tier in range(_FREE + 1)]
    best: tuple[tuple[float, float], Array, Array] | None = None
    for groups, keep_from in (([*tiers[:2], np.concatenate(tiers[2:])], 0), (tiers, 0), (tiers, _FREE)):
        board.clear()
        missing = [
            _fill(board, group, given if number >= keep_from else None, too_late) for number, group in enumerate(groups)
        ]
        if best is None or (board.strain, board.cost) < best[0]:
            best = (board.strain, board.cost), board.spots.copy(), np.concatenate(missing)
        if not best[0][0] or not visits or too_late():
            break
    assert best is not None
    board.spots[:] = best[1]
    if visits:
        board.price()
    return best[2][given["status"][best[2]] != REJECTED]


def other_layouts(board: Board) -> Iterator[None]:
    """Lay the board out afresh with the longest stays first, the widest aircraft, and the highest priorities."""
    limits = board.encoding.limits
    sizes = np.array([(one.flight.cargo_time, one.flight.aircraft.wingspan, one.flight.priority) for one in limits])
    firmness, etas = [_firmness(one) for one in limits], [one.flight.eta for one in limits]
    for size in sizes.T:
        board.clear()
        board.insert(np.lexsort((etas, -size, firmness)))
        yield


def _fill(board: Board, order: Array, given: Array | None, too_late: Callable[[], bool]) -> Array:
    if given is not None:
        for batch in _batches(order[given["option"][order] != NO_OPTION]):
            board.keep(batch, given)
    missing = order[board.spots["status"][order] == REJECTED]
    for batch in _batches(missing):
        if too_late():
            break
        board.insert(batch)
    return missing


def _batches(order: Array) -> list[Array]:
    return [order[start : start + _AT_ONCE] for start in range(0, len(order), _AT_ONCE)]


def _firmness(limits: Limits) -> int:
    settled, flight = limits.settled, limits.flight
    leaves = settled.roll_out is not None or settled.takeoff is not None
    if settled.placed:
        return _GONE if leaves else _PLACED
    if settled.landing is not None:
        return _HAS_LEFT if leaves else _LANDED
    return _SLOT if flight.landing_slot is not None else _PROMISED if limits.reject_strain else _FREE


def _turn(limits: Limits) -> tuple[float, ...]:
    """Work that has begun goes first; then, of those inside, the ones nearest the door."""
    settled = limits.settled
    depth = settled.position[1] if settled.position is not None and settled.roll_out is None else 0
    waiting = settled.placed and bool(limits.needs) and settled.work is None
    return waiting, -depth, FOREVER if settled.roll_in is None else settled.roll_in, limits.landing[0]
