"""One browser tab's work: every edit is kept for undo, saved, and planned again."""

import threading
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import replace

from relief_core import InputError, Plan, Problem, Site
from relief_core.planners import COST_EPSILON
from relief_ui.service import steady
from relief_ui.service.solving import Busy, Pool
from relief_ui.service.workspace import clock, journal, replanning
from relief_ui.service.workspace.document import from_json
from relief_ui.service.workspace.effect import Effect, effect_between
from relief_ui.service.workspace.model import Draft, Planned, Version, Workspace
from relief_ui.service.workspace.replanning import FollowUp, Replanning
from relief_ui.service.workspace.saving import Saver
from relief_ui.service.workspace.steps import Step, StepKind, restored, with_draft

UNDO_STEPS = 50
# The pages whose edits are remembered as applied.
_MOST_SENDERS = 20


class Desk:
    """Safe to use from two threads: Streamlit starts a rerun before the last one has ended.

    Without a `saver` it is view-only, and ignores every edit.
    """

    def __init__(self, workspace: Workspace, pool: Pool, visitor: str, saver: Saver | None) -> None:
        self.workspace = workspace
        self.saver = saver
        self.visitor = visitor
        self.picked: str | None = None
        self.solving: Replanning | None = None
        self.follow_up: FollowUp | None = None
        # Why the draft has no plan, although its cells can be read.
        self.obstacles: tuple[Problem, ...] = ()
        # The plan that stood before the last edit.
        self.earlier: Planned | None = None
        self._pool = pool
        self._undo: deque[Workspace] = deque(maxlen=UNDO_STEPS)
        self._redo: list[Workspace] = []
        self._unsaved_edit = False
        self._unsaved_plan = False
        self._effect: tuple[Planned, Planned, Effect] | None = None
        self._seed = 0
        self._lock = threading.RLock()

    @property
    def draft(self) -> Draft:
        return self.workspace.current.draft

    @property
    def site(self) -> Site:
        """The site as edited, which an out-of-date plan does not have yet."""
        return self.draft.site

    @property
    def planned(self) -> Planned | None:
        """The last good plan and its scenario."""
        return self.workspace.current.planned

    @property
    def baseline(self) -> Planned | None:
        return self.workspace.alternatives.get(self.workspace.baseline or "")

    @property
    def out_of_date(self) -> bool:
        """Whether there are edits that the plan does not have."""
        return not self.workspace.current.up_to_date

    @property
    def provisional(self) -> bool:
        """Whether the plan is a simple one that stands in until the planner is ready."""
        return self.planned is not None and steady.is_provisional(self.planned.plan)

    @property
    def effect(self) -> Effect | None:
        """What the last edit did, once its plan is there."""
        before, after = self.earlier, self.planned
        if before is None or after is None or before is after or self.out_of_date:
            return None
        if (known := self._effect) is None or known[0] is not before or known[1] is not after:
            known = self._effect = before, after, effect_between(before, after)
        return known[2]

    @property
    def unsaved(self) -> bool:
        """Whether there are edits that the store does not have."""
        return self._unsaved_edit

    @property
    def view_only(self) -> bool:
        return self.saver is None

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def pick(self, name: str | None) -> None:
        self.picked = name

    def change_site(self, site: Site) -> None:
        self.edit(lambda draft: replace(draft, site=site))

    def edit(self, change: Callable[[Draft], Draft], seconds: float | None = None, *, words: str = "") -> None:
        """Change the draft, and plan it for `seconds`, or else just long enough for an edit."""
        self.change(lambda old: with_draft(old, change(old.current.draft)), seconds, words=words)

    def change(
        self, change: Callable[[Workspace], Workspace], seconds: float | None = None, *, words: str = ""
    ) -> None:
        """One step that can be undone. `words` describe it to the journal."""
        with self._lock:
            if not self.view_only and (changed := change(self.workspace)) != self.workspace:
                self._undo.append(self.workspace)
                self._redo.clear()
                self._step("change", changed, seconds, words)

    def keep(self, change: Callable[[Workspace], Workspace], *, words: str = "") -> None:
        """A change that is saved, and planned if need be, but is no step of undo."""
        with self._lock:
            if not self.view_only and (changed := change(self.workspace)) != self.workspace:
                self._step("keep", changed, words=words)

    def undo(self) -> None:
        with self._lock:
            if self._undo:
                self._redo.append(self.workspace)
                self._step("undo", restored(self._undo.pop(), self.workspace))

    def redo(self) -> None:
        with self._lock:
            if self._redo:
                self._undo.append(self.workspace)
                self._step("redo", restored(self._redo.pop(), self.workspace))

    def receive(self, sender: str, number: int, act: Callable[[], None]) -> None:
        """Do what a page has sent, unless it is done already. The receipt is saved along with any edit."""
        with self._lock:
            if number > self.workspace.receipts.get(sender, 0):
                self.workspace = _with_receipts(self.workspace, {sender: number})
                act()

    def show(self, workspace: Workspace) -> None:
        """For a view that follows someone else's scenario."""
        with self._lock:
            self._go_to(_with_receipts(workspace, self.workspace.receipts))

    def save(self) -> None:
        with self._lock:
            self._unsaved_edit = self.saver is not None and not self.saver.save(self.workspace)
            self._unsaved_plan = False

    def save_plan(self) -> None:
        """Save a plan that has come since the last save. A sample that nobody has edited stays unsaved."""
        with self._lock:
            if self._unsaved_plan and self.saver is not None and self.saver.token is not None:
                self._unsaved_edit &= not self.saver.save(self.workspace)
            self._unsaved_plan = False

    def plan(self, seconds: float | None = None, *, afresh: bool = False) -> None:
        """Start planning the draft, if it can be read. With `seconds`, also if its plan is up to date.

        `afresh` is for a plan that nobody relies on yet, so that changing it is no drawback.
        """
        with self._lock:
            self.cancel()
            self.obstacles = ()
            if self.view_only or self.draft.scenario is None:
                return
            self.workspace = clock.advanced(self.workspace)
            if not (self.out_of_date or seconds):
                self._follow_up(after_mend=False)
                return
            seconds = seconds or (None if self.planned and not afresh else replanning.NEW_LIST_SECONDS)
            version = Version(self.draft) if afresh else self.workspace.current
            try:
                self.solving = replanning.start(self._pool, self.visitor, version, seconds, self._seed)
            except Busy as busy:
                self.obstacles = (Problem(str(busy)),)

    def improve(self) -> None:
        """A longer search, which takes another way each time."""
        self._seed += 1
        self.earlier = self.planned
        self.plan(replanning.IMPROVE_SECONDS)

    def cancel(self) -> None:
        with self._lock:
            if self.solving is not None:
                self.solving.job.cancel()
            if self.follow_up is not None:
                self.follow_up.cancel()
            self.solving = self.follow_up = None

    def collect(self, *, save: bool = True) -> None:
        """Take in what the planner has found. Without `save`, call `save_plan` once the page is drawn."""
        with self._lock:
            if self.solving is not None:
                self._collect_solve(self.solving)
            elif self.follow_up is not None and self.tend():
                self._collect_follow_up(self.follow_up)
            if save:
                self.save_plan()

    def tend(self) -> bool:
        """Keep the follow-up going. Return whether it is over, so that there is something to collect."""
        with self._lock:
            return self.follow_up is None or self.follow_up.tend(self._pool, self.visitor, self._seed)

    def drop_unsaved(self) -> None:
        """Give up the edits that another tab's have kept from being saved."""
        self._unsaved_edit = False
        self.catch_up()

    def catch_up(self, unless: Callable[[Draft], bool] = lambda _: False) -> bool:
        """Take over what another tab has saved, unless that would lose an edit made here. Return whether it did."""
        with self._lock:
            if self.saver is None or self._unsaved_edit or not (saved := self.saver.newer()):
                return False
            try:
                workspace, _ = from_json(saved.document)
            except InputError:
                return False
            if unless(workspace.current.draft):
                return False
            self.saver.follow(saved)
            # An undo from here would quietly take back the other tab's work as well.
            self._undo.clear()
            self._redo.clear()
            self._unsaved_plan = False
            self._go_to(_with_receipts(workspace, self.workspace.receipts))
            return True

    def _step(self, kind: StepKind, after: Workspace, seconds: float | None = None, words: str = "") -> None:
        self._go_to(journal.noted(Step(kind, self.workspace, after, words)), seconds)
        self.save()

    def _go_to(self, workspace: Workspace, seconds: float | None = None) -> None:
        before, self.workspace = self.workspace.current, workspace
        if workspace.current != before:
            self.earlier = before.planned
            self.plan(seconds)

    def _collect_solve(self, solving: Replanning) -> None:
        job = solving.job
        job.touch()
        if not job.finished:
            if solving.long and job.progress is not None:
                self._accept_if_no_worse(job.progress)
            return
        self.solving = None
        if (plan := job.result or job.progress) is not None:
            self._accept_if_no_worse(plan)
            self._unsaved_plan = True
        elif solving.mend and not job.problems and not job.stopping:
            self.plan(replanning.NEW_LIST_SECONDS)
            return
        if job.error:
            self.obstacles = job.problems or (Problem(job.error),)
        else:
            self._follow_up(after_mend=solving.mend and not job.stopping)

    def _collect_follow_up(self, follow_up: FollowUp) -> None:
        job = follow_up.job
        failed = job is not None and job.state == "failed" and not job.stopping
        self.cancel()
        if job is not None and job.result is not None and self.planned is not None:
            self._accept(steady.steadier(self.planned.plan, job.result, self.site))
            self._unsaved_plan = True
        if not failed:
            self._follow_up(after_mend=False)

    def _follow_up(self, *, after_mend: bool) -> None:
        if self.planned is not None and not self.out_of_date and (after_mend or self.provisional):
            self.follow_up = replanning.follow_up(self.planned)

    def _accept_if_no_worse(self, plan: Plan) -> None:
        shown = None if self.out_of_date or self.planned is None else self.planned.plan
        if plan is not shown and (
            shown is None or plan.cost <= shown.cost + COST_EPSILON or steady.strains_less(shown, plan)
        ):
            self._accept(plan)

    def _accept(self, plan: Plan) -> None:
        """An edit cancels its solves, so this plan is for the present draft."""
        after = replace(self.workspace, current=Version(self.draft, Planned(self.draft, plan)))
        self.workspace = journal.noted(Step("plan", self.workspace, after))


def _with_receipts(workspace: Workspace, receipts: Mapping[str, int]) -> Workspace:
    merged = dict(workspace.receipts)
    for sender, number in receipts.items():
        merged[sender] = max(number, merged.pop(sender, 0))
    return replace(workspace, receipts=dict(list(merged.items())[-_MOST_SENDERS:]))
