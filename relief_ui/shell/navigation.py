"""The pages, and where their scripts lie."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

DESK, BOARD = "desk", "board"
_SECTIONS = {
    "": {"plan": "Plan", DESK: "Desk", "compare": "Compare", "site": "Site", "what_if": "What if"},
    "More": {"methods": "Methods"},
}


def navigation(folder: Path) -> StreamlitPage:
    """Draw the top bar, and give the page that the address names. `folder` holds app.py."""
    pages = {
        section: [st.Page(folder / "pages" / f"{name}.py", title=title) for name, title in titles.items()]
        for section, titles in _SECTIONS.items()
    }
    # A board is reached by a view link, so that an edit link never hangs on a wall.
    pages[""].append(st.Page(folder / "pages" / f"{BOARD}.py", title="Board", visibility="hidden"))
    return st.navigation(pages, position="top")
