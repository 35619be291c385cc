"""A whole day at the desk of nine-stands, in Chromium, with a second browser on the board."""

import re
import time
from contextlib import ExitStack, closing

from app_server import PLANNING_SECONDS, enter_row, press, serve, settle, turn_to, watched_context
from builders import START
from openpyxl import load_workbook
from playwright.sync_api import expect
from relay import Relay

from relief_core import Shift, check
from relief_core.model import DATA_FOLDER, short_time
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace import telling
from relief_ui.service.workspace.document import from_json

AIRPORTS = DATA_FOLDER / "samples" / "airports"
FLIGHTS, SITE = ((AIRPORTS / name).read_text(encoding="utf-8") for name in ("nine-stands-30.csv", "nine-stands.toml"))
SECOND_LIST = (
    FLIGHTS.replace("AID126,C130,2027-03-08 12:30,2027-03-08 13:55", "AID126,C130,2027-03-08 14:30,2027-03-08 15:55")
    + "AID131,C295,2027-03-08 15:00,2027-03-08 16:20,1:00,1,4,,,\n"
)


class Day:
    def __init__(self, page, server):
        self.page, self.dialog, self.store = page, page.get_by_role("dialog"), Store(Settings(data_dir=server.data))

    @property
    def token(self):
        self.page.wait_for_url(re.compile(r"\?s="))
        return self.page.url.rpartition("=")[2]

    def stored(self, holds):
        """The saved workspace, once its plan is up to date and `holds` for it. Each plan on the way must be valid."""
        deadline = time.monotonic() + PLANNING_SECONDS
        while time.monotonic() < deadline:
            workspace, notes = from_json(self.store.load(self.token).document)
            planned = workspace.current.planned
            assert not notes and not (planned and check(planned.scenario, planned.plan))
            if workspace.current.up_to_date and holds(planned):
                settle(self.page)
                return workspace
            # A longer search would add nothing to this test.
            if self.page.locator(".figures:not(.stale) b").count():
                self.page.evaluate("document.querySelector('.st-key-stop-plan button')?.click()")
            self.page.wait_for_timeout(200)
        raise AssertionError(f"It never came to that. The log has: {[entry.text for entry in workspace.log]}")

    def plan(self, holds):
        return self.stored(holds).current.planned.plan.by_name

    def bring(self, **files):
        press(self.page, "Upload flights")
        given = [
            {"name": f"day.{kind}", "mimeType": "text/plain", "buffer": text.encode()} for kind, text in files.items()
        ]
        self.dialog.locator("input[type=file]").set_input_files(given)

    def fill(self, aircraft, **fields):
        self.dialog.get_by_role("combobox").fill(aircraft)
        self.page.get_by_role("option", name=f"{aircraft}:").first.click()
        for label, text in fields.items():
            self.dialog.get_by_role("textbox", name=re.compile(f"^{label}")).fill(text)

    def book(self, name, aircraft, earliest):
        press(self.page, "Find a slot")
        self.fill(aircraft, Earliest=earliest, Cargo="1:00")
        press(self.page, re.compile("Find$"))
        expect(self.dialog.locator(".offer").first).to_contain_text("moves nobody", timeout=PLANNING_SECONDS * 1000)
        expect(self.dialog.locator(".slot-strip li")).to_have_count(24)
        self.dialog.get_by_label("Flight to book").fill(name)
        self.dialog.get_by_role("button", name="Book").first.click()
        visit = self.plan(lambda planned: name in planned.plan.by_name)[name]
        expect(self.dialog.locator("code")).to_contain_text(
            f"{name} ({aircraft}) lands {short_time(visit.landing, 'UTC')}"
        )
        return visit

    def record(self, name, button, typed=""):
        row = self.page.locator('[class*="st-key-due-"]').filter(has_text=name)
        row.get_by_role("textbox").fill(typed)
        row.get_by_role("button", name=button).click()


