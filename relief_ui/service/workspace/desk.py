"""One browser tab's work: every edit is kept for undo, saved, and planned again."""

import threading
from collections import deque
from collections.abc import Callable
from dataclasses import replace

from relief_core import InputError, Plan, Problem, Site
from relief_core.planners import COST_EPSILON
from relief_ui.service.solving import Busy, Pool
from relief_ui.service.workspace import journal, replanning
from relief_ui.service.workspace.document import from_json
from relief_ui.service.workspace.model import Draft, Planned, Version, Workspace
from relief_ui.service.workspace.replanning import Replanning
from relief_ui.service.workspace.saving import Saver
from relief_ui.service.workspace.steps import Step, StepKind, restored, with_draft

UNDO_STEPS = 50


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
        # Why the draft has no plan, although its cells can be read.
        self.obstacles: tuple[Problem, ...] = ()
        # The plan that stood before the last edit.
        self.earlier: Planned | None = None
        self._pool = pool
        self._undo: deque[Workspace] = deque(maxlen=UNDO_STEPS)
        self._redo: list[Workspace] = []
        self._unsaved_edit = False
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

    def save(self) -> None:
        with self._lock:
            self._unsaved_edit = self.saver is not None and not self.saver.save(self.workspace)

    def plan(self, seconds: float | None = None, *, afresh: bool = False) -> None:
        """Start planning the draft, if it can be read. With `seconds`, also if its plan is up to date.

        `afresh` is for a plan that nobody relies on yet, so that changing it is no drawback.
        """
        with self._lock:
            self.cancel()
            self.obstacles = ()
            if self.view_only or self.draft.scenario is None or not (self.out_of_date or seconds):
                return
            if seconds is None:
                for_edit = replanning.edit_seconds(self.draft) / (2 if self._pool.crowded else 1)
                seconds = for_edit if self.planned else replanning.NEW_LIST_SECONDS
            version = Version(self.draft) if afresh else self.workspace.current
            try:
                self.solving = replanning.start(self._pool, self.visitor, version, seconds, self._seed)
            except Busy as busy:
                self.obstacles = (Problem(str(busy)),)

    def improve(self) -> None:
        """A longer search, which takes another way each time."""
        self._seed += 1
        self.plan(replanning.IMPROVE_SECONDS)

    def cancel(self) -> None:
        with self._lock:
            if self.solving is not None:
                self.solving.job.cancel()
            self.solving = None

    def collect(self) -> None:
        """Take in what the planner has found."""
        with self._lock:
            if (solving := self.solving) is None:
                return
            job = solving.job
            job.touch()
            if not job.finished:
                if solving.long and job.progress is not None:
                    self._accept(job.progress)
                return
            self.solving = None
            if (plan := job.result or job.progress) is not None:
                self._accept(plan)
                if self.saver is not None and self.saver.token is not None:
                    self._unsaved_edit &= not self.saver.save(self.workspace)
            if job.error:
                self.obstacles = job.problems or (Problem(job.error),)

    def drop_unsaved(self) -> None:
        """Give up the edits that another tab's have kept from being saved."""
        self._unsaved_edit = False
        self.catch_up()

    def catch_up(self) -> bool:
        """Take over what another tab has saved, unless that would lose an edit made here. Return whether it did."""
        with self._lock:
            if self.saver is None or self._unsaved_edit or not (saved := self.saver.newer()):
                return False
            try:
                workspace, _ = from_json(saved.document)
            except InputError:
                return False
            self.saver.follow(saved)
            # An undo from here would quietly take back the other tab's work as well.
            self._undo.clear()
            self._redo.clear()
            self._go_to(workspace)
            return True

    def _step(self, kind: StepKind, after: Workspace, seconds: float | None = None, words: str = "") -> None:
        self._go_to(journal.noted(Step(kind, self.workspace, after, words)), seconds)
        self.save()

    def _go_to(self, workspace: Workspace, seconds: float | None = None) -> None:
        before, self.workspace = self.workspace.current, workspace
        if workspace.current != before:
            self.earlier = before.planned
            self.plan(seconds)

    def _accept(self, plan: Plan) -> None:
        """An edit cancels its solve, so this plan is for the present draft."""
        shown = None if self.out_of_date or self.planned is None else self.planned.plan
        if shown is None or (plan is not shown and plan.cost <= shown.cost + COST_EPSILON):
            after = replace(self.workspace, current=Version(self.draft, Planned(self.draft, plan)))
            self.workspace = journal.noted(Step("plan", self.workspace, after))
