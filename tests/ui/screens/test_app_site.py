"""The Site page in Chromium. What it has set up is read from the site file that it offers."""

import re
from contextlib import closing

from app_server import enter_row, press, upload, visit, watched_context
from playwright.sync_api import expect
from relay import Relay

from relief_core import read_site
from relief_core.model import Resource, Stand

PAPER_SITE = "/site?sample=3_9-3"


def field(page, label):
    return page.get_by_label(label, exact=True)


def paste(page, label, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    field(page, label).click()
    page.keyboard.press("Control+v")


def downloaded_site(page):
    page.wait_for_function("!window.reliefOutbox.waiting().length")
    page.locator('[data-test-script-state="notRunning"]').wait_for()
    with page.expect_download() as download:
        press(page, "Download the site file")
    return read_site(download.value.path())


def test_a_new_user_sets_up_nine_stands_and_six_teams_in_four_steps(page):
    visit(page, "/site")
    press(page, "Start from a template")
    page.get_by_role("spinbutton", name="Unloading teams").fill("6")
    press(page, "Start with this site")
    expect(page.get_by_text("9 stands and 1 runway. Teams:")).to_be_visible()
    site = downloaded_site(page)
    assert [(place.name, place.code) for place in site.places.values()] == list(
        zip("123456789", "EEECCCCCC", strict=True)
    )
    assert site.resources == (Resource(name="Teams", count=6),)
    expect(page.locator(".airport .signs")).to_contain_text("9")
    expect(page.locator(".figures")).not_to_have_class(re.compile("stale"))


def test_the_same_by_pasting_typing_and_adding_six_like_one(page):
    visit(page, PAPER_SITE)
    paste(page, "Stand of a new stand", "Bay\tICAO code\r\n1\tE\r\n2\tE\r\n")
    expect(field(page, "Code letter of 2")).to_have_value("E")
    enter_row(page, "Stand of a new stand", "3", "c", "<b>Narrow</b>", "4 min")
    press(page, "Add 6 stands like “3”")
    expect(field(page, "Group of 9")).to_have_value("<b>Narrow</b>")
    press(page, "Remove Hangar")
    page.get_by_role("tab", name="Teams").click()
    enter_row(page, "Team or equipment of a new team or equipment", "Teams", "6")
    site = downloaded_site(page)
    assert list(site.places.values()) == [
        *(Stand(name=name, code="E") for name in "12"),
        *(Stand(name=name, code="C", group="<b>Narrow</b>", taxi=4) for name in "3456789"),
    ]
    assert site.resources == (Resource(name="Teams", count=6),)


def test_flights_follow_a_renamed_stand_and_are_named_when_it_is_removed(page):
    upload(visit(page, "/site"), "flight,aircraft,eta,places\nONE,C295,2027-03-08 06:00,3\n")
    enter_row(page, "Stand of 3", "North")
    expect(page.get_by_text("also put into the flight list, for ONE")).to_be_visible()
    press(page, "Remove North")
    expect(page.get_by_text("“North” is gone from the site, but the flight list names it for ONE")).to_be_visible()
    press(page, "Undo")
    expect(field(page, "Code letter of North")).to_have_value("C")
    expect(page.get_by_text("is gone from the site")).to_have_count(0)


def test_site_edits_outlast_a_cut_line_and_a_bad_cell_a_reload(browser, server):
    with closing(Relay()) as line, watched_context(browser, server, base_url=line.url) as context:
        line.connect(server)
        page = visit(context.new_page(), PAPER_SITE)
        expect(field(page, "Depth, m of Hangar")).to_have_value("110")
        line.cut()
        expect(page.locator(".outbox-banner")).to_contain_text("The line is down")
        enter_row(page, "Depth, m of Hangar", "95", "soon")
        enter_row(page, "Stand of a new stand", "G1", "D")
        expect(page.locator(".outbox-banner")).to_contain_text("edits are waiting")
        line.connect(server)
        expect(page.get_by_role("alert").filter(has_text="Taxi, min of Hangar")).to_contain_text("Write minutes")
        page.wait_for_url(re.compile(r"\?s="))
        visit(page, page.url)
        expect(field(page, "Taxi, min of Hangar")).to_have_value("soon")
        site = downloaded_site(page)
        assert (site.hangar.length, site.hangar.taxi, site.stands) == (95, 0, (Stand(name="G1", code="D"),))


def test_a_site_file_s_guessed_encoding_is_said_and_can_be_changed(page):
    visit(page, PAPER_SITE)
    press(page, "Open a site file")
    dialog, data = page.get_by_role("dialog"), '[[stands]]\nname = "Pátio"\n'.encode("cp1252")
    dialog.locator("input[type=file]").set_input_files({"name": "a.toml", "mimeType": "text/plain", "buffer": data})
    expect(dialog).to_contain_text("It was read as Western European (cp1252), which gives “Pátio”")
    dialog.get_by_role("combobox").fill("Greek")
    page.get_by_role("option", name="Greek").click()
    expect(dialog).to_contain_text("Its places are “Pαtio”")
    press(page, "Use this site")
    expect(field(page, "Stand of Pαtio")).to_be_visible()
