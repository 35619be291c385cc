"""Check an installed package from outside the checkout: `python .ci/check_install.py VENV`. Needs Playwright."""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))
from app_server import SOFTWARE_WEBGL, serve, visit, watched_context

expect.set_options(timeout=60_000)
venv = Path(sys.argv[1]).resolve()
relief, samples = venv / "bin" / "relief", next(venv.glob("lib/*/site-packages/relief_core/data/samples/paper"))

with TemporaryDirectory() as folder:
    for method in ("auto", "two-stage"):
        command = [relief, "plan", samples / "1_3-1.csv", "--site", samples / "site.toml", "--method", method]
        result = subprocess.run([*command, "--format", "json"], cwd=folder, check=True, stdout=subprocess.PIPE)
        assert json.loads(result.stdout)["cost"] == 0
    subprocess.run([*command, "-o", "briefing.html"], cwd=folder, check=True)
    with serve(Path(folder), [relief], PYTHONPATH="", RELIEF_WORKERS="1") as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=SOFTWARE_WEBGL)
        with watched_context(browser, server) as context:
            page = visit(context.new_page(), "/site")
            expect(page.get_by_label("Width along the door")).to_have_value("200")
            expect(page.get_by_role("button", name="Upload flights")).to_have_css(
                "background-color", "rgb(0, 114, 178)"
            )
            expect(visit(page).frame_locator(".st-key-flights iframe").get_by_text("RLF101").first).to_be_visible()
print("The installed package plans, and serves its pages, theme and samples.")
