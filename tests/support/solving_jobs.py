"""Small job functions for the pool's tests, which its workers import."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import psutil

import relief_core

SLEEPER = "import time; ballast = b'x' * {} * 2**20; time.sleep(120)"


def no_warm_up():
    pass


def held_warm_up():
    """Like the first compile: waits for a child process, whose id it leaves as a file's name."""
    with subprocess.Popen([sys.executable, "-c", SLEEPER.format(0)]) as compiler:
        (Path(os.environ["WARM_UP_FOLDER"]) / str(compiler.pid)).touch()


def echo(value, *, on_progress, should_stop):
    return value


def whereabouts(**_):
    return {"pid": os.getpid(), "priority": psutil.Process().nice(), "core": relief_core.__file__}


def throw(error, **_):
    raise error


def unsendable(**_):
    return threading.Lock()


def noisy(**_):
    print("printed", flush=True)
    os.write(1, b"written\n")
    subprocess.run([sys.executable, "-c", "print('by a child')"], check=True)
    return sys.stdin.read()


def patient(*, on_progress, should_stop):
    on_progress("so far")
    while not should_stop():
        time.sleep(0.005)
    return "best"


def deaf(**_):
    time.sleep(120)


def litter(**_):
    folder = Path(tempfile.mkdtemp())
    (folder / "model.mps").touch()
    return folder


def with_solver(ending, megabytes=0, *, on_progress, should_stop):
    """Like a MILP: a child process and a model file, which it never clears away."""
    child = subprocess.Popen([sys.executable, "-c", SLEEPER.format(megabytes)])
    on_progress({"pids": (os.getpid(), child.pid), "folder": litter().parent})
    if ending == "crash":
        # Windows has no process groups, so the pool must have seen the child.
        time.sleep(1 if sys.platform == "win32" else 0)
        os._exit(1)
    if ending == "hang":
        deaf()


def report_late(*, on_progress, should_stop):
    threading.Timer(0.1, on_progress, ["late"]).start()


def nap(**_):
    time.sleep(0.3)
