"""The worker pool's own share of a wait: jobs that only sleep, with a real scenario and plan, in a busy server."""

import statistics
import threading
import time
from argparse import ArgumentParser
from contextlib import closing
from typing import Any

from benchmarks.common import header, load, row
from relief_core import Plan, Scenario, solve
from relief_core.model import DATA_FOLDER
from relief_ui.service.settings import Settings
from relief_ui.service.solving import Pool

SOLVE_SECONDS = 0.3


def pretend_to_solve(scenario: Scenario, previous: Plan, *, on_progress: Any, should_stop: Any) -> Plan:
    for _ in range(10):
        time.sleep(SOLVE_SECONDS / 10)
        on_progress(previous)
    return previous


def draw_pages(done: threading.Event) -> None:
    """A page's script holds Python's lock, which the pool's threads need too."""
    while not done.is_set():
        sum(range(1000))


def slowest_wait(pool: Pool, scenario: Scenario, plan: Plan, visitors: int, pages: int) -> float:
    # By name, because the workers cannot import __main__.
    from benchmarks.pool import pretend_to_solve

    done = threading.Event()
    for _ in range(pages):
        threading.Thread(target=draw_pages, args=(done,)).start()
    began = time.monotonic()
    for job in [pool.submit(str(n), pretend_to_solve, scenario, plan, seconds=2) for n in range(visitors)]:
        job.wait()
        assert job.state == "done", job.error
    done.set()
    return time.monotonic() - began


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    repeats = parser.parse_args().repeats
    samples, settings = DATA_FOLDER / "samples" / "synthetic", Settings()
    scenario = load(samples / "airlift-60.csv", samples / "airlift.toml")
    plan = solve(scenario, method="auto", should_stop=lambda: True)
    header("visitors", "pages being drawn", "slowest wait, s", "of which the pool's, s")
    with closing(Pool(settings, "gc:collect")) as pool:
        slowest_wait(pool, scenario, plan, 2 * settings.workers, 0)
        for visitors, pages in ((1, 0), (10, 0), (10, 3)):
            wait = statistics.median(slowest_wait(pool, scenario, plan, visitors, pages) for _ in range(repeats))
            turns = -(-visitors // settings.workers)
            row(visitors, pages, f"{wait:.3f}", f"{wait - turns * SOLVE_SECONDS:.3f}")


if __name__ == "__main__":
    main()
