"""What users stored with the first release opens with its costs, and the addresses that they kept still lead there."""

import sqlite3
import zlib
from contextlib import closing

import pytest
from app_server import visit
from first_release import FLIGHTS, FORMATS, PLAN, SITE
from playwright.sync_api import expect

from relief_core import Scenario, check, read_flights, read_plan, read_site
from relief_core.model import total_cost
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace.document import from_json
from relief_ui.service.workspace.samples import SAMPLES

COST = 4560
DOCUMENT = (FORMATS / "scenario-1.json").read_text(encoding="utf-8")
PAGES = ("compare", "site", "what_if", "methods")


def assert_whole(scenario, plan):
    assert not check(scenario, plan)
    assert plan.cost == pytest.approx(total_cost(scenario, plan.flights)) == COST


def test_a_list_a_site_and_their_plan():
    site = read_site(SITE)
    assert_whole(Scenario(read_flights(FLIGHTS, site), site), read_plan(PLAN))


def test_a_store_with_a_scenario_and_a_view_link(tmp_path):
    with closing(sqlite3.connect(tmp_path / "scenarios.sqlite3")) as database, database:
        database.executescript((FORMATS / "store-1.sql").read_text(encoding="utf-8"))
        for table in ("scenarios", "shares"):
            database.execute(f"UPDATE {table} SET document = ?", [zlib.compress(DOCUMENT.encode())])
    store = Store(Settings(data_dir=tmp_path))
    for document in (store.load("sample-edit-token").document, store.view("sample-view-token")):
        workspace, notes = from_json(document)
        assert not notes and list(workspace.alternatives) == ["Baseline"]
        for planned in (workspace.current.planned, workspace.alternatives["Baseline"]):
            assert_whole(planned.scenario, planned.plan)


def test_the_samples_keep_their_addresses():
    assert {"airlift-24", "airlift-60", "airlift-150", "airlift-600", "jets-20", "jets-40", "3_9-3"} <= SAMPLES.keys()


def test_every_page_opens_a_stored_scenario_at_its_old_address(page, server):
    store = Store(Settings(data_dir=server.data))
    token = store.create("an earlier visitor", "Format 1", DOCUMENT).token
    view = store.share(token, "Morning plan", DOCUMENT)

    for address in (f"/?s={token}", *(f"/{path}?view={view}" for path in PAGES)):
        expect(visit(page, address).locator(".scenario-name")).to_contain_text("Format 1")
        assert page.url.endswith(address)
        expect(page.get_by_text("Page not found")).to_have_count(0)
