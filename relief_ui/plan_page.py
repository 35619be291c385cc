"""The flight table above the charts and the hangar."""

import streamlit as st

from relief_ui.charts import show_schedule
from relief_ui.hangar import show_hangar
from relief_ui.workspace import Desk

_PICTURES_HEIGHT = 410


def show_plan_page(desk: Desk) -> None:
    if (planned := desk.planned) is None:
        return
    scenario, plan, baseline = planned.scenario, planned.plan, desk.baseline
    picked = desk.picked if desk.picked in scenario.by_name else None
    charts, hangar = st.columns([3, 2])
    with charts:
        show_schedule(
            scenario,
            plan,
            reasons=planned.reasons,
            baseline=baseline and baseline.plan,
            picked=picked,
            on_pick=desk.pick,
            key="schedule",
            height=_PICTURES_HEIGHT,
        )
    with hangar:
        show_hangar(scenario, plan, picked=picked, on_pick=desk.pick, key="hangar", height=_PICTURES_HEIGHT)
