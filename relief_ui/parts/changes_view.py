"""Which flights differ between two plans, and who must be told."""

from collections.abc import Sequence

import streamlit as st

from relief_core.analysis import Change, changes
from relief_ui.parts.text_table import show_text_table
from relief_ui.service.workspace import Planned


def changes_between(before: Planned, after: Planned) -> list[Change]:
    return changes(before.plan, after.plan, after.draft.site.timezone, after.draft.site)


def show_changes(found: Sequence[Change], most_height: int = 320) -> None:
    if not found:
        st.caption("No flight has changed.")
        return
    rows = ((change.flight, change.text, ", ".join(change.tell)) for change in found)
    show_text_table(("Flight", "What changed", "Who must be told"), rows, most_height)
