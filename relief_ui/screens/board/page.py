"""A board has no Desk and no widgets: every few seconds it asks the store for one number, and sends ready HTML."""

import threading
import time
from datetime import UTC, datetime
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

import streamlit as st

from relief_core import InputError, to_minute
from relief_core.model import Minute, short_time
from relief_ui.parts.link_age import link_age
from relief_ui.service.store import StoreError
from relief_ui.service.workspace import clock
from relief_ui.service.workspace.board import board_of
from relief_ui.service.workspace.viewing import View, open_view
from relief_ui.shell.services import services
from relief_ui.shell.theme import plain

if TYPE_CHECKING:
    from jinja2 import Environment

# board.css raises the warning when four of these are missed.
POLL_SECONDS = 8
_FOLDER = Path(__file__).parent
_one_drawer = threading.Lock()


def show_board_page() -> None:
    st.html(_FOLDER / "board.css")
    if token := st.query_params.get("view"):
        st.fragment(_follow, run_every=POLL_SECONDS)(token)
    else:
        st.info("A board needs a view link. Make one with Share, on the plan that it should show.")


def _follow(token: str) -> None:
    try:
        view = st.session_state["board"] = open_view(services().store, token)
    except InputError as error:
        st.session_state.pop("board", None)
        st.warning(plain(str(error)))
        return
    except StoreError as error:
        st.error(plain(f"This board is not being updated, and may be wrong. {error}"))
        if "board" not in st.session_state:
            return
        view = st.session_state["board"]
    # Each new text starts the warning's delay again, so it shows only when no more arrive.
    heard = datetime.fromtimestamp(time.time(), UTC).astimezone(ZoneInfo(view.workspace.current.draft.site.timezone))
    st.html(
        f'<div class="line-down" role="alert">The line is down. This board may be wrong: '
        f"it was last checked at {heard:%H:%M:%S}.</div>"
    )
    with _one_drawer:
        html = _html(view, clock.clock_time())
    st.html(html)


@lru_cache(maxsize=64)
def _html(view: View, minute: Minute) -> str:
    workspace, link = view.workspace, view.link
    planned, draft = workspace.current.planned, workspace.current.draft
    now, zone = clock.present(workspace) if link.live else draft.now, draft.site.timezone
    return (
        _templates()
        .get_template("board.html")
        .render(
            name=workspace.name,
            now=now and short_time(now, zone),
            by_clock=link.live and workspace.follows_clock,
            zone=zone,
            live=link.live,
            updated=short_time(to_minute(link.updated), zone),
            age=link_age(link, zone, minute),
            out_of_date=not workspace.current.up_to_date,
            board=planned and board_of(workspace, planned, now, link.created, minute),
        )
    )


@cache
def _templates() -> "Environment":
    from jinja2 import Environment, FileSystemLoader

    return Environment(loader=FileSystemLoader(_FOLDER), autoescape=True, trim_blocks=True, lstrip_blocks=True)
