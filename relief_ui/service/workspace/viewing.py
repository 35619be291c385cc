"""What a view link shows. However many look, each revision is read once."""

import threading
from dataclasses import dataclass, field, replace
from functools import lru_cache

from relief_core import InputError
from relief_ui.service.store import Store, Viewed
from relief_ui.service.workspace.document import from_json
from relief_ui.service.workspace.model import Draft, Version, Workspace

REVOKED = "This view link has been revoked, or was cut short. Ask its sender for a new one."
_one_reader = threading.Lock()


@dataclass(frozen=True)
class View:
    """Equal, and so drawn once, for all who look at one revision through one link."""

    token: str
    link: Viewed
    workspace: Workspace = field(compare=False)


def for_viewers(workspace: Workspace) -> Workspace:
    """The alternatives, the log and the lists as they came are the desk's own, and stay behind."""
    planned = workspace.current.planned
    draft = _unlisted(workspace.current.draft)
    if planned is not None:
        # One draft for both, where they are equal, so that its cells are read once.
        planned = replace(planned, draft=draft if workspace.current.up_to_date else _unlisted(planned.draft))
    return Workspace(
        workspace.name,
        Version(draft, planned),
        moved=workspace.moved,
        threshold=workspace.threshold,
        follows_clock=workspace.follows_clock,
    )


def open_view(store: Store, view_token: str) -> View:
    """As it stands now. Cheap while nothing has changed. Raises InputError if it is revoked, or StoreError."""
    if (link := store.viewed(view_token)) is None:
        raise InputError(REVOKED)
    with _one_reader:
        return View(view_token, link, _read(store, view_token, link.revision))


@lru_cache(maxsize=64)
def _read(store: Store, view_token: str, _revision: int) -> Workspace:
    if (document := store.view(view_token)) is None:
        raise InputError(REVOKED)
    return _parsed(document)


@lru_cache(maxsize=8)
def _parsed(document: str) -> Workspace:
    """Several live links may follow one scenario."""
    return for_viewers(from_json(document)[0])


def _unlisted(draft: Draft) -> Draft:
    if not any(row.listed for row in draft.rows):
        return draft
    return replace(draft, rows=tuple(replace(row, listed=None) for row in draft.rows))
