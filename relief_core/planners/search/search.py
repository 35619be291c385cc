"""How the default planner spends its time: mend, sweep, prove, polish."""

import time
from collections.abc import Sequence
from concurrent.futures import Executor

from relief_core.model import NoPlanError, Visit, cost_alone, listed
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search.encoding import decode_visits, encode, encode_visits
from relief_core.planners.search.kernel.layout import Array
from relief_core.planners.search.limits import Limits
from relief_core.planners.search.opening import lay_out, still_valid
from relief_core.planners.search.promises import keep_promises
from relief_core.planners.search.proof import Prover
from relief_core.planners.search.sweeps import WINDOW, Sweeper
from relief_core.planners.search.windows import Board

# Rounds for each flight in a sweep.
_FIRST_SWEEP, _LONGEST_SWEEP, _POLISH = 8, 1500, 60
# Rounds for each flight in all: before the proof starts, and with no gain before the search gives up.
_BEFORE_PROOF, _PATIENCE = 200, 12_000
_SMALL_EDIT = 3  # flights


class Search:
    """One solve. With `run.rounds`, no choice depends on the clock and no proof runs, so a seed gives one plan."""

    def __init__(self, run: Run, limits: Sequence[Limits], threads: Executor) -> None:
        self._run, self._limits, self._threads = run, limits, threads
        earlier = run.previous.by_name if run.previous else {}
        before = encode_visits([earlier.get(one.flight.name) for one in limits])
        self._board = Board(*encode(run.scenario.site, limits), before, before.copy())
        planned = {one.flight.name for one in limits}
        too_large = [flight for flight in run.scenario.flights if flight.name not in planned]
        self._outside_cost = sum(cost_alone(flight, run.scenario.site) for flight in too_large)
        self._sweeper = Sweeper(self._board, threads, run.seed, self._must_halt)
        self._prover: Prover | None = None
        self._offered: Array | None = None
        self._offer_seconds = self._next_offer = 0.0
        self._finishing = self._off_the_clock = False

    def carry_out(self) -> None:
        run, board = self._run, self._board
        disturbed = self._start_from(run.previous.flights if run.previous else ())
        self._offer()
        if run.previous is not None and len(disturbed) < len(self._limits) / 4:
            self._mend(disturbed)
        self._keep_promises()
        try:
            self._improve()
        finally:
            if self._prover is not None:
                self._prover.stop()
        self._hear_prover()
        self._finish()
        if run.best is None and len(board.let_down):
            names = listed(self._limits[index].flight.name for index in board.let_down)
            raise NoPlanError(f"No plan with room for {names} was found in time. Allow more time, or lift a promise.")

    def _start_from(self, visits: Sequence[Visit]) -> Array:
        run = self._run
        kept = still_valid(run.scenario, self._limits, visits, run.now)
        return lay_out(self._board, self._limits, kept, lambda: run.over and run.best is not None)

    def _mend(self, disturbed: Array) -> None:
        """After a small edit this takes a tenth of a second. A busy machine must not cut it short: the plan would
        send the flight to the back of the queue."""
        self._off_the_clock = len(disturbed) <= _SMALL_EDIT
        for reach, rounds_each in ((3, 30), (8, 100)):
            self._sweep(self._sweeper.around(disturbed, reach), rounds_each)
        self._off_the_clock = False

    def _keep_promises(self) -> None:
        board = self._board
        for reach, rounds_each in ((4, 50), (WINDOW // 2, 150)):
            if len(board.let_down):
                self._sweep(self._sweeper.around(board.let_down, reach), rounds_each)
        for index in board.let_down:
            if index in board.let_down and not self._run.over:
                visits = keep_promises(self._run, self._threads, self._limits, self._limits[index])
                fixed = {visit.flight for visit in visits}
                others = [visit for visit in decode_visits(self._limits, board.spots) if visit.flight not in fixed]
                self._start_from([*visits, *(visit for visit in others if visit.status != "rejected")])
                self._offer()

    def _improve(self) -> None:
        run, board, sweeper = self._run, self._board, self._sweeper
        flights = max(1, len(sweeper.open))
        rounds_each, cost, last_gain = float(_FIRST_SWEEP), board.cost, 0
        while len(sweeper.open) and not self._must_halt():
            self._sweep(sweeper.everywhere(), rounds_each)
            if board.cost < cost - COST_EPSILON:
                cost, last_gain = board.cost, sweeper.rounds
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

    def _must_halt(self) -> bool:
        run = self._run
        if self._off_the_clock:
            return run.stopped
        if self._finishing:
            return run.time_left <= 2 * self._offer_seconds or run.stopped
        if self._prover is not None and (self._prover.found or self._board.cost <= self._prover.bound + COST_EPSILON):
            return True
        reserve = 3 * self._offer_seconds + min(0.5, 0.04 * run.time_limit)
        spent = run.rounds is not None and self._sweeper.rounds >= run.rounds
        return spent or self._cost <= run.bound + COST_EPSILON or run.time_left <= reserve or run.stopped

    def _sweep(self, windows: Sequence[Array], rounds_each: float) -> None:
        for _ in self._sweeper.sweep(windows, rounds_each):
            best = self._run.best
            if time.monotonic() >= self._next_offer and (best is None or self._cost < best.cost - COST_EPSILON):
                self._offer()
        self._hear_prover()

    @property
    def _cost(self) -> float:
        return self._board.cost + self._outside_cost

    def _start_proof(self) -> None:
        run = self._run
        self._offer()
        if run.rounds is None and not run.proven and (best := run.best) is not None:
            self._prover = Prover(run.scenario.site, self._limits, best.by_name)
            self._prover.start(self._threads, _proof_seconds(len(self._sweeper.open), run.time_limit))

    def _hear_prover(self) -> None:
        if (prover := self._prover) is None:
            return
        if found := prover.found:
            prover.found = None
            if self._run.offer(found):
                self._start_from(found)
        self._run.raise_bound(prover.bound + self._outside_cost)

    def _finish(self) -> None:
        """The tie-breaks."""
        self._finishing = True
        rounds_each = _POLISH if self._run.rounds else min(_POLISH, self._affordable() / 3)
        for _ in range(2):
            for _ in self._sweeper.sweep(self._sweeper.everywhere(), rounds_each, polish=True):
                pass
        unspread = self._board.spots.copy()
        self._board.spread()
        if not self._offer():
            self._board.spots[:] = unspread
            self._offer()

    def _offer(self) -> bool:
        """Hand the board to the run. Should the checker refuse it, the search goes back to the last good plan."""
        board, began = self._board, time.monotonic()
        if len(board.let_down):
            return False
        self._run.stats["rounds"] = self._sweeper.rounds
        best = self._run.best
        dearer = best is not None and self._cost > best.cost + COST_EPSILON
        taken = not dearer and self._run.offer(decode_visits(self._limits, board.spots))
        if taken:
            self._offered = board.spots.copy()
            if self._prover is not None and (best := self._run.best) is not None:
                self._prover.known = best.by_name
        elif not dearer and self._offered is not None:
            self._run.stats["refused"] = self._run.stats.get("refused", 0) + 1
            board.spots[:] = self._offered
        if not dearer:
            self._offer_seconds = time.monotonic() - began
            self._next_offer = time.monotonic() + 20 * self._offer_seconds
        return taken


def _proof_seconds(flights: int, time_limit: float) -> float:
    """A long list needs both cores for the search, and a long limit is for the search too."""
    seconds = min(time_limit, 7.5 + time_limit / 4)
    return seconds if flights <= 70 else seconds / 5
