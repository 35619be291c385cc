"""The app in Chromium: nothing lost, view links, and the password."""

import re

from app_server import HANGAR_SAMPLE, cell, edit, press, serve, settle, visit, watched_context
from playwright.sync_api import expect


def priority(page, flight="RLF101"):
    return cell(page, flight, "priority")


def set_priority(page, text, flight="RLF101"):
    edit(page, flight, "priority", text)
    page.wait_for_url(re.compile(r"\?s="))
    page.wait_for_function("!window.reliefOutbox.entries.length")
    settle(page)


def quiet(page):
    """A search that ends draws the page again, and the tab then catches up with the others."""
    settle(page)
    expect(page.locator(".st-key-state")).not_to_contain_text(re.compile("Provisional|Checking"))
    return page


def type_unaware(page, flight, text):
    """Typing without a click leaves the tab no occasion to catch up first."""
    priority(page, flight).focus()
    page.keyboard.type(text)
    page.keyboard.press("Enter")


def test_an_edit_outlasts_a_reload_and_no_other_visitor_sees_it(page, browser, server):
    set_priority(visit(page, HANGAR_SAMPLE), "7")
    page.reload()
    expect(priority(page)).to_have_text("7")
    with watched_context(browser, server) as stranger:
        other = visit(stranger.new_page(), HANGAR_SAMPLE)
        expect(priority(other)).to_have_text("2")
        press(other, "Scenarios and samples")
        expect(other.get_by_text("is listed here, from your first edit")).to_be_visible()
        other.goto("/?s=" + "A" * 24)
        expect(other.get_by_text("There is no scenario at this link")).to_be_visible()


def test_a_downloaded_scenario_opens_as_a_new_one(page):
    set_priority(visit(page, HANGAR_SAMPLE), "7")
    first = page.url
    press(page, "Download")
    with page.expect_download() as download:
        press(page, "Whole scenario")
    content = download.value.path().read_bytes()
    visit(page)
    press(page, "Scenarios and samples")
    file = {"name": "scenario.json", "mimeType": "application/json", "buffer": content}
    page.get_by_role("dialog").locator("input[type=file]").set_input_files(file)
    page.wait_for_url(lambda url: "?s=" in url and url != first)
    expect(priority(visit(page, page.url))).to_have_text("7")


def test_two_tabs_never_overwrite_each_other_unseen(page):
    set_priority(visit(page, HANGAR_SAMPLE), "7")
    second = quiet(visit(page.context.new_page(), quiet(page).url))
    set_priority(page, "8")
    type_unaware(second, "RLF102", "9")
    expect(priority(second)).to_have_text("8")
    expect(priority(second, "RLF102")).to_have_text("9")

    quiet(second)
    set_priority(visit(page, page.url), "5")
    type_unaware(second, "RLF101", "6")
    expect(second.get_by_text("Your last edits are not saved")).to_be_visible()
    press(second, "Keep mine as a copy")
    expect(second.locator(".scenario-name")).to_contain_text("Copy of")
    expect(priority(second)).to_have_text("6")
    page.reload()
    expect(priority(page)).to_have_text("5")
    expect(priority(page, "RLF102")).to_have_text("9")


def test_a_view_link_shows_the_plan_cannot_edit_and_can_be_revoked(page, browser, server):
    set_priority(visit(page, HANGAR_SAMPLE), "7")
    press(quiet(page), "Share")
    press(page, "Make a fixed link")
    link, secret = page.get_by_role("dialog").locator("code").inner_text(), page.url.rpartition("=")[2]
    with watched_context(browser, server) as context:
        viewer, received = context.new_page(), []
        viewer.on("websocket", lambda socket: socket.on("framereceived", lambda frame: received.append(frame)))
        visit(viewer, link)
        expect(viewer.locator(".figures")).to_have_text(page.locator(".figures").text_content())
        edit(viewer, "RLF101", "priority", "1")
        expect(priority(viewer)).to_have_text("7")
        assert received and not any(secret.encode() in frame for frame in received)
        press(viewer, "Make my own copy")
        expect(viewer.locator(".scenario-name")).to_contain_text("Copy of")
        assert secret not in viewer.url
        press(page, "Revoke")
        expect(page.get_by_role("dialog").locator("code")).to_have_count(0)
        viewer.goto(link)
        expect(viewer.get_by_text("has been revoked")).to_be_visible()


def test_the_password_guards_a_deep_link_and_work_goes_on_without_a_disk(browser, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "secrets.toml").write_text('password = "sesame"\r\n', encoding="utf-16")
    (tmp_path / "data").write_text("a file where the data folder should be")
    with serve(tmp_path, RELIEF_WORKERS="1") as server, watched_context(browser, server) as context:
        page = context.new_page()
        page.goto("/site?sample=airlift-24")
        box = page.get_by_role("textbox", name="Password")
        box.fill("guess")
        box.press("Enter")
        expect(page.get_by_text("That is not the password")).to_be_visible()
        assert "Width" not in page.content()
        box.fill("sesame")
        box.press("Enter")
        settle(page)
        width = page.get_by_label("Width along the door or lane, m of Hangar")
        width.fill("60")
        width.press("Enter")
        expect(page.get_by_text("Your last edits are not saved")).to_be_visible()
        expect(page.locator(".figures")).to_contain_text(re.compile(r"[1-9] turned away"))
