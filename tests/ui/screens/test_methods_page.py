import re

from app_server import press, upload, visit
from playwright.sync_api import expect

# The sample's hangar holds two An-124s. On a grid of an hour, TWO leaves at 10:00, which costs 2 x 120.
LIST = """\
flight,aircraft,eta,etd,cargo_time,priority
ONE,A124,2027-03-08 06:00,2027-03-08 08:00,2:00,2
TWO,A124,2027-03-08 06:30,2027-03-08 09:00,2:30,2
"""


def card(page, title):
    return page.locator(".method-cards section", has=page.locator("h4", has_text=title))


def test_for_one_hangar_it_compares_the_papers_methods_and_offers_the_model(page):
    upload(visit(page, "/?sample=airlift-24"), LIST)
    page.wait_for_url(re.compile(r"\?s="))
    visit(page, "/methods?" + page.url.partition("?")[2])
    press(page, re.compile("Run$"))
    expect(card(page, "Full model")).to_contain_text(re.compile("Cost 240.*Best on its 60-minute grid"), timeout=90_000)
    expect(card(page, "Default planner")).to_contain_text("Cost 0")
    expect(page.get_by_text("Nothing: the stages agree")).to_be_visible()
    press(page, "Write the full model as LP")
    with page.expect_download() as download:
        press(page, "Download model.lp")
    assert "Minimize" in download.value.path().read_text()
