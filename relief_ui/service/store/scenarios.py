"""Scenarios reached by secret edit tokens, and by view tokens that show a snapshot or follow the scenario."""

import secrets
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from relief_ui.service.settings import MEGABYTE, Settings
from relief_ui.service.store.database import Database, StoreError, pack, used_bytes

FILE_NAME = "scenarios.sqlite3"
TOKEN_BYTES = 18
MAX_DOCUMENT_MB = 20
MAX_NAME_LENGTH = 200
MAX_SHARES = 50
# New scenarios and links stop at this part of the storage. The rest is room for saved work to grow.
ROOM_FOR_NEW = 0.9

_FULL = "This app's storage is full. Delete a scenario you no longer need, or download this one to keep it."


class Conflict(StoreError):
    """The scenario was saved or deleted elsewhere since this revision was read."""


@dataclass(frozen=True)
class Saved:
    token: str
    name: str
    document: str
    revision: int
    updated: datetime


@dataclass(frozen=True)
class Listed:
    token: str
    name: str
    updated: datetime


@dataclass(frozen=True)
class Share:
    view_token: str
    name: str
    created: datetime
    live: bool = False


@dataclass(frozen=True)
class Viewed:
    """What a view token shows at present. A fixed link's `revision` is 0, and it was `updated` when it was made."""

    live: bool
    revision: int
    created: datetime
    updated: datetime


