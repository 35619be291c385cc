"""A few warm workers, each kept by a thread that hands it jobs, holds it to the limits and replaces it."""

import logging
import math
import pickle
import threading
import time
from collections.abc import Callable
from contextlib import closing
from typing import Any

from relief_ui.service.settings import MEGABYTE, Settings
from relief_ui.service.solving.job import FAILED, Job
from relief_ui.service.solving.libraries import crashing_libraries
from relief_ui.service.solving.process import WATCH_SECONDS, WorkerProcess, import_path
from relief_ui.service.solving.waiting import WaitingLine

log = logging.getLogger(__name__)

# From being asked to stop to being killed.
GRACE_SECONDS = 5.0
START_SECONDS = 120.0
RETRY_SECONDS = 2.0
# How often stop requests are looked at. Jobs and results do not wait for that.
TICK_SECONDS = 0.05

_CRASHED = "Planning ended unexpectedly. Your flights are unchanged. Try again."
_NO_WORKER = "The planner could not start. Ask whoever runs this app to look at its log."
_NOTHING_FOUND = "Planning was stopped before it had a result. Allow more time, or plan fewer flights."
_TOO_LARGE = "Planning needed more memory than this app allows. Use the default method, or plan fewer flights."


class Pool:
    """Safe to share between threads. `warm_up` names a function that each worker calls beside its first jobs."""

    def __init__(self, settings: Settings, warm_up: str = "relief_core.planners:warm_up") -> None:
        self._settings = settings
        self._most_memory = settings.max_memory_mb * MEGABYTE
        self._warm_up = warm_up
        self._import_path = import_path()
        self._without: set[str] = set()
        self._line = WaitingLine(settings)
        self._ready: set[WorkerProcess] = set()
        self._idle_and_warm: set[WorkerProcess] = set()
        self._started, self._more_wanted = threading.Event(), threading.Event()
        self._closed = threading.Event()
        self._keepers = [
            threading.Thread(target=self._keep_worker, args=(number == 0,), name="relief-worker", daemon=True)
            for number in range(settings.workers)
        ]
        for keeper in self._keepers:
            keeper.start()

    @property
    def warming(self) -> bool:
        """True for the moment that the first worker takes to start. Jobs queue meanwhile."""
        return not self._started.is_set()

    @property
    def warm(self) -> bool:
        """Whether a worker has loaded the whole planner. Until then, which may take a compile, plans are simple."""
        return any(worker.warm for worker in self._ready.copy())

    @property
    def crowded(self) -> bool:
        """Whether jobs are waiting for a worker."""
        return self._line.length > 0 and not self.warming

    @property
    def rush(self) -> bool:
        """Whether several visitors have just edited at once."""
        return self._line.rush

    def submit(
        self,
        visitor: str,
        function: Callable[..., Any],
        /,
        *args: Any,
        seconds: float,
        heavy: bool = False,
        **kwargs: Any,
    ) -> Job:
        """Queue `function(*args, on_progress=..., should_stop=..., **kwargs)`, an importable function, or raise Busy.

        It is asked to stop after running for `seconds`. Few `heavy` jobs run at once, and at a low priority.
        """
        job = Job(visitor, min(seconds, self._settings.max_seconds), heavy)
        try:
            job.call = pickle.dumps((function, args, kwargs))
        except Exception:
            log.exception("A job could not be sent to a worker.")
            job.fail(FAILED)
        else:
            self._line.join(job)
        return job

    def close(self) -> None:
        """Fail the unfinished jobs, and return when every worker and its files have gone."""
        self._line.close()
        self._closed.set()
        self._started.set()
        self._more_wanted.set()
        for keeper in self._keepers:
            keeper.join()

    def _keep_worker(self, first: bool) -> None:
        # The first worker and the first page have the processor to themselves, unless a job would have to wait.
        while not (first or self._more_wanted.wait(TICK_SECONDS)):
            if (self._line.running and self._line.length) or self.warm:
                self._more_wanted.set()
        while not self._closed.is_set():
            try:
                with closing(WorkerProcess(self._warm_up, self._import_path, self._without)) as worker:
                    if self._await_ready(worker):
                        self._serve(worker)
                    if worker.gone and not worker.warm:
                        self._without = crashing_libraries(self._import_path)
                        log.error(
                            "A worker died as it loaded the planner. Left out now: %s", self._without or "nothing"
                        )
            except Exception:
                log.exception("A worker failed, and will be replaced.")
                if not self._ready:
                    self._line.fail_queued(_NO_WORKER)
                self._closed.wait(RETRY_SECONDS)

    def _await_ready(self, worker: WorkerProcess) -> bool:
        deadline = time.monotonic() + START_SECONDS
        while not self._closed.is_set():
            kind, _ = worker.receive(TICK_SECONDS)
            if kind == "ready":
                return True
            if kind == "gone" or time.monotonic() > deadline:
                raise ChildProcessError("The worker did not start.")
        return False

    def _serve(self, worker: WorkerProcess) -> None:
        """Run jobs until the worker has to be replaced."""
        self._ready.add(worker)
        self._started.set()
        try:
            while worker.usable and not self._closed.is_set():
                job = self._next_job(worker)
                if job is not None and not self._run(job, worker):
                    return
        finally:
            self._ready.discard(worker)

    def _next_job(self, worker: WorkerProcess) -> Job | None:
        """A worker that is still loading the planner leaves the job to one that has."""
        if worker.warm:
            self._idle_and_warm.add(worker)
        elif self._idle_and_warm:
            self._closed.wait(TICK_SECONDS)
            return None
        try:
            return self._line.take(WATCH_SECONDS if worker.warm else TICK_SECONDS)
        finally:
            self._idle_and_warm.discard(worker)

    def _run(self, job: Job, worker: WorkerProcess) -> bool:
        """Return whether the worker is fit for another job."""
        try:
            if job.heavy:
                worker.lower_priority()
            worker.send("run", job.call)
            returned = self._follow(job, worker)
        finally:
            job.fail(_CRASHED)
            self._line.release(job)
        # What one job leaves behind must not count against the next one's memory.
        return (
            returned
            and not job.heavy
            and worker.receive(GRACE_SECONDS) == ("tidied", True)
            and worker.memory() <= self._most_memory / 2
        )

    def _follow(self, job: Job, worker: WorkerProcess) -> bool:
        """Return whether the function came to an end by itself."""
        kill_at = math.inf
        watch_at = time.monotonic() + WATCH_SECONDS
        while not self._closed.is_set():
            match worker.receive(TICK_SECONDS):
                case "progress", value:
                    job.progress = value
                case "done", value:
                    job.finish(value)
                    return True
                case "failed", (error, problems):
                    job.fail(error, problems)
                    return True
                case "gone", _:
                    log.error("A worker died during a job.")
                    return False
            now = time.monotonic()
            job.cancel_if_abandoned()
            if kill_at == math.inf and (job.stopping or job.elapsed > job.seconds):
                worker.send("stop")
                kill_at = now + GRACE_SECONDS
            if now > kill_at:
                log.warning("A job did not stop when asked, and was killed.")
                if job.progress is not None:
                    job.finish(job.progress)
                job.fail(_NOTHING_FOUND)
                return False
            if now > watch_at:
                watch_at = now + WATCH_SECONDS
                if worker.memory() > self._most_memory:
                    log.warning("A job went over RELIEF_MAX_MEMORY_MB, and was killed.")
                    job.fail(_TOO_LARGE)
                    return False
        return False