def test_a_whole_day(browser, tmp_path):
    with ExitStack() as stack, ExitStack() as first_run:
        line = stack.enter_context(closing(Relay()))
        line.connect(server := first_run.enter_context(serve(tmp_path, RELIEF_WORKERS="1")))
        page, board = (
            stack.enter_context(watched_context(browser, server, base_url=line.url)).new_page() for _ in "12"
        )
        day, heard = Day(page, server), []

        page.goto("/desk")
        page.locator(".st-key-headline").wait_for(timeout=PLANNING_SECONDS * 1000)
        day.bring(csv=FLIGHTS, toml=SITE)
        press(page, "Plan 30 flights")
        day.stored(lambda planned: len(planned.plan.flights) == 30 and "4-5" in planned.draft.site.places)
        press(page, "Share")
        press(page, "Make a live link")
        board.on("websocket", lambda socket: socket.on("framereceived", lambda frame: heard.append(frame)))
        board.goto(day.dialog.locator("code", has_text="/board").inner_text())
        page.keyboard.press("Escape")
        arrivals = board.get_by_role("table", name="Arrivals")
        expect(arrivals).to_contain_text("AID101")

        slots = {"WFP1": day.book("WFP1", "C130", "07:00").landing}
        press(page, "They are told")
        slots["WFP2"] = day.book("WFP2", "IL76", "15:00").landing
        press(page, "Tell them later")
        assert slots["WFP1"] >= START + 60 and slots["WFP2"] >= START + 540

        day.record("AID101", "Landed", "05:55")
        day.stored(lambda planned: planned.plan.by_name["AID101"].landing == START - 5)
        day.record("AID102", "Landed", "06:40")
        day.stored(lambda planned: planned.plan.by_name["AID102"].landing == START + 40)
        expect(page.locator('[class*="st-key-due-overdue"]').filter(has_text="AID101")).to_contain_text("past due")

        day.bring(csv=SECOND_LIST)
        press(page, "Update from a new list")
        expect(day.dialog).to_contain_text("1 new and 1 changed")
        press(page, "Apply the update")
        assert day.plan(lambda planned: "AID131" in planned.plan.by_name)["AID126"].landing >= START + 510

        turn_to(page, "Site")
        page.get_by_role("tab", name="Teams").click()
        enter_row(page, "Who or what of a new shift", "Loaders", "08:00", "11:00", "0")
        plan = day.plan(
            lambda planned: planned.draft.site.resources[1].periods == (Shift(START + 120, START + 300, 0),)
        )
        assert (
            plan["AID104"].status == "rejected" or (plan["AID104"].work_start or plan["AID104"].roll_in) >= START + 300
        )

        turn_to(page, "Desk")
        page.locator(".st-key-telling").wait_for()
        settle(page)
        press(page, "Add flight")
        day.fill("C295", Flight="MEDEVAC", ETA="06:50", Cargo="0:30")
        day.dialog.get_by_text("Emergency").click()
        press(page, re.compile("^Add$"))
        expect(day.dialog).to_contain_text("MEDEVAC lands at 8 Mar 06:50")
        press(page, "Tell them later")
        slots["MEDEVAC"] = START + 50
        before = day.stored(lambda planned: "MEDEVAC" in planned.plan.by_name)
        expect(arrivals).to_contain_text(re.compile(r"06:40\s*AID102.*Landed.*06:50\s*MEDEVAC", re.DOTALL))
        expect(board.get_by_role("alert")).to_be_hidden()

        first_run.close()
        expect(board.get_by_role("alert")).to_contain_text("The line is down")
        assert "Traceback" not in server.log.read_text()
        line.connect(stack.enter_context(serve(tmp_path, RELIEF_WORKERS="1")))
        page.reload()
        day.record("MEDEVAC", "Landed", "06:50")
        after = day.stored(lambda planned: planned.scenario.by_name["MEDEVAC"].actual_landing is not None)
        expect(arrivals.get_by_role("row", name="MEDEVAC")).to_contain_text("Landed", timeout=90_000)
        expect(board.get_by_role("alert")).to_be_hidden()

        plan, waiting = after.current.planned.plan.by_name, {one.slot.flight for one in telling.to_tell(after)}
        assert {name: plan[name].landing for name in slots} == slots and len(plan) == 34
        assert (plan["AID101"].landing, plan["AID102"].landing) == (START - 5, START + 40)
        assert after.log[: len(before.log)] == before.log and "WFP2" in waiting
        press(page, "Download")
        with page.expect_download() as download:
            press(page, "Excel")
        with download.value.path().open("rb") as file:
            log = "\n".join(text for _, text in load_workbook(file)["Log"].values)
        for words in ("Booked WFP1", "Told WFP1", "AID101 landed at", "Updated from", "Loaders", "emergency MEDEVAC"):
            assert words in log
        assert heard and not any(day.token.encode() in frame for frame in heard)
        assert board.get_by_role("button").filter(visible=True).count() == 0

        page.keyboard.press("Escape")
        press(page, "Share")
        press(page, "Revoke")
        expect(board.get_by_text("has been revoked")).to_be_visible()
        expect(arrivals).to_have_count(0)
