"""The SQLite file: its schema, its transactions, and its troubles in the user's words."""

import logging
import sqlite3
import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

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
]

_DAMAGED = "The file of saved scenarios is damaged, and was left as it is. Ask whoever runs this app for a backup."
_UNREACHABLE = "The saved scenarios cannot be reached. Ask whoever runs this app to check its data folder and disk."
_TROUBLES = {
    sqlite3.SQLITE_FULL: "The disk is full, so nothing can be saved. Download your scenario to keep it.",
    sqlite3.SQLITE_READONLY: "The disk is read-only, so nothing can be saved. Download your scenario to keep it.",
    sqlite3.SQLITE_BUSY: "The saved scenarios are in use by another program. Try again in a moment.",
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
}


class StoreError(Exception):
    """The store could not do what was asked, and changed nothing. The text is for the user."""


class Database:
    """Each call has its own connection, so that no trouble outlasts its cause."""

    def __init__(self, path: Path) -> None:
        self.path = path
        # Threads take turns here, because SQLite's own waiting polls, and starves some of many writers.
        self._turn = threading.Lock()

    def read(self, query: str, *values: object) -> list[Any]:
        with _explained():
            if not self.path.exists():
                return []
            with self._connect() as connection:
                return connection.execute(query, values).fetchall()

    @contextmanager
    def write(self) -> Iterator[sqlite3.Connection]:
        """One transaction: on the disk when the block ends, or undone if it raises."""
        with _explained():
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._connect() as connection, connection:
                connection.execute("BEGIN IMMEDIATE")
                yield connection

    @contextmanager
    def _connect(self) -> Iterator[sqlite3.Connection]:
        deadline = time.monotonic() + LOCK_SECONDS
        with self._turn:
            patience = max(0, deadline - time.monotonic())
            with closing(sqlite3.connect(self.path, timeout=patience, isolation_level=None)) as connection:
                # The default rollback journal is kept: unlike a write-ahead log, it can be read on a read-only disk.
                for pragma in ("synchronous = EXTRA", "fullfsync = ON", "foreign_keys = ON"):
                    connection.execute(f"PRAGMA {pragma}")
                if _version(connection) < len(MIGRATIONS):
                    _migrate(connection)
                yield connection


def used_bytes(connection: sqlite3.Connection) -> int:
    query = """SELECT (page_count - freelist_count) * page_size
               FROM pragma_page_count, pragma_freelist_count, pragma_page_size"""
    return connection.execute(query).fetchone()[0]


def pack(document: str) -> bytes:
    return zlib.compress(document.encode(errors="surrogatepass"))


def unpack(packed: bytes) -> str:
    try:
        return zlib.decompress(packed).decode(errors="surrogatepass")
    except (zlib.error, TypeError) as error:
        raise StoreError(_DAMAGED) from error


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


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError) as error:
        log.warning("The store failed: %s", error)
        primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        raise StoreError(_TROUBLES.get(primary_code, _UNREACHABLE)) from error
    except UnicodeEncodeError as error:
        raise StoreError("The name or link has a broken character in it. Type it again.") from error
