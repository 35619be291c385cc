"""The paper's comparison (Tables 4, 5 and 12), on its printed instances and on synthetic ones after its Table 3."""

import random
from argparse import ArgumentParser
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.common import PAPER, header, judge, load, row
from relief_core import Flight, InputError, Scenario, catalogue, read_site, solve, to_minute

# Table 3: the number of flights, and their mean hours of cargo work.
_LEVELS = {1: ((3, 5), 24), 2: ((6, 8), 35), 3: ((9, 10), 40)}
_TABLE_1 = (
    "G200 CL600 CL605 F900LX F2000EX F2000LX ERJ135 F7X G450 GIV GL5T G550 G5000 G6000 G650 A318 ERJ190 A319 A320 "
    "B738 A321 A332 A333"
)
_METHODS = (
    *(("full", grid) for grid in (30, 60, 120, 300)),
    ("two-stage", 120),
    ("two-stage", None),
    ("auto", None),
)


def generated(level: int, seed: int) -> Scenario:
    """The paper gives no arrival pattern. Here all arrive within three days, with no time to spare."""
    rng, ((fewest, most), hours) = random.Random(f"{level}-{seed}"), _LEVELS[level]
    flights = []
    for number in range(rng.randint(fewest, most)):
        eta, cargo = to_minute("2027-01-04 00:00") + 30 * rng.randrange(144), 30 * rng.randint(hours, 3 * hours)
        kind = catalogue()[rng.choice(_TABLE_1.split())]
        flights.append(Flight(name=str(number + 1), aircraft=kind, eta=eta, etd=eta + cargo, cargo_time=cargo))
    return Scenario(tuple(flights), read_site(PAPER / "site.toml"))


def instances(each_level: int) -> Iterator[tuple[str, Scenario]]:
    for path in sorted(PAPER.glob("*.csv")):
        yield path.stem, load(path, PAPER / "site.toml")
    for level in _LEVELS:
        for seed in range(each_level):
            scenario = generated(level, seed)
            yield f"level {level}, {len(scenario.flights)} flights", scenario


def trial(scenario: Scenario, method: str, grid: int | None, seconds: float, referee: Path | None) -> str:
    try:
        plan = solve(scenario, method=method, grid=grid, time_limit=seconds)
    except InputError:
        return "too large"
    judge(referee, plan, scenario)
    proven = "" if plan.status == "optimal" or plan.stats.get("optimal_on_grid") else "?"
    size = f"; {plan.stats['binaries']:,}; {plan.stats['time_points']}" if "binaries" in plan.stats else ""
    # The table is about the method itself, not about the quick plan that it may have fallen back on.
    if (cost := plan.stats.get("own_cost", plan.cost)) is None:
        return f"none in {plan.seconds:.2f} s{size}"
    proven = "?" if "own_cost" in plan.stats else proven
    return f"**{cost:,.0f}{proven}** in {plan.seconds:.2f} s{size}"


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--each-level", type=int, default=1, help="generated instances at each congestion level")
    parser.add_argument("--jobs", type=int, default=1, help="solves at once; CBC uses one core")
    parser.add_argument("--referee", type=Path)
    options = parser.parse_args()
    print("Each cell: cost (? if not proven, on its grid where it has one), seconds; binaries; time points.")
    header("instance", *(f"{method} {grid or ''}".strip() for method, grid in _METHODS))
    with ProcessPoolExecutor(options.jobs) as pool:
        rows = [
            (name, [pool.submit(trial, scenario, *method, options.seconds, options.referee) for method in _METHODS])
            for name, scenario in instances(options.each_level)
        ]
        for name, cells in rows:
            row(name, *(cell.result() for cell in cells))


if __name__ == "__main__":
    main()
