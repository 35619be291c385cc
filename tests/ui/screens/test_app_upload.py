"""Bringing lists in, in Chromium: the questions, a row that cannot be read, and a second list."""

import re

from app_server import cell, choose_file, edit, press, settle, visit
from playwright.sync_api import expect

START = "/?sample=airlift-24"
LOG = """\
REGISTRATION,TYPE,ON BLOCK,OFF BLOCK,PARKING STAND,FROM,TO,REMARKS
XX-AAA,ATR 72,0:10,4:50,A2,WAAA,WADD,
XX-BBB,HK 850,6:05,6:55,B1,WARR,WARR,
XX-CCC,B 738,-,7:20,B4,-,WIPP,
XX-BBB,HK 850,10:20,11:05,B1,WARR,WIPP,
XX-DDD,B 733,12:40,,B7,WSSS,,Diverted from WIII
"""


def headline(page):
    return page.locator(".figures")


def test_a_messy_upload_asks_and_is_mended_in_the_table(page):
    name = "<img src=x>:red[x]"
    choose_file(visit(page, START), "scan.csv", "%PDF-1.7")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("This is a PDF file")
    page.keyboard.press("Escape")
    data = f"Week 10\nKennung;Type;STA;Ground time\n{name};Zeppelin;08/03/2027 06:00;2,5\nB;c130h;noon;2\n"
    choose_file(page, "messy.csv", data)
    dialog.get_by_role("combobox", name="the flight's name").click()
    page.get_by_role("option", name="Kennung").click()
    dialog.get_by_text("Day first:").click()
    expect(dialog.locator(".text-table").first).to_contain_text("“noon” is not a date")
    for label in ("Or its span, m", "and length, m"):
        dialog.get_by_label(label).fill("30")
        page.keyboard.press("Enter")
    expect(headline(page)).to_contain_text("24 of 24 served")
    press(page, "Plan 1 flight without 1 row")
    expect(headline(page)).to_contain_text("1 of 1 served")
    edit(page, "B", "eta", "8 Mar 2027 12:00")
    expect(headline(page)).to_contain_text("2 of 2 served")
    expect(cell(page, name, "flight")).to_have_text(name)


def test_an_apron_log_takes_two_answers_and_its_next_version_none(page):
    choose_file(visit(page, START), "log.csv", LOG)
    dialog = page.get_by_role("dialog")
    press(page, "Tomorrow")
    dialog.get_by_text(re.compile("^H25B")).click()
    press(page, re.compile("^Plan 5 flights$"))
    expect(headline(page)).to_contain_text("5 of 5 served")
    settle(page)
    edit(page, "XX-DDD", "eta", "12:50")
    expect(cell(page, "XX-DDD", "eta")).to_contain_text("12:50")
    settle(page)

    later = (
        LOG.replace("10:20", "10:35")
        .replace("12:40", "13:00")
        .replace("XX-AAA,ATR 72,0:10,4:50", "XX-EEE,C 208,15:00,")
    )
    choose_file(page, "later.csv", later)
    press(page, "Update from a new list")
    expect(dialog).to_contain_text("1 new, 1 changed and 1 missing")
    expect(dialog).to_contain_text(re.compile(r"XX.DDD.*13:00.*12:50"))
    press(page, "Apply the update")
    expect(cell(page, "XX-BBB (2)", "eta")).to_contain_text("10:35")
    expect(cell(page, "XX-DDD", "eta")).to_contain_text("12:50")
    press(page, "Undo")
    expect(cell(page, "XX-BBB (2)", "eta")).to_contain_text("10:20")
