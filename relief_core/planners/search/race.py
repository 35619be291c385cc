"""Several plans cooled slowly side by side, of which the better half goes on after each lap."""

from collections.abc import Callable, Iterator

import numpy as np

from relief_core.planners.search.attempts import Attempts
from relief_core.planners.search.board import Board
from relief_core.planners.search.kernel.layout import Array
from relief_core.planners.search.pipeline import Pipeline, rank

_RUNNERS, _LAPS = 6, 8
# Shares of what a flight has at stake: the temperatures at the start and at the end.
_HOT, _COLD = 0.6, 0.07


def race(
    board: Board, attempts: Attempts, pipeline: Pipeline, rough: Array, rounds_left: Callable[[], float]
) -> Iterator[None]:
    """Pauses after each lap, at which the board has the leader's plan if that is better than its own.

    The runners start from a `rough` plan. A polished one is a trap: at these temperatures nothing beats it.
    """
    free, heats = attempts.open, np.geomspace(_HOT, _COLD, _LAPS + 1)
    leaders = [rough[free]]
    for lap in range(_LAPS):
        rounds = int(rounds_left() / (_LAPS - lap) / _RUNNERS)
        runners = [
            (attempts.on_all(rounds, heats[lap], heats[lap + 1]), leaders[number % len(leaders)])
            for number in range(_RUNNERS)
        ]
        if not (leaders := sorted(pipeline.side_by_side(runners), key=rank)[: _RUNNERS // 2]):
            return
        if rank(leaders[0]) < rank(board.spots[free]):
            board.spots[free] = leaders[0]
        yield
