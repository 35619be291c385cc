import json
import random
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path

import pytest

from relief_ui.service.settings import MEGABYTE, Settings
from relief_ui.service.store import Conflict, Saved, Share, Store, StoreError, database, scenarios

TESTS = Path(__file__).parents[2]
DAY = 24 * 3600


@pytest.fixture
def store(tmp_path):
    return Store(Settings(data_dir=tmp_path))


@pytest.fixture
def file(tmp_path):
    return tmp_path / scenarios.FILE_NAME


def noise(kilobytes):
    """Text that takes a little over this much room when compressed."""
    return random.Random(kilobytes).randbytes(kilobytes * 1024).hex()


def run_sql(file, script):
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(script)


def connect_with(patch, pragma):
    connect = sqlite3.connect

    def limited(*args, **kwargs):
        connection = connect(*args, **kwargs)
        connection.execute(f"PRAGMA {pragma}")
        return connection

    patch.setattr(sqlite3, "connect", limited)


def test_a_scenario_is_there_after_a_restart(store, tmp_path):
    name, document = "Robert'); DROP TABLE scenarios;--", '{"note": "Jérémie ✈ \ud800"}'
    saved = store.create("ann", name, document)
    assert Store(Settings(data_dir=tmp_path)).load(saved.token) == Saved(saved.token, name, document, 1, saved.updated)


def test_reading_an_unused_store_finds_and_makes_nothing(store, file):
    assert (store.load("x"), store.revision("x"), store.view("x"), store.owned_by("x")) == (None, None, None, [])
    assert not file.exists()


def test_a_stale_tab_cannot_overwrite_or_revive(store):
    token = store.create("ann", "A", "first").token
    assert store.save(token, "B", "second", 1) == store.revision(token) == 2
    with pytest.raises(Conflict, match="another tab"):
        store.save(token, "C", "stale", 1)
    assert (store.load(token).name, store.load(token).document) == ("B", "second")
    store.delete(token)
    with pytest.raises(Conflict, match="deleted"):
        store.save(token, "C", "late", 2)
    with pytest.raises(Conflict, match="deleted"):
        store.share(token, "C", "late")


def test_an_owner_lists_only_their_own_latest_first(store):
    old, new = store.create("ann", "Old", "{}"), store.create("ann", "New", "{}")
    store.create("bob", "Other", "{}")
    store.create("", "Nobody's", "{}")
    assert [listed.token for listed in store.owned_by("ann")] == [new.token, old.token]
    assert store.owned_by("") == store.owned_by("%") == store.owned_by(old.token) == []


def test_a_view_link_is_frozen_and_gives_no_way_to_edit(store):
    token = store.create("ann", "A", "first").token
    view = store.share(token, "Morning", "snapshot")
    store.save(token, "A", "second", 1)
    store.delete(view)
    assert store.view(view) == "snapshot"
    assert (store.view(token), store.load(view), store.revision(view), store.shares(view)) == (None, None, None, [])
    with pytest.raises(Conflict):
        store.save(view, "A", "defaced", 2)
    assert min(len(token), len(view)) * 6 >= 128


def test_links_end_when_revoked_by_their_scenario_or_deleted_with_it(store):
    token, other = store.create("ann", "A", "{}").token, store.create("bob", "B", "{}").token
    first, second = store.share(token, "One", "1"), store.share(token, "Two", "2")
    store.revoke(other, first)
    assert [share.name for share in store.shares(token)] == ["Two", "One"]
    store.revoke(token, first)
    assert (store.view(first), store.view(second)) == (None, "2")
    store.delete(token)
    assert store.view(second) is None


def test_writers_racing_from_an_empty_folder_lose_no_edit(tmp_path):
    stores = [Store(Settings(data_dir=tmp_path / "new")) for _ in range(2)]

    def add_twenty(store):
        done = 0
        while done < 20:
            saved = store.load(token)
            with suppress(Conflict):
                store.save(token, "Count", str(int(saved.document) + 1), saved.revision)
                done += 1

    with ThreadPoolExecutor(2) as threads:
        token, _ = threads.map(lambda store: store.create("ann", "Count", "0").token, stores)
        list(threads.map(add_twenty, stores))
    assert (stores[0].load(token).document, stores[0].revision(token)) == ("40", 41)


def test_threads_of_one_server_never_lock_each_other_out(store, monkeypatch):
    monkeypatch.setattr(database, "LOCK_SECONDS", 0)
    with ThreadPoolExecutor(10) as threads:
        documents = threads.map(lambda n: store.load(store.create("ann", "A", str(n)).token).document, range(30))
        assert list(documents) == [str(n) for n in range(30)]


