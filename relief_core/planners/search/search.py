"""How the default planner spends its time: mend, sweep, prove, polish."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import TYPE_CHECKING

from relief_core.model import BROKEN_PROMISE, NoPlanError, Visit, listed
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search.board import Board
from relief_core.planners.search.kernel.layout import Array
from relief_core.planners.search.missing import has_solver
from relief_core.planners.search.opening import lay_out
from relief_core.planners.search.sweeps import WINDOW, Sweeper

if TYPE_CHECKING:
    from relief_core.planners.search.proof import Prover

# Rounds for each flight in a sweep.
_FIRST_SWEEP, _LONGEST_SWEEP, _POLISH = 8, 1500, 60
# Rounds for each flight in all: before the proof starts, and with no gain before the search gives up.
_BEFORE_PROOF, _PATIENCE = 200, 12_000


class Search:
    """One solve. With `run.rounds`, no choice depends on the clock and no proof runs, so a seed gives one plan."""

    def __init__(self, run: Run, board: Board, threads: Executor, cut_short: Callable[[], bool] = bool) -> None:
        self._run, self._board, self._threads, self._cut_short = run, board, threads, cut_short
        self._limits = board.encoding.limits
        self._sweeper = Sweeper(board, threads, run.seed, self._must_halt)
        self._prover: Prover | None = None
        self._offered: Array | None = None
        self._offer_seconds, self._next_offer = 1.5 * run.offer_seconds, 0.0
        self._finishing = False

    def carry_out(self, start: Sequence[Visit]) -> None:
        run, board = self._run, self._board
        disturbed = self._start_from(start)
        self._offer()
        if start and len(disturbed) < len(self._limits) / 4:
            for reach, rounds_each in ((3, 30), (8, 100)):
                self._sweep(self._sweeper.around(disturbed, reach), rounds_each)
        self._keep_promises()
        try:
            self._improve()
        finally:
            if self._prover is not None:
                self._prover.stop()
        self._hear_prover()
        self.tidy()
        if run.best is None and len(board.let_down) and not self._cut_short():
            names = listed(self._limits[index].flight.name for index in board.let_down)
            raise NoPlanError(f"No plan with room for {names} was found in time. Allow more time, or lift a promise.")

    def _start_from(self, visits: Sequence[Visit]) -> Array:
        return lay_out(self._board, visits, lambda: self._out_of_time(2) and self._run.best is not None)

    def _keep_promises(self) -> None:
        run, board = self._run, self._board

        def strained() -> Array:
            return (board.spots["strain"] >= BROKEN_PROMISE).nonzero()[0]

        for reach, rounds_each in ((4, 50), (WINDOW // 2, 150)):
            if len(strained()):
                self._sweep(self._sweeper.around(strained(), reach), rounds_each)
        for index in strained()[: 2 if run.under_way else None]:
            if index in strained() and not run.over and has_solver(run):
                from relief_core.planners.search.promises import keep_promises

                self._adopt(keep_promises(run, self._threads, self._limits, self._limits[index]))

    def _adopt(self, visits: Sequence[Visit]) -> None:
        """Plan the other flights around these, unless that is worse than the plan at hand."""
        board = self._board
        if visits:
            spots, rank, fixed = board.spots.copy(), (board.strain, board.cost), {visit.flight for visit in visits}
            self._start_from([*visits, *(visit for visit in board.visits() if visit.flight not in fixed)])
            if (board.strain, board.cost) > rank:
                board.spots[:] = spots
            self._offer()

    def _improve(self) -> None:
        run, board, sweeper = self._run, self._board, self._sweeper
        flights = max(1, len(sweeper.open))
        rounds_each, best, last_gain = float(_FIRST_SWEEP), (board.strain, board.cost), 0
        while len(sweeper.open) and not self._must_halt():
            self._sweep(sweeper.everywhere(), rounds_each)
            if (board.strain, board.cost + COST_EPSILON) < best:
                best, last_gain = (board.strain, board.cost), sweeper.rounds
            if self._prover is None and (sweeper.rounds > _BEFORE_PROOF * flights or run.time_left < run.elapsed * 3):
                self._start_proof()
            if sweeper.rounds - 2 * last_gain > _PATIENCE * flights and not (self._prover and self._prover.busy):
                break
            rounds_each = min(2 * rounds_each, _LONGEST_SWEEP, max(_FIRST_SWEEP, self._affordable() / 3))

    def _affordable(self) -> float:
        """How many more rounds each flight can have."""
        run, rounds = self._run, self._sweeper.rounds
        left = run.time_left * self._sweeper.speed if run.rounds is None else run.rounds - rounds
        return left / max(1, len(self._sweeper.open))

    def _out_of_time(self, offers: float) -> bool:
        """Whether only the time for so many checks is left."""
        return self._run.time_left <= offers * self._offer_seconds or self._run.stopped or self._cut_short()

    def _must_halt(self) -> bool:
        run, board, prover = self._run, self._board, self._prover
        if self._finishing:
            return self._out_of_time(2)
        if prover is not None and (prover.found or board.cost <= prover.bound + COST_EPSILON):
            return True
        spent = run.rounds is not None and self._sweeper.rounds >= run.rounds
        proven = board.cost <= run.bound + COST_EPSILON and not board.strain
        return spent or proven or self._out_of_time(3) or run.time_left <= min(0.3, 0.03 * run.time_limit)

    def _sweep(self, windows: Sequence[Array], rounds_each: float) -> None:
        for _ in self._sweeper.sweep(windows, rounds_each):
            better = (self._board.strain, self._board.cost + COST_EPSILON) < self._run.rank
            if better and time.monotonic() >= self._next_offer and not self._out_of_time(4):
                self._offer()
        self._hear_prover()

    def _start_proof(self) -> None:
        run = self._run
        self._offer()
        if (
            run.rounds is None
            and not run.proven
            and not run.strain
            and (best := run.best) is not None
            and has_solver(run)
        ):
            from relief_core.planners.search.proof import Prover

            self._prover = Prover(run.scenario.site, [one for one in self._limits if one.is_certain], best.by_name)
            self._prover.start(self._threads, _proof_seconds(len(self._sweeper.open), run.time_limit))

    def _hear_prover(self) -> None:
        if (prover := self._prover) is None:
            return
        if found := prover.found:
            prover.found = None
            self._adopt(found)
        self._run.raise_bound(prover.bound)

    def tidy(self) -> None:
        """Settle the tie-breaks."""
        self._finishing = True
        rounds_each = _POLISH if self._run.rounds else min(_POLISH, self._affordable() / 3)
        for _ in range(2):
            for _ in self._sweeper.sweep(self._sweeper.everywhere(), rounds_each, polish=True):
                pass
        unspread = self._board.spots.copy()
        for window in self._sweeper.everywhere():
            if not self._run.stopped and self._run.time_left > 1.5 * self._offer_seconds:
                self._board.spread(window)
        if not self._offer():
            self._board.spots[:] = unspread
            self._offer()

    def _offer(self) -> bool:
        """Hand the board to the run. Should the checker refuse it, the search goes back to the last good plan."""
        run, board, began = self._run, self._board, time.monotonic()
        run.stats["rounds"] = self._sweeper.rounds
        if len(board.let_down) or (not run.strain and (board.strain, board.cost - COST_EPSILON) > run.rank):
            return False
        refused = run.stats.get("refused")
        if taken := run.offer(board.visits()):
            self._offered = board.spots.copy()
            if self._prover is not None and (best := run.best) is not None:
                self._prover.known = best.by_name
        elif run.stats.get("refused") != refused and self._offered is not None:
            board.spots[:] = self._offered
        self._offer_seconds = time.monotonic() - began
        self._next_offer = time.monotonic() + 20 * self._offer_seconds
        return taken


def _proof_seconds(flights: int, time_limit: float) -> float:
    """A long list needs both cores for the search, and a long limit is for the search too."""
    seconds = min(time_limit, 7.5 + time_limit / 4)
    return seconds if flights <= 70 else seconds / 5
