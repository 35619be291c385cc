"""The what-if page in Chromium, from what limits the airport to an upgrade kept for Compare."""

from app_server import HANGAR_SAMPLE, press, turn_to, upload, visit
from playwright.sync_api import expect

# Two An-124s fit abreast in the sample's hangar, and the third has to wait.
LIST = """\
flight,aircraft,eta,etd,cargo_time,tonnes
<b>ONE</b>,A124,2027-03-08 06:00,2027-03-08 09:00,3:00,80
TWO,A124,2027-03-08 06:30,2027-03-08 09:30,3:00,90
THREE,A124,2027-03-08 07:00,2027-03-08 10:00,3:00,100
"""


def test_limits_stress_and_an_upgrade_kept_for_compare(page):
    upload(visit(page, HANGAR_SAMPLE), LIST)
    turn_to(page, "What if")
    expect(page.get_by_text("The tightest limit: Hangar")).to_be_visible()
    expect(page.locator(".ranked").last).to_contain_text("270 t")
    expect(page.get_by_test_id("stVegaLiteChart")).to_contain_text("Runway")
    page.get_by_role("tab", name="Stress test").click()
    expect(page.get_by_text("In 1,000 replays")).to_be_visible()
    expect(page.get_by_role("rowheader", name="<b>ONE</b>").first).to_be_visible()
    page.get_by_role("tab", name="What would help").click()
    page.get_by_role("button", name="Try the upgrades").click(timeout=240_000)
    expect(page.get_by_text("Helps most:")).to_be_visible(timeout=120_000)
    expect(page.locator(".ranked tbody tr").first).to_contain_text("+40 m wider100%")
    press(page, "Keep it for Compare")
    expect(page.get_by_text("See it on Compare")).to_be_visible()
    turn_to(page, "Compare")
    expect(page.locator(".plan-totals", has_text="+40 m wider").locator(".better").first).to_have_text("−1")
    expect(page.locator(".text-table").first).to_contain_text("earlier")
