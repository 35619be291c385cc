"""The default planner: a valid plan at once, and then the search."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

from relief_core.planners.first_come import first_come
from relief_core.planners.run import Run
from relief_core.planners.search import warm_up
from relief_core.planners.search.limits import flight_limits


def plan(run: Run) -> None:
    """Offer the run ever better plans."""
    if run.previous is not None:
        run.offer(run.previous.flights)
    elif run.now is None:
        run.offer(first_come(run.scenario))
    limits = [one for one in flight_limits(run.scenario, run.previous, run.now) if one.fits]
    if not limits:
        run.offer([])
    elif _load(run):
        # Not at the top: these take a second to import, and the first plan should not wait for that.
        from relief_core.planners.search.search import Search
        from relief_core.planners.search.sweeps import THREADS

        with ThreadPoolExecutor(THREADS) as threads:
            Search(run, limits, threads).carry_out()


def _load(run: Run) -> bool:
    """Load or compile the kernel, off the run's clock. False if the caller stopped the solve meanwhile."""
    began = time.monotonic()
    loader = threading.Thread(target=warm_up, daemon=True)
    loader.start()
    while loader.is_alive():
        loader.join(0.05)
        if run.stopped and run.best is not None:
            break
    run.started += time.monotonic() - began
    return not loader.is_alive()
