"""Which flights differ between two plans, and who must be told."""

from collections.abc import Sequence

import streamlit as st

from relief_core.analysis import Change, changes
from relief_core.model import quoted
from relief_ui.parts.text_table import show_text_table
from relief_ui.service.workspace import Desk, Planned, alternatives
from relief_ui.shell.theme import plain


def changes_between(before: Planned, after: Planned) -> list[Change]:
    return changes(before.plan, after.plan, after.draft.site.timezone, after.draft.site)


def show_changes(found: Sequence[Change], most_height: int = 320) -> None:
    if not found:
        st.caption("No flight has changed.")
        return
    rows = ((change.flight, change.text, ", ".join(change.tell)) for change in found)
    show_text_table(("Flight", "What changed", "Who must be told"), rows, most_height)


def show_changes_button(desk: Desk) -> None:
    """Against the baseline or, without one, against the plan before the last edit."""
    before, after = desk.baseline or desk.earlier, desk.planned
    found = changes_between(before, after) if before and after else []
    label = f"Changes ({len(found)})" if found else "Changes"
    with st.popover(label, disabled=after is None, key="changes"), st.container(width=640):
        since = f"the baseline, {quoted(desk.workspace.baseline)}" if desk.baseline else "your last edit"
        st.markdown(f"**Since {plain(since)}**")
        show_changes(found)
        st.button(
            "Everyone is told: make this the baseline" if found else "Keep this plan as the baseline",
            on_click=desk.change,
            args=(alternatives.keep_as_baseline,),
            disabled=desk.out_of_date,
        )
        st.caption("Later changes are listed against the baseline, and it shows as ghost bars on the timeline.")
