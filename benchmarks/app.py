"""The app in Chromium on loopback, with 60 flights: the time from Enter to the revised charts, alone and in a crowd."""

import csv
import re
import shutil
import sys
import time
from argparse import ArgumentParser
from collections import Counter
from contextlib import ExitStack, suppress
from itertools import islice
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.common import header, row
from relief_core import check, read_site, solve
from relief_core.model import DATA_FOLDER, clean_time
from relief_core.planners import warm_up
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace import Draft, Planned, Version, Workspace
from relief_ui.service.workspace.document import from_json, to_json
from relief_ui.service.workspace.model import numbered_rows
from tests.support.app_server import SOFTWARE_WEBGL, press, serve, settle, type_in, visit, watched_context

FLIGHTS = 60
CASES = {"hangar": ("airlift-60", "airlift"), "nine-stands": ("nine-stands-100", "nine-stands")}
_RUNNING = ".st-key-stop-methods"
# From the Enter until the page is whole, the flight's marks have moved and the frame is painted.
_STOPWATCH = """(flight) => {
    const marks = () => JSON.stringify([...document.querySelectorAll('[data-testid=stVegaLiteChart] path')]
        .map((mark) => mark.__data__?.datum).filter((datum) => datum?.flight === flight));
    const before = marks(), table = document.querySelector('.st-key-flights iframe').contentWindow;
    const revised = () => !window.reliefOutbox.waiting().length && !document.querySelector('.figures.stale')
        && document.querySelector('[data-test-script-state="notRunning"]') && ![before, '[]'].includes(marks());
    const look = (began) => revised()
        ? requestAnimationFrame(() => setTimeout(() => { window.taken = [began, Date.now()]; }))
        : setTimeout(look, 10, began);
    window.taken = null;
    table.addEventListener('keydown', () => setTimeout(look, 10, Date.now()), { once: true, capture: true });
}"""


def planned_case(name: str) -> Planned:
    flights, site = (
        next(DATA_FOLDER.glob(f"samples/*/{f}")) for f in map("{}.{}".format, CASES[name], ("csv", "toml"))
    )
    with flights.open(encoding="utf-8", newline="") as file:
        draft = Draft(numbered_rows(islice(csv.DictReader(file), FLIGHTS)), read_site(site))
    return Planned(draft, solve(draft.scenario, time_limit=2))


def processor_seconds() -> Counter[str]:
    """So far, by kind of process."""
    used: Counter[str] = Counter()
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            command = " ".join(process.cmdline())
            kind = "server" if " app " in command else "planner" if "relief_" in command else "browser"
            used[kind] += sum(process.cpu_times()[:2])
    return used


def edit_at_once(pages: list[Page], case: Planned, store: Store, turn: int) -> tuple[list[float], Counter[str]]:
    """Each visitor makes a flight later by an amount of their own, and must find that, and a valid plan, stored."""
    flight = [one for one in case.scenario.flights if one.latest_landing is None][turn % 5]
    etas = [flight.eta + 35 + 10 * turn + number for number in range(len(pages))]
    for page, eta in zip(pages, etas, strict=True):
        type_in(page, flight.name, "eta", clean_time(eta, case.draft.site.timezone))
    for page in pages:
        page.wait_for_function("!window.reliefOutbox.waiting().length")
        settle(page)
    time.sleep(0.5)
    for page in pages:
        page.evaluate(_STOPWATCH, flight.name)
    before = processor_seconds()
    for page in pages:
        page.keyboard.press("Enter")
    taken = [page.wait_for_function("window.taken", polling=50, timeout=90_000).json_value() for page in pages]
    # All are timed from the first Enter.
    seconds = [(ended - taken[0][0]) / 1000 for _, ended in taken]
    used = processor_seconds() - before
    for page, eta in zip(pages, etas, strict=True):
        planned = from_json(store.load(page.url.rpartition("=")[2]).document)[0].current.planned
        if planned.scenario.by_name[flight.name].eta != eta or check(planned.scenario, planned.plan):
            sys.exit("A visitor's stored plan is invalid, out of date or another's.")
    return seconds, used


def report(what: str, runs: list[tuple[list[float], Counter[str]]]) -> None:
    seconds = [each for times, _ in runs for each in times]
    used = (sum(cpu[kind] for _, cpu in runs) / len(seconds) for kind in ("server", "planner", "browser"))
    row(what, len(seconds), *(f"{value:.2f}" for value in (median(seconds), max(seconds), *used)))


def start_full_model(expert: Page) -> None:
    for method in ("First come, first served", "Default planner", "Two-stage, pruned"):
        press(expert, method)
        settle(expert)
    expert.get_by_label("Seconds for each").fill("120")
    press(expert, re.compile("^Run$"))
    expert.locator(_RUNNING).wait_for()


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES), help="the crowd takes the first")
    parser.add_argument("--edits", type=int, default=10, help="by one browser, in each case")
    parser.add_argument("--browsers", type=int, default=10, help="in the crowd")
    options = parser.parse_args()
    warm_up()
    cases = {name: planned_case(name) for name in options.cases}
    with TemporaryDirectory() as folder, serve(Path(folder)) as server, sync_playwright() as tool, ExitStack() as stack:
        browser = tool.chromium.launch(executable_path=shutil.which("chromium"), args=SOFTWARE_WEBGL)
        store = Store(Settings(data_dir=server.data))

        def new_page() -> Page:
            return stack.enter_context(watched_context(browser, server)).new_page()

        def visitor(case: Planned) -> Page:
            saved = store.create("benchmark", "Day", to_json(Workspace("Day", Version(case.draft, case))))
            page = visit(new_page(), f"/?s={saved.token}")
            page.locator(".airport canvas").first.wait_for()
            return page

        header("Enter to revised charts", "edits", "median, s", "slowest, s", "server CPU", "planner", "browser")
        for name, case in cases.items() if options.edits else ():
            page = visitor(case)
            # The first edit may find the workers still loading.
            edit_at_once([page], case, store, 0)
            page.get_by_text("Provisional plan").wait_for(state="hidden", timeout=120_000)
            report(f"One browser, {name}", [edit_at_once([page], case, store, n + 1) for n in range(options.edits)])
            page.close()
        if options.browsers:
            name, case = next(iter(cases.items()))
            pages, crowd = [visitor(case) for _ in range(options.browsers)], f"{options.browsers} browsers at once"
            report(f"{crowd}, {name}", [edit_at_once(pages, case, store, 0)])
            start_full_model(expert := visit(new_page(), "/methods?sample=jets-20"))
            report(f"{crowd}, beside the full model", [edit_at_once(pages, case, store, 1)])
            if not expert.locator(_RUNNING).is_visible():
                sys.exit("The full model ended before the edits did.")
    print("\nCPU is in seconds for each edit. Each visitor's stored plan was valid and held their own edit.")


if __name__ == "__main__":
    main()
