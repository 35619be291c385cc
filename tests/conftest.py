import pytest
from app_server import chromium, serve, watched_context
from playwright.sync_api import expect, sync_playwright

from relief_core.planners import warm_up

expect.set_options(timeout=30_000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Of parallel processes, one runs all the browser tests, so that there is one browser and one server."""
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.browser)
            item.add_marker(pytest.mark.xdist_group("browser"))


@pytest.fixture(scope="session", autouse=True)
def compiled_search():
    """Or the first solves would give provisional plans."""
    warm_up()


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        launched = chromium(playwright) or pytest.skip("Chromium is not installed")
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """One app for all browser tests. Each test is a new visitor, so they do not meet. Searches are kept short."""
    with serve(tmp_path_factory.mktemp("app"), RELIEF_WORKERS="2", RELIEF_MAX_SECONDS="5") as running:
        yield running


@pytest.fixture
def page(browser, server):
    """Use as `page.goto("/site")`, then `app_server.settle(page)`."""
    with watched_context(browser, server) as context:
        yield context.new_page()
