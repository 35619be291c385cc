"""One call on its way through the pool, as the page sees it."""

import threading
import time
from typing import Any, Literal

from relief_core import Problem

# Browsers slow the timers of a background tab to one a minute.
ABANDONED_SECONDS = 90.0
QUICK_SECONDS = 5.0

FAILED = "Planning failed because of a fault in the program. Your flights are unchanged. Try again."


class Job:
    """Safe to use from any thread. `start`, `finish` and `fail` are for the pool."""

    def __init__(self, visitor: str, seconds: float, heavy: bool) -> None:
        self.visitor = visitor
        self.seconds = seconds
        self.heavy = heavy
        self.long = heavy or seconds > QUICK_SECONDS
        self.submitted = time.monotonic()
        self.call = b""
        self.state: Literal["queued", "running", "done", "failed"] = "queued"
        self.progress: Any = None
        self.result: Any = None
        self.error: str | None = None
        self.problems: tuple[Problem, ...] = ()
        self.stopping = False
        self._started: float | None = None
        self._ended: float | None = None
        self._touched = self.submitted
        self._waiters = 0
        self._changed = threading.Condition()

    @property
    def finished(self) -> bool:
        return self.state in ("done", "failed")

    @property
    def elapsed(self) -> float:
        """Seconds spent running, without those in the queue."""
        return 0.0 if self._started is None else (self._ended or time.monotonic()) - self._started

    def wait(self, timeout: float | None = None) -> bool:
        """Return whether the job has finished, as soon as it has or the time is up."""
        with self._changed:
            self._waiters += 1
            try:
                return self._changed.wait_for(lambda: self.finished, timeout)
            finally:
                self._waiters -= 1
                self.touch()

    def touch(self) -> None:
        """Show that someone still wants the result."""
        self._touched = time.monotonic()

    def stop(self) -> None:
        """End early and keep the best so far: what the function returns, or else its last progress."""
        with self._changed:
            self.stopping = True
            if self.state == "queued":
                self.fail("Planning was stopped before it began.")

    def cancel(self) -> None:
        """Give up the result. The job fails at once, and its worker is told to stop."""
        with self._changed:
            self.stopping = True
            self.fail("Planning was cancelled.")

    def cancel_if_abandoned(self) -> None:
        with self._changed:
            if not self._waiters and time.monotonic() - self._touched > ABANDONED_SECONDS:
                self.stopping = True
                self.fail("Planning was cancelled because the page was closed or out of reach. Try again.")

    def start(self) -> bool:
        """Return False if the job has left the queue meanwhile."""
        with self._changed:
            if self.finished:
                return False
            self._started, self.state = time.monotonic(), "running"
            return True

    def finish(self, result: Any) -> None:
        with self._changed:
            if not self.finished:
                self.result = result
                self._end("done")

    def fail(self, error: str, problems: tuple[Problem, ...] = ()) -> None:
        with self._changed:
            if not self.finished:
                self.error, self.problems = error, problems
                self._end("failed")

    def _end(self, state: Literal["done", "failed"]) -> None:
        self._ended, self.state = time.monotonic(), state
        self._changed.notify_all()
