"""Plan every case in a folder with the default planner, beside its reference cost.

The folder has an index, published.csv or reference.csv, with the columns case, site and any whose names end in
_cost, of which the lowest counts. Without one, every CSV file in it is planned with site.toml.
"""

import csv
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

from benchmarks.common import header, judge, load, row
from relief_core import solve
from relief_core.planners import warm_up


def cases(folder: Path) -> Iterator[tuple[Path, Path, float | None]]:
    index = next((path for name in ("published.csv", "reference.csv") if (path := folder / name).exists()), None)
    if index is None:
        yield from ((path, folder / "site.toml", None) for path in sorted(folder.glob("*.csv")))
        return
    for entry in csv.DictReader(index.read_text(encoding="utf-8").splitlines()):
        costs = [float(text) for key, text in entry.items() if key.endswith("_cost") and text]
        yield folder / f"{entry['case']}.csv", folder / entry["site"], min(costs, default=None)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--most-flights", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--referee", type=Path, help="a script that judges FLIGHTS SITE PLAN by its exit status")
    options = parser.parse_args()
    warm_up()
    header("case", "flights", "reference", "cost", "change", "bound", "seconds")
    ratios, proven = [], []
    for flights, site, reference in cases(options.folder):
        scenario = load(flights, site)
        if (count := len(scenario.flights)) > options.most_flights:
            continue
        plan = solve(scenario, time_limit=options.seconds, seed=options.seed)
        judge(options.referee, plan, (flights, site))
        proven.append(plan.status == "optimal")
        ratios += [(count, plan.cost / reference)] if reference else []
        change = f"{plan.cost / reference - 1:+.1%}" if reference and plan.cost != reference else ""
        bound = "proven" if proven[-1] else plan.bound
        row(
            flights.stem, count, "" if reference is None else reference, plan.cost, change, bound, f"{plan.seconds:.2f}"
        )
    dearer = sum(ratio > 1 + 1e-9 for _, ratio in ratios)
    print(f"\n{sum(proven)} of {len(proven)} proven; {dearer} dearer than the reference.")
    if large := [ratio for count, ratio in ratios if count >= 100 and ratio]:
        print(f"From 100 flights up: {1 - geometric_mean(large):.1%} cheaper in the geometric mean.")


if __name__ == "__main__":
    main()
