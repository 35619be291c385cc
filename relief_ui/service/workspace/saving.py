"""Keeps one workspace in the store, and never writes over what another tab has saved."""

from relief_ui.service.store import Conflict, Saved, Store, StoreError
from relief_ui.service.workspace.document import to_json
from relief_ui.service.workspace.model import Workspace


class Saver:
    """`token` is None until the first save. While saving fails, `trouble` says why."""

    def __init__(self, store: Store, owner: str, saved: Saved | None = None) -> None:
        self._store, self._owner = store, owner
        self.token = saved.token if saved else None
        self._revision = saved.revision if saved else 0
        self.trouble: str | None = None
        self.conflict = False

    def save(self, workspace: Workspace) -> bool:
        try:
            if self.token is None:
                saved = self._store.create(self._owner, workspace.name, to_json(workspace))
                self.token, self._revision = saved.token, saved.revision
            else:
                self._revision = self._store.save(self.token, workspace.name, to_json(workspace), self._revision)
        except StoreError as error:
            self.trouble, self.conflict = str(error), isinstance(error, Conflict)
            return False
        self.trouble, self.conflict = None, False
        return True

    def newer(self) -> Saved | None:
        """What was saved elsewhere since this was last read or written."""
        try:
            if self.token is not None and self._store.revision(self.token) not in (None, self._revision):
                return self._store.load(self.token)
        except StoreError:
            # The next save reports it.
            pass
        return None

    def follow(self, saved: Saved) -> None:
        """Go on from this revision."""
        self._revision, self.trouble, self.conflict = saved.revision, None, False
