"""The bounded queue: who may join it, and whose turn it is."""

import math
import threading
import time
from collections import deque

from relief_ui.service.settings import Settings
from relief_ui.service.solving.job import Job

# The parts of the queue that one visitor, and all long jobs together, may fill.
VISITOR_SHARE = 1 / 8
LONG_SHARE = 1 / 2
WORKERS_PER_HEAVY_JOB = 3
# When so many visitors asked for a quick job within so many seconds, their pages are still being drawn.
RUSH_VISITORS, RUSH_SECONDS = 4, 10.0


class Busy(Exception):
    """The job was not queued. The text is for the user."""


class WaitingLine:
    def __init__(self, settings: Settings) -> None:
        self._size = settings.queue
        self._most_long = max(1, settings.workers - 1)
        self._most_heavy = max(1, settings.workers // WORKERS_PER_HEAVY_JOB)
        self._queued: list[Job] = []
        self._running: list[Job] = []
        self._last_quick: deque[tuple[str, float]] = deque(maxlen=RUSH_VISITORS)
        self._closed = False
        self._changed = threading.Condition()

    @property
    def length(self) -> int:
        return len(self._queued)

    @property
    def running(self) -> int:
        return len(self._running)

    @property
    def rush(self) -> bool:
        with self._changed:
            return sum(time.monotonic() - when < RUSH_SECONDS for _, when in self._last_quick) == RUSH_VISITORS

    def join(self, job: Job) -> None:
        with self._changed:
            if self._closed:
                raise Busy("The app is shutting down. Try again when it is back.")
            self._drop_unwanted()
            if sum(other.visitor == job.visitor for other in self._queued) >= max(2, self._size * VISITOR_SHARE):
                raise Busy("You have several plans waiting already. Let one finish, or stop it, and try again.")
            long_jobs = sum(other.long for other in self._queued)
            if len(self._queued) >= self._size or (job.long and long_jobs >= math.ceil(self._size * LONG_SHARE)):
                raise Busy("The planner is busy with other people's plans. Try again in a minute.")
            self._queued.append(job)
            if not job.long:
                others = [one for one in self._last_quick if one[0] != job.visitor]
                self._last_quick = deque([*others, (job.visitor, job.submitted)], RUSH_VISITORS)
            self._changed.notify_all()

    def take(self, timeout: float) -> Job | None:
        """Start the job whose turn it is, which counts as running until `release`."""
        with self._changed:
            job = self._changed.wait_for(lambda: self._closed or self._next(), timeout)
            if not isinstance(job, Job) or not job.start():
                return None
            self._queued.remove(job)
            self._running.append(job)
            return job

    def release(self, job: Job) -> None:
        with self._changed:
            self._running.remove(job)
            self._changed.notify_all()

    def fail_queued(self, error: str) -> None:
        with self._changed:
            for job in self._queued:
                job.fail(error)

    def close(self) -> None:
        with self._changed:
            self._closed = True
            for job in self._queued + self._running:
                job.fail("The app was shut down while planning. Try again when it is back.")
            self._changed.notify_all()

    def _next(self) -> Job | None:
        """The job that would have ended first had none waited: quick ones overtake a long one, but not for ever."""
        self._drop_unwanted()
        long_fits = sum(job.long for job in self._running) < self._most_long
        heavy_fits = sum(job.heavy for job in self._running) < self._most_heavy
        allowed = [job for job in self._queued if (long_fits or not job.long) and (heavy_fits or not job.heavy)]
        return min(allowed, key=lambda job: job.submitted + job.seconds, default=None)

    def _drop_unwanted(self) -> None:
        for job in self._queued:
            job.cancel_if_abandoned()
        self._queued = [job for job in self._queued if not job.finished]
