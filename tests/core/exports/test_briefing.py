"""The briefing in a browser."""

import re

import pytest
from builders import flight, plan_of, sample, scenario, visit
from playwright.sync_api import expect

from relief_core import solve
from relief_core.exports.briefing import briefing_html

FORMULA, SCRIPT = "=SUM(A1)", "</script><img src=x onerror=alert(1)>"


@pytest.fixture
def planned():
    """The second stands in front of the first, and both come and go in the same minutes."""
    flights = flight(FORMULA, extras=(("cargo", "@tents\x07"),)), flight(SCRIPT), flight("BIG", "A124")
    case = scenario(*flights, width=20, length=40, runways=2, timezone="Asia/Kathmandu")
    return case, plan_of(case, visit(FORMULA, 10, 0, 0, 60, takeoff=70), visit(SCRIPT, 10, 20, 0, 60, runway=2))


def test_the_briefing_plays_offline_and_keeps_text_as_text(planned, browser, tmp_path):
    (path := tmp_path / "briefing.html").write_text(briefing_html(*planned, SCRIPT), encoding="utf-8")
    with browser.new_context(offline=True) as context:
        page, events = context.new_page(), []
        for event in ("request", "pageerror", "dialog"):
            page.on(event, lambda what: events.append(what))
        page.goto(path.as_uri())
        expect(page.locator("h1")).to_have_text(SCRIPT)
        expect(page.locator(".aircraft:not(.gone)")).to_have_count(2)
        page.get_by_role("button", name="Next move").click()
        expect(page.locator("#caption")).to_contain_text(f"{SCRIPT} rolls out")
        expect(page.locator(".aircraft:not(.gone)")).to_have_count(1)
        assert len(events) == 1 and page.locator("img").count() == 0


def test_the_briefing_prints_on_a4(browser):
    case = sample("airlift-24")
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(briefing_html(case, solve(case, rounds=500), "Airlift"))
        sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert 3 <= len(sizes) <= 6 and all(abs(int(w) - 595) <= 1 and abs(int(h) - 842) <= 1 for w, h in sizes)
