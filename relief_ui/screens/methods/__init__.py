"""The planners side by side, for those who study them."""

from typing import Literal

import streamlit as st

from relief_core import Plan, Scenario
from relief_core.analysis import proof_text
from relief_core.planners.paper import site_refusal
from relief_ui.parts.figures import time_points_chart
from relief_ui.parts.text_table import show_text_table
from relief_ui.service import tasks
from relief_ui.service.tasks import Trial
from relief_ui.service.workspace import Planned
from relief_ui.shell import jobs, session
from relief_ui.shell.theme import plain

_KINDS: tuple[Literal["lp", "mps"], ...] = ("lp", "mps")
_PAPER_SAMPLE = "3_9-3"
_AUTO, _PRUNED, _GRID, _FULL = "Default planner", "Two-stage, pruned", "Two-stage on the grid", "Full model"


def show_methods_page(planned: Planned) -> None:
    scenario = planned.scenario
    st.caption(
        "The default planner beside the methods of Qin, Ng, Hu, Chan and Xiao, each from scratch on this scenario. "
        "Theirs suit about ten flights: try the paper's case under Scenarios and samples. Your plan is not changed."
    )
    if refusal := site_refusal(scenario.site):
        st.info(refusal)
        st.button("Open the paper’s case", on_click=session.open_sample, args=(_PAPER_SAMPLE,))
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        labels = st.pills(
            "Methods", (_AUTO, _PRUNED, _GRID, _FULL), selection_mode="multi", default=(_AUTO, _PRUNED, _FULL)
        )
        grid = st.number_input("Grid, minutes", 1, 24 * 60, 60, 30, width=140)
        seconds = st.number_input("Seconds for each", 1, 120, 30, 10, width=140)
        known = (
            Trial(_AUTO, "auto", None),
            Trial(_PRUNED, "two-stage", None),
            Trial(_GRID, "two-stage", grid),
            Trial(_FULL, "full", grid),
        )
        trials = [trial for trial in known if trial.label in labels]
        if st.button("Run", type="primary", disabled=not trials):
            jobs.start(
                "methods",
                tasks.try_methods,
                scenario,
                trials,
                seconds,
                seconds=(seconds + 5) * len(trials),
                heavy=True,
                about=scenario,
            )
    if job := jobs.finished("methods", "Running", scenario, lambda done: f"method {len(done) + 1}"):
        _results(scenario, job.result, grid)
    _model_download(scenario, grid)


def _results(scenario: Scenario, trials: list[Trial], grid: int) -> None:
    header = ("Method", "Cost", "Proof", "Seconds", "Time points", "Binaries", "Iterations")
    show_text_table(header, [_figures(trial) for trial in trials])
    for trial in trials:
        for note in [trial.refusal] if trial.plan is None else trial.plan.stats.get("notes", []):
            st.caption(plain(f"{trial.label}: {note}"))
    for trial in trials:
        if trial.plan is not None and trial.plan.stats.get("iterations"):
            _iterations(trial.label, trial.plan)
            if kept := trial.plan.stats.get("kept_points"):
                st.markdown("**Time points kept by pruning**")
                chart = time_points_chart(kept, trial.plan.stats["horizon"], grid, scenario.site.timezone)
                st.altair_chart(chart, width="stretch")


def _figures(trial: Trial) -> list[str]:
    label = trial.label + (f" ({trial.grid} min)" if trial.grid else "")
    if (plan := trial.plan) is None:
        return [label, "–", "Did not run", "–", "–", "–", "–"]
    counts = (plan.stats.get("time_points"), plan.stats.get("binaries"), len(plan.stats.get("iterations", ())))
    return [
        label,
        f"{plan.cost:,.0f}",
        proof_text(plan),
        f"{plan.seconds:.2f}",
        *(f"{n:,}" if n else "–" for n in counts),
    ]


def _iterations(label: str, plan: Plan) -> None:
    st.markdown(f"**{label}: the loop**")
    header = ("Iteration", "Runway stage", "Hangar stage", "Best plan", "Seconds", "Fed back to the runway stage")
    rows = [
        (
            one["iteration"],
            *("–" if one[key] is None else f"{one[key]:,.0f}" for key in ("runway_cost", "hangar_cost", "plan_cost")),
            f"{one['seconds']:.2f}",
            "; ".join(one["feedback"]) or "Nothing: the stages agree",
        )
        for one in plan.stats["iterations"]
    ]
    show_text_table(header, rows)


def _model_download(scenario: Scenario, grid: int) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        for kind in _KINDS:
            key, about = f"model-{kind}", (scenario, grid)
            if jobs.current(key, about) is None and st.button(f"Write the full model as {kind.upper()}"):
                jobs.start(key, tasks.write_model, scenario, grid, kind, seconds=60, about=about)
                st.rerun()
            if job := jobs.finished(key, "Writing the model", about):
                label = f"Download model.{kind} ({len(job.result) / 2**20:.1f} MB)"
                st.download_button(label, job.result, f"model.{kind}", on_click="ignore", icon=":material/download:")
