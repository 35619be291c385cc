"""Whether a store's file is whole. Nothing here writes to it."""

import sqlite3
import time
import zlib
from collections.abc import Iterable
from contextlib import closing

# A store of any usual size is read to its end in this time. In a larger one, a bad document shows when it is opened.
DOCUMENT_SECONDS = 2.0


def find_damage(connection: sqlite3.Connection, size: int, schema: Iterable[str]) -> str | None:
    """What is wrong, for the log. `size` is the file's, and `schema` the statements that made its version."""
    # SQLite takes a file of one byte for an empty database.
    if size and not connection.execute("PRAGMA page_count").fetchone()[0]:
        return "it has no pages"
    if (verdict := connection.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
        return verdict
    with closing(sqlite3.connect(":memory:")) as model:
        for statement in schema:
            model.execute(statement)
        expected = _columns(model)
    found = _columns(connection)
    if any(found.get(table) != columns for table, columns in expected.items()) or (found and not expected):
        return "its tables are not those of its version"
    return _bad_row(connection, expected)


def _columns(connection: sqlite3.Connection) -> dict[str, list[str]]:
    tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
    query = "SELECT name FROM pragma_table_info(?)"
    return {table: [name for (name,) in connection.execute(query, (table,))] for (table,) in tables}


def _bad_row(connection: sqlite3.Connection, tables: dict[str, list[str]]) -> str | None:
    """SQLite has no checksums, so it passes changed bytes within a value. Each document has one of its own."""
    deadline = time.monotonic() + DOCUMENT_SECONDS
    for table, columns in tables.items():
        try:
            for row in connection.execute(f"SELECT * FROM {table}"):
                if "document" in columns:
                    zlib.decompress(row[columns.index("document")])
                if time.monotonic() > deadline:
                    return None
        except (zlib.error, TypeError) as error:
            return f"a document in {table}: {error}"
        except sqlite3.OperationalError as error:
            # Python's own error, for text that is not UTF-8, has no code.
            if getattr(error, "sqlite_errorcode", None):
                raise
            return f"a text in {table} is not UTF-8"
    return None
