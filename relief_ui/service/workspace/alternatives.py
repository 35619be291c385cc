"""Plans kept under a name, one of which is the baseline."""

import itertools
from dataclasses import replace

from relief_ui.service.workspace.document import MAX_ALTERNATIVES
from relief_ui.service.workspace.model import Version, Workspace

_BASELINE = "Baseline"


def has_room(workspace: Workspace, name: str) -> bool:
    return name in workspace.alternatives or len(workspace.alternatives) < MAX_ALTERNATIVES


def free_name(workspace: Workspace) -> str:
    names = itertools.chain([] if workspace.alternatives else [_BASELINE], map("Option {}".format, itertools.count(1)))
    return next(name for name in names if name not in workspace.alternatives)


def keep(workspace: Workspace, name: str) -> Workspace:
    """Keep the plan under this name. Where there is no baseline, it becomes that."""
    if (planned := workspace.current.planned) is None or not has_room(workspace, name):
        return workspace
    return replace(
        workspace, alternatives={**workspace.alternatives, name: planned}, baseline=workspace.baseline or name
    )


def keep_as_baseline(workspace: Workspace) -> Workspace:
    """Replaces the plan named Baseline, and leaves those with names of the user's own."""
    return make_baseline(keep(workspace, _BASELINE), _BASELINE)


def make_baseline(workspace: Workspace, name: str) -> Workspace:
    return replace(workspace, baseline=name) if name in workspace.alternatives else workspace


def work_on(workspace: Workspace, name: str) -> Workspace:
    """New work is always with today's catalogue, so a plan made with former sizes is out of date."""
    if (planned := workspace.alternatives.get(name)) is None:
        return workspace
    return replace(workspace, current=Version(replace(planned.draft, former_types=()), planned))


def delete(workspace: Workspace, name: str) -> Workspace:
    others = {other: planned for other, planned in workspace.alternatives.items() if other != name}
    return replace(
        workspace, alternatives=others, baseline=workspace.baseline if workspace.baseline in others else None
    )
