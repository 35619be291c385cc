"""One solve for one draft, started from the last good plan."""

import time
from dataclasses import dataclass, replace

from relief_core import Plan, solve
from relief_ui.service.solving import Job, Pool
from relief_ui.service.solving.job import QUICK_SECONDS
from relief_ui.service.workspace.model import Draft, Planned, Version

EDIT_SECONDS = 0.7
NEW_LIST_SECONDS = 10.0
IMPROVE_SECONDS = 60.0
_FLIGHTS_PER_SECOND = 250
# The planner keeps its own time; the pool steps in only this much later.
_SLACK_SECONDS = 1.0
_PATIENCE_SECONDS, _PATIENCE_IN_QUEUE_SECONDS = 1.8, 8.0


@dataclass(frozen=True)
class Replanning:
    job: Job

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


def edit_seconds(draft: Draft) -> float:
    """Long enough to mend a plan after one edit, and short enough to count as a quick job."""
    return min(max(EDIT_SECONDS, len(draft.rows) / _FLIGHTS_PER_SECOND), QUICK_SECONDS - _SLACK_SECONDS)


def start(pool: Pool, visitor: str, version: Version, seconds: float, seed: int) -> Replanning:
    """Raises Busy."""
    draft = version.draft
    job = pool.submit(
        visitor,
        solve,
        draft.scenario,
        previous=version.planned and previous_plan(version.planned, draft),
        now=draft.now,
        seed=seed,
        time_limit=seconds,
        seconds=seconds + _SLACK_SECONDS,
    )
    return Replanning(job)


def previous_plan(planned: Planned, draft: Draft) -> Plan:
    """The last plan under the flights' present names, so that a renamed flight keeps its slots and its past."""
    present = {row.id: row.name for row in draft.rows}
    plan = planned.plan
    names = {
        row.name: present[row.id]
        for row in planned.draft.rows
        if row.id in present and present[row.id] not in plan.by_name
    }
    return replace(
        plan,
        flights=tuple(replace(visit, flight=names.get(visit.flight, visit.flight)) for visit in plan.flights),
        moves=tuple(replace(move, flight=names.get(move.flight, move.flight)) for move in plan.moves),
    )
