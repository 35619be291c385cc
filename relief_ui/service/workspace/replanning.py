"""The solves for one draft: one that the user waits for, and a quiet one that may follow it."""

import time
from contextlib import suppress
from dataclasses import dataclass, field, replace

from relief_core import Plan, solve
from relief_core.model import is_under_way
from relief_core.planners import COST_EPSILON
from relief_ui.service.solving import Busy, Job, Pool
from relief_ui.service.solving.job import QUICK_SECONDS
from relief_ui.service.tasks import solve_quietly
from relief_ui.service.workspace.model import Draft, Planned, Version

NEW_LIST_SECONDS = 10.0
IMPROVE_SECONDS = 60.0
_MEND_SECONDS = 0.1
_FLIGHTS_MENDED_PER_SECOND = 1000
_FOLLOW_UP_SECONDS = 2.0
_FLIGHTS_FOLLOWED_UP_PER_SECOND = 100
# A follow-up leaves the processor to the page until that is drawn, and is given up if no worker has time for it.
_FOLLOW_UP_DELAY_SECONDS, _FOLLOW_UP_WAIT_SECONDS = 0.8, 20.0
# A plan that the user is already reading gives way only to one that saves this share of its cost.
_WORTHWHILE_SAVING = 0.01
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
        if self.job is None and waited > _FOLLOW_UP_DELAY_SECONDS and not pool.crowded:
            with suppress(Busy):
                # As a long job it never takes the last worker from someone's edit.
                self.job = _submit(pool, visitor, self.version, self.seconds, seed, QUICK_SECONDS + _SLACK_SECONDS)
        if self.job is None or self.job.state == "queued":
            return waited > _FOLLOW_UP_WAIT_SECONDS
        self.job.touch()
        return self.job.finished

    def cancel(self) -> None:
        if self.job is not None:
            self.job.cancel()


def is_provisional(plan: Plan) -> bool:
    """Whether it is a simple plan, made before the planner was ready. With warnings, that may never be."""
    return bool(plan.stats.get("provisional")) and plan.status != "optimal" and not plan.warnings


def start(pool: Pool, visitor: str, version: Version, seconds: float | None, seed: int) -> Replanning:
    """Without `seconds`, just long enough to mend the version's plan after one edit. Raises Busy."""
    limit = seconds or min(
        max(_MEND_SECONDS, len(version.draft.rows) / _FLIGHTS_MENDED_PER_SECOND), QUICK_SECONDS - _SLACK_SECONDS
    )
    return Replanning(_submit(pool, visitor, version, limit, seed), mend=seconds is None)


def follow_up(planned: Planned) -> FollowUp | None:
    """None if the plan is proven best."""
    draft = planned.draft
    if planned.plan.status == "optimal":
        return None
    if is_provisional(planned.plan):
        return FollowUp(
            Version(draft, planned if is_under_way(planned.scenario, draft.now) else None), NEW_LIST_SECONDS
        )
    seconds = min(max(_FOLLOW_UP_SECONDS, len(draft.rows) / _FLIGHTS_FOLLOWED_UP_PER_SECOND), NEW_LIST_SECONDS)
    return FollowUp(Version(draft, planned), seconds)


def strains_less(shown: Plan, found: Plan) -> bool:
    """The planner breaks a promise or a rule as little as it can, whatever that costs."""
    return found.notes != shown.notes and len(found.notes) <= len(shown.notes)


def after_follow_up(shown: Plan, found: Plan) -> Plan:
    """The plan found, if it is worth moving flights for. Else the one shown, with what was proven meanwhile."""
    saving = shown.cost - found.cost
    worthwhile = saving > _WORTHWHILE_SAVING * shown.cost or found.status == "optimal"
    if strains_less(shown, found) or (saving > COST_EPSILON and (worthwhile or is_provisional(shown))):
        return found
    if is_provisional(shown) and not is_provisional(found):
        shown = replace(shown, stats=found.stats, warnings=found.warnings)
    shown = replace(shown, most_served=shown.most_served if found.most_served is None else found.most_served)
    if found.bound >= shown.cost - COST_EPSILON:
        return replace(shown, status="optimal", bound=shown.cost)
    return replace(shown, bound=max(shown.bound, found.bound))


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


def _submit(pool: Pool, visitor: str, version: Version, limit: float, seed: int, booked: float = 0) -> Job:
    draft = version.draft
    return pool.submit(
        visitor,
        solve if limit + _SLACK_SECONDS > QUICK_SECONDS and not booked else solve_quietly,
        draft.scenario,
        previous=version.planned and previous_plan(version.planned, draft),
        now=draft.now,
        seed=seed,
        time_limit=limit,
        seconds=max(booked, limit + _SLACK_SECONDS),
    )
