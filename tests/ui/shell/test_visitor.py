"""A visitor's list of scenarios, in browsers and behind hosts that lose cookies or local storage."""

import re
import time
from contextlib import suppress

import pytest
from app_server import HANGAR_SAMPLE, edit, settle, visit
from playwright.sync_api import TimeoutError

from relief_ui.shell.visitor_cookie import VISITOR

# The server then sees what it does on Community Cloud: no cookie, ever.
NO_COOKIES = "Object.defineProperty(Document.prototype, 'cookie', {get: () => '', set() {}})"


def own_cookie(page):
    return next((cookie for cookie in page.context.cookies() if cookie["name"] == VISITOR), None)


def save_a_scenario(page):
    edit(visit(page, HANGAR_SAMPLE), "RLF101", "priority", "7")
    page.wait_for_url(re.compile(r"\?s="))
    settle(page)


def expect_it_listed(page):
    """The page starts again once the browser has sent its secret, which closes a dialog opened before that."""
    dialog, deadline = visit(page).get_by_role("dialog"), time.monotonic() + 60
    while not dialog.locator(".st-key-saved-0").count():
        assert time.monotonic() < deadline, "The scenario is not listed."
        if not dialog.count():
            with suppress(TimeoutError):
                page.get_by_role("button", name="Scenarios and samples").filter(visible=True).click(timeout=2000)
        page.wait_for_timeout(500)


@pytest.mark.parametrize("lost", ["no cookie reaches the server", "Safari clears what scripts have stored"])
def test_the_list_of_scenarios_survives(page, lost):
    if lost.startswith("no cookie"):
        page.context.add_init_script(NO_COOKIES)
    save_a_scenario(page)
    if lost.startswith("no cookie"):
        assert own_cookie(page) is None
    else:
        assert own_cookie(page)["httpOnly"], "Only a cookie that the server has set is spared."
        page.evaluate("localStorage.clear()")
    expect_it_listed(page)
