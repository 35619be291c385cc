"""The flight table on the page, and what its cells and buttons do."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from relief_core import InputError
from relief_ui.parts.changes_view import show_changes_button
from relief_ui.parts.controls import icon_button, toolbar
from relief_ui.parts.dialogs.new_flight import NEW_FLIGHT
from relief_ui.parts.live import show_now_button, show_promise_button
from relief_ui.parts.table.contents import table_contents
from relief_ui.parts.table.grid import show_grid
from relief_ui.parts.table.picked import show_picked_line
from relief_ui.service.workspace import Desk, Draft, edits
from relief_ui.shell.theme import plain

_HEIGHTS = (194, 570)
_WEEK_MINUTES = 7 * 24 * 60


@dataclass
class _State:
    """`picked` is the desk's as of the last selection in the table."""

    selected: list[int] = field(default_factory=list)
    picked: str | None = None
    large: bool = False

    def follow(self, desk: Desk) -> None:
        if desk.picked != self.picked:
            self.picked = desk.picked
            self.selected = [row.id for row in desk.draft.rows if row.name == desk.picked]

    def select(self, desk: Desk, ids: list[int]) -> None:
        names = {row.id: row.name for row in desk.draft.rows}
        self.selected = [one for one in dict.fromkeys([*self.selected, *ids]) if one in ids and one in names]
        desk.pick(names[self.selected[-1]] if self.selected else None)
        self.picked = desk.picked

    def resize(self) -> None:
        self.large = not self.large


def show_flight_table(desk: Desk) -> None:
    state: _State = st.session_state.setdefault("table", _State())
    state.follow(desk)
    with toolbar():
        if not desk.view_only:
            _edit_buttons(desk, state)
        search = st.text_input(
            "Search", placeholder="Search", icon=":material/search:", label_visibility="collapsed", width=150
        )
        label, icon = ("Smaller table", "unfold_less") if state.large else ("More rows and columns", "unfold_more")
        icon_button(label, icon, "table", state.resize)
        st.space("stretch")
        if not desk.view_only:
            show_now_button(desk)
            show_changes_button(desk)
    contents = table_contents(
        desk.draft,
        desk.planned,
        desk.obstacles,
        search=search.strip(),
        all_columns=state.large,
        editable=not desk.view_only,
    )
    # Buttons must never act on a flight that the search hides.
    shown = {row["id"] for row in contents["rows"]}
    state.selected = [one for one in state.selected if one in shown]
    show_grid(
        contents | {"selected": state.selected},
        partial(_act, desk, state),
        _HEIGHTS[state.large or desk.planned is None],
    )
    show_picked_line(desk)


def _edit_buttons(desk: Desk, state: _State) -> None:
    def on_selection(edit: Callable[..., Draft], *more: object) -> None:
        try:
            desk.edit(lambda draft: edit(draft, set(state.selected), *more))
        except InputError as error:
            st.toast(plain(str(error)))
        state.select(desk, state.selected)

    none = not state.selected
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


def _act(desk: Desk, state: _State, action: dict[str, Any]) -> None:
    if "selected" in action:
        state.select(desk, action["selected"])
    elif "step" in action:
        (desk.undo if action["step"] == "undo" else desk.redo)()
    else:
        column, text = str(action["field"]), str(action["text"]).encode(errors="replace").decode()
        desk.edit(lambda draft: edits.type_into(draft, action["id"], column, text))
        row = next((row for row in desk.draft.rows if row.id == action["id"]), None)
        if column == "aircraft" and row and row[column].casefold() != text.strip().casefold():
            kind = desk.site.types[row[column]]
            st.toast(plain(f"“{text}” was read as {kind.code} ({kind.name})."))
        state.select(desk, state.selected)
