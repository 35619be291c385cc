"""Live operations: the present time, promises, and what has actually happened."""

from dataclasses import replace

import streamlit as st

from relief_core import Flight, InputError, Visit
from relief_core.files import read_time
from relief_core.model import EVENT_WORDS, EVENTS, Minute, clean_time, has_happened, short_time
from relief_ui.parts.clock_switch import show_clock_switch
from relief_ui.service.workspace import Desk, Row, clock, due, edits
from relief_ui.shell.theme import plain


def show_now_button(desk: Desk) -> None:
    now, zone = clock.present(desk.workspace), desk.site.timezone

    def set_now(time: Minute | None) -> None:
        desk.edit(lambda draft: replace(draft, now=time))

    label = "Set now" if now is None else f"Now: {short_time(now, zone)}"
    with st.popover(label, icon=":material/update:", disabled=desk.planned is None, key="now"), st.container(width=360):
        st.caption("What the plan did before this time is assumed to have happened. Only the rest is planned.")
        show_clock_switch(desk)
        if desk.workspace.follows_clock:
            return
        start = now or edits.last_fact(desk.draft) or desk.draft.start or 0
        with st.form("now-form", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
            text = st.text_input(f"Now, in {zone}", clean_time(start, zone))
            if st.form_submit_button("Set", type="primary") and (time := _read(text, desk, start)) is not None:
                set_now(time)
                st.rerun()
        with st.container(horizontal=True, gap="xsmall"):
            st.button("1 h later", on_click=set_now, args=(start + 60,), disabled=now is None)
            st.button("Clear", on_click=set_now, args=(None,), disabled=now is None)


def show_promise_button(desk: Desk) -> None:
    row = next((row for row in desk.draft.flight_rows if row.name == desk.picked), None)
    with (
        st.popover("Promise or record", icon=":material/lock:", disabled=row is None, key="promise"),
        st.container(width=380),
    ):
        if row is not None:
            visit = (desk.planned and desk.planned.plan.by_name.get(row.name)) or Visit(flight=row.name)
            flight = desk.draft.flights[row.id]
            if not has_happened(flight, "landing"):
                _promises(desk, row, visit)
            _record(desk, row, flight, visit)


def _promises(desk: Desk, row: Row, visit: Visit) -> None:
    def button(label: str, column: str, text: str) -> None:
        st.button(label, on_click=desk.edit, args=(lambda draft: edits.set_cells(draft, {row.id: {column: text}}),))

    zone = desk.site.timezone
    st.markdown(f"**Promise to {plain(row.name)}**")
    with st.container(horizontal=True, gap="xsmall"):
        button(
            "No longer must-serve" if row["must_serve"] else "Must be served",
            "must_serve",
            "" if row["must_serve"] else "yes",
        )
        if row["landing_slot"]:
            button("Unlock its landing", "landing_slot", "")
        elif visit.landing is not None:
            button(
                f"Lock landing at {short_time(visit.landing, zone)}", "landing_slot", clean_time(visit.landing, zone)
            )


def _record(desk: Desk, row: Row, flight: Flight, visit: Visit) -> None:
    st.markdown("**Record what happened**")
    site, now = desk.site, clock.present(desk.workspace)
    events = EVENTS[2:] if flight.parked_place else EVENTS
    to_come = [event for event in events if not has_happened(flight, event)] or events[-1:]
    event = st.segmented_control(
        "Event",
        events,
        default=min(to_come, key=lambda event: abs((getattr(visit, event) or 0) - now) if now else 0),
        required=True,
        format_func=lambda event: EVENT_WORDS[event].capitalize(),
        label_visibility="collapsed",
    )
    expected = getattr(visit, event) or now or flight.eta
    if now is not None and desk.workspace.follows_clock:
        expected = min(expected, now)
    with st.form("record", border=False), st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        text, place = st.text_input("It happened at", clean_time(expected, site.timezone)), None
        if event == "roll_in" and len(places := list(site.places)) > 1:
            place = st.selectbox("Place", places, places.index(visit.place) if visit.place in places else None)
        pressed = st.form_submit_button("Record")
    if pressed and (time := _read(text, desk, expected)) is not None:
        try:
            desk.edit(lambda draft: due.confirm(draft, row.id, event, time, place))
            st.rerun()
        except InputError as error:
            st.error(plain(str(error)))
    st.caption("Early, late or out of turn: it is kept as it was. If it is after “now”, now moves up to it.")


def _read(text: str, desk: Desk, near: Minute | None) -> Minute | None:
    try:
        return read_time(text, desk.site.timezone, near)
    except InputError as error:
        st.error(plain(str(error)))
        return None
