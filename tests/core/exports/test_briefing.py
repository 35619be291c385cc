"""The briefing in a browser."""

import re
from dataclasses import replace

import pytest
from builders import flight, plan_of, sample, scenario, visit
from playwright.sync_api import expect
from small_airport import AIRPORT, PLAN

from relief_core import solve
from relief_core.exports import briefing_html
from relief_core.exports.briefing.sheets import flight_sheets, period_sheets
from relief_core.exports.pictures import timeline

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
        expect(page.locator(".status")).to_have_text(f"8 Mar 12:45 · {SCRIPT} rolls out")
        expect(page.locator(".aircraft:not(.gone)")).to_have_count(1)
        page.get_by_label("Speed").select_option("Fast")
        page.get_by_role("button", name="Play").click()
        expect(page.locator(".aircraft:not(.gone)")).to_have_count(0)
        assert len(events) == 1 and page.locator("img").count() == 0


def test_without_scripts_it_still_shows_the_whole_airport_and_each_crews_list(browser):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.set_content(briefing_html(AIRPORT, PLAN, "Airport"))
        for words in ("South ramp", "Stand 1-2", "2 runways"):
            expect(page.locator("#ground")).to_contain_text(words)
        assert sorted(page.locator(".aircraft:not(.gone) text").all_text_contents()) == ["FIRST", "RAMP", "WAITS"]
        expect(page.locator(".aircraft", has_text="WAITS").locator("use")).to_have_class("paint-wait")
        expect(page.locator("#flights ~ * tr", has_text="WAITS").locator("td").nth(5)).to_have_text(
            "8 Mar 07:00 – 07:50"
        )
        assert sorted(page.locator("#places ~ h3").all_text_contents()) == [
            "Narrow stands",
            "South ramp",
            "Wide stands",
        ]
        assert page.locator("#work ~ * td:nth-child(4)").all_text_contents() == ["FIRST", "RAMP", "WAITS", "WIDE"]
        assert page.locator(".chart").count() == 3


def test_it_shows_what_is_closed_and_who_waits_at_the_chosen_time(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(briefing_html(AIRPORT, replace(PLAN, now=PLAN.flights[0].landing + 30), "Airport"))
        expect(page.locator("#board section")).to_have_text(
            [
                re.compile("Closed.*Stand 2 closed"),
                re.compile(r"Due next.*WIDE 08:10 · Stand\s1-2"),
                re.compile("On the apron.*WAITS until 06:50"),
                re.compile("Waiting to land.*WIDE until 08:10"),
                re.compile("Being unloaded.*RAMP until 07:00.*FIRST until 07:05"),
            ]
        )
        expect(page.locator(".closure:not(.gone)")).to_have_count(1)


def test_the_briefing_prints_on_a4(browser):
    case = sample("airlift-24")
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(briefing_html(case, solve(case, rounds=500), "Airlift"))
        sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert 3 <= len(sizes) <= 8 and all(abs(int(w) - 595) <= 1 and abs(int(h) - 842) <= 1 for w, h in sizes)


@pytest.mark.parametrize(("by", "cut"), [("flight", flight_sheets), ("place", period_sheets)])
def test_a_long_plan_is_cut_into_sheets_that_lose_no_minute_of_any_bar(by, cut):
    starts = [number * 10 + 5000 * (number // 70) for number in range(150)]
    case = scenario(*(flight(f"F{start}", eta=start) for start in starts))
    drawn = timeline(case, plan_of(case, *(visit(f"F{start}", 10, 0, start, start + 60) for start in starts)), by)
    sheets = list(cut(drawn, "UTC"))
    shown = [min(bar.end, sheet.end) - max(bar.start, sheet.start) for sheet in sheets for bar in sheet.bars]
    assert sum(shown) == 150 * 60 and min(shown) > 0
    assert len(sheets) > 2 and all(len(sheet.rows) <= 48 and sheet.bars for sheet in sheets)
