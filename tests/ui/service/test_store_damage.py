"""A damaged file is found before anything is written to it, and stays as it is."""

import random
import sqlite3
from contextlib import closing, suppress

import pytest

from relief_ui.service.settings import Settings
from relief_ui.service.store import Store, StoreError, database, scenarios, soundness

PAGE = 4096


@pytest.fixture
def file(tmp_path):
    return tmp_path / scenarios.FILE_NAME


def started(file):
    return Store(Settings(data_dir=file.parent))


@pytest.fixture
def tokens(file):
    """A small scenario, then one of many pages with a view link."""
    store = started(file)
    small = store.create("ann", "Small", "{}").token
    large = store.create("ann", "Large", random.Random(0).randbytes(10 * PAGE).hex()).token
    store.share(large, "Link", "{}")
    return small, large


def overwrite(file, offset, data):
    with file.open("r+b") as opened:
        opened.seek(offset)
        opened.write(data)


def run_sql(file, script):
    with closing(sqlite3.connect(file)) as connection:
        return connection.execute(script).fetchall(), connection.commit()


def wipe_index(file):
    [(page,)], _ = run_sql(file, "SELECT rootpage FROM sqlite_master WHERE name = 'shares_by_token'")
    overwrite(file, (page - 1) * PAGE, bytes(PAGE))


def change_a_document(file):
    overwrite(file, file.stat().st_size - 3 * PAGE + 100, b"changed")


def another_programs(file):
    file.unlink()
    run_sql(file, "CREATE TABLE recipes (name)")


DAMAGE = {
    "an index": wipe_index,
    "bytes in a document": change_a_document,
    "a page of a document": lambda file: overwrite(file, file.stat().st_size - 3 * PAGE, b"\xff" * PAGE),
    "bytes in a name": lambda file: overwrite(file, file.read_bytes().index(b"Large"), b"\xff"),
    "the header": lambda file: overwrite(file, 0, bytes(16)),
    "the format": lambda file: overwrite(file, 44, b"\0\0\0\x09"),
    "the schema": lambda file: overwrite(file, file.read_bytes().index(b"CREATE TABLE shares"), b"\xff" * 9),
    "the last page cut off": lambda file: file.write_bytes(file.read_bytes()[:-PAGE]),
    "one byte left": lambda file: file.write_bytes(b"S"),
    "a table lost": lambda file: run_sql(file, "DROP TABLE shares"),
    "another program's": another_programs,
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_damage_is_found_at_start_and_nothing_is_written(file, tokens, kind, caplog):
    DAMAGE[kind](file)
    before, small = file.read_bytes(), tokens[0]
    assert "Download" in started(file).damage
    assert str(file) in caplog.text
    for write in (
        lambda store: store.create("bob", "New", "{}"),
        lambda store: store.save(small, "Small", "[]", 1),
        lambda store: store.share(small, "Link", "{}"),
        lambda store: store.revoke(small, "link"),
        lambda store: store.delete(small),
    ):
        with pytest.raises(StoreError, match="damaged"):
            write(started(file))
    assert file.read_bytes() == before
    assert list(file.parent.iterdir()) == [file]


def test_a_sound_or_missing_file_has_no_damage(file, tokens, tmp_path):
    assert started(file).damage is None
    assert Store(Settings(data_dir=tmp_path / "new")).damage is None
    assert not (tmp_path / "new").exists()


def test_what_is_whole_in_a_damaged_file_still_opens(file, tokens):
    change_a_document(file)
    store = started(file)
    assert store.damage
    assert store.load(tokens[0]).document == "{}"
    assert [listed.name for listed in store.owned_by("ann")] == ["Large", "Small"]


def test_a_damaged_file_is_not_migrated(file, tokens, monkeypatch):
    wipe_index(file)
    before = file.read_bytes()
    monkeypatch.setattr(database, "MIGRATIONS", [*database.MIGRATIONS, ("CREATE TABLE notes (text)",)])
    with suppress(StoreError):
        started(file).load(tokens[0])
    assert file.read_bytes() == before


@pytest.mark.parametrize("restore", [True, False])
def test_damage_while_running_stops_saving_until_the_file_is_restored_or_moved(file, tokens, restore):
    store, backup = started(file), file.read_bytes()
    assert store.damage is None
    file.write_bytes(backup[:-PAGE])
    with pytest.raises(StoreError, match="damaged"):
        store.create("bob", "New", "{}")
    file.rename(file.with_suffix(".damaged"))
    if restore:
        file.write_bytes(backup)
    assert store.damage is None
    store.create("ann", "New", "{}")
    assert len(store.owned_by("ann")) == (3 if restore else 1)


def test_a_bad_document_that_the_start_had_no_time_for_stops_saving_once_opened(file, tokens, monkeypatch):
    monkeypatch.setattr(soundness, "DOCUMENT_SECONDS", -1)
    change_a_document(file)
    store = started(file)
    assert store.damage is None
    with pytest.raises(StoreError, match="damaged"):
        store.load(tokens[1])
    with pytest.raises(StoreError, match="damaged"):
        store.create("bob", "New", "{}")
