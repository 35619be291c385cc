import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path

import psutil
import pytest
import solving_jobs as jobs
from builders import flight, plan_of, sample, scenario, visit

import relief_core
from relief_core import InputError, NoPlanError, Problem, check, solve
from relief_ui.service.settings import Settings
from relief_ui.service.solving import Busy, Pool
from relief_ui.service.solving import job as job_module
from relief_ui.service.solving import pool as pool_module

# Only a failing test waits this long.
PATIENCE = 60
NO_WARM_UP = "solving_jobs:no_warm_up"


@pytest.fixture(scope="module")
def pool():
    with closing(Pool(Settings(workers=2, max_memory_mb=300), NO_WARM_UP)) as shared:
        yield shared


@pytest.fixture
def new_pool():
    with ExitStack() as stack:
        yield lambda warm_up=NO_WARM_UP, **more: stack.enter_context(closing(Pool(Settings(**more), warm_up)))


@pytest.fixture
def short_grace(monkeypatch):
    monkeypatch.setattr(pool_module, "GRACE_SECONDS", 0.1)


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def run(pool, function, /, *args, seconds=PATIENCE, **kwargs):
    job = pool.submit("ann", function, *args, seconds=seconds, **kwargs)
    assert job.wait(PATIENCE)
    return job


def started(pool, function, *args, seconds=1000):
    job = pool.submit("ann", function, *args, seconds=seconds)
    until(lambda: job.progress)
    return job


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def assert_nothing_left(traces):
    until(lambda: not any(map(is_running, traces["pids"])) and not Path(traces["folder"]).exists())


def test_solve_fits_as_it_is_and_scenarios_and_plans_travel(pool):
    case = scenario(flight("A", "C130"), flight("B", eta=60))
    plan = plan_of(case, visit("B", 10, 0, 60, 120))
    assert run(pool, jobs.echo, (case, plan)).result == (case, plan)
    assert "no method 'guess'" in run(pool, solve, case, method="guess").error


def test_large_values_and_any_keyword_pass_both_ways(pool):
    value = os.urandom(3_000_000)
    assert run(pool, jobs.echo, value=value).result == value
    assert run(pool, jobs.whereabouts, visitor="x", function="y").state == "done"


def test_stray_prints_and_reads_do_not_touch_the_pipe(pool):
    assert run(pool, jobs.noisy).result == ""


def test_errors_for_the_user_arrive_whole(pool):
    problem = Problem("Give a time.", row=3, column="eta")
    job = run(pool, jobs.throw, InputError([problem]))
    assert (job.state, job.error, job.problems) == ("failed", "Row 3, column eta: Give a time.", (problem,))
    assert run(pool, jobs.throw, NoPlanError("Allow more time.")).error == "Allow more time."


def test_a_fault_goes_to_the_log_and_not_to_the_user(new_pool, capfd):
    pool = new_pool(workers=1)
    for job in (run(pool, jobs.throw, KeyError("inner")), run(pool, lambda: None), run(pool, jobs.unsendable)):
        assert job.state == "failed"
        assert job.error.endswith("Try again.")
    assert "KeyError: 'inner'" in capfd.readouterr().err


def test_stop_keeps_what_the_function_returns(pool):
    job = started(pool, jobs.patient)
    assert (job.state, job.wait(0)) == ("running", False)
    job.stop()
    assert job.wait(PATIENCE)
    assert (job.state, job.result) == ("done", "best")


def test_one_worker_serves_job_after_job_and_nothing_carries_over(new_pool):
    pool = new_pool(workers=1, max_seconds=1)
    pid = run(pool, jobs.whereabouts).result["pid"]
    started(pool, jobs.patient).cancel()
    capped = run(pool, jobs.patient, seconds=1000)
    assert capped.result == "best"
    assert capped.elapsed >= 1
    folder = run(pool, jobs.litter).result
    run(pool, jobs.report_late)
    assert run(pool, jobs.nap).progress is None
    assert list(folder.parent.iterdir()) == []
    assert run(pool, jobs.whereabouts).result["pid"] == pid


@pytest.mark.parametrize(
    ("ending", "megabytes", "words"), [("crash", 0, "unexpectedly"), ("hang", 300, "more memory"), ("return", 0, None)]
)
def test_a_bad_job_leaves_nothing_and_harms_no_other(pool, ending, megabytes, words):
    bystander = started(pool, jobs.patient)
    job = run(pool, jobs.with_solver, ending, megabytes, seconds=5)
    assert job.error is None if words is None else words in job.error
    assert_nothing_left(job.progress)
    assert run(pool, jobs.echo, 1, seconds=1).result == 1
    assert bystander.state == "running"
    bystander.cancel()


def test_a_job_that_will_not_stop_is_killed_and_its_last_progress_kept(pool, short_grace):
    job = started(pool, jobs.with_solver, "hang")
    job.stop()
    assert job.wait(PATIENCE)
    assert (job.state, job.result) == ("done", job.progress)
    assert_nothing_left(job.progress)
    assert "Allow more time" in run(pool, jobs.deaf, seconds=0.05).error


