"""The default planner: a valid plan at once, and then the search."""

import time
from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor

from relief_core.model import Visit
from relief_core.planners.first_come import first_come
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search.board import Board
from relief_core.planners.search.compiler.loading import INTERPRETED, Loader, compile_for_later, loaded, loader
from relief_core.planners.search.encoding import Encoding
from relief_core.planners.search.limits import flight_limits
from relief_core.planners.search.missing import report_kernel, solver_error
from relief_core.planners.search.opening import lay_out, other_layouts
from relief_core.planners.search.pipeline import THREADS
from relief_core.planners.search.search import Search

# Flights. Up to this many, plain Python lays out a plan sooner than Numba loads.
_SHORT_LIST = 30
# Seconds: for plain Python to settle the tie-breaks of a proven plan, and the least limit that is worth a wait.
_TIDYING, _PATIENT_LIMIT = 0.15, 5


def plan(run: Run) -> None:
    """Offer the run ever better plans."""
    if not run.scenario.flights:
        run.offer([])
        return
    _offer_at_once(run)
    encoding = _encode(run)
    with ThreadPoolExecutor(THREADS) as threads:
        if loaded() is None and run.rounds is None and _is_settled_in_python(run, encoding, threads):
            compile_for_later()
            return
        load, start = _load(run), _revised(run)
        if load.kernel is None:
            run.stats["provisional"] = True
            Search(run, Board(encoding, INTERPRETED, start), threads, lambda: load.kernel is not None).carry_out(start)
            start = start if (best := run.best) is None else best.flights
        if load.kernel is not None and not (run.stats.get("provisional") and run.over and run.best):
            run.stats.pop("provisional", None)
            Search(run, Board(encoding, load.kernel, _revised(run)), threads).carry_out(start)
    if load.error is not None:
        report_kernel(run, load.error)
    if run.proven or load.error is not None:
        run.stats.pop("provisional", None)


def opening_plan(run: Run) -> None:
    _offer_at_once(run)
    kernel = loaded()
    if run.scenario.flights and (
        kernel is not None or len(run.scenario.flights) <= 4 * _SHORT_LIST or run.best is None
    ):
        _open(run, Board(_encode(run), kernel or INTERPRETED, _revised(run)))


def greedy_plans(run: Run) -> None:
    """The opening plan and, for a short list, those of other orders: any one order can go badly wrong."""
    opening_plan(run)
    if not (run.proven or run.stopped) and 0 < len(run.scenario.flights) <= _SHORT_LIST:
        for _ in other_layouts(board := Board(_encode(run), loaded() or INTERPRETED, ())):
            if not len(board.let_down):
                run.offer(board.visits())


def warm_up() -> None:
    load = loader()
    solver_error()
    load.wait(None)


def _offer_at_once(run: Run) -> None:
    if run.previous is not None:
        run.try_offer(run.previous.flights)
    elif not run.under_way:
        run.try_offer(first_come(run.scenario))


def _revised(run: Run) -> Sequence[Visit]:
    return run.previous.flights if run.previous else ()


def _is_settled_in_python(run: Run, encoding: Encoding, threads: Executor) -> bool:
    """Lay out a short list, or one with no plan yet, before Numba loads. An easy day then needs no more."""
    if len(encoding.limits) > _SHORT_LIST and run.best is not None:
        return False
    with run.off_the_clock():
        _open(run, board := Board(encoding, INTERPRETED, _revised(run)))
    if not run.proven or run.strain or board.cost > run.bound + COST_EPSILON:
        return False
    deadline = time.monotonic() + _TIDYING
    Search(run, board, threads, lambda: time.monotonic() > deadline).tidy()
    return True


def _encode(run: Run) -> Encoding:
    limits = flight_limits(run.scenario, run.past)
    run.raise_bound(sum(one.least for one in limits if one.is_certain))
    return Encoding(run.scenario.site, limits, run.now)


def _open(run: Run, board: Board) -> None:
    lay_out(board, _revised(run), lambda: run.stopped and run.best is not None)
    if not len(board.let_down):
        run.offer(board.visits())


def _load(run: Run) -> Loader:
    """Wait for the kernel, off the run's clock, if it is cached. The first solve never waits for the compiler.

    A later one that is in no hurry does, since the compiler is well on its way and its result is worth far more.
    """
    first = not Loader.started
    with run.off_the_clock():
        load = loader()
        patient = run.time_limit >= _PATIENT_LIMIT and (load.under_way or not first)
        while (load.cached or run.rounds is not None or patient) and not load.wait(0.02):
            if run.stopped and run.best is not None:
                break
    return load
