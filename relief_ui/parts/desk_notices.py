"""What every page must say while time passes: what is past due, and how fresh a view link is."""

import streamlit as st

from relief_core import InputError, to_minute
from relief_core.analysis import name_list
from relief_core.model import short_time
from relief_ui.parts.link_age import link_age
from relief_ui.service.store import StoreError
from relief_ui.service.workspace import Desk, clock, due
from relief_ui.service.workspace.stored_types import why_out_of_date
from relief_ui.service.workspace.viewing import open_view
from relief_ui.shell import dialog
from relief_ui.shell.navigation import BOARD, DESK
from relief_ui.shell.services import services
from relief_ui.shell.theme import plain

_POLL_SECONDS = 10


def show_desk_notices(desk: Desk, page: str) -> None:
    """Always one container, so that what follows keeps its place. `page` is the open page's path."""
    why = desk.planned and why_out_of_date(desk.planned)
    token = st.query_params.get("view") if desk.view_only else None
    following = desk.workspace.follows_clock and not desk.view_only
    with st.container(key="desk-notices" if why or token or following else "unseen-desk-notices", gap="xsmall"):
        if why:
            st.warning(plain(why))
        if token:
            st.fragment(_watch_link, run_every=_POLL_SECONDS)(desk, token)
        elif following:
            st.fragment(_watch_clock, run_every=_POLL_SECONDS)(desk, page, clock.clock_time())


def _watch_clock(desk: Desk, page: str, drawn: int) -> None:
    # Only the Desk page is drawn again by the minute: on another, that could disturb someone's typing.
    if page == DESK:
        if clock.clock_time() != drawn and not dialog.is_open():
            st.rerun()
        return
    now = clock.present(desk.workspace)
    steps = due.next_steps(desk.planned, desk.draft) if desk.planned else []
    if names := [step.flight.name for step in steps if step.is_overdue(now)]:
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            st.markdown(
                f":orange-background[**Past due and not confirmed:** {plain(name_list(names))}.] "
                "The plan only assumes these movements.",
                width="content",
            )
            st.page_link(f"pages/{DESK}.py", label="Confirm them at the Desk", icon=":material/arrow_forward:")


def _watch_link(desk: Desk, token: str) -> None:
    try:
        view = open_view(services().store, token)
    except InputError:
        st.rerun()
    except StoreError as error:
        st.warning(plain(f"This page is not being updated. {error}"))
        return
    if view.workspace.current is not desk.workspace.current and not dialog.is_open():
        st.rerun()
    zone, link = desk.site.timezone, view.link
    live = f"Live: this page follows the desk. Last update {short_time(to_minute(link.updated), zone)} {zone}."
    text = live if link.live else link_age(link, zone, clock.clock_time())
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown(f":{'green' if link.live else 'orange'}-background[{plain(text)}]", width="content")
        st.page_link(f"pages/{BOARD}.py", label="Open the board", icon=":material/tv:", query_params={"view": token})
