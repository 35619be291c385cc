"""Time and memory as the list grows, and the time to revise a plan. All synthetic."""

import random
import resource
import time
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from statistics import median

from benchmarks.common import AIRPORTS, airlift, header, judge, load, row
from relief_core import Plan, Scenario, solve
from relief_core.analysis.compare import changes

_SIZES = (200, 500, 1000, 2000, 5000)


def long_airlift(count: int) -> Scenario:
    """airlift-600, repeated back to back."""
    base = airlift(600)
    period = base.flights[-1].eta - base.flights[0].eta + 30
    flights = []
    for number in range(count):
        lap, index = divmod(number, len(base.flights))
        one = base.flights[index]
        flights.append(replace(one, name=f"S{number}", eta=one.eta + lap * period, etd=one.etd + lap * period))
    return replace(base, flights=tuple(flights))


def measure_size(count: int, referee: Path | None) -> tuple[object, ...]:
    """In a fresh process. The first plan is timed from the call, so it includes any imports."""
    scenario, firsts = long_airlift(count), []
    began = time.monotonic()
    plan = solve(scenario, on_progress=lambda _: firsts.append(time.monotonic() - began))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    judge(referee, plan, scenario)
    return count, f"{firsts[0]:.2f}", f"{plan.seconds:.1f}", plan.cost / count, megabytes


def measure_ramp() -> str:
    """In a fresh process, as above."""
    scenario, firsts = load(AIRPORTS / "one-ramp-1000.csv", AIRPORTS / "one-ramp.toml"), []
    began = time.monotonic()
    solve(scenario, on_progress=lambda _: firsts.append(time.monotonic() - began))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return f"\none-ramp-1000: a first plan in {firsts[0]:.2f} s, and {megabytes:.0f} MB at the peak."


def measure_limits() -> None:
    scenario = long_airlift(_SIZES[-1])
    for limit in (2, 5):
        began = time.monotonic()
        solve(scenario, time_limit=limit)
        print(f"{_SIZES[-1]} flights with a limit of {limit} s: {time.monotonic() - began:.2f} s.")


def measure_revisions(scenario: Scenario, plan: Plan, referee: Path | None) -> None:
    rng, firsts, totals, changed = random.Random(0), [], [], []
    for index in rng.sample(range(len(scenario.flights)), 10):
        flights = list(scenario.flights)
        flights[index] = replace(flights[index], eta=flights[index].eta + rng.randint(20, 120))
        edited, seen, began = replace(scenario, flights=tuple(flights)), [], time.monotonic()
        revised = solve(edited, previous=plan, time_limit=1, on_progress=seen.append)
        totals.append(time.monotonic() - began)
        firsts.append(seen[0].seconds)
        changed.append(len(changes(plan, revised, "UTC")))
        judge(referee, revised, edited)
    print(
        f"\nOne ETA later by 20 to 120 min, 10 trials with a limit of 1 s: first plan within {max(firsts):.2f} s, "
        f"done within {max(totals):.2f} s, flights changed {sorted(changed)} (median {median(changed):g})."
    )


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--referee", type=Path)
    referee = parser.parse_args().referee
    # First, because a child's peak memory starts from its parent's.
    header("flights", "first plan, s", "final plan, s", "cost a flight", "peak MB")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh:
        for count in _SIZES:
            row(*fresh.submit(measure_size, count, referee).result())
        print(fresh.submit(measure_ramp).result())
    scenario = airlift(150)
    plan = solve(scenario)
    measure_limits()
    measure_revisions(scenario, plan, referee)


if __name__ == "__main__":
    main()
