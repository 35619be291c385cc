"""The solves for one draft: one that the user waits for, and a quiet one that may follow it."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from relief_core import Plan, solve
from relief_core.model import is_under_way
from relief_ui.service import steady
from relief_ui.service.solving import Busy, Job, Pool
from relief_ui.service.solving.job import QUICK_SECONDS
from relief_ui.service.workspace.model import Draft, Planned, Version

NEW_LIST_SECONDS = 10.0
IMPROVE_SECONDS = 60.0
_MEND_SECONDS = 0.06
_FLIGHTS_MENDED_PER_SECOND = 1000
_FOLLOW_UP_SECONDS = 2.0
_FLIGHTS_FOLLOWED_UP_PER_SECOND = 100
# A follow-up leaves the processor to the page until that is drawn, and is given up if no worker has time for it.
_FOLLOW_UP_DELAY_SECONDS, _FOLLOW_UP_WAIT_SECONDS = 0.8, 20.0
# The planner keeps its own time; the pool steps in only this much later.
_SLACK_SECONDS = 1.0
_PATIENCE_SECONDS, _PATIENCE_IN_QUEUE_SECONDS = 1.8, 8.0


@dataclass(frozen=True)
class Replanning:
    """`mend` is the brief solve after an edit."""

    job: Job
    mend: bool = False

    @property
    def long(self) -> bool:
        """Long solves show their plans as they find them."""
        return self.job.long

    def wait_briefly(self) -> None:
        """Give a quick solve time to end, so that the page is drawn once. Drawing twice slows a busy server further."""
        job = self.job
        while not job.finished and job.elapsed < _PATIENCE_SECONDS:
            if time.monotonic() - job.submitted > (_PATIENCE_SECONDS if self.long else _PATIENCE_IN_QUEUE_SECONDS):
                break
            job.wait(0.1)


@dataclass
class FollowUp:
    """A longer search behind a plan that is already shown. Nobody waits for it."""

    version: Version
    seconds: float
    job: Job | None = None
    made: float = field(default_factory=time.monotonic)

    def tend(self, pool: Pool, visitor: str, seed: int) -> bool:
        """Start it when its time has come. Return whether it is over."""
        if self.job is None and not pool.warm:
            # Until the planner is compiled, it would only hold the compiler up.
            self.made = time.monotonic()
            return False
        waited = time.monotonic() - self.made
        if self.job is None and waited > _FOLLOW_UP_DELAY_SECONDS and not (pool.crowded or pool.rush):
            with suppress(Busy):
                # As a long job it never takes the last worker from someone's edit.
                booked = QUICK_SECONDS + _SLACK_SECONDS
                self.job = _submit(pool, visitor, steady.search_on, self.version, self.seconds, seed, booked)
        if self.job is None or self.job.state == "queued":
            return waited > _FOLLOW_UP_WAIT_SECONDS
        self.job.touch()
        return self.job.finished

    def cancel(self) -> None:
        if self.job is not None:
            self.job.cancel()


def start(pool: Pool, visitor: str, version: Version, seconds: float | None, seed: int) -> Replanning:
    """Without `seconds`, just long enough to mend the version's plan after one edit. Raises Busy."""
    limit = seconds or min(
        max(_MEND_SECONDS, len(version.draft.rows) / _FLIGHTS_MENDED_PER_SECOND), QUICK_SECONDS - _SLACK_SECONDS
    )
    task = solve if seconds else steady.mend
    return Replanning(_submit(pool, visitor, task, version, limit, seed), mend=not seconds)


def follow_up(planned: Planned) -> FollowUp | None:
    """None if the plan is proven best."""
    draft = planned.draft
    if planned.plan.status == "optimal":
        return None
    if steady.is_provisional(planned.plan):
        return FollowUp(
            Version(draft, planned if is_under_way(planned.scenario, draft.now) else None), NEW_LIST_SECONDS
        )
    seconds = min(max(_FOLLOW_UP_SECONDS, len(draft.rows) / _FLIGHTS_FOLLOWED_UP_PER_SECOND), NEW_LIST_SECONDS)
    return FollowUp(Version(draft, planned), seconds)


def previous_plan(planned: Planned, draft: Draft) -> Plan:
    """The last plan under the flights' present names, so that a renamed flight keeps its slots and its past."""
    present = {row.id: row.name for row in draft.rows}
    plan = planned.plan
    names = {
        row.name: present[row.id]
        for row in planned.draft.rows
        if row.name in plan.by_name and row.id in present and present[row.id] not in plan.by_name
    }
    if not names:
        return plan
    return replace(
        plan,
        flights=tuple(replace(visit, flight=names.get(visit.flight, visit.flight)) for visit in plan.flights),
        moves=tuple(replace(move, flight=names.get(move.flight, move.flight)) for move in plan.moves),
    )


def _submit(
    pool: Pool, visitor: str, task: Callable[..., Plan], version: Version, limit: float, seed: int, booked: float = 0
) -> Job:
    draft = version.draft
    return pool.submit(
        visitor,
        task,
        draft.scenario,
        previous=version.planned and previous_plan(version.planned, draft),
        now=draft.now,
        seed=seed,
        time_limit=limit,
        seconds=max(booked, limit + _SLACK_SECONDS),
    )
