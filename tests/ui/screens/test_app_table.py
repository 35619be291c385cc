"""The flight table in Chromium: what it says, what it takes, the keyboard, and small and large screens."""

import re

import pytest
from app_server import cell, edit, press, settle, type_in, visit
from playwright.sync_api import expect

from relief_core import Site
from relief_core.files import SKIP
from relief_core.model import Resource, Stand
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace import Draft, Version, Workspace
from relief_ui.service.workspace.document import to_json
from relief_ui.service.workspace.model import numbered_rows

# With no room on the apron, a flight that finds the wide stand taken is held in the air.
SITE = Site(
    hangar=None,
    stands=(Stand(name="Wide"), Stand(name="Narrow", code="C")),
    resources=(Resource(name="Teams", count=2),),
    apron_capacity=0,
)
COLUMNS = ("flight", "aircraft", "eta", "etd", "cargo_time", "tonnes", "cancelled", SKIP)
DAY = (
    ("FIRST", "B744", "2027-03-08 06:00", "2027-03-08 08:00", "2:00", "90", "", ""),
    ("HELD", "B744", "2027-03-08 07:15", "2027-03-08 10:30", "2:00", "80", "", ""),
    ("<b>OFF</b>", "AN26", "2027-03-08 11:00", "2027-03-08 12:00", "1:00", "4", "yes", ""),
    ("UNREAD", "AN26", "soon", "", "1:00", "5", "", "yes"),
    ("NOON", "AN26", "2027-03-08 12:20", "2027-03-08 13:20", "1:00", "3", "", ""),
)


@pytest.fixture
def app(page, server):
    draft = Draft(numbered_rows(dict(zip(COLUMNS, row, strict=True)) for row in DAY), SITE)
    saved = Store(Settings(data_dir=server.data)).create("test", "Day", to_json(Workspace("Day", Version(draft))))
    page.set_viewport_size({"width": 2800, "height": 1080})
    return visit(page, f"/?s={saved.token}")


def table(page):
    return page.frame_locator(".st-key-flights iframe")


def test_it_says_what_matters_and_offers_remedies(app):
    figures, picked = app.locator(".figures"), app.locator(".st-key-picked")
    expect(figures).to_contain_text(re.compile("3 of 3 served.*1 held 4. min 173 t delivered 1 left out.* 1 cancelled"))
    expect(cell(app, "HELD", "result")).to_have_text(re.compile("Held 4. min"))
    expect(cell(app, "HELD", "lands")).to_have_text(re.compile(r"▲ 08:0. \(\+4. min\)"))
    expect(cell(app, "HELD", "\\a place")).to_have_text("Stand Wide")
    expect(cell(app, "UNREAD", "why")).to_contain_text("“soon”")

    edit(app, "FIRST", "eta", "06:15")
    expect(app.locator(".effect")).to_have_text("Last change: 2 flights later, 30 min in all, none turned away.")
    expect(table(app).locator(".name.changed")).to_have_text(["FIRST", "HELD"])

    table(app).get_by_title("Bring back <b>OFF</b>").click()
    expect(cell(app, "<b>OFF</b>", "result")).to_have_text("On time")
    edit(app, "UNREAD", "eta", "15:00")
    expect(figures).to_contain_text(re.compile("5 of 5 served.* 182 t delivered$"))

    edit(app, "NOON", "aircraft", "B744")
    type_in(app, "NOON", "places", "narr")
    table(app).get_by_role("option", name="Narrow").click()
    expect(figures).to_contain_text("1 turned away, 3 t")
    expect(picked).to_contain_text("NOON is turned away")
    press(app, "Let it use any place")
    expect(cell(app, "NOON", "\\a place")).to_have_text("Stand Wide")


def test_a_flight_that_has_not_come_and_one_that_came_early(app):
    press(app, "Set now")
    app.get_by_label("Now, in UTC").fill("12:30")
    press(app, re.compile("^Set$"))
    expect(app.get_by_role("button", name="Now: 8 Mar 12:30").first).to_be_visible()
    app.keyboard.press("Escape")
    edit(app, "NOON", "eta", "13:00")
    expect(cell(app, "NOON", "lands")).to_have_text("13:00")

    settle(app)
    press(app, "Promise or record")
    app.get_by_label("It happened at").fill("12:50")
    press(app, re.compile("^Record$"))
    expect(cell(app, "NOON", "lands")).to_have_text("✓ 12:50 (−10 min)")
    expect(app.locator(".plan-notes")).to_contain_text("NOON")
    expect(app.get_by_role("button", name="Now: 8 Mar 12:50").first).to_be_visible()


def test_the_keyboard_does_it_all_and_the_table_is_one_stop(app):
    def in_table():
        return app.evaluate("document.activeElement.tagName === 'IFRAME'")

    def keys(*names):
        for name in names:
            app.keyboard.press(name)

    expect(cell(app, "FIRST", "result")).to_have_text("On time")
    app.get_by_role("button", name="Make the table large").focus()
    keys("Tab")
    assert in_table()
    keys("ArrowDown", "ArrowLeft", "Enter")
    expect(cell(app, "HELD", "result")).to_have_text("Cancelled")
    keys("Control+z")
    expect(cell(app, "HELD", "result")).to_contain_text("Held")
    keys("ArrowRight", "Space")
    expect(app.locator(".st-key-picked")).to_contain_text("HELD lands")

    keys("ArrowRight", "c")
    expect(table(app).get_by_role("combobox")).to_be_focused()
    app.keyboard.type("17")
    expect(table(app).get_by_role("option").first).to_contain_text("Globemaster")
    keys("ArrowDown", "Enter")
    expect(cell(app, "HELD", "aircraft")).to_have_text("C17")
    expect(table(app).locator(".ag-cell:focus")).to_have_count(1)
    keys("Tab")
    assert not in_table()
    keys("Shift+Tab")
    expect(cell(app, "<b>OFF</b>", "aircraft")).to_be_focused()
    keys("Shift+Tab")
    assert not in_table()


def test_a_large_screen_shows_14_rows_and_a_phone_the_plan(page):
    def in_view(selector):
        return (
            table(page)
            .locator(selector)
            .evaluate_all(
                """(cells) => cells.map((cell) => cell.getBoundingClientRect())
                .filter((box) => box.bottom <= innerHeight - 16 && box.right <= innerWidth).length"""
            )
        )

    page.set_viewport_size({"width": 1920, "height": 1080})
    page.goto("/?sample=airlift-24")
    expect(cell(page, "RLF114", "lands")).to_be_visible()
    # The 16 pixels are for a scroll bar.
    assert in_view('.ag-cell[col-id="flight"]') >= 14
    page.set_viewport_size({"width": 390, "height": 844})
    expect(table(page).get_by_role("checkbox")).to_have_count(0)
    assert in_view('.ag-cell[col-id$="lands"]') >= 9
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
