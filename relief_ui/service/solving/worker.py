"""The worker process: `python -m relief_ui.service.solving.worker WARM_UP [TEMPORARY_FOLDER]`."""

import logging
import os
import pickle
import pkgutil
import queue
import shutil
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any

import psutil

from relief_core import InputError, NoPlanError
from relief_ui.service.solving.job import FAILED
from relief_ui.service.solving.pipe import GREETING, Message, receive, send
from relief_ui.service.solving.process import WATCH_SECONDS, is_alive, kill_all

log = logging.getLogger("relief_ui.service.solving.worker")

Calls = queue.SimpleQueue[tuple[bytes, threading.Event]]

_QUICK_WARM_UP_SECONDS = 0.1


def main(warm_up: str, without: str, folder: str | None = None) -> None:
    """`without` names libraries, with commas between them, whose import is to fail."""
    modules: dict[str, Any] = sys.modules
    modules.update(dict.fromkeys(filter(None, without.split(","))))
    from_server, to_server = _take_pipes()
    calls = Calls()
    threading.Thread(target=_listen, args=(from_server, calls, folder), daemon=True).start()
    with suppress(OSError):
        to_server.write(GREETING)
    worker = _Worker(to_server, folder)
    worker.start(warm_up)
    while True:
        worker.run(*calls.get())


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes off the standard streams, out of reach of stray prints and of child processes."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return pipes


def _listen(from_server: IO[bytes], calls: Calls, folder: str | None) -> None:
    """Pass on the server's orders. Its pipe closes however it dies, and then the worker cleans up and goes too."""
    stop = threading.Event()
    try:
        for kind, call in receive(from_server):
            if kind == "run":
                stop = threading.Event()
                calls.put((call, stop))
            else:
                stop.set()
        stop.set()
        kill_all(psutil.Process().children(recursive=True))
        if folder is not None:
            shutil.rmtree(folder, ignore_errors=True)
    finally:
        os._exit(0)


class _Worker:
    """It looks for its own children and files. That takes many system calls, each a long wait in a busy server."""

    def __init__(self, to_server: IO[bytes], folder: str | None) -> None:
        self._to_server, self._folder = to_server, folder
        self._sending = threading.RLock()
        self._warm = threading.Event()

    def start(self, warm_up: str) -> None:
        """Jobs do not wait for the warm-up, which may include compiling the planner."""
        threading.Thread(target=self._warm_up, args=(warm_up,), daemon=True).start()
        self._warm.wait(_QUICK_WARM_UP_SECONDS)
        self._send("ready", os.getpid())

    def run(self, call: bytes, stop: threading.Event) -> None:
        ended = threading.Event()

        def report(kind: str, value: Any) -> None:
            # A thread that outlives its job must not report into the next visitor's.
            with self._sending:
                if not ended.is_set():
                    self._send(kind, value)

        def watch() -> None:
            known: set[int] = set()
            while not ended.wait(WATCH_SECONDS):
                if (children := self._children()) != known:
                    report("children", known := children)

        threading.Thread(target=watch, daemon=True).start()
        outcome = _outcome(call, partial(report, "progress"), stop.is_set)
        with self._sending:
            ended.set()
            self._send(*outcome)
        self._send("tidied", not self._children() and self._empty_folder())

    def _send(self, kind: str, value: Any = None) -> None:
        with self._sending:
            send(self._to_server, kind, value)

    def _warm_up(self, name: str) -> None:
        try:
            pkgutil.resolve_name(name)()
        except Exception as error:
            log.warning("The warm-up failed, so plans may be simple ones: %r", error)
        finally:
            self._warm.set()
            self._send("warm")

    def _children(self) -> set[int]:
        """None while it warms up: the compiler is no job's child, and must not be ended with one."""
        children = psutil.Process().children(recursive=True) if self._warm.is_set() else []
        return {child.pid for child in children if is_alive(child)}

    def _empty_folder(self) -> bool:
        """Return False if something stays, as a file that is still open does on Windows."""
        try:
            for path in Path(self._folder).iterdir() if self._folder and self._warm.is_set() else ():
                if path.is_dir() and not path.is_symlink():
                    shutil.rmtree(path)
                else:
                    path.unlink()
        except OSError:
            return False
        return True


def _outcome(call: bytes, on_progress: Callable[[Any], None], should_stop: Callable[[], bool]) -> Message:
    try:
        function, args, kwargs = pickle.loads(call)
        return "done", function(*args, on_progress=on_progress, should_stop=should_stop, **kwargs)
    except InputError as error:
        return "failed", (str(error), error.problems)
    except NoPlanError as error:
        return "failed", (str(error), ())
    except Exception:
        log.exception("A job failed.")
        return "failed", (FAILED, ())


if __name__ == "__main__":
    logging.basicConfig(format="%(asctime)s %(name)s %(message)s")
    try:
        main(*sys.argv[1:])
    except BaseException:
        log.exception("The worker failed.")
    finally:
        # Without waiting for threads that a job left. The server clears up the rest.
        os._exit(1)
