"""The plan's totals and state, at the top of every page."""

import time
from html import escape

import streamlit as st

from relief_core.analysis import proof_text
from relief_core.model import spoken_duration
from relief_ui.parts.controls import icon_button
from relief_ui.service.workspace import Desk, Planned
from relief_ui.service.workspace.replanning import Replanning
from relief_ui.shell import jobs, session
from relief_ui.shell.theme import lines, plain

# A long solve's better plans are drawn no more often than this.
_REDRAW_SECONDS = 2.0
_MOST_OBSTACLES = 5


def show_headline(desk: Desk) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="headline"):
        st.html(_figures(desk), width="stretch")
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content", key="state"):
            _state(desk)
        if not desk.view_only:
            icon_button("Undo", "undo", "history", desk.undo, disabled=not desk.can_undo)
            icon_button("Redo", "redo", "history", desk.redo, disabled=not desk.can_redo)


def show_notices(desk: Desk) -> None:
    """Always one container, so that what follows keeps its place, and the flight table is not rebuilt."""
    with st.container(key="notices", gap="xsmall"):
        if desk.saver is not None and desk.saver.trouble:
            _saving_trouble(desk, desk.saver.trouble, desk.saver.conflict)
        if desk.obstacles:
            messages = [problem.message for problem in desk.obstacles[:_MOST_OBSTACLES]]
            if (more := len(desk.obstacles) - _MOST_OBSTACLES) > 0:
                messages.append(f"And {more} more, marked in the flight table.")
            st.warning(lines(messages))


def _figures(desk: Desk) -> str:
    parts = [f'<span class="scenario-name">{escape(desk.workspace.name)}</span>']
    if (planned := desk.planned) is not None:
        parts += [
            f'<span class="figure {tone}"><b>{escape(value)}</b> {escape(words)}</span>'
            for value, words, tone in _totals(planned)
        ]
    return f'<div class="figures{" stale" if desk.out_of_date else ""}">{" ".join(parts)}</div>'


def _totals(planned: Planned) -> list[tuple[str, str, str]]:
    total = planned.summary
    in_all = f", {spoken_duration(total.minutes_late)} in all" if total.late else ""
    figures = [
        (f"{total.served}", f"of {total.flights} served", ""),
        (f"{total.late}", f"late{in_all}", "warn" if total.late else ""),
        (f"{total.turned_away}", "turned away", "bad" if total.turned_away else ""),
    ]
    return figures + ([(f"{total.stranded}", "stranded", "bad")] if total.stranded else [])


def _state(desk: Desk) -> None:
    planned = desk.planned
    if (solving := desk.solving) is not None:
        st.fragment(_watch, run_every=jobs.POLL_SECONDS)(desk, solving, time.monotonic())
    elif desk.out_of_date and desk.draft.rows:
        readable = desk.draft.scenario is not None
        words = "Plan is out of date" if planned else "No plan yet"
        st.badge(words if readable else f"{words}: mend the marked cells", icon=":material/warning:", color="orange")
        if readable and not desk.view_only:
            st.button("Plan again", on_click=desk.improve)
    elif planned is not None:
        best = planned.plan.status == "optimal"
        st.badge(
            proof_text(planned.plan),
            icon=":material/check:" if best else None,
            color="green" if best else "gray",
            help=f"This plan’s cost is {planned.plan.cost:,.0f}: its delays and turned-away flights, weighed by "
            "priority and by the costs on the Site page. Lower is better.",
        )
        if not best and not desk.view_only:
            st.button("Improve", on_click=desk.improve, help="Search for a better plan for up to a minute.")


def _watch(desk: Desk, solving: Replanning, drawn: float) -> None:
    job, shown = solving.job, desk.planned and desk.planned.plan
    better = (
        solving.long and job.progress is not None and (desk.out_of_date or not shown or job.progress.cost < shown.cost)
    )
    if job.finished or (better and time.monotonic() - drawn > _REDRAW_SECONDS):
        st.rerun()
    jobs.show_progress(
        job, "plan", "Looking for a better plan" if solving.long and not desk.out_of_date else "Planning"
    )


def _saving_trouble(desk: Desk, trouble: str, conflict: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.warning(f"**Your last edits are not saved.** {plain(trouble)}")
        if not conflict:
            st.button("Try saving again", on_click=desk.save)
            return
        st.button("Keep mine as a copy", type="primary", on_click=session.open_copy)
        if desk.saver is not None and desk.saver.newer():
            st.button("Drop mine, load theirs", on_click=desk.drop_unsaved)
