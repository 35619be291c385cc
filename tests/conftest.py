import shutil

import pytest
from playwright.sync_api import sync_playwright

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, (*CHROMIUM_NAMES, playwright.chromium.executable_path))), None)
        if path is None:
            pytest.skip("Chromium is not installed")
        chromium = playwright.chromium.launch(executable_path=path, args=SOFTWARE_WEBGL)
        yield chromium
        chromium.close()
