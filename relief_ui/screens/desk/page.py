"""The desk's page, and its row of tools."""

from pathlib import Path

import streamlit as st

from relief_core import InputError
from relief_core.analysis import counted
from relief_core.model import short_time
from relief_ui.parts.clock_switch import show_clock_switch
from relief_ui.parts.controls import toolbar
from relief_ui.parts.dialogs.find_slot import FIND_SLOT
from relief_ui.parts.dialogs.new_flight import NEW_FLIGHT
from relief_ui.parts.live import show_now_button
from relief_ui.parts.to_tell import show_to_tell
from relief_ui.screens.desk.log import show_log
from relief_ui.screens.desk.movements import show_movements
from relief_ui.service.workspace import Desk, Planned, clock, due
from relief_ui.shell.theme import plain

_STYLE = Path(__file__).with_name("desk.css")
_DAY = 24 * 60


def show_desk_page(desk: Desk) -> None:
    st.html(_STYLE)
    if desk.view_only:
        st.info("The desk is for those who can edit this scenario. The board shows the next movements.")
        return
    with toolbar():
        st.button("Find a slot", type="primary", icon=":material/event_available:", on_click=FIND_SLOT.open)
        st.button("Add flight", icon=":material/add:", on_click=NEW_FLIGHT.open)
        _promise_button(desk)
        st.space("stretch")
        show_clock_switch(desk, "desk-follows-clock")
        show_now_button(desk)
    with st.container(key="desk-columns"):
        left, right = st.columns([3, 2], gap="medium")
    with left, st.container(gap="xsmall", key="movements"):
        if (planned := desk.planned) is None:
            st.info("There is no plan yet. Upload a list or add a flight, and mend any marked cells.")
        else:
            _warn_of_another_day(desk, planned)
            show_movements(desk, planned)
    with right, st.container(gap="xsmall", key="telling"):
        st.subheader("Who must be told", anchor=False)
        show_to_tell(desk, "page")
    show_log(desk.workspace)


def _promise_button(desk: Desk) -> None:
    planned, zone = desk.planned, desk.site.timezone
    with (
        st.popover("Promise landings", icon=":material/lock:", disabled=desk.out_of_date, key="promise-landings"),
        st.container(width=360),
    ):
        st.caption("Each keeps its landing time from then on, whatever is added or changed.")
        with st.form("promise-all", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
            text = st.text_input("Promise all landings up to", placeholder="18:00")
            asked = st.form_submit_button("Promise", type="primary")
        if not asked or planned is None:
            return
        try:
            until = clock.read_coming(text, desk.workspace)
        except InputError as error:
            st.error(plain(str(error)) if text.strip() else "Give a time, such as 18:00.")
            return
        if not (landings := due.promisable(planned, until, clock.present(desk.workspace))):
            st.info(plain(f"No landing up to {short_time(until, zone)} is left to promise."))
            return
        words = f"Promised {counted(len(landings), 'landing')} up to {short_time(until, zone)}."
        desk.change(lambda workspace: due.promise(workspace, landings), words=words)
        st.toast(plain(words))
        st.rerun()


def _warn_of_another_day(desk: Desk, planned: Planned) -> None:
    times, now = [time for flight in planned.scenario.flights for time in (flight.eta, flight.etd)], clock.clock_time()
    if desk.workspace.follows_clock and not min(times) - _DAY <= now <= max(times) + _DAY:
        first, present = (short_time(time, desk.site.timezone) for time in (min(times), now))
        st.warning(plain(f"The clock says {present}, and this list begins on {first}. Is it today's list?"))