WRITER = """
import pathlib, random, sys, time
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store, scenarios

store = Store(Settings(data_dir=pathlib.Path(sys.argv[1])))
store.save(sys.argv[2], "A", "finished", 1)
measure = scenarios.used_bytes

def hang_before_commit(connection):
    if connection.total_changes:
        print("writing", flush=True)
        time.sleep(60)
    return measure(connection)

scenarios.used_bytes = hang_before_commit
store.save(sys.argv[2], "A", random.randbytes(4_000_000).hex(), 2)
"""


def test_a_writer_killed_mid_write_loses_no_finished_save(store, file, tmp_path):
    token = store.create("ann", "A", "first").token
    command = [sys.executable, "-c", WRITER, tmp_path, token]
    with subprocess.Popen(command, cwd=TESTS.parent, stdout=subprocess.PIPE, text=True) as writer:
        assert writer.stdout.readline() == "writing\n"
        writer.kill()
    assert file.stat().st_size > MEGABYTE, "the unfinished save should have reached the file"
    assert store.load(token).document == "finished"
    assert store.save(token, "A", "next", 2) == 3


@pytest.mark.parametrize(
    ("pragma", "words"), [("max_page_count = 20", "disk is full"), ("query_only = 1", "read-only")]
)
def test_disk_trouble_is_explained_and_passes(store, monkeypatch, pragma, words):
    token = store.create("ann", "A", "first").token
    with monkeypatch.context() as patch:
        connect_with(patch, pragma)
        with pytest.raises(StoreError, match=words):
            store.save(token, "A", noise(200), 1)
        assert store.load(token).document == "first"
    assert store.save(token, "A", noise(200), 1) == 2


def test_a_lock_is_explained_and_passes(store, file, monkeypatch):
    monkeypatch.setattr(database, "LOCK_SECONDS", 0.01)
    token = store.create("ann", "A", "first").token
    with closing(sqlite3.connect(file)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with pytest.raises(StoreError, match="in use"):
            store.save(token, "A", "second", 1)
    assert store.save(token, "A", "second", 1) == 2


def test_a_data_folder_that_cannot_be_made_is_explained_and_passes(tmp_path):
    (tmp_path / "data").write_text("a file in the way")
    store = Store(Settings(data_dir=tmp_path / "data"))
    with pytest.raises(StoreError, match="data folder"):
        store.create("ann", "A", "{}")
    (tmp_path / "data").unlink()
    assert store.create("ann", "A", "{}").revision == 1


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda file: run_sql(file, "PRAGMA user_version = 99"), "newer"),
        (lambda file: file.write_bytes(b"not a database" * 100), "damaged"),
        (lambda file: file.write_bytes(file.read_bytes()[:5000]), "damaged"),
    ],
)
def test_a_newer_or_damaged_file_is_refused_and_left_untouched(store, file, spoil, words):
    token = store.create("ann", "A", "{}").token
    spoil(file)
    before = file.read_bytes()
    for call in (lambda: store.load(token), lambda: store.create("ann", "B", "{}")):
        with pytest.raises(StoreError, match=words):
            call()
    assert file.read_bytes() == before


def test_a_damaged_document_is_explained(store, file):
    token = store.create("ann", "A", "{}").token
    run_sql(file, "UPDATE scenarios SET document = x'789c00'")
    with pytest.raises(StoreError, match="damaged"):
        store.load(token)


def test_a_migration_happens_whole_or_not_at_all(store, monkeypatch):
    saved = store.create("ann", "A", "{}")
    first, add = database.MIGRATIONS, "CREATE TABLE notes (text)"
    monkeypatch.setattr(database, "MIGRATIONS", [*first, (add, "NOT SQL")])
    with pytest.raises(StoreError):
        store.load(saved.token)
    monkeypatch.setattr(database, "MIGRATIONS", [*first, (add,)])
    assert store.load(saved.token) == saved
    monkeypatch.undo()
    with pytest.raises(StoreError, match="newer"):
        store.load(saved.token)


def test_the_version_1_sample_opens_whole(store, file):
    run_sql(file, (TESTS / "formats" / "store-1.sql").read_text(encoding="utf-8"))
    [listed] = store.owned_by("sample-owner")
    saved = store.load(listed.token)
    assert (saved.name, saved.revision, saved.updated) == ("Jérémie airlift", 2, datetime(2027, 3, 8, 7, tzinfo=UTC))
    assert json.loads(saved.document) == {"flights": ["RLF101", "RLF102"]}
    assert store.shares(saved.token) == [
        Share("sample-view-token", "Morning plan", datetime(2027, 3, 8, 6, tzinfo=UTC))
    ]
    assert json.loads(store.view("sample-view-token")) == {"flights": ["RLF101"]}
    assert store.save(saved.token, saved.name, "{}", 2) == 3


