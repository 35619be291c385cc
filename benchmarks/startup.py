"""How long the whole `relief plan` command takes, with the compiled planner and on a fresh installation."""

import json
import os
import statistics
import subprocess
import sys
import time
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import psutil

from benchmarks.common import PAPER, header, row
from relief_core.model import DATA_FOLDER

AIRPORTS = DATA_FOLDER / "samples" / "airports"
CASES = {
    "the paper's 9 flights": (PAPER / "3_9-3.csv", PAPER / "site.toml"),
    "nine stands, 100 flights": (AIRPORTS / "nine-stands-100.csv", AIRPORTS / "nine-stands.toml"),
}
WARM_UP = "from relief_core.planners import warm_up; warm_up()"


class Timing(NamedTuple):
    """In seconds from the start of the process. `processor` leaves out the compiler, which outlasts the command."""

    first_plan: float
    whole: float
    processor: float
    plan: dict[str, Any]


def relief_plan(files: tuple[Path, Path], cache: str, limit: float) -> Timing:
    command = [sys.executable, "-m", "relief_core", "plan", str(files[0]), "--site", str(files[1])]
    with TemporaryDirectory() as folder:
        output, began, before = Path(folder) / "plan.json", time.monotonic(), os.times()
        command += ["--time-limit", str(limit), "-o", str(output)]
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as process:
            assert process.stderr is not None
            reports = [time.monotonic() - began for line in process.stderr if " s: cost " in line]
        whole, after = time.monotonic() - began, os.times()
        processor = after.children_user + after.children_system - before.children_user - before.children_system
        return Timing(min(reports, default=whole), whole, processor, json.loads(output.read_text(encoding="utf-8")))


def end_compiler(cache: str) -> None:
    """The command leaves it running in that folder, where it would slow the next measurement."""
    for process in psutil.process_iter(["cwd"]):
        if process.info["cwd"] == os.path.realpath(cache):
            process.kill()
            psutil.wait_procs([process], 5)


def fresh(files: tuple[Path, Path], limit: float) -> Timing:
    with TemporaryDirectory() as cache:
        try:
            return relief_plan(files, cache, limit)
        finally:
            end_compiler(cache)


def report(name: str, cache: str, timings: list[Timing]) -> None:
    medians = (f"{statistics.median(timing[column] for timing in timings):.2f}" for column in range(3))
    worst = max((timing.plan for timing in timings), key=lambda plan: plan["cost"])
    row(name, cache, *medians, worst["cost"], worst["status"])


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=2)
    options = parser.parse_args()
    repeats, limit = range(options.repeats), options.time_limit
    header("case", "compile cache", "first checked plan, s", "whole command, s", "processor, s", "cost", "status")
    for name, files in CASES.items():
        report(name, "empty", [fresh(files, limit) for _ in repeats])
    subprocess.run([sys.executable, "-c", WARM_UP], check=True)
    for name, files in CASES.items():
        report(name, "filled", [relief_plan(files, os.environ.get("NUMBA_CACHE_DIR", ""), limit) for _ in repeats])


if __name__ == "__main__":
    main()
