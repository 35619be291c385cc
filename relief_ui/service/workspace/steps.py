"""One step in a workspace's life, and what an undo leaves alone."""

from dataclasses import dataclass, fields, replace
from typing import Literal, TypeAlias

from relief_ui.service.workspace.model import Draft, Workspace

StepKind: TypeAlias = Literal["change", "undo", "redo", "keep", "plan"]


@dataclass(frozen=True)
class Step:
    """`keep` is a change that cannot be undone, and `plan` the arrival of a plan. `words` are the caller's, if any."""

    kind: StepKind
    before: Workspace
    after: Workspace
    words: str = ""


def restored(old: Workspace, present: Workspace) -> Workspace:
    """The old workspace, but for the fields whose metadata says `lasting`."""
    lasting = (field.name for field in fields(Workspace) if field.metadata.get("lasting"))
    return replace(old, **{name: getattr(present, name) for name in lasting})


def with_draft(workspace: Workspace, draft: Draft) -> Workspace:
    return replace(workspace, current=replace(workspace.current, draft=draft))
