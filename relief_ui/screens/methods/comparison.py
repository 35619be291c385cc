"""Each method from scratch on the same scenario."""

import streamlit as st

from relief_core import Scenario
from relief_core.analysis import proof_text, summarise, totals_text
from relief_core.planners import COST_EPSILON
from relief_core.planners.paper import site_refusal
from relief_ui.screens.methods.cards import Card, show_cards
from relief_ui.screens.methods.paper import show_model_download, show_two_stage_loop
from relief_ui.service.trials import FIRST_COME, Trial, try_methods
from relief_ui.shell import jobs, session
from relief_ui.shell.theme import plain

_PAPER_SAMPLE = "3_9-3"
_OURS = (Trial("First come, first served", FIRST_COME), Trial("Default planner", "auto"))
_GRID_TWO_STAGE = "Two-stage on the grid"
_ABOUT_THE_PAPER = (
    " The two-stage method and the full model are those of Qin, Ng, Hu, Chan and Xiao, and suit about ten flights."
)
# For loading a method and checking its plan.
_EXTRA_SECONDS = 5


def show_comparison(scenario: Scenario) -> None:
    refusal = site_refusal(scenario.site)
    st.caption(
        "Each plans this scenario from scratch, and your plan is not changed." + _ABOUT_THE_PAPER * (not refusal)
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        trials, grid = (list(_OURS), None) if refusal else _chosen_trials()
        seconds = st.number_input("Seconds for each", 1, 120, 10 if refusal else 30, 10, width=140)
        if st.button("Run", type="primary", icon=":material/play_arrow:", disabled=not trials):
            booked, heavy = (seconds + _EXTRA_SECONDS) * len(trials), any(trial not in _OURS for trial in trials)
            jobs.start("methods", try_methods, scenario, trials, seconds, seconds=booked, heavy=heavy, about=scenario)
    job = jobs.finished("methods", "Running", scenario, lambda done: f"method {len(done) + 1}")
    tried: list[Trial] = job.result if job else []
    if tried:
        costs = [cost for trial in tried if (cost := _own_cost(trial)) is not None]
        show_cards(_card(scenario, trial, costs) for trial in tried)
    if grid is None:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(plain(refusal or ""), width="content")
            st.button("Open the paper’s case", on_click=session.open_sample, args=(_PAPER_SAMPLE,))
        return
    for trial in tried:
        show_two_stage_loop(trial, grid, scenario.site.timezone)
    show_model_download(scenario, grid)


def _chosen_trials() -> tuple[list[Trial], int]:
    choice, setting = st.container(width="content"), st.container(width="content")
    grid = setting.number_input("Grid, minutes", 1, 24 * 60, 60, 30, width=140)
    theirs = (
        Trial("Two-stage, pruned", "two-stage"),
        Trial(_GRID_TWO_STAGE, "two-stage", grid),
        Trial("Full model", "full", grid),
    )
    labels = [trial.label for trial in (*_OURS, *theirs)]
    usual = [label for label in labels if label != _GRID_TWO_STAGE]
    chosen = choice.pills("Methods", labels, selection_mode="multi", default=usual)
    return [trial for trial in (*_OURS, *theirs) if trial.label in chosen], grid


def _own_cost(trial: Trial) -> float | None:
    """The method's own, and not that of a quick plan that it has fallen back on."""
    return None if trial.plan is None else trial.plan.stats.get("own_cost", trial.plan.cost)


def _card(scenario: Scenario, trial: Trial, costs: list[float]) -> Card:
    title = trial.label + (f" ({trial.grid} min)" if trial.grid else "")
    if (plan := trial.plan) is None:
        return Card(title, "No plan", trial.refusal)
    counts = {"time points": plan.stats.get("time_points"), "binaries": plan.stats.get("binaries")}
    effort = f"{plan.seconds:.2f} s" + "".join(f", {count:,} {what}" for what, count in counts.items() if count) + "."
    if (cost := _own_cost(trial)) is None:
        return Card(title, "No plan", "It found none in this time. Allow it more.", effort)
    if "own_cost" in plan.stats:
        text = f"A quick greedy plan does better, at {plan.cost:,.0f}. More time may help."
    else:
        text = " ".join([totals_text(summarise(scenario, plan)), *plan.warnings])
        effort = effort if trial.method == FIRST_COME else f"{proof_text(plan)}. {effort}"
    best = cost <= min(costs) + COST_EPSILON
    return Card(title, f"Cost {cost:,.0f}", text, effort, share=cost / (max(costs) or 1), best=best)
