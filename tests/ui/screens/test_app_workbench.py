"""The app in Chromium: upload, edit, compare, explain, the site and live operations."""

import csv
import re

import pytest
from app_server import HANGAR_SAMPLE, cell, edit, press, turn_to, upload, visit
from playwright.sync_api import expect

# Two An-124s fit abreast in the sample's hangar. A third fits only between them, and blocks both.
LIST = """\
flight,aircraft,eta,etd,cargo_time,priority
ONE,A124,2027-03-08 06:00,2027-03-08 08:00,2:00,2
TWO,A124,2027-03-08 06:30,2027-03-08 09:00,2:30,2
THREE,A124,2027-03-08 10:00,2027-03-08 12:00,2:00,1
"""


@pytest.fixture
def app(page):
    upload(visit(page, HANGAR_SAMPLE), LIST)
    return page


def headline(page):
    return page.locator(".figures")


def test_it_opens_on_a_whole_airport_and_the_paper_s_hangar_is_one_click_away(page):
    visit(page)
    expect(headline(page)).to_contain_text(re.compile(r"synthetic.*28 of 28 served [1-9]\d* late"))
    expect(page.get_by_test_id("stVegaLiteChart").first).to_be_visible()
    expect(page.locator(".airport .signs")).to_contain_text("South ramp")
    press(page, "The paper’s hangar")
    expect(headline(page)).to_contain_text("3_9-3")
    page.wait_for_url(re.compile(r"\?sample=3_9-3"))


def test_an_edited_eta_changes_the_plan_and_can_be_undone(app):
    expect(headline(app)).to_contain_text("0 late")
    edit(app, "THREE", "eta", "2027-03-08 10:45")
    expect(headline(app)).to_contain_text("1 late, 45 min in all")
    expect(cell(app, "THREE", "why")).to_contain_text("ETD leaves less than its cargo time")
    expect(app.get_by_test_id("stVegaLiteChart")).to_contain_text("45 min late")
    press(app, "Undo")
    expect(cell(app, "THREE", "eta")).to_have_text("2027-03-08 10:00")
    expect(headline(app)).to_contain_text("0 late")
    press(app, "Redo")
    expect(headline(app)).to_contain_text("1 late")
    press(app, "Download")
    with app.expect_download() as download:
        press(app, "Plan (CSV)")
    assert (
        list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))[2]["landing"]
        == "2027-03-08 10:45"
    )


def test_a_bad_cell_is_marked_and_sorting_searching_and_changing_page_lose_nothing(app):
    edit(app, "TWO", "cargo_time", "long")
    expect(cell(app, "TWO", "cargo_time")).to_have_class(re.compile("bad-cell"))
    expect(app.get_by_text("Plan is out of date")).to_be_visible()
    expect(app.locator(".st-key-picked")).to_contain_text("is not a length of time")
    expect(headline(app)).to_contain_text("3 of 3 served")
    edit(app, "TWO", "cargo_time", "3h")
    expect(cell(app, "TWO", "cargo_time")).to_have_text("3:00")
    expect(headline(app)).to_contain_text("1 late, 30 min")

    app.frame_locator(".st-key-flights iframe").get_by_role("columnheader", name="Flight").click()
    search = app.get_by_role("textbox", name="Search")
    search.fill("thr")
    search.press("Enter")
    expect(app.frame_locator(".st-key-flights iframe").locator('.ag-cell[col-id="flight"]')).to_have_count(1)
    edit(app, "THREE", "aircraft", "Il-76TD")
    expect(cell(app, "THREE", "aircraft")).to_have_text("IL76")
    turn_to(app, "Site")
    expect(app.get_by_label("Width along the door").first).to_be_visible()
    turn_to(app, "Plan")
    expect(cell(app, "THREE", "aircraft")).to_have_text("IL76")
    expect(cell(app, "ONE", "aircraft")).to_have_text("A124")


def test_copy_shift_and_remove(app):
    cell(app, "TWO", "priority").click()
    press(app, "Copy")
    expect(headline(app)).to_contain_text("4 of 4 served")
    press(app, "Shift")
    press(app, re.compile("^Later$"))
    expect(cell(app, "TWO", "etd")).to_have_text("2027-03-08 09:30")
    app.keyboard.press("Escape")
    press(app, "Remove")
    expect(headline(app)).to_contain_text("3 of 3 served 0 late")


def test_compare_shows_what_changed_against_the_baseline(app):
    turn_to(app, "Compare")
    press(app, "Keep this plan")
    expect(app.locator(".st-key-totals")).to_contain_text("Baseline")
    turn_to(app, "Site")
    width = app.get_by_label("Width along the door or lane, m of Hangar")
    width.fill("100")
    width.press("Enter")
    expect(headline(app)).to_contain_text(re.compile("[12] late"))
    turn_to(app, "Compare")
    expect(app.locator(".text-table").first).to_contain_text("takes off 1 h 30 later")
    expect(app.get_by_test_id("stVegaLiteChart")).to_contain_text("Baseline")


def test_one_click_prices_a_turned_away_flight(page):
    lines = LIST.replace("10:00,2027-03-08 12:00", "07:00,2027-03-08 09:00").splitlines()
    upload(
        visit(page, HANGAR_SAMPLE),
        "\n".join(f"{line},{cost}" for line, cost in zip(lines, ("reject_cost", "", "", 5), strict=True)),
    )
    cell(page, "THREE", "priority").click()
    press(page, "What would serving it cost?")
    expect(page.locator(".st-key-picked")).to_contain_text(
        re.compile(r"Serving THREE delays no other flight; it leaves 1 h.* late")
    )
    press(page, re.compile("^Serve it$"))
    expect(headline(page)).to_contain_text("3 of 3 served")


def test_a_curfew_is_kept_and_shaded(app):
    turn_to(app, "Site")
    app.get_by_role("tab", name="Runways").click()
    curfew = app.get_by_role("textbox", name="Nightly curfew")
    curfew.fill("all night")
    curfew.press("Enter")
    expect(app.get_by_role("alert").first).to_contain_text("The site is as it was")
    curfew.fill("11:00-12:30")
    curfew.press("Enter")
    expect(headline(app)).to_contain_text("1 late, 30 min")
    turn_to(app, "Plan")
    expect(app.get_by_test_id("stVegaLiteChart")).to_contain_text("Runway closed")
