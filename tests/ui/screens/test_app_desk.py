"""The Desk page by the real clock, and a live link that follows it."""

import re

from app_server import cell, edit, press, settle, visit, watched_context
from desks import ONE_STAND, open_desk
from playwright.sync_api import expect

from relief_core.model import clean_time
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace import Row, clock
from relief_ui.service.workspace.document import from_json


def test_a_search_that_ends_behind_a_dialog_leaves_what_is_being_typed(page):
    visit(page, "/desk?sample=nine-stands-30")
    press(page, "Improve")
    page.locator(".st-key-stop-plan").wait_for()
    press(page, "Add flight")
    (picker := page.get_by_role("dialog").get_by_role("combobox")).click()
    page.keyboard.type("C295")
    settle(page)
    expect(picker).to_have_value("C295")
    expect(page.get_by_role("option", name="C295:")).to_be_visible()
    page.keyboard.press("Tab")
    page.get_by_role("dialog").get_by_role("button", name="Close").first.click()
    expect(page.get_by_role("button", name="Improve")).to_be_visible()


def test_a_no_show_a_landing_a_promise_and_a_bare_time(page, browser, server):
    now, store = clock.clock_time(), Store(Settings(data_dir=server.data))

    def row(name, eta, **more):
        cells = {"flight": name, "aircraft": "C130", "eta": clean_time(now + eta, "UTC"), "cargo_time": "2:00", **more}
        return Row(cells, listed=cells)

    def movement(name):
        return page.locator('[class*="st-key-due-"]').filter(has_text=name)

    odd = "<b>*B*</b>"
    rows = (
        row("GHOST", -20, priority="9", latest_landing=clean_time(now + 10, "UTC")),
        row(odd, 30, latest_landing=clean_time(now + 60, "UTC")),
    )
    token = open_desk(server.data, *rows, site=ONE_STAND).saver.token
    visit(page, f"/desk?s={token}")
    expect(page.locator(".st-key-telling")).to_contain_text(f"{odd} is turned away")
    page.get_by_text("Now follows the clock").filter(visible=True).click()
    expect(movement("GHOST")).to_contain_text("past due")
    movement("GHOST").get_by_role("button", name="No-show").click()
    expect(page.locator(".st-key-freed-room")).to_contain_text(f"{odd} was turned away, and now lands")

    with watched_context(browser, server) as context:
        viewer = visit(context.new_page(), f"/?view={store.share_live(token)}")
        expect(viewer.get_by_text("Live: this page follows the desk")).to_be_visible()
        edit(viewer, odd, "priority", "5")

        press(page, "Promise landings")
        page.get_by_label("Promise all landings up to").fill(clean_time(now + 90, "UTC")[-5:])
        page.keyboard.press("Enter")
        expect(movement(odd)).to_contain_text("promised")
        page.keyboard.press("Escape")
        movement(odd).get_by_role("textbox").fill(clean_time(now + 30, "UTC")[-5:])
        movement(odd).get_by_role("button", name="Landed").click()
        expect(page.get_by_text("has not come yet")).to_be_visible()
        movement(odd).get_by_role("textbox").fill("")
        movement(odd).get_by_role("button", name="Landed").click()
        expect(movement(odd)).to_contain_text("to park")

        settle(page)
        press(page, "Add flight")
        dialog = page.get_by_role("dialog")
        dialog.get_by_role("combobox").fill("C17")
        page.get_by_role("option", name="C17:").click()
        dialog.get_by_label("Flight", exact=True).fill("LATER")
        dialog.get_by_label("ETA, in UTC").fill(clean_time(now + 900, "UTC")[-5:])
        press(page, re.compile("^Add$"))
        expect(viewer.locator(".figures")).to_contain_text("2 of 2 served")
        expect(cell(viewer, "LATER", "aircraft")).to_have_text("C17")

    flights = from_json(store.load(token).document)[0].current.draft.scenario.by_name
    assert flights["LATER"].eta == now + 900 and flights[odd].priority == 1
    assert now <= flights[odd].actual_landing <= clock.clock_time() and flights[odd].landing_slot == now + 30
