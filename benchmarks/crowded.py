"""Crowded days over several seeds, beside a plain CP-SAT model, and fixed turnarounds. All synthetic.

A name is a shipped case, such as jets-40, or SITE:FLIGHTS for a generated list, such as one-ramp:60.
"""

from argparse import ArgumentParser
from pathlib import Path

from benchmarks.common import AIRPORTS, SYNTHETIC, header, judge, load, references, row
from benchmarks.generator import crowded_day, turnarounds
from benchmarks.plain_model import plain_cost
from relief_core import Scenario, solve
from relief_core.planners import warm_up

_NAMES = (
    *("jets-40", "surge-40", "surge-100", "airlift-60", "airlift-600"),
    *("island-100", "nine-stands-100", "one-ramp-100"),
    *("nine-stands:80", "one-ramp:80", "airlift:50"),
)


def named(name: str) -> tuple[Scenario, float | None]:
    """The case, and its best known cost."""
    if ":" in name:
        site, flights = name.split(":")
        return crowded_day(site, int(flights), seed=1), None
    case = next(case for folder in (SYNTHETIC, AIRPORTS) for case in references(folder) if case.flights.stem == name)
    return load(case.flights, case.site), case.cost


def measure_seeds(name: str, seconds: float, seeds: int, referee: Path | None) -> None:
    scenario, known = named(name)
    plans = [solve(scenario, time_limit=seconds, seed=seed) for seed in range(seeds)]
    for plan in plans:
        judge(referee, plan, scenario)
    best, worst = min(plan.cost for plan in plans), max(plan.cost for plan in plans)
    above = f"{worst / (known or best or 1) - 1:+.1%}" if worst else ""
    plain = plain_cost(scenario, seconds)
    row(name, known or "", best, worst, above, min(plan.bound for plan in plans), "none" if plain is None else plain)


def measure_turnarounds(seeds: int, referee: Path | None) -> None:
    header("300 turnarounds, list", "turned away", "status", "seconds")
    for seed in range(seeds):
        plan = solve(scenario := turnarounds(300, seed), time_limit=20)
        judge(referee, plan, scenario)
        row(seed + 1, sum(visit.status == "rejected" for visit in plan.flights), plan.status, f"{plan.seconds:.1f}")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=[*_NAMES, "turnarounds"])
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--referee", type=Path)
    options = parser.parse_args()
    warm_up()
    header("case", "best known", "best", "worst", "worst above", "least bound", "plain CP-SAT")
    for name in options.names:
        if name == "turnarounds":
            measure_turnarounds(options.seeds, options.referee)
        else:
            measure_seeds(name, options.seconds, options.seeds, options.referee)


if __name__ == "__main__":
    main()
