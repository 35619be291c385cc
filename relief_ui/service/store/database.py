"""The SQLite file: its schema, its transactions, and its troubles in the user's words."""

import logging
import sqlite3
import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from relief_ui.service.store.soundness import find_damage

log = logging.getLogger(__name__)

LOCK_SECONDS = 5.0

# Entry n takes the schema from version n to n + 1. Append only, and keep a sample of each version in tests/formats.
# Documents are the last column, so that reading the others never loads them.
MIGRATIONS = [
    (
        """CREATE TABLE scenarios (
            token TEXT PRIMARY KEY, owner TEXT NOT NULL, name TEXT NOT NULL,
            revision INTEGER NOT NULL, updated REAL NOT NULL, document BLOB NOT NULL)""",
        "CREATE INDEX scenarios_by_owner ON scenarios (owner)",
        """CREATE TABLE shares (
            view_token TEXT PRIMARY KEY, token TEXT NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            name TEXT NOT NULL, created REAL NOT NULL, document BLOB NOT NULL)""",
        "CREATE INDEX shares_by_token ON shares (token)",
    ),
    (
        """CREATE TABLE live_links (
            view_token TEXT PRIMARY KEY, token TEXT NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            created REAL NOT NULL)""",
        "CREATE INDEX live_links_by_token ON live_links (token)",
    ),
]

_DAMAGED = (
    "The file of saved scenarios is damaged, so it is left as it is and nothing is saved. You can work on: keep your "
    "work with Download, Whole scenario. Ask whoever runs this app to restore a backup."
)
_UNREACHABLE = "The saved scenarios cannot be reached. Ask whoever runs this app to check its data folder and disk."
_TROUBLES = {
    sqlite3.SQLITE_FULL: "The disk is full, so nothing can be saved. Download your scenario to keep it.",
    sqlite3.SQLITE_READONLY: "The disk is read-only, so nothing can be saved. Download your scenario to keep it.",
    sqlite3.SQLITE_BUSY: "The saved scenarios are in use by another program. Try again in a moment.",
}
_DAMAGE_CODES = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


class StoreError(Exception):
    """The store could not do what was asked, and changed nothing. The text is for the user."""


class Damaged(StoreError):
    def __init__(self) -> None:
        super().__init__(_DAMAGED)


class Database:
    """Each call has its own connection, so that no trouble outlasts its cause.

    The file is examined before its first use, and again whenever something else has changed it. A damaged file is
    read as far as it can be, and never written to.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        # Threads take turns here, because SQLite's own waiting polls, and starves some of many writers.
        self._turn = threading.Lock()
        self._examined: tuple[int, ...] | None = None
        self._damaged = False

    @property
    def damage(self) -> str | None:
        """What to tell every visitor while the file is damaged. Cheap, unless the file has changed."""
        if self._stamp() != self._examined:
            with suppress(StoreError):
                self.read("SELECT 1")
        return _DAMAGED if self._damaged and self.path.exists() else None

    def read(self, query: str, *values: object) -> list[Any]:
        with self._explained():
            if not self.path.exists():
                return []
            with self._connect() as connection:
                return connection.execute(query, values).fetchall()

    @contextmanager
    def write(self) -> Iterator[sqlite3.Connection]:
        """One transaction: on the disk when the block ends, or undone if it raises."""
        with self._explained():
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._connect() as connection, connection:
                if self._damaged:
                    raise Damaged
                connection.execute("BEGIN IMMEDIATE")
                yield connection

    def unpack(self, packed: bytes) -> str:
        """A document that cannot be read marks the whole file as damaged."""
        try:
            return zlib.decompress(packed).decode(errors="surrogatepass")
        except (zlib.error, TypeError, UnicodeDecodeError) as error:
            self._mark_damaged(error)
            raise Damaged from error

    @contextmanager
    def _connect(self) -> Iterator[sqlite3.Connection]:
        deadline = time.monotonic() + LOCK_SECONDS
        with self._turn:
            patience = max(0, deadline - time.monotonic())
            with closing(sqlite3.connect(self.path, timeout=patience, isolation_level=None)) as connection:
                if (stamp := self._stamp()) != self._examined:
                    self._examine(connection)
                    self._examined = stamp
                # The default rollback journal is kept: unlike a write-ahead log, it can be read on a read-only disk.
                for pragma in ("synchronous = EXTRA", "fullfsync = ON", "foreign_keys = ON"):
                    connection.execute(f"PRAGMA {pragma}")
                try:
                    if not self._damaged and _version(connection) < len(MIGRATIONS):
                        _migrate(connection)
                    yield connection
                finally:
                    if connection.total_changes:
                        self._examined = self._stamp()

    def _stamp(self) -> tuple[int, ...] | None:
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns

    def _examine(self, connection: sqlite3.Connection) -> None:
        self._damaged = False
        try:
            # One transaction, so that another server's migration is seen whole or not at all.
            with connection:
                connection.execute("BEGIN")
                schema = [statement for step in MIGRATIONS[: max(0, _version(connection))] for statement in step]
                found = find_damage(connection, self.path.stat().st_size, schema)
        except UnicodeDecodeError:
            found = "its schema is not text"
        except sqlite3.Error as error:
            # A plain SQLITE_ERROR from these fixed queries means a header that SQLite does not know.
            if _code(error) not in (*_DAMAGE_CODES, sqlite3.SQLITE_ERROR, 0):
                raise
            found = str(error)
        if found:
            self._mark_damaged(found)

    def _mark_damaged(self, cause: object) -> None:
        if not self._damaged:
            log.error("%s is damaged (%s). Nothing is saved until it is moved away or restored.", self.path, cause)
        self._damaged = True

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except UnicodeEncodeError as error:
            raise StoreError("The name or link has a broken character in it. Type it again.") from error
        except (sqlite3.Error, OSError, UnicodeDecodeError) as error:
            if self._damaged or _code(error) in _DAMAGE_CODES:
                self._mark_damaged(error)
                raise Damaged from error
            log.warning("The store failed: %s", error)
            raise StoreError(_TROUBLES.get(_code(error), _UNREACHABLE)) from error


def used_bytes(connection: sqlite3.Connection) -> int:
    query = """SELECT (page_count - freelist_count) * page_size
               FROM pragma_page_count, pragma_freelist_count, pragma_page_size"""
    return connection.execute(query).fetchone()[0]


def pack(document: str) -> bytes:
    return zlib.compress(document.encode(errors="surrogatepass"))


def _version(connection: sqlite3.Connection) -> int:
    version = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise StoreError("The saved scenarios were written by a newer Relief Planner. Update this one to open them.")
    return version


def _migrate(connection: sqlite3.Connection) -> None:
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        # Asked again under the lock: another connection may have been first.
        for statements in MIGRATIONS[_version(connection) :]:
            for statement in statements:
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


def _code(error: Exception) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF
