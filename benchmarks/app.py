"""The app in Chromium on loopback, with 60 flights: the time from Enter to the revised charts, alone and in a crowd."""

import re
import shutil
import sys
import time
from argparse import ArgumentParser
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

from benchmarks.common import airlift
from relief_core import check
from relief_core.model.clock import clean_time
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace.document import from_json
from tests.support.app_server import SOFTWARE_WEBGL, press, serve, settle, type_in, visit, watched_context

_RUNNING = ".st-key-stop-methods"
_SAMPLE = "/?sample=airlift-60"
# From the Enter until the chart shows the flight's new delay, with the plan up to date and the frame painted.
_STOPWATCH = """(hours) => {
    const frame = document.querySelector('.st-key-flights iframe').contentWindow;
    window.taken = null;
    frame.addEventListener('keydown', () => {
        const began = performance.now();
        const timer = setInterval(() => {
            const labels = [...document.querySelectorAll('[data-testid=stVegaLiteChart] text')];
            const drawn = labels.some((label) => label.textContent.match(/^(\\d+) h.* late/)?.[1] >= hours);
            if (!drawn || document.querySelector('.figures.stale')) return;
            clearInterval(timer);
            requestAnimationFrame(() => { window.taken = (performance.now() - began) / 1000; });
        }, 25);
    }, { once: true, capture: true });
}"""

# An idle hangar picture asks for 60 frames a second. Ten of them would take a core from the server beside them.
_FEW_FRAMES = """window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), 200);
window.cancelAnimationFrame = clearTimeout;"""


def prepare_edit(page: Page, hours: int) -> int:
    """Type, all but the Enter, an ETA that makes the first flight that many hours late. Returns that ETA."""
    first = airlift(60).flights[0]
    eta = first.etd - first.cargo_time + 60 * hours
    type_in(page, first.name, "eta", clean_time(eta, "UTC"))
    time.sleep(0.5)
    settle(page)
    page.evaluate(_STOPWATCH, hours)
    return eta


def seconds_taken(page: Page) -> float:
    return float(page.wait_for_function("window.taken", polling=250, timeout=60_000).json_value())


def report(what: str, seconds: list[float]) -> None:
    print(f"{what}: median {median(seconds):.2f} s, slowest {max(seconds):.2f} s, of {len(seconds)}.", flush=True)


def alone(page: Page) -> None:
    seconds = []
    for hours in range(3, 13):
        prepare_edit(page, hours)
        page.keyboard.press("Enter")
        seconds.append(seconds_taken(page))
    report("One browser", seconds)


def start_full_model(expert: Page) -> None:
    for method in ("Default planner", "Two-stage, pruned"):
        press(expert, method)
        settle(expert)
    expert.get_by_label("Seconds for each").fill("120")
    press(expert, re.compile("^Run$"))
    expert.locator(_RUNNING).wait_for()


def crowd(pages: list[Page], expert: Page, data: Path, pause: float, least_hours: int) -> None:
    """Each visitor makes an edit of their own, and must find that one, and a valid plan, stored."""
    etas = [prepare_edit(page, hours) for hours, page in enumerate(pages, least_hours)]
    if not expert.locator(_RUNNING).is_visible():
        start_full_model(expert)
    for page in pages:
        page.keyboard.press("Enter")
        time.sleep(pause)
    report(f"{len(pages)} browsers, {pause:g} s apart, beside the full model", [seconds_taken(page) for page in pages])
    if not expert.locator(_RUNNING).is_visible():
        sys.exit("The full model ended before the edits did.")
    store = Store(Settings(data_dir=data))
    for page, eta in zip(pages, etas, strict=True):
        saved = store.load(page.url.rpartition("=")[2])
        planned = saved and from_json(saved.document)[0].current.planned
        if not planned or planned.scenario.flights[0].eta != eta or check(planned.scenario, planned.plan):
            sys.exit("A visitor's stored plan is missing, invalid or another's.")
    print("Each visitor's stored plan is valid and has their own edit.")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--browsers", type=int, default=10, choices=range(11))
    count = parser.parse_args().browsers
    with (
        TemporaryDirectory() as folder,
        serve(Path(folder)) as server,
        sync_playwright() as playwright,
        ExitStack() as stack,
    ):
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=SOFTWARE_WEBGL)

        def visitor(path: str, script: str = _FEW_FRAMES) -> Page:
            page = stack.enter_context(watched_context(browser, server)).new_page()
            page.add_init_script(script)
            return visit(page, path)

        first = visitor(_SAMPLE, ";")
        alone(first)
        first.close()
        if count:
            pages, expert = [visitor(_SAMPLE) for _ in range(count)], visitor("/methods?sample=jets-20")
            crowd(pages, expert, server.data, pause=1, least_hours=3)
            crowd(pages, expert, server.data, pause=0, least_hours=5)


if __name__ == "__main__":
    main()
