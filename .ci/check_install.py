"""Check an installed package from outside the checkout: `python .ci/check_install.py VENV`. Needs Playwright."""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests" / "support"))
from app_server import chromium, serve, turn_to, visit, watched_context  # noqa: E402

expect.set_options(timeout=120_000)
venv = Path(sys.argv[1]).resolve()
relief, installed = venv / "bin" / "relief", next(venv.glob("lib/*/site-packages"))
samples = installed / "relief_core" / "data" / "samples"
PAPER = [samples / "paper" / "1_3-1.csv", "--site", samples / "paper" / "site.toml"]
AIRPORT = [samples / "airports" / "nine-stands-30.csv", "--site", samples / "airports" / "nine-stands.toml"]


def check_files():
    """Every data file, script, style sheet and page of the checkout is in the package."""
    bundled = installed / "relief_ui" / "bundled_app"
    homes = {"relief_core": installed, "relief_ui": installed, "assets": bundled, "pages": bundled}
    for folder, home in homes.items():
        files = (path for path in (ROOT / folder).rglob("*") if path.is_file() and "__pycache__" not in path.parts)
        missing = [path for path in files if not (home / path.relative_to(ROOT)).exists()]
        assert not missing, f"Not in the wheel: {missing}"


def check_commands(folder):
    def plan(*arguments):
        command = [relief, "plan", *arguments, "--format", "json"]
        return json.loads(subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout)

    assert plan(*PAPER)["cost"] == plan(*PAPER, "--method", "two-stage")["cost"] == 0
    for name in ("briefing.html", "plan.xlsx"):
        subprocess.run([relief, "plan", *PAPER, "-o", name], cwd=folder, check=True)
    warm_up = "from relief_core.planners import warm_up; warm_up()"
    subprocess.run([venv / "bin" / "python", "-c", warm_up], cwd=folder, check=True)
    searched = plan(*AIRPORT, "--time-limit", "2")
    assert not searched.get("warnings") and "provisional" not in searched["stats"], searched


def check_app(folder):
    with (
        serve(folder, [relief], PYTHONPATH="", RELIEF_WORKERS="1") as server,
        sync_playwright() as playwright,
        watched_context(chromium(playwright), server) as context,
    ):
        context.set_default_timeout(120_000)
        page = visit(context.new_page(), "/?sample=airlift-24")
        expect(page.frame_locator(".st-key-flights iframe").get_by_text("RLF101").first).to_be_visible()
        expect(page.get_by_role("button", name="Upload flights")).to_have_css("background-color", "rgb(0, 114, 178)")
        turn_to(page, "Site")
        page.wait_for_url("**/site*")
        expect(page.locator(".airport canvas").first).to_be_visible()


with TemporaryDirectory() as scratch:
    check_files()
    check_commands(scratch)
    check_app(Path(scratch))
print("The installed package is whole, compiles and plans, and serves its pages, theme and samples.")
