"""Plan every case in a folder with the default planner, beside its reference cost.

The folder has an index, published.csv or reference.csv, with the columns case, site and best_known, or else any
whose names end in _cost, of which the lowest counts. Without one, every CSV file in it is planned with site.toml.
"""

from argparse import ArgumentParser
from pathlib import Path
from statistics import geometric_mean

from benchmarks.common import header, judge, load, references, row
from relief_core import solve
from relief_core.planners import warm_up


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--most-flights", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--referee", type=Path, help="a script that judges FLIGHTS SITE PLAN by its exit status")
    options = parser.parse_args()
    warm_up()
    header("case", "flights", "reference", "cost", "change", "bound", "reference bound", "seconds")
    ratios, proven = [], []
    for flights, site, reference, reference_bound in references(options.folder):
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
            flights.stem,
            count,
            "" if reference is None else reference,
            plan.cost,
            change,
            bound,
            reference_bound or "",
            f"{plan.seconds:.2f}",
        )
    dearer = sum(ratio > 1 + 1e-5 for _, ratio in ratios)
    print(f"\n{sum(proven)} of {len(proven)} proven; {dearer} dearer than the reference.")
    if large := [ratio for count, ratio in ratios if count >= 100 and ratio]:
        print(f"From 100 flights up: {1 - geometric_mean(large):.1%} cheaper in the geometric mean.")


if __name__ == "__main__":
    main()
