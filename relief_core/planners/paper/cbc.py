"""Every call to CBC. It runs as a child process that is killed at the deadline, since it overruns its own limit."""

import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import pulp

from relief_core.model import InputError
from relief_core.planners.paper.model import Infeasible, Model, Solution
from relief_core.planners.run import Run

_POLL_SECONDS = 0.05
_SHORTEST_SECONDS, _MOST_OVERTIME_SECONDS = 1, 3
_LEAST_SECONDS = 0.01
# Stopped during preprocessing, CBC reports "infeasible". So a verdict counts only if it came in this share of its time.
_SURE_SHARE = 0.8
_TOLERANCE = 1e-4
_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0) if sys.platform == "win32" else 0


def solve(model: Model, run: Run, seconds: float, *, start: Solution | None = None) -> Solution | None:
    """The best point found in about `seconds`, and within the run's time; None if there is no valid one.

    It is solved again with each put-off rule that the point breaks, until it breaks none.
    """
    deadline = run.elapsed + seconds
    while True:
        with model.as_held():
            solution = _solve_once(model, run, max(min(seconds, _SHORTEST_SECONDS), deadline - run.elapsed), start)
        if solution is None or not model.add_rules(broken_by=solution):
            return solution
        if run.elapsed > deadline + min(seconds, _MOST_OVERTIME_SECONDS):
            return None


def _solve_once(model: Model, run: Run, seconds: float, start: Solution | None) -> Solution | None:
    if run.over:
        return None
    with TemporaryDirectory(prefix="relief-cbc-") as name:
        folder = Path(name)
        variables = model.problem.writeMPS(str(folder / "model.mps"))
        # A killed CBC writes nothing, so it is asked to stop well before that.
        if (seconds := min(seconds, 0.85 * run.time_left)) < _LEAST_SECONDS:
            return None
        options = ["-seconds", f"{seconds:.2f}", "-timeMode", "elapsed"]
        options += ["-randomCbcSeed", str(run.seed % 2**30 + 1)]  # 0 would mean the time of day
        if start:
            lines = [f"{k} {v.name} {start.value(v)} 0" for k, v in enumerate(variables)]
            (folder / "start.txt").write_text("\n".join(["Stopped on time - objective value 0", *lines, ""]))
            options += ["-mipStart", "start.txt"]
        answer, began = folder / "answer.txt", time.monotonic()
        finished = _run(["model.mps", *options, "-solve", "-solution", answer.name], folder, run, 1.5 * seconds + 1)
        in_time = time.monotonic() - began < _SURE_SHARE * seconds
        return _read(answer.read_text(), model, in_time=in_time) if finished and answer.exists() else None


def _run(arguments: list[str], folder: Path, run: Run, seconds: float) -> bool:
    """Whether CBC ended by itself. File names are relative because it misreads a full path to a start on Windows."""
    deadline, quiet = time.monotonic() + seconds, subprocess.DEVNULL
    try:
        process = subprocess.Popen(
            [pulp.PULP_CBC_CMD.pulp_cbc_path, *arguments],
            cwd=folder,
            stdin=quiet,
            stdout=quiet,
            stderr=quiet,
            creationflags=_NO_WINDOW,
        )
    except OSError as error:
        raise InputError(f"The CBC solver does not start on this computer ({error}). Use the method auto.") from error
    try:
        while not run.over and time.monotonic() < deadline:
            try:
                return process.wait(_POLL_SECONDS) == 0
            except subprocess.TimeoutExpired:
                continue
        return False
    finally:
        process.kill()
        process.wait()


def _read(answer: str, model: Model, *, in_time: bool) -> Solution | None:
    """The first line is the status. Each other is a non-zero variable: number, name, value and reduced cost."""
    status, _, rest = answer.partition("\n")
    if status.startswith(("Infeasible", "Integer infeasible")):
        if in_time:
            raise Infeasible
        return None
    given = {name: float(value) for *_, name, value, _ in map(str.split, rest.splitlines())}
    values = {variable.name: given.get(variable.name, 0.0) for variable in model.problem.variables()}
    solution = Solution(values, optimal=in_time and status.startswith("Optimal"))
    return solution if _is_valid(solution, model) else None


def _is_valid(solution: Solution, model: Model) -> bool:
    """When it is stopped, CBC may report a fractional point, or one that breaks constraints."""
    values = solution.values
    for variable in model.problem.variables():
        value = values[variable.name]
        if not variable.lowBound - _TOLERANCE <= value <= variable.upBound + _TOLERANCE:
            return False
        if variable.cat == pulp.LpInteger and abs(value - round(value)) > _TOLERANCE:
            return False
    for row in model.problem.constraints():
        terms = [factor * values[variable.name] for variable, factor in row.items()]
        excess = row.constant + sum(terms)
        # CBC prints eight digits.
        if (abs(excess) if row.sense == pulp.LpConstraintEQ else excess) > _TOLERANCE + 1e-6 * sum(map(abs, terms)):
            return False
    return True
