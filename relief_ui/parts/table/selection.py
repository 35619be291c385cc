"""The rows that are selected in the table, kept in step with the flight that is picked everywhere."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import streamlit as st

from relief_ui.service.workspace import Desk


@dataclass
class Selection:
    """`picked` is the desk's as of the last selection in the table."""

    ids: list[int] = field(default_factory=list)
    picked: str | None = None

    def follow(self, desk: Desk) -> None:
        if desk.picked != self.picked:
            self.picked = desk.picked
            self.ids = [row.id for row in desk.draft.rows if row.name == desk.picked]

    def select(self, desk: Desk, ids: Sequence[int]) -> None:
        """The row that was added last is the picked one."""
        names = {row.id: row.name for row in desk.draft.rows}
        wanted = names.keys() & ids
        self.ids = [one for one in dict.fromkeys([*self.ids, *ids]) if one in wanted]
        desk.pick(names[self.ids[-1]] if self.ids else None)
        self.picked = desk.picked


def selection(desk: Desk) -> Selection:
    found: Selection = st.session_state.setdefault("table-selection", Selection())
    found.follow(desk)
    return found