def test_counts_and_sizes_are_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr(scenarios, "MAX_SHARES", 1)
    store = Store(Settings(data_dir=tmp_path, max_scenarios=1))
    saved = store.create("ann", "A" * 1000, "{}")
    store.share(saved.token, "One", "{}")
    with pytest.raises(StoreError, match="storage is full"):
        store.create("bob", "B", "{}")
    with pytest.raises(StoreError, match="Revoke one"):
        store.share(saved.token, "Two", "{}")
    with pytest.raises(StoreError, match="too large"):
        store.save(saved.token, "A", " " * 21 * MEGABYTE, 1)
    assert store.load(saved.token) == saved
    assert len(saved.name) == 200


def test_full_storage_refuses_new_things_first_and_evicts_nothing(tmp_path, file):
    store = Store(Settings(data_dir=tmp_path, max_storage_mb=1))
    token = store.create("ann", "A", noise(740)).token
    for call in (
        lambda: store.create("bob", "B", noise(80)),
        lambda: store.share(token, "One", noise(80)),
        lambda: store.save(token, "A", noise(1100), 1),
    ):
        with pytest.raises(StoreError, match="storage is full"):
            call()
    assert store.save(token, "A", noise(820), 1) == 2
    store.delete(token)
    assert store.create("bob", "B", noise(740)).revision == 1


@pytest.mark.parametrize(("keep_days", "kept"), [(None, {"Idle", "Saved", "Shared"}), (7, {"Saved", "Shared"})])
def test_idle_scenarios_expire_only_if_the_operator_says_so(tmp_path, monkeypatch, keep_days, kept):
    store = Store(Settings(data_dir=tmp_path, keep_days=keep_days))
    _, saved, shared = (store.create("ann", name, "{}").token for name in ("Idle", "Saved", "Shared"))
    start = time.time()
    monkeypatch.setattr(time, "time", lambda: start + 6 * DAY)
    store.save(saved, "Saved", "{}", 1)
    monkeypatch.setattr(time, "time", lambda: start + 8 * DAY)
    store.share(shared, "Link", "{}")
    store.create("bob", "New", "{}")
    assert {listed.name for listed in store.owned_by("ann")} == kept


def test_a_live_link_follows_its_scenario_gives_no_way_to_edit_and_can_be_revoked(store):
    token, other = store.create("ann", "A", "first").token, store.create("bob", "B", "{}").token
    fixed, live = store.share(token, "Morning", "snapshot"), store.share_live(token)
    store.save(token, "A", "second", 1)
    store.revoke(other, live)
    assert (store.view(live), store.viewed(live).revision, store.viewed(live).live) == ("second", 2, True)
    assert (store.view(fixed), store.viewed(fixed).revision, store.viewed(fixed).live) == ("snapshot", 0, False)
    assert [(share.view_token, share.live) for share in store.shares(token)] == [(live, True), (fixed, False)]
    assert (store.viewed(token), store.load(live), store.shares(live)) == (None, None, [])
    for call in (lambda: store.save(live, "A", "defaced", 2), lambda: store.share_live(live)):
        with pytest.raises(Conflict):
            call()
    store.revoke(token, live)
    assert store.view(live) is store.viewed(live) is None
    live = store.share_live(token)
    store.delete(token)
    assert store.viewed(live) is None


def test_a_store_of_version_1_gains_live_links_and_keeps_its_old_ones(store, file):
    run_sql(file, (TESTS / "formats" / "store-1.sql").read_text(encoding="utf-8"))
    assert store.view(store.share_live("sample-edit-token")) == store.load("sample-edit-token").document
    assert store.viewed("sample-view-token").updated == datetime(2027, 3, 8, 6, tzinfo=UTC)


def test_the_version_2_sample_opens_whole(store, file):
    run_sql(file, (TESTS / "formats" / "store-2.sql").read_text(encoding="utf-8"))
    assert [(share.view_token, share.live) for share in store.shares("sample-edit-token")] == [
        ("sample-live-token", True),
        ("sample-view-token", False),
    ]
    assert json.loads(store.view("sample-live-token")) == {"flights": ["RLF101", "RLF102"]}
    assert json.loads(store.view("sample-view-token")) == {"flights": ["RLF101"]}
