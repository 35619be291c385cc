"""How the default planner spends its time: mend, improve, prove, tidy."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from itertools import takewhile

from relief_core.model import BROKEN_PROMISE, NoPlanError, Visit, listed, total_cost
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search.attempts import WINDOW, Attempts
from relief_core.planners.search.board import Board
from relief_core.planners.search.kernel.layout import Array
from relief_core.planners.search.missing import has_solver
from relief_core.planners.search.opening import lay_out
from relief_core.planners.search.pipeline import Attempt, Pipeline
from relief_core.planners.search.proof import Prover
from relief_core.planners.search.race import race

# Rounds for each flight in one attempt.
_SHORTEST, _LONGEST, _POLISH = 8, 120, 40
_FEWEST_ATTEMPTS = 6
# Rounds for each flight in all: before the proof starts, and with no gain before the search gives up.
_BEFORE_PROOF, _PATIENCE = 150, 12_000
# Rounds for each flight: before a race, and the least and most in one. It takes this share of the rounds that are left.
_BEFORE_RACE, _SHORTEST_RACE, _LONGEST_RACE, _RACE_SHARE = 600, 1500, 12_000, 0.85
# Flights. A round's work grows with the flights that it plans at once.
_LARGEST_RACE = 130
# Seconds. With less left, loading OR-Tools would eat up the time for a proof.
_TIME_TO_LOAD = 3


class Search:
    """One solve. With `run.rounds`, no choice depends on the clock and no proof runs, so a seed gives one plan."""

    def __init__(self, run: Run, board: Board, threads: Executor, cut_short: Callable[[], bool] = bool) -> None:
        self._run, self._board, self._threads, self._cut_short = run, board, threads, cut_short
        self._limits = board.encoding.limits
        self._attempts, self._pipeline = (
            Attempts(board, run.seed),
            Pipeline(board, threads, self._enough, self._must_halt),
        )
        self._flights = max(1, len(self._attempts.open))
        self._prover: Prover | None = None
        self._offered: Array | None = None
        self._offer_seconds, self._next_offer, self._last_gain = 1.5 * run.offer_seconds, 0.0, 0
        self._tidying = self._improving = self._racing = False
        self._best = (math.inf, math.inf)
        self._next_race = _BEFORE_RACE * self._flights

    def carry_out(self, start: Sequence[Visit]) -> None:
        run, board, attempts = self._run, self._board, self._attempts
        disturbed = self._start_from(start)
        self._offer()
        if start and len(disturbed) < len(self._limits) / 4:
            for reach, rounds_each in ((3, 30), (8, 100)):
                self._work(attempts.sweep(attempts.around(disturbed, reach), rounds_each))
        else:
            self._work(attempts.sweep(attempts.everywhere(), _SHORTEST))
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

    def tidy(self) -> None:
        """Settle the tie-breaks."""
        run, attempts, self._tidying = self._run, self._attempts, True
        rounds_each = _POLISH if run.rounds or not self._pipeline.rounds else min(_POLISH, self._affordable() / 3)
        for _ in range(2):
            self._work(attempts.sweep(attempts.everywhere(), rounds_each, polish=True))
        unspread = self._board.spots.copy()
        for window in attempts.everywhere():
            if not run.stopped and run.time_left > 1.5 * self._offer_seconds:
                self._board.spread(window)
        if not self._offer():
            self._board.spots[:] = unspread
            self._offer()

    def _start_from(self, visits: Sequence[Visit]) -> Array:
        return lay_out(self._board, visits, lambda: self._out_of_time(2) and self._run.best is not None)

    def _keep_promises(self) -> None:
        run, board, attempts = self._run, self._board, self._attempts

        def strained() -> Array:
            return (board.spots["strain"] >= BROKEN_PROMISE).nonzero()[0]

        for reach, rounds_each in ((4, 50), (WINDOW // 2, 150)):
            if len(strained()):
                self._work(attempts.sweep(attempts.around(strained(), reach), rounds_each))
        for index in strained()[: 2 if run.under_way else None]:
            with run.off_the_clock():
                can_help = index in strained() and not run.over and has_solver(run)
            if can_help:
                from relief_core.planners.search.promises import keep_promises

                self._adopt(keep_promises(run, self._threads, self._limits, self._limits[index]))

    def _adopt(self, visits: Sequence[Visit]) -> None:
        """Plan the other flights around these, unless that is worse than the plan at hand."""
        board = self._board
        if visits:
            spots, rank, fixed = board.spots.copy(), (board.strain, board.cost), {visit.flight for visit in visits}
            self._start_from([*visits, *(visit for visit in board.visits() if visit.flight not in fixed)])
            if (board.strain, board.cost + COST_EPSILON) < rank:
                self._offer()
            else:
                board.spots[:] = spots

    def _improve(self) -> None:
        self._improving, rough = True, self._board.spots.copy()
        while len(self._attempts.open) and not self._enough():
            attempts = self._attempts.where_it_costs(self._rounds_each, self._pipeline.is_clear)
            self._work(takewhile(lambda _: not self._race_is_due(), attempts), in_turn=False)
            self._hear_prover()
            if self._race_is_due() and not self._enough():
                self._race(rough)
        self._improving = False

    def _race_is_due(self) -> bool:
        """Only on a short list that is far from a proof, with time for it."""
        return (
            self._flights <= _LARGEST_RACE
            and self._pipeline.rounds >= self._next_race
            and self._affordable() >= _SHORTEST_RACE
            and not (self._prover is not None and self._prover.is_near())
        )

    def _race(self, rough: Array) -> None:
        pipeline, flights = self._pipeline, self._flights
        last, spare = pipeline.rounds + _LONGEST_RACE * flights, (1 - _RACE_SHARE) * self._affordable()

        def rounds_left() -> float:
            return min(last - pipeline.rounds, (self._affordable() - min(spare, _SHORTEST_RACE)) * flights)

        self._racing = True
        for lap in race(self._board, self._attempts, pipeline, rough, rounds_left):
            self._follow([lap])
            self._hear_prover()
        self._racing, self._next_race = False, pipeline.rounds + _SHORTEST_RACE * flights

    def _rounds_each(self) -> float:
        """Short attempts first, for a good plan soon, and never so long that few fit into the time."""
        made = self._pipeline.rounds / self._flights
        return max(_SHORTEST, min(made, _LONGEST, (made + self._affordable()) / _FEWEST_ATTEMPTS))

    def _affordable(self) -> float:
        """How many more rounds each flight can have."""
        run, pipeline = self._run, self._pipeline
        return (run.time_left * pipeline.speed if run.rounds is None else run.rounds - pipeline.rounds) / self._flights

    def _out_of_time(self, offers: float) -> bool:
        """Whether only the time for so many checks is left."""
        return self._run.time_left <= offers * self._offer_seconds or self._run.stopped or self._cut_short()

    def _must_halt(self) -> bool:
        return self._enough() if self._run.rounds is None else self._out_of_time(2)

    def _enough(self) -> bool:
        run, board, prover, rounds = self._run, self._board, self._prover, self._pipeline.rounds
        if self._tidying:
            return self._out_of_time(2)
        if prover is not None and prover.found and not self._racing:
            return True
        stale = rounds - 2 * self._last_gain > _PATIENCE * self._flights and not (prover and prover.busy)
        spent = run.rounds is not None and rounds >= run.rounds
        proven = min(board.cost, run.rank[1]) <= max(run.bound, prover.bound if prover else 0) + COST_EPSILON and not (
            board.strain or run.strain
        )
        return stale or spent or proven or self._out_of_time(3) or run.time_left <= min(0.2, 0.08 * run.time_limit)

    def _work(self, attempts: Iterable[Attempt], *, in_turn: bool = True) -> None:
        self._follow(self._pipeline.work(attempts, in_turn=in_turn))

    def _follow(self, steps: Iterable[object]) -> None:
        """After each step, offer what it gained, and start the proof when that is due."""
        run, board, pipeline = self._run, self._board, self._pipeline
        for _ in steps:
            if (board.strain, board.cost + COST_EPSILON) < self._best:
                self._best, self._last_gain = (board.strain, board.cost), pipeline.rounds
            better = (board.strain, board.cost + COST_EPSILON) < run.rank
            if better and not self._tidying and time.monotonic() >= self._next_offer and not self._out_of_time(4):
                self._offer()
            due = pipeline.rounds > _BEFORE_PROOF * self._flights or run.time_left < 3 * run.elapsed
            if self._improving and due and self._prover is None and run.rounds is None and not self._enough():
                self._start_proof()

    def _start_proof(self) -> None:
        run = self._run
        if (self._board.strain, self._board.cost + COST_EPSILON) < run.rank:
            self._offer()
        if (best := run.best) is not None:
            if run.time_left < _TIME_TO_LOAD:
                with run.off_the_clock():
                    has_solver(run)
            self._prover = Prover(run, self._board, best.by_name, self._threads)

    def _hear_prover(self) -> None:
        if (prover := self._prover) is None:
            return
        while prover.found:
            self._adopt(found := prover.found.popleft())
            if (
                len(found) == len(self._limits)
                and total_cost(self._run.scenario, found) < self._board.cost - COST_EPSILON
            ):
                self._run.try_offer(found)
        self._run.raise_bound(prover.bound)
        self._run.most_served = prover.most_served

    def _offer(self) -> bool:
        """Hand the board to the run. Should the checker refuse it, the search goes back to the last good plan."""
        run, board, began = self._run, self._board, time.monotonic()
        run.stats["rounds"] = self._pipeline.rounds
        if len(board.let_down) or (not run.strain and (board.strain, board.cost - COST_EPSILON) > run.rank):
            return False
        if self._prover is not None:
            run.raise_bound(self._prover.bound)
        refused = run.stats.get("refused")
        if taken := run.offer(board.visits()):
            self._offered = board.spots.copy()
            if self._prover is not None and (best := run.best) is not None:
                self._prover.known = best.by_name
        elif run.stats.get("refused") != refused and self._offered is not None:
            self._pipeline.replace(self._offered)
        self._offer_seconds = time.monotonic() - began
        self._next_offer = time.monotonic() + 20 * self._offer_seconds
        return taken
