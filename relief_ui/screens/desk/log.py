"""The log for the next shift."""

import streamlit as st

from relief_core.model import short_time
from relief_ui.parts.text_table import show_text_table
from relief_ui.service.workspace import Workspace

_MOST_SHOWN = 200


def show_log(workspace: Workspace) -> None:
    with st.container(gap="xsmall", key="log"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader("Log", anchor=False)
            wanted = st.text_input(
                "Search the log",
                placeholder="Search the log",
                icon=":material/search:",
                label_visibility="collapsed",
                width=180,
            ).strip()
        entries = [entry for entry in reversed(workspace.log) if wanted.casefold() in entry.text.casefold()]
        if not entries:
            st.caption("No entry has that text." if wanted else "Every booking, fact and edit will be listed here.")
            return
        zone = workspace.current.draft.site.timezone
        show_text_table(("Entered", "What"), ((short_time(one.at, zone), one.text) for one in entries[:_MOST_SHOWN]))
        if entries[_MOST_SHOWN:]:
            st.caption(f"The latest {_MOST_SHOWN} of {len(entries):,}. The Excel workbook under Download has them all.")
