"""The flight table above the charts and the hangar."""

import streamlit as st

from relief_ui.parts.airport import show_hangar
from relief_ui.parts.table import show_flight_table
from relief_ui.parts.timeline import show_schedule
from relief_ui.service.workspace import Desk, Planned

_PICTURES_HEIGHT = 388


def show_plan_page(desk: Desk) -> None:
    show_flight_table(desk)
    if (planned := desk.planned) is None or not desk.draft.rows:
        return
    with st.container(key="pictures"):
        charts, hangar = st.columns([3, 2])
    with charts:
        show_timeline(desk, planned, key="schedule", height=_PICTURES_HEIGHT)
    with hangar:
        picked = _picked(desk, planned)
        show_hangar(
            planned.scenario, planned.plan, picked=picked, on_pick=desk.pick, key="hangar", height=_PICTURES_HEIGHT
        )


def show_timeline(desk: Desk, planned: Planned, key: str, height: int) -> None:
    """The plan's charts, with the baseline as ghost bars."""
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
