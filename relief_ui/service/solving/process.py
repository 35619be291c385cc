"""The server's hold on one worker process, with its children and its temporary folder."""

import logging
import os
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, cast

import psutil

import relief_core
import relief_ui
from relief_ui.service.solving.pipe import GREETING, Message, receive, send

log = logging.getLogger(__name__)

LOW_PRIORITY = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)
DYING_SECONDS = 2.0
# How often a job's children and memory are looked at.
WATCH_SECONDS = 0.25


def import_path() -> str:
    """A PYTHONPATH that finds the very packages this process uses, from any working directory."""
    roots = [str(Path(package.__path__[0]).parent) for package in (relief_core, relief_ui)]
    return os.pathsep.join(dict.fromkeys(str(Path(entry).absolute()) for entry in (*roots, *sys.path)))


def kill_all(processes: Iterable[psutil.Process]) -> None:
    """Return once they are dead, and so write no more files."""
    processes = list(processes)
    for process in processes:
        with suppress(psutil.Error):
            process.kill()
    deadline = time.monotonic() + DYING_SECONDS
    while any(map(is_alive, processes)) and time.monotonic() < deadline:
        time.sleep(0.005)


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


class WorkerProcess:
    """Used by one thread. It makes few system calls: in a busy server, each means a new wait for Python's lock."""

    def __init__(self, warm_up: str, python_path: str, without: Iterable[str] = ()) -> None:
        self._folder = _temporary_folder()
        # Not multiprocessing: spawn would run Streamlit's page script again, and fork is unsafe among threads.
        command = [sys.executable, "-P", "-m", "relief_ui.service.solving.worker", warm_up, ",".join(without)]
        environment = os.environ | {"PYTHONPATH": python_path}
        if self._folder is not None:
            command.append(str(self._folder))
            environment |= dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(self._folder))
        try:
            # A group, not a session: Linux shares the processor evenly between sessions, whatever their priority.
            group = None if sys.platform == "win32" else 0
            pipe = subprocess.PIPE
            self._popen = subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, process_group=group)
        except OSError:
            self._remove_folder()
            raise
        self._orders = cast(IO[bytes], self._popen.stdin)
        self._process = psutil.Process(self._popen.pid)
        # Remembered, because a child can no longer be traced once its parent has died.
        self._children: set[psutil.Process] = set()
        self.warm = False
        self.gone = False
        self._inbox = queue.SimpleQueue[Message]()
        threading.Thread(target=self._read, name="relief-worker-pipe", daemon=True).start()

    @property
    def usable(self) -> bool:
        """False once it has died, or the system has swept away its folder."""
        return not self.gone and (self._folder is None or self._folder.is_dir())

    def send(self, kind: str, value: Any = None) -> None:
        send(self._orders, kind, value)

    def receive(self, timeout: float) -> Message:
        """The next message, else `quiet`, or `gone` if the worker has died."""
        try:
            kind, value = self._inbox.get(timeout=timeout)
        except queue.Empty:
            return "quiet", None
        if kind == "ready":
            # In a Windows virtual environment, the process that was started is only a launcher.
            self._process = psutil.Process(value)
        elif kind == "children":
            self._children = set()
            for pid in value:
                with suppress(psutil.Error):
                    self._children.add(psutil.Process(pid))
        return kind, value

    def lower_priority(self) -> None:
        """For the rest of its life: only an administrator could raise it again."""
        with suppress(psutil.Error):
            self._process.nice(LOW_PRIORITY)

    def memory(self) -> int:
        """Resident bytes, children included. A limit on address space would break Numba and OR-Tools."""
        total = 0
        for process in (self._process, *self._children):
            with suppress(psutil.Error):
                total += process.memory_info().rss
        return total

    def close(self) -> None:
        family = {self._process, *self._children}
        with suppress(psutil.Error):
            family.update(self._process.children(recursive=True))
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self._popen.pid, signal.SIGKILL)
        kill_all(family)
        with suppress(OSError):
            self._orders.close()
        self._popen.wait()
        self._remove_folder()

    def _remove_folder(self) -> None:
        if self._folder is not None:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _read(self) -> None:
        try:
            with cast(IO[bytes], self._popen.stdout) as pipe:
                if any(line.endswith(GREETING) for line in pipe):
                    for message in receive(pipe):
                        if message[0] == "warm":
                            self.warm = True
                        else:
                            self._inbox.put(message)
        except Exception:
            log.exception("A worker's message could not be read.")
        self.gone = True
        self._inbox.put(("gone", None))


def _temporary_folder() -> Path | None:
    """None on a full or read-only disk, where the default planner still works."""
    try:
        return Path(tempfile.mkdtemp(prefix="relief-worker-"))
    except OSError as error:
        log.warning("A worker has no temporary folder: %s", error)
        return None
