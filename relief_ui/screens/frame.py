"""What surrounds every page: the password, the navigation, the scenario's buttons and the headline."""

import gc
from functools import cache
from pathlib import Path

import streamlit as st

from relief_core import InputError
from relief_ui.parts.desk_notices import show_desk_notices
from relief_ui.parts.headline import STYLE, show_headline, show_notices
from relief_ui.parts.scenario_buttons import show_scenario_buttons
from relief_ui.parts.table import show_outbox
from relief_ui.screens.board import show_board_page
from relief_ui.service.workspace import Desk
from relief_ui.shell import cookies, dialog, session
from relief_ui.shell.navigation import BOARD, navigation
from relief_ui.shell.password import require_password
from relief_ui.shell.services import services
from relief_ui.shell.theme import plain


def run_app(folder: Path) -> None:
    """`folder` holds app.py, with its pages and assets."""
    icon = str(folder / "assets" / "icon.svg")
    st.set_page_config(page_title="Relief Planner", page_icon=icon, layout="wide")
    page = navigation(folder)
    st.html(folder / "assets" / "app.css")
    st.html(STYLE)
    st.logo(icon)
    try:
        services()
    except InputError as error:
        st.error(plain(f"The app is not set up correctly. {error}"))
        st.stop()
    require_password()
    if page.url_path == BOARD:
        show_board_page()
        return
    cookies.remember_visitor()
    desk = session.enter()
    _bring_up_to_date(desk)
    show_outbox(desk)
    show_scenario_buttons(desk)
    show_headline(desk)
    show_notices(desk)
    show_desk_notices(desk, page.url_path)
    dialog.draw(desk)
    try:
        page.run()
    finally:
        # Only now, so that the user does not wait for the disk.
        desk.save_plan()
        _spare_the_collector()


@cache
def _spare_the_collector() -> None:
    """The libraries are loaded by now. Searching them for garbage would stall a page for 0.1 s now and then."""
    gc.freeze()


def _bring_up_to_date(desk: Desk) -> None:
    session.catch_up()
    if (solving := desk.solving) is not None and not services().pool.warming:
        solving.wait_briefly()
    desk.collect(save=False)
    session.share_sample_plan()
