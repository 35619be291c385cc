"""The workings of the paper's methods, for those who study them."""

from typing import Literal

import streamlit as st

from relief_core import Scenario
from relief_ui.parts.text_table import show_text_table
from relief_ui.screens.methods.time_points import time_points_chart
from relief_ui.service.trials import Trial, write_model
from relief_ui.shell import jobs

_KINDS: tuple[Literal["lp", "mps"], ...] = ("lp", "mps")
_COSTS = {"Runway stage": "runway_cost", "Hangar stage": "hangar_cost", "Best plan": "plan_cost"}


def show_two_stage_loop(trial: Trial, grid: int, timezone: str) -> None:
    """Nothing for another method."""
    if trial.plan is None or not (stats := trial.plan.stats).get("iterations"):
        return
    st.markdown(f"**{trial.label}: the loop**")
    rows = [
        (
            one["iteration"],
            *("–" if one[key] is None else f"{one[key]:,.0f}" for key in _COSTS.values()),
            f"{one['seconds']:.2f}",
            "; ".join(one["feedback"]) or "Nothing: the stages agree",
        )
        for one in stats["iterations"]
    ]
    show_text_table(("Iteration", *_COSTS, "Seconds", "Fed back to the runway stage"), rows)
    if kept := stats.get("kept_points"):
        st.markdown("**Time points kept by pruning**")
        st.altair_chart(time_points_chart(kept, stats["horizon"], grid, timezone), width="stretch")


def show_model_download(scenario: Scenario, grid: int) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        for kind in _KINDS:
            key, about = f"model-{kind}", (scenario, grid)
            if jobs.current(key, about) is None and st.button(f"Write the full model as {kind.upper()}"):
                jobs.start(key, write_model, scenario, grid, kind, seconds=60, about=about)
                st.rerun()
            if job := jobs.finished(key, "Writing the model", about):
                label = f"Download model.{kind} ({len(job.result) / 2**20:.1f} MB)"
                st.download_button(label, job.result, f"model.{kind}", on_click="ignore", icon=":material/download:")