def test_a_job_is_abandoned_once_nobody_waits(pool, short_grace, monkeypatch):
    job = started(pool, jobs.with_solver, "hang")
    job.touch()
    monkeypatch.setattr(job_module, "ABANDONED_SECONDS", 0.5)
    assert not job.wait(0.8)
    assert_nothing_left(job.progress)
    assert "page was closed" in job.error


def test_a_heavy_job_has_a_low_priority_that_no_later_job_inherits(new_pool):
    pool = new_pool(workers=1)
    before, heavy, after = (run(pool, jobs.whereabouts, heavy=flag).result["priority"] for flag in (False, True, False))
    assert before == after
    assert heavy == getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10) or heavy == before > 10


def test_a_worker_that_dies_while_idle_is_replaced(new_pool):
    pool = new_pool(workers=1)
    worker = psutil.Process(run(pool, jobs.whereabouts).result["pid"])
    worker.kill()
    until(lambda: not worker.is_running())
    assert run(pool, jobs.echo, 1).result == 1


def test_jobs_neither_wait_for_the_warm_up_nor_end_its_compiler(new_pool, tmp_path, monkeypatch):
    monkeypatch.setenv("WARM_UP_FOLDER", str(tmp_path))
    pool = new_pool("solving_jobs:held_warm_up", workers=1)
    [compiler] = until(lambda: [int(file.name) for file in tmp_path.iterdir()])
    first, second = (run(pool, jobs.whereabouts).result["pid"] for _ in range(2))
    assert first == second and is_running(compiler) and not pool.warming and not pool.warm
    pool.close()
    assert not is_running(compiler)


@pytest.mark.parametrize("cause", ["the first is warm", "a job waits"])
def test_the_other_workers_start_once_there_is_cause(new_pool, tmp_path, monkeypatch, cause):
    monkeypatch.setenv("WARM_UP_FOLDER", str(tmp_path))
    pool = new_pool("solving_jobs:held_warm_up", workers=2)
    started(pool, jobs.patient)
    [compiler] = until(lambda: list(tmp_path.iterdir()))
    if cause == "a job waits":
        assert run(pool, jobs.echo, 1, seconds=1).result == 1
    else:
        psutil.Process(int(compiler.name)).kill()
        until(lambda: pool.warm)
    until(lambda: len(list(tmp_path.iterdir())) == 2)


@pytest.mark.parametrize("python", [shutil.which("false"), os.devnull], ids=["ends at once", "is no program"])
def test_jobs_fail_clearly_if_no_worker_can_start(new_pool, monkeypatch, python):
    monkeypatch.setattr(sys, "executable", python)
    assert "could not start" in run(new_pool(), jobs.echo, 1).error


def test_jobs_run_after_a_failed_warm_up_and_without_a_temporary_folder(new_pool, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert run(new_pool("solving_jobs:missing", workers=1), jobs.echo, 1).result == 1


@pytest.mark.parametrize("fault", ["raise ImportError('DLL load failed')", "import os; os._exit(139)"])
def test_without_numba_and_or_tools_a_plan_is_checked_and_says_what_is_missing(new_pool, tmp_path, monkeypatch, fault):
    for library in ("numba", "ortools"):
        (tmp_path / f"{library}.py").write_text(fault)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    pool, case = new_pool("relief_core.planners:warm_up", workers=1), sample("jets-10")
    until(lambda: pool.warm)
    plan = run(pool, solve, case, time_limit=1).result
    assert not check(case, plan) and "provisional" not in plan.stats
    assert any("Numba could not be loaded" in warning for warning in plan.warnings)


def test_workers_import_this_package_from_any_folder(new_pool, tmp_path, monkeypatch):
    (tmp_path / "relief_core.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", ["", *sys.path])
    assert run(new_pool(workers=1), jobs.whereabouts).result["core"] == relief_core.__file__


def test_close_ends_everything(new_pool):
    pool = new_pool(workers=1)
    running = started(pool, jobs.with_solver, "hang")
    queued = pool.submit("bob", jobs.echo, 1, seconds=1)
    pool.close()
    assert running.state == queued.state == "failed"
    assert_nothing_left(running.progress)
    with pytest.raises(Busy, match="shutting down"):
        pool.submit("bob", jobs.echo, 1, seconds=1)


SERVER = f"""
import solving_jobs
from relief_ui.service.settings import Settings
from relief_ui.service.solving import Pool

job = Pool(Settings(workers=1), {NO_WARM_UP!r}).submit("ann", solving_jobs.with_solver, "hang", seconds=100)
while not job.wait(0.01) and job.progress is None:
    pass
print(*job.progress["pids"], job.progress["folder"], flush=True)
job.wait()
"""


def test_a_killed_server_leaves_nothing():
    tests = Path(__file__).parents[2] / "support"
    environment = os.environ | {"PYTHONPATH": str(tests.parents[1])}
    with subprocess.Popen([sys.executable, "-c", SERVER], cwd=tests, env=environment, stdout=subprocess.PIPE) as server:
        worker, child, folder = server.stdout.readline().decode().strip().split(maxsplit=2)
        assert Path(folder).exists()
        server.kill()
    assert_nothing_left({"pids": (int(worker), int(child)), "folder": folder})
