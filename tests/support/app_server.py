"""The real app on a free loopback port, and a Chromium page that watches it. Also used by benchmarks/app.py."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import psutil

ROOT = Path(__file__).resolve().parents[2]
SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"]
# No other host can be reached. Playwright's routes could do that too, but they turn the browser's cache off.
OFFLINE = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
HANGAR_SAMPLE = "/?sample=airlift-24"
START_SECONDS = 60
# A long solve, behind others on a busy machine.
PLANNING_SECONDS = 240


@dataclass(frozen=True)
class Server:
    url: str
    data: Path
    log: Path


@contextmanager
def serve(folder, relief=(sys.executable, "-m", "relief_core"), **environment):
    """Run `relief app` in `folder`, where it finds any .streamlit/secrets.toml and keeps its data."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = Server(f"http://127.0.0.1:{port}", folder / "data", folder / "server.log")
    environment = os.environ | {"PYTHONPATH": str(ROOT), "RELIEF_DATA_DIR": str(server.data)} | environment
    command = [*relief, "app", "--port", str(port)]
    with server.log.open("w") as log:
        process = psutil.Popen(command, cwd=folder, env=environment, stdout=log, stderr=subprocess.STDOUT)
    try:
        _await_port(port, process, server.log)
        yield server
    finally:
        with suppress(psutil.NoSuchProcess):
            workers = process.children(recursive=True)
            # Workers clean up after themselves when their server dies.
            process.kill()
            psutil.wait_procs([process, *workers], timeout=10)


def _await_port(port, process, log):
    deadline = time.monotonic() + START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
            return
        time.sleep(0.1)
    raise RuntimeError(f"The app did not start:\n{log.read_text()}")


def chromium(playwright):
    """None if it is not installed."""
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", playwright.chromium.executable_path)
    path = next(filter(None, map(shutil.which, names)), None)
    return path and playwright.chromium.launch(executable_path=path, args=[*SOFTWARE_WEBGL, OFFLINE])


@contextmanager
def watched_context(browser, server, **options):
    """One visitor's browser. Fails at its end if a request tried to leave the machine, or the server had a fault."""
    context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}, "base_url": server.url, **options})
    context.set_default_timeout(30_000)
    outside, log_start = [], len(server.log.read_text())

    def watch(request):
        if urlsplit(request.url).hostname not in (None, "127.0.0.1"):
            outside.append(request.url)

    context.on("request", watch)
    context.on("page", lambda page: page.on("websocket", watch))
    try:
        yield context
        shown = sum(page.get_by_test_id("stException").count() for page in context.pages)
        # Before the browser goes: Streamlit may log a traceback of its own when a connection drops.
        logged = server.log.read_text()[log_start:]
    finally:
        context.close()
    assert not outside, f"Requests left the machine: {outside}"
    assert not shown and "Traceback" not in logged, logged


def settle(page):
    """Wait until the page is drawn and nothing is being planned."""
    page.locator(".st-key-headline").wait_for()
    page.wait_for_function(
        """() => document.querySelector('[data-test-script-state="notRunning"]')
            && !document.querySelector('[class*="st-key-stop-"]')""",
        timeout=PLANNING_SECONDS * 1000,
    )


def visit(page, path="/"):
    page.goto(path)
    settle(page)
    return page


def cell(page, flight, column):
    """A cell of the flight table. The flight's row must be scrolled into view."""
    table = page.frame_locator(".st-key-flights iframe")
    row = table.locator('.ag-row:has([col-id="flight"])').filter(has=table.get_by_text(flight, exact=True))
    return table.locator(f'[row-id="{row.get_attribute("row-id")}"] [col-id$="{column}"]')


def type_in(page, flight, column, text):
    """Edit a cell, all but the Enter."""
    cell(page, flight, column).dblclick()
    page.keyboard.press("Control+a")
    page.keyboard.type(text)


def edit(page, flight, column, text):
    type_in(page, flight, column, text)
    page.keyboard.press("Enter")


def enter_row(page, label, *texts):
    """Type along a row of the Site page, from the cell with this label on."""
    page.get_by_label(label, exact=True).click()
    for number, text in enumerate(texts, 1):
        page.keyboard.type(text)
        page.keyboard.press("Tab" if number < len(texts) else "Enter")


def press(page, name):
    page.get_by_role("button", name=name).filter(visible=True).first.click()


def turn_to(page, title):
    page.get_by_role("link", name=title).first.click()


def choose_file(page, name, content):
    press(page, "Upload flights")
    file = {"name": name, "mimeType": "text/csv", "buffer": content.encode()}
    page.get_by_role("dialog").locator("input[type=file]").set_input_files(file)


def upload(page, content, name="flights.csv"):
    choose_file(page, name, content)
    press(page, re.compile(r"^Plan \d+ flight"))
    page.locator(".scenario-name", has_text=Path(name).stem).wait_for()
    settle(page)
