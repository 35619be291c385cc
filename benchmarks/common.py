"""What the benchmarks share: cases, an outside referee, and Markdown rows."""

import csv
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from relief_core import Plan, Scenario, read_flights, read_site, write_plan
from relief_core.files.flights_out import flights_csv
from relief_core.files.site import site_toml
from relief_core.model.aircraft import DATA_FOLDER

SYNTHETIC, PAPER, AIRPORTS = (DATA_FOLDER / "samples" / name for name in ("synthetic", "paper", "airports"))


class Case(NamedTuple):
    """With its reference cost and bound, where there are any."""

    flights: Path
    site: Path
    cost: float | None = None
    bound: float | None = None


def references(folder: Path) -> Iterator[Case]:
    index = next((path for name in ("published.csv", "reference.csv") if (path := folder / name).exists()), None)
    if index is None:
        yield from (Case(path, folder / "site.toml") for path in sorted(folder.glob("*.csv")))
        return
    for entry in csv.DictReader(index.read_text(encoding="utf-8").splitlines()):
        costs = [float(text) for key, text in entry.items() if key.endswith("_cost") and text]
        cost = float(entry["best_known"]) if entry.get("best_known") else min(costs, default=None)
        yield Case(
            folder / f"{entry['case']}.csv", folder / entry["site"], cost, float(entry.get("bound") or 0) or None
        )


def load(flights: Path, site_file: Path) -> Scenario:
    site = read_site(site_file)
    return Scenario(read_flights(flights, site), site)


def airlift(flights: int) -> Scenario:
    return load(SYNTHETIC / f"airlift-{flights}.csv", SYNTHETIC / "airlift.toml")


def judge(referee: Path | None, plan: Plan, case: Scenario | tuple[Path, Path]) -> None:
    """End the benchmark if `python REFEREE FLIGHTS SITE PLAN` refuses the plan."""
    if referee is None:
        return
    with TemporaryDirectory() as name:
        folder = Path(name)
        files = (folder / "flights.csv", folder / "site.toml") if isinstance(case, Scenario) else case
        if isinstance(case, Scenario):
            files[0].write_text(flights_csv(case), encoding="utf-8")
            files[1].write_text(site_toml(case.site), encoding="utf-8")
        write_plan(plan, folder / "plan.json")
        verdict = subprocess.run(
            [sys.executable, referee, *files, folder / "plan.json"], capture_output=True, text=True
        )
    if verdict.returncode:
        sys.exit(f"The referee refuses a plan:\n{verdict.stdout}{verdict.stderr}")


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))


def row(*cells: object) -> None:
    texts = (f"{cell:,.0f}" if isinstance(cell, int | float) else str(cell) for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)
