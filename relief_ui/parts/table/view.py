"""The flight table on the page, and what its buttons do."""

from collections.abc import Callable

import streamlit as st

from relief_core import InputError
from relief_core.files import MAX_CELL_CHARACTERS
from relief_ui.parts.controls import is_large, size_button
from relief_ui.parts.dialogs.find_slot import FIND_SLOT
from relief_ui.parts.dialogs.new_flight import NEW_FLIGHT
from relief_ui.parts.live import show_now_button, show_promise_button
from relief_ui.parts.table.columns import cell_choices
from relief_ui.parts.table.contents import table_contents
from relief_ui.parts.table.grid import show_grid
from relief_ui.parts.table.outbox import receipts, receive
from relief_ui.parts.table.picked import show_picked_line
from relief_ui.parts.table.selection import Selection, selection
from relief_ui.parts.to_tell import show_to_tell_button
from relief_ui.service.workspace import Desk, Draft, edits
from relief_ui.shell.theme import plain

_WEEK_MINUTES = 7 * 24 * 60


def show_flight_table(desk: Desk) -> None:
    """Made large, it has every column."""
    selected = selection(desk)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="table-tools"):
        if not desk.view_only:
            _edit_buttons(desk, selected)
        search = st.text_input(
            "Search",
            placeholder="Search",
            icon=":material/search:",
            label_visibility="collapsed",
            width=130,
            key="table-search",
        )
        st.space("stretch")
        if not desk.view_only:
            show_now_button(desk)
            show_to_tell_button(desk)
        size_button("table")
    contents = table_contents(desk, search=search.strip(), all_columns=is_large("table"))
    # Buttons must never act on a flight that the search hides.
    selected.ids = [one for one in selected.ids if one in contents.ids]
    table = {
        "columns": contents.columns,
        "editable": not desk.view_only,
        "longest_cell": MAX_CELL_CHARACTERS,
        "out_of_date": desk.out_of_date,
        "selected": selected.ids,
        "receipts": receipts(desk),
    }
    show_grid(table, contents.blocks, {} if desk.view_only else cell_choices(desk.site))
    show_picked_line(desk)


def _edit_buttons(desk: Desk, selected: Selection) -> None:
    def on_selection(edit: Callable[..., Draft], *more: object) -> None:
        # A click may arrive together with the selection that it is meant for.
        receive()
        try:
            desk.edit(lambda draft: edit(draft, set(selected.ids), *more))
        except InputError as error:
            st.toast(plain(str(error)))
        selected.select(desk, selected.ids)

    none = not selected.ids
    st.button("Find a slot", icon=":material/event_available:", on_click=FIND_SLOT.open)
    st.button("Add flight", icon=":material/add:", on_click=NEW_FLIGHT.open)
    st.button("Copy", icon=":material/content_copy:", on_click=on_selection, args=(edits.copy,), disabled=none)
    st.button("Remove", icon=":material/delete:", on_click=on_selection, args=(edits.remove,), disabled=none)
    with st.popover("Shift", icon=":material/schedule:", disabled=none):
        st.number_input("Move ETA and ETD by, in minutes", 1, _WEEK_MINUTES, 30, 15, key="shift-minutes")
        with st.container(horizontal=True):
            for label, sign in (("Earlier", -1), ("Later", 1)):
                st.button(
                    label,
                    on_click=lambda s: on_selection(edits.shift, s * st.session_state["shift-minutes"]),
                    args=(sign,),
                )
    show_promise_button(desk)
