"""The visitor's site editor. Its edits may arrive on any page, once a cut line is back."""

import streamlit as st

from relief_ui.service.site_editor import SiteEditor
from relief_ui.service.workspace import Desk

_KEY = "site-editor"


def site_editor(desk: Desk) -> SiteEditor:
    if _KEY not in st.session_state:
        st.session_state[_KEY] = SiteEditor(desk)
    editor: SiteEditor = st.session_state[_KEY]
    editor.follow()
    return editor
