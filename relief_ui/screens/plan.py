"""The flight table above the timeline and the airport. app.css shares the window's height among them."""

import streamlit as st

from relief_ui.parts.airport import show_airport
from relief_ui.parts.controls import is_large
from relief_ui.parts.table import show_flight_table
from relief_ui.parts.timeline import show_schedule
from relief_ui.service.workspace import Desk, Planned

_TABLE = '[data-testid="stLayoutWrapper"]:has(> .st-key-table-panel)'
_PICTURES = '[data-testid="stLayoutWrapper"]:has(> .st-key-plan-pictures)'
_ONE_PICTURE = "div.st-key-plan-pictures { grid: minmax(0,1fr) / minmax(0,1fr); height: max(400px, 100dvh - 7.7rem); }"
# Sent only while a part is large. Standing rules that looked for a mark would restyle the page on every redraw.
_LARGE_STYLES = {
    "timeline": f"{_TABLE}, div.st-key-plan-pictures > :last-child {{ display: none; }} {_ONE_PICTURE}",
    "airport": f"{_TABLE}, div.st-key-plan-pictures > :first-child {{ display: none; }} {_ONE_PICTURE}",
    "table": f"{_PICTURES} {{ display: none; }}",
}


def show_plan_page(desk: Desk) -> None:
    planned = desk.planned if desk.draft.rows else None
    # Sizes change by style alone, so that nothing is drawn afresh and Play goes on.
    if planned is not None and (large := next(filter(is_large, _LARGE_STYLES), None)):
        st.html(f"<style>{_LARGE_STYLES[large]}</style>")
    with st.container(key="table-panel", gap="xsmall"):
        show_flight_table(desk)
    if planned is not None:
        with st.container(key="plan-pictures", gap=None):
            show_timeline(desk, planned, key="schedule")
            picked = _picked(desk, planned)
            show_airport(planned.scenario, planned.plan, picked=picked, on_pick=desk.pick, key="airport")


def show_timeline(desk: Desk, planned: Planned, key: str, height: int | None = None) -> None:
    """The plan's timeline, with the baseline as ghost bars."""
    show_schedule(
        planned.scenario,
        planned.plan,
        reasons=planned.reasons,
        baseline=desk.baseline.plan if desk.baseline else None,
        picked=_picked(desk, planned),
        on_pick=desk.pick,
        key=key,
        height=height,
    )


def _picked(desk: Desk, planned: Planned) -> str | None:
    return desk.picked if desk.picked in planned.scenario.by_name else None
