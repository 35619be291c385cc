"""How the plan is made, and the planners side by side."""

from pathlib import Path

import streamlit as st

from relief_ui.screens.methods.comparison import show_comparison
from relief_ui.screens.methods.steps import show_steps
from relief_ui.service.workspace import Planned


def show_methods_page(planned: Planned) -> None:
    st.html(Path(__file__).with_name("methods.css"))
    st.subheader("How this plan was made", anchor=False)
    show_steps(planned)
    st.subheader("Compare the methods", anchor=False)
    show_comparison(planned.scenario)
