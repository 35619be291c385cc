"""The worker process: `python -m relief_ui.service.solving.worker WARM_UP [TEMPORARY_FOLDER]`."""

import logging
import os
import pickle
import pkgutil
import queue
import shutil
import sys
import threading
from contextlib import suppress
from typing import IO, Any

import psutil

from relief_core import InputError, NoPlanError
from relief_ui.service.solving.job import FAILED
from relief_ui.service.solving.pipe import GREETING, Message, receive, send
from relief_ui.service.solving.process import kill_all

log = logging.getLogger("relief_ui.service.solving.worker")

Calls = queue.SimpleQueue[tuple[bytes, threading.Event]]


def main(warm_up: str, folder: str | None = None) -> None:
    from_server, to_server = _take_pipes()
    calls = Calls()
    threading.Thread(target=_listen, args=(from_server, calls, folder), daemon=True).start()
    with suppress(OSError):
        to_server.write(GREETING)
    try:
        pkgutil.resolve_name(warm_up)()
    except Exception:
        log.exception("The warm-up failed. Jobs that do not need it can still run.")
    send(to_server, "ready", os.getpid())
    while True:
        _run(*calls.get(), to_server)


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


def _run(call: bytes, stop: threading.Event, to_server: IO[bytes]) -> None:
    sending = threading.Lock()
    ended = False

    def on_progress(value: Any) -> None:
        # A thread that outlives its job must not report into the next visitor's.
        with sending:
            if not ended:
                send(to_server, "progress", value)

    outcome: Message
    try:
        function, args, kwargs = pickle.loads(call)
        outcome = "done", function(*args, on_progress=on_progress, should_stop=stop.is_set, **kwargs)
    except InputError as error:
        outcome = "failed", (str(error), error.problems)
    except NoPlanError as error:
        outcome = "failed", (str(error), ())
    except Exception:
        log.exception("A job failed.")
        outcome = "failed", (FAILED, ())
    with sending:
        ended = True
        send(to_server, *outcome)


if __name__ == "__main__":
    logging.basicConfig(format="%(asctime)s %(name)s %(message)s")
    try:
        main(*sys.argv[1:])
    except BaseException:
        log.exception("The worker failed.")
    finally:
        # Without waiting for threads that a job left. The server clears up the rest.
        os._exit(1)
