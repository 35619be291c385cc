"""The plan page in Chromium: its layout, the timeline and the airport picture."""

import re
from itertools import pairwise

from app_server import cell, edit, press, upload, visit
from playwright.sync_api import expect

# Counts the frames of any WebGL canvas.
COUNTER = """window.frames_drawn = 0;
const { clear } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.clear = function (mask) { frames_drawn += 1; clear.call(this, mask); };"""
QUIET = """async () => {
  const before = frames_drawn;
  await new Promise((done) => setTimeout(done, 1000));
  return before > 0 && frames_drawn === before;
}"""
SEND_NOTHING = "() => { WebSocket.prototype.send = () => {}; }"


def opened(page, sample, width=1366, height=768):
    page.set_viewport_size({"width": width, "height": height})
    page.add_init_script(COUNTER)
    visit(page, f"/?sample={sample}")
    expect(page.locator(".time-cursor")).to_be_visible()
    expect(page.locator(".airport canvas")).to_be_visible()
    return page


def chart(page):
    return page.get_by_test_id("stVegaLiteChart")


def row_names(page):
    return chart(page).locator("text[aria-label][role=graphics-symbol]")


def status(page):
    return page.locator(".airport .status")


def choose(page, words):
    page.get_by_text(words, exact=True).click()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_a_large_screen_shows_all_three_and_each_can_be_made_large(page):
    opened(page, "relief-day", 1920, 1080)
    parts = {
        "table": page.locator(".st-key-flights iframe"),
        "timeline": chart(page),
        "airport": page.locator(".airport"),
    }
    for part in parts.values():
        expect(part).to_be_in_viewport(ratio=1)
    expect(
        page.frame_locator(".st-key-flights iframe").locator('[row-index="13"] [col-id="flight"]')
    ).to_be_in_viewport(ratio=0.95)
    canvas = page.locator(".airport canvas").bounding_box()
    assert canvas["width"] * canvas["height"] >= 1920 * 1080 / 5
    for name in ("Hangar", "South ramp", "Stand 1", "Stand 4"):
        expect(page.locator(".signs")).to_contain_text(name)
    for rows, label in (("By place", "Stand 4"), ("By resource", "Teams 6")):
        choose(page, rows)
        expect(row_names(page).filter(has_text=label)).to_be_visible()
    for name, part in parts.items():
        press(page, f"Make the {name} large")
        for other in parts.keys() - {name}:
            expect(parts[other]).to_be_hidden()
        page.wait_for_function(
            "(node) => node.clientHeight > 750 && node.clientWidth > 1800", arg=part.element_handle()
        )
        press(page, "Show all three")
        expect(page.get_by_role("button", name="Show all three")).to_have_count(0)


def test_play_runs_to_its_end_without_the_server_and_then_nothing_is_drawn(page):
    cursor = opened(page, "relief-day").locator(".time-cursor")
    expect(status(page)).to_contain_text(cursor.text_content())
    slider, left = page.get_by_role("slider", name="Time"), cursor.bounding_box()["x"]
    slider.fill(str(int(slider.get_attribute("max")) - 45))
    expect(status(page)).to_contain_text(cursor.text_content())
    assert cursor.bounding_box()["x"] > left
    page.get_by_label("Speed").select_option("Fast")
    page.evaluate(SEND_NOTHING)
    page.locator(".play").click()
    expect(slider).to_have_value(slider.get_attribute("max"))
    expect(page.locator(".play")).to_have_accessible_name("Play")
    expect(status(page)).to_contain_text(f"{cursor.text_content()} · 0 parked")
    assert any(page.evaluate(QUIET) for _ in range(20))


def test_a_pick_is_shared_by_all_three_and_play_goes_on_through_an_edit(page):
    opened(page, "relief-day")
    line, marked = page.locator(".st-key-picked"), page.locator(".signs .picked")
    cell(page, "AID104", "priority").click()
    expect(marked).to_contain_text("AID104")
    due = page.locator(".airport-board li b").first
    name = due.text_content()
    due.click()
    expect(line).to_contain_text(name)
    page.get_by_role("group", name="Timeline").evaluate("(box) => box.scrollTo(0, 0)")
    expect(row_names(page).filter(has_text="AID101")).to_be_visible()
    page.mouse.click(*middle(row_names(page).filter(has_text="AID102")))
    expect(line).to_contain_text("AID102")
    expect(marked).to_contain_text("AID102")

    page.get_by_label("Speed").select_option("Slow")
    page.locator(".play").click()
    edit(page, "AID102", "flight", "RENAMED")
    expect(line).to_contain_text("RENAMED")
    shown = status(page).text_content()
    expect(status(page)).not_to_have_text(shown)
    page.get_by_role("slider", name="Time").press("Home")
    expect(page.locator(".airport-board")).to_contain_text("RENAMED")


def test_150_flights_scroll_in_readable_rows_under_a_fixed_axis_and_have_bars_on_a_phone(page):
    opened(page, "airlift-24").get_by_role("button", name="Next move").click()
    rows = (f"F{n:03},C130,2027-04-{1 + n // 24:02} {n % 24:02}:00,2:00" for n in range(150))
    upload(page, "\n".join(["flight,aircraft,eta,cargo_time", *rows]))
    expect(status(page)).to_contain_text("1 Apr")
    axis = chart(page).get_by_text("Runway 1")
    before = axis.bounding_box()
    page.get_by_role("group", name="Timeline").press("End")
    expect(row_names(page).filter(has_text="F149")).to_be_in_viewport()
    tops = row_names(page).evaluate_all("(names) => names.map((name) => name.getBoundingClientRect().top)")
    assert len(tops) >= 7 and all(after - top >= 18 for top, after in pairwise(sorted(tops)))
    assert axis.bounding_box() == before

    page.set_viewport_size({"width": 390, "height": 844})
    expect(row_names(page).nth(15)).to_be_attached()
    bars = chart(page).locator('line[stroke="#0072B2"]')
    lengths = bars.evaluate_all("(bars) => bars.map((bar) => bar.getBBox().width)")
    assert sum(length > 8 for length in lengths) >= 10
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")


def test_the_no_fit_overlay_has_a_legend_and_is_drawn_even_if_deck_gl_never_comes(page):
    page.route(re.compile("pydeck/index.js"), lambda route: route.abort())
    visit(page, "/?sample=airlift-24")
    cell(page, "RLF101", "priority").click()
    expect(status(page)).to_contain_text("8 Mar 06:00 · RLF101 rolls in")
    choose(page, "No-fit polygons")
    expect(page.locator(".airport-key")).to_contain_text(re.compile("tail of RLF101.*may stand here.*no-fit polygon"))
    expect(page.locator('.ground polygon[style*="fill: rgb(0, 114, 178)"]')).to_have_count(1)
    menu, picture = (page.locator(one).bounding_box() for one in (".st-key-airport-overlays", ".airport"))
    assert menu["y"] + menu["height"] <= picture["y"]
    page.mouse.move(*middle(page.locator(".airport .frame")))
    expect(page.locator(".airport .tip")).to_contain_text("may stand here")
    press(page, "Next move")
    expect(status(page)).to_contain_text("RLF102 rolls in")
    # The tag rolls in with its aircraft. A minute later both stand still.
    page.get_by_role("slider", name="Time").press("ArrowRight")
    page.mouse.click(*middle(page.locator(".signs .tag:not(.next)", has_text="RLF102")))
    expect(page.locator(".st-key-picked")).to_contain_text("RLF102")
