"""What limits the airport, what would help most, and how fragile the plan is."""

import streamlit as st

from relief_ui.screens.what_if.limits import show_limits
from relief_ui.screens.what_if.ranked import STYLE
from relief_ui.screens.what_if.stress import show_stress
from relief_ui.screens.what_if.upgrades import show_upgrades
from relief_ui.service.workspace import Desk, Planned

__all__ = ["show_what_if_page"]


def show_what_if_page(desk: Desk, planned: Planned) -> None:
    st.html(STYLE)
    if desk.solving is not None:
        st.caption("This page follows once planning has ended.")
        return
    # Only the open tab is worked out: the stress test takes a worker.
    limits, upgrades, stress = st.tabs(
        ["Limits", "What would help most", "Stress test"], key="what-if", on_change="rerun"
    )
    if limits.open:
        with limits:
            show_limits(planned)
    elif upgrades.open:
        with upgrades:
            show_upgrades(desk, planned)
    else:
        with stress:
            show_stress(planned)
