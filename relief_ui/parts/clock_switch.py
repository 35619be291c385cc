"""Whether now follows the clock."""

from dataclasses import replace

import streamlit as st

from relief_ui.service.workspace import Desk


def show_clock_switch(desk: Desk, key: str = "follows-clock") -> None:
    def switch() -> None:
        follows = bool(st.session_state[key])
        words = "Now follows the clock." if follows else "Now no longer follows the clock."
        desk.keep(lambda workspace: replace(workspace, follows_clock=follows), words=words)

    # Another tab may have switched it.
    st.session_state[key] = desk.workspace.follows_clock
    st.toggle("Now follows the clock", key=key, on_change=switch)
