"""A plan comes whatever state the compiled search and its libraries are in, and within its time."""

import json
import os
import shutil
import subprocess
import sys
import time
from itertools import count

import pytest
from builders import sample, sample_files

from relief_core import check, solve
from relief_core.planners import run
from relief_core.planners.search import missing, planner
from relief_core.planners.search.board import Board
from relief_core.planners.search.compiler import cache, loading

# No compiler is started: that would take half a minute.
SCRIPT = """
import json, sys, threading
for name in sys.argv[3:]:
    sys.modules[name] = None
from relief_core import *
from relief_core.planners.search.compiler import loading
started = []
class Compiler:
    wait = threading.Event().wait if len(sys.argv) == 3 else bool
loading._start_compiler = lambda: started.append(1) or Compiler
site = read_site(sys.argv[2])
case = Scenario(read_flights(sys.argv[1], site), site)
plan = solve(case, time_limit=1)
loaded = [name for name in ("numba", "ortools") if sys.modules.get(name)]
result = dict(faults=len(check(case, plan)), status=plan.status, warnings=plan.warnings, loaded=loaded)
print(json.dumps(result | dict(compilers=len(started), provisional="provisional" in plan.stats)))
"""


def plan_afresh(name, folder, *without):
    command = [sys.executable, "-c", SCRIPT, *sample_files(name), *without]
    done = subprocess.run(command, env=os.environ | {"NUMBA_CACHE_DIR": str(folder)}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    assert result["faults"] == 0
    return result


@pytest.fixture
def copied_cache(tmp_path, monkeypatch):
    whole = cache.folder()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    shutil.copytree(whole, cache.folder())
    assert cache.is_whole() and cache.folder().parent == tmp_path
    return cache.folder()


def test_an_easy_day_loads_neither_library_and_starts_the_compiler_for_later(tmp_path):
    result = plan_afresh("3_9-3", tmp_path)
    assert (result["status"], result["loaded"], result["compilers"], result["provisional"]) == ("optimal", [], 1, False)


def test_an_emptied_cache_is_built_again_and_the_plan_does_not_wait(copied_cache):
    for path in copied_cache.glob("*.nb?"):
        path.write_bytes(b"")
    result = plan_afresh("nine-stands-30", copied_cache.parent)
    assert result["provisional"] and result["compilers"] == 1


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-9], lambda data: data[:-1] + b"?"])
def test_the_compiler_replaces_damaged_files(copied_cache, monkeypatch, damage):
    files = {path: path.read_bytes() for path in copied_cache.glob("*.nb?")}
    next(iter(files)).write_bytes(damage(next(iter(files.values()))))
    assert not cache.is_whole()

    def compile_anew(cached):
        assert not list(copied_cache.glob("*.nb?"))
        for path, data in files.items():
            path.write_bytes(data)

    monkeypatch.setattr(loading, "_ready", compile_anew)
    loading._compile()
    assert cache.is_whole()


def test_the_cache_is_the_users_own_unless_one_is_named(monkeypatch, tmp_path):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    for name in ("XDG_CACHE_HOME", "HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    assert "relief-planner" in cache.folder().parts and "relief_core" not in cache.folder().parts


def test_without_numba_and_or_tools_there_is_a_plan_and_a_mend(copied_cache):
    warnings = " ".join(plan_afresh("one-ramp-12", copied_cache.parent, "numba", "ortools")["warnings"])
    assert "pip install --force-reinstall numba" in warnings


def test_without_or_tools_the_search_and_its_bound_go_on(monkeypatch):
    monkeypatch.setattr(missing, "solver_error", lambda: ImportError("DLL load failed"))
    plan = solve(case := sample("one-ramp-12"), time_limit=60)
    assert not check(case, plan) and 0 < plan.bound < plan.cost and "DLL load failed" in plan.warnings[0]


@pytest.mark.parametrize("name", ["island-12", "nine-stands-12", "jets-6"])
def test_plain_python_lays_out_the_same_plan_as_the_compiled_search(name):
    encoding = planner._encode(run.Run(scenario=sample(name), method="auto", time_limit=1))
    boards = [Board(encoding, kernel) for kernel in (loading.INTERPRETED, loading.loaded())]
    for board in boards:
        planner.lay_out(board, (), bool)
    assert boards[0].visits() == boards[1].visits() and any(visit.place for visit in boards[0].visits())


def test_checking_and_tidying_fall_inside_the_time_limit(monkeypatch):
    """On a clock of its own, by which each check takes a second, as it does at 5,000 flights."""
    ticks, checks, review = count(), [], run.review
    monkeypatch.setattr(time, "monotonic", lambda: next(ticks) / 500 + len(checks))
    monkeypatch.setattr(run, "review", lambda *arguments: checks.append(1) or review(*arguments))
    plan = solve(sample("airlift-150"), time_limit=8)
    assert len(checks) >= 3 and plan.seconds <= 8
