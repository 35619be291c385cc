"""No edit is lost, or done twice: Chromium behind a relay that cuts the line, and across a restart of the server."""

import re
from contextlib import closing

import pytest
from app_server import cell, edit, press, serve, settle, visit, watched_context
from playwright.sync_api import expect
from relay import Relay

from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace.document import from_json

SAMPLE = "/?sample=airlift-24"


@pytest.fixture
def line():
    with closing(Relay()) as relay:
        yield relay


def banner(page):
    return page.locator(".outbox-banner")


def stored(page, server):
    """The first three flights' priorities in the store, once the page has its receipts."""
    page.wait_for_function("location.search.startsWith('?s=') && !window.reliefOutbox?.entries.length")
    expect(banner(page)).not_to_contain_text("waiting")
    saved = Store(Settings(data_dir=server.data)).load(page.evaluate("location.search").removeprefix("?s="))
    return [row["priority"] for row in from_json(saved.document)[0].current.draft.rows[:3]]


def test_edits_outlast_a_cut_a_lost_answer_and_a_reload(browser, server, line):
    line.connect(server)
    with watched_context(browser, server, base_url=line.url) as context:
        page = visit(context.new_page(), SAMPLE)
        expect(cell(page, "RLF101", "priority")).to_have_text("2")

        line.cut()
        expect(banner(page)).to_contain_text("The line is down")
        edit(page, "RLF101", "priority", "5")
        edit(page, "RLF102", "priority", "6")
        expect(banner(page)).to_contain_text("2 edits are waiting")
        expect(cell(page, "RLF102", "result")).to_have_text("Edit waiting")
        line.connect(server)
        assert stored(page, server) == ["5", "6", "2"]
        expect(cell(page, "RLF102", "result")).not_to_have_text("Edit waiting")

        # The server hears this undo, but the page does not learn that, and sends it again.
        settle(page)
        line.mute.add("answers")
        page.keyboard.press("Control+z")
        expect(banner(page)).to_contain_text("1 edit is waiting")
        line.cut()
        line.connect(server)
        assert stored(page, server) == ["5", "1", "2"]

        settle(page)
        line.mute.add("requests")
        press(page, "Redo")
        line.cut()
        expect(banner(page)).to_contain_text("Your click on “Redo” may not have arrived")

        edit(page, "RLF103", "priority", "7")
        expect(banner(page)).to_contain_text("1 edit is waiting")
        page.on("dialog", lambda warning: warning.accept())
        address = page.url
        page.goto("about:blank")
        line.connect(server)
        visit(page, address)
        expect(cell(page, "RLF103", "priority")).to_have_text("7")
        assert stored(page, server) == ["5", "1", "7"]


def test_edits_outlast_a_restart_of_the_server(browser, line, tmp_path):
    with browser.new_context(base_url=line.url) as context:
        with serve(tmp_path, RELIEF_WORKERS="1") as server:
            line.connect(server)
            saved, untouched = (context.new_page() for _ in range(2))
            for page in (saved, untouched):
                page.goto(SAMPLE)
                expect(cell(page, "RLF101", "priority")).to_have_text("2")
            edit(saved, "RLF101", "priority", "5")
            assert stored(saved, server) == ["5", "1", "2"]

        edit(saved, "RLF102", "priority", "6")
        expect(banner(saved)).to_contain_text("1 edit is waiting")
        expect(banner(untouched)).to_contain_text("The line is down")

        with serve(tmp_path, RELIEF_WORKERS="1") as server:
            line.connect(server)
            assert stored(saved, server) == ["5", "6", "2"]
            # The new server has never heard of this tab, whose sample is in no store.
            expect(banner(untouched)).to_be_empty()
            edit(untouched, "RLF103", "priority", "7")
            assert stored(untouched, server) == ["2", "1", "7"]
            expect(saved.locator(".figures")).not_to_have_class(re.compile("stale"))