class Store:
    """Safe to share between threads and processes. Every method may raise StoreError; making a Store never does."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._database = Database(settings.data_dir / FILE_NAME)

    @property
    def damage(self) -> str | None:
        """What to tell every visitor while the file is damaged. It never raises."""
        return self._database.damage

    def create(self, owner: str, name: str, document: str) -> Saved:
        """`owner` is a browser's secret, which lists its scenarios and nothing else."""
        token, now = secrets.token_urlsafe(TOKEN_BYTES), time.time()
        name, packed = _within_bounds(name, document)
        with self._adding() as connection:
            if connection.execute("SELECT count(*) FROM scenarios").fetchone()[0] >= self._settings.max_scenarios:
                raise StoreError(_FULL)
            connection.execute("INSERT INTO scenarios VALUES (?, ?, ?, 1, ?, ?)", (token, owner, name, now, packed))
        return Saved(token, name, document, 1, _moment(now))

    def load(self, token: str) -> Saved | None:
        query = "SELECT name, document, revision, updated FROM scenarios WHERE token = ?"
        for name, packed, revision, updated in self._database.read(query, token):
            return Saved(token, name, self._database.unpack(packed), revision, _moment(updated))
        return None

    def revision(self, token: str) -> int | None:
        rows = self._database.read("SELECT revision FROM scenarios WHERE token = ?", token)
        return rows[0][0] if rows else None

    def save(self, token: str, name: str, document: str, expected_revision: int) -> int:
        """Return the new revision. Raises Conflict unless the stored one is `expected_revision`."""
        name, packed = _within_bounds(name, document)
        with self._database.write() as connection:
            if _stored_revision(connection, token) != expected_revision:
                raise Conflict("This scenario was changed in another tab or by someone else.")
            allowed = max(used_bytes(connection), self._settings.max_storage_mb * MEGABYTE)
            connection.execute(
                "UPDATE scenarios SET name = ?, document = ?, updated = ?, revision = revision + 1 WHERE token = ?",
                (name, packed, time.time(), token),
            )
            if used_bytes(connection) > allowed:
                raise StoreError(_FULL)
        return expected_revision + 1

    def delete(self, token: str) -> None:
        """Its view links go with it."""
        with self._database.write() as connection:
            connection.execute("DELETE FROM scenarios WHERE token = ?", (token,))

    def owned_by(self, owner: str) -> list[Listed]:
        """The latest saved comes first."""
        query = "SELECT token, name, updated FROM scenarios WHERE owner = ? ORDER BY updated DESC, rowid DESC"
        rows = self._database.read(query, owner) if owner else []
        return [Listed(token, name, _moment(updated)) for token, name, updated in rows]

    def share(self, token: str, name: str, document: str) -> str:
        """Freeze `document`, and return the view token that shows it."""
        name, packed = _within_bounds(name, document)
        with self._linking(token) as (connection, view_token):
            row = (view_token, token, name, time.time(), packed)
            connection.execute("INSERT INTO shares VALUES (?, ?, ?, ?, ?)", row)
        return view_token

    def share_live(self, token: str) -> str:
        """Return a view token that follows the scenario."""
        with self._linking(token) as (connection, view_token):
            connection.execute("INSERT INTO live_links VALUES (?, ?, ?)", (view_token, token, time.time()))
        return view_token

    def shares(self, token: str) -> list[Share]:
        """The newest comes first."""
        query = """SELECT view_token, name, created, 0, rowid FROM shares WHERE token = ? UNION ALL
                   SELECT view_token, name, created, 1, live_links.rowid FROM live_links JOIN scenarios USING (token)
                   WHERE token = ? ORDER BY 3 DESC, 5 DESC"""
        rows = self._database.read(query, token, token)
        return [Share(view, name, _moment(created), bool(live)) for view, name, created, live, _ in rows]

    def revoke(self, token: str, view_token: str) -> None:
        with self._database.write() as connection:
            for table in ("shares", "live_links"):
                connection.execute(f"DELETE FROM {table} WHERE token = ? AND view_token = ?", (token, view_token))

    def viewed(self, view_token: str) -> Viewed | None:
        """None if the link is revoked. It reads no document, so every open board may ask often."""
        query = """SELECT 0, created, created FROM shares WHERE view_token = ? UNION ALL
                   SELECT revision, created, updated FROM live_links JOIN scenarios USING (token)
                   WHERE view_token = ?"""
        for revision, created, updated in self._database.read(query, view_token, view_token):
            return Viewed(revision > 0, revision, _moment(created), _moment(updated))
        return None

    def view(self, view_token: str) -> str | None:
        """A live link gives the owner's whole document, of which a viewer may see only a part."""
        query = """SELECT document FROM shares WHERE view_token = ? UNION ALL
                   SELECT document FROM live_links JOIN scenarios USING (token) WHERE view_token = ?"""
        rows = self._database.read(query, view_token, view_token)
        return self._database.unpack(rows[0][0]) if rows else None

    @contextmanager
    def _linking(self, token: str) -> Iterator[tuple[sqlite3.Connection, str]]:
        """A transaction in which one more link may be added, and that link's token."""
        query = """SELECT (SELECT count(*) FROM shares WHERE token = ?)
                        + (SELECT count(*) FROM live_links WHERE token = ?)"""
        with self._adding(sparing=token) as connection:
            _stored_revision(connection, token)
            if connection.execute(query, (token, token)).fetchone()[0] >= MAX_SHARES:
                raise StoreError(f"This scenario has {MAX_SHARES} view links. Revoke one before you make another.")
            yield connection, secrets.token_urlsafe(TOKEN_BYTES)

    @contextmanager
    def _adding(self, sparing: str = "") -> Iterator[sqlite3.Connection]:
        """A transaction that drops what has expired, and is undone if what it adds does not fit."""
        with self._database.write() as connection:
            if self._settings.keep_days is not None:
                connection.execute(
                    """DELETE FROM scenarios WHERE updated < :oldest AND token != :sparing
                       AND token NOT IN (SELECT token FROM shares WHERE created >= :oldest)
                       AND token NOT IN (SELECT token FROM live_links WHERE created >= :oldest)""",
                    {"oldest": time.time() - timedelta(self._settings.keep_days).total_seconds(), "sparing": sparing},
                )
            yield connection
            if used_bytes(connection) > ROOM_FOR_NEW * self._settings.max_storage_mb * MEGABYTE:
                raise StoreError(_FULL)


def _stored_revision(connection: sqlite3.Connection, token: str) -> int:
    row = connection.execute("SELECT revision FROM scenarios WHERE token = ?", (token,)).fetchone()
    if row is None:
        raise Conflict("This scenario has been deleted. Save a copy to keep your work.")
    return row[0]


def _within_bounds(name: str, document: str) -> tuple[str, bytes]:
    if len(document) > MAX_DOCUMENT_MB * MEGABYTE:
        raise StoreError(f"This scenario is over {MAX_DOCUMENT_MB} MB, too large to save. Download it to keep it.")
    return name[:MAX_NAME_LENGTH], pack(document)


def _moment(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)
