"""How much thirty open boards slow an edit of the scenario that they follow, at 60 flights.

The editor is Chromium. Each board is a connection that asks the server for what a browser's page would: real boards
draw on other computers, and thirty browsers here would take the server's processors.
"""

import shutil
import sys
import threading
import time
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from benchmarks.app import edit_at_once, planned_case
from benchmarks.common import header, row
from relief_core.planners import warm_up
from relief_ui.screens.board.page import POLL_SECONDS
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace import Version, Workspace
from relief_ui.service.workspace.document import to_json
from tests.support.app_server import SOFTWARE_WEBGL, serve, visit, watched_context


class Board(threading.Thread):
    """`seen` has each different board that it was sent."""

    def __init__(self, url: str, view_token: str, first_poll: float) -> None:
        super().__init__(daemon=True)
        self.url, self.view_token, self.first_poll = url, view_token, first_poll
        self.seen: set[str] = set()
        self.drawn, self.polling = threading.Event(), threading.Event()

    def run(self) -> None:
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_name = f"view={self.view_token}", "board"
        with connect(f"{self.url.replace('http', 'ws')}/_stcore/stream", proxy=None, max_size=None) as line:
            while True:
                began = time.monotonic()
                line.send(request.SerializeToString())
                while (answer := ForwardMsg.FromString(line.recv())).WhichOneof("type") != "script_finished":
                    if answer.HasField("auto_rerun"):
                        state.fragment_id, state.is_auto_rerun = answer.auto_rerun.fragment_id, True
                    elif answer.HasField("navigation"):
                        state.page_script_hash = answer.navigation.page_script_hash
                    elif 'class="board"' in (html := answer.delta.new_element.html.body):
                        self.seen.add(html)
                if self.drawn.is_set():
                    time.sleep(max(0.0, began + POLL_SECONDS - time.monotonic()))
                self.drawn.set()
                if not self.polling.is_set():
                    self.polling.wait()
                    time.sleep(self.first_poll)


@contextmanager
def polling(boards: list[Board]) -> Iterator[None]:
    for board in boards:
        board.polling.set()
    yield
    for board in boards:
        board.polling.clear()
    time.sleep(0.5)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--boards", type=int, default=30)
    parser.add_argument("--rounds", type=int, default=8, help="each has six edits alone, and six beside the boards")
    options = parser.parse_args()
    warm_up()
    case = planned_case("nine-stands")
    with TemporaryDirectory() as folder, serve(Path(folder)) as server, sync_playwright() as tool:
        browser = tool.chromium.launch(executable_path=shutil.which("chromium"), args=SOFTWARE_WEBGL)
        store = Store(Settings(data_dir=server.data))
        saved = store.create("benchmark", "Day", to_json(Workspace("Day", Version(case.draft, case))))
        view_token = store.share_live(saved.token)
        runs: dict[int, list[tuple[list[float], Counter[str]]]] = {0: [], options.boards: []}
        with watched_context(browser, server) as context:
            page = visit(context.new_page(), f"/?s={saved.token}")
            page.locator(".airport canvas").first.wait_for(timeout=120_000)
            # The first edit may find the workers still loading.
            edit_at_once([page], case, store, 0)
            boards = [Board(server.url, view_token, POLL_SECONDS * n / options.boards) for n in range(options.boards)]
            for board in boards:
                board.start()
                board.drawn.wait(30)
            turns = iter(range(1, 1000))
            for count in list(runs) * options.rounds:
                with polling(boards[:count]):
                    runs[count] += [edit_at_once([page], case, store, next(turns)) for _ in range(6)]
            if not all(len(board.seen) > 1 for board in boards):
                sys.exit("A board did not follow the edits.")
        header("open boards", "edits", "median, s", "mean, s", "slowest, s", "server CPU for each, s")
        seconds = {count: [times[0] for times, _ in edits] for count, edits in runs.items()}
        for count, taken in seconds.items():
            figures = median(taken), mean(taken), max(taken), mean(used["server"] for _, used in runs[count])
            row(count, len(taken), *(f"{value:.2f}" for value in figures))
        print(f"\nThe boards change the median by {median(seconds[options.boards]) / median(seconds[0]) - 1:+.0%}.")
        # The boards' connections end with the server.
        threading.excepthook = lambda _: None


if __name__ == "__main__":
    main()
