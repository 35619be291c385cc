"""The pages, and where their scripts lie."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

_SECTIONS = {
    "": {"plan": "Plan", "compare": "Compare", "site": "Site", "what_if": "What if"},
    "More": {"methods": "Methods"},
}


def navigation(folder: Path) -> StreamlitPage:
    """Draw the top bar, and give the page that the address names. `folder` holds app.py."""
    pages = {
        section: [st.Page(folder / "pages" / f"{name}.py", title=title) for name, title in titles.items()]
        for section, titles in _SECTIONS.items()
    }
    return st.navigation(pages, position="top")
