"""The plan's totals and state, at the top of every page."""

import time
from dataclasses import replace
from html import escape
from pathlib import Path

import streamlit as st

from relief_core import Plan
from relief_core.analysis import ceiling_text, counted, minutes_held, proof_text, tonnes_text
from relief_core.model import short_time, spoken_duration
from relief_ui.parts.controls import icon_button
from relief_ui.parts.table import is_long_hold
from relief_ui.service.workspace import Desk, Planned, edits
from relief_ui.service.workspace.replanning import Replanning
from relief_ui.service.workspace.samples import FIRST_SAMPLE, PAPER_SAMPLE, SAMPLES
from relief_ui.shell import dialog, jobs, session
from relief_ui.shell.services import services
from relief_ui.shell.theme import lines, plain

STYLE = Path(__file__).with_name("headline.css")
# A long solve's better plans are drawn no more often than this.
_REDRAW_SECONDS = 2.0
_FOLLOW_UP_POLL_SECONDS = 1.0
_MOST_OBSTACLES = 3
# Notes that ask for something to be done come before those that only record.
_URGENT_NOTES = ("no-place", "promise")


def show_headline(desk: Desk) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="headline"):
        st.html(_figures(desk) + _remarks(desk), width="stretch")
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content", key="state"):
            _paper_button(desk)
            _state(desk)
        if not desk.view_only:
            icon_button("Undo", "undo", "history", desk.undo, disabled=not desk.can_undo)
            icon_button("Redo", "redo", "history", desk.redo, disabled=not desk.can_redo)
    with st.container(key="unseen-follow-up"):
        if desk.follow_up is not None:
            st.fragment(_tend, run_every=_FOLLOW_UP_POLL_SECONDS)(desk)


def show_notices(desk: Desk) -> None:
    """Always one container, so that what follows keeps its place, and the flight table is not rebuilt."""
    with st.container(key="notices", gap="xsmall"):
        if desk.saver is not None and (damage := services().store.damage):
            st.warning(plain(damage))
        elif desk.saver is not None and desk.saver.trouble:
            _saving_trouble(desk, desk.saver.trouble, desk.saver.conflict)
        if desk.obstacles:
            _obstacles(desk)
        if (planned := desk.planned) is not None:
            if planned.plan.warnings:
                st.warning(lines(planned.plan.warnings))
            if planned.plan.notes:
                st.html(_notes(planned.plan))


def _obstacles(desk: Desk) -> None:
    messages = [problem.message for problem in desk.obstacles[:_MOST_OBSTACLES]]
    if (more := len(desk.obstacles) - _MOST_OBSTACLES) > 0:
        messages.append(f"And {more} more, marked in the flight table.")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.warning(lines(messages))
        now, last = desk.draft.now, edits.last_fact(desk.draft)
        if now is not None and last is not None and last > now and not desk.workspace.follows_clock:
            st.button(
                f"Set now to {short_time(last, desk.site.timezone)}",
                on_click=desk.edit,
                args=(lambda draft: replace(draft, now=last),),
            )


def _notes(plan: Plan) -> str:
    """One line, which opens into all of them."""
    notes = [escape(note.message) for note in sorted(plan.notes, key=lambda note: note.rule not in _URGENT_NOTES)]
    items = "".join(f"<li>{note}</li>" for note in notes)
    return (
        f'<details class="plan-notes"><summary><b>{counted(len(notes), "note")} on this plan.</b> '
        f"<span>{' '.join(notes[:3])}</span></summary><ul>{items}</ul></details>"
    )


def _figures(desk: Desk) -> str:
    figures = [] if desk.planned is None else _totals(desk.planned)
    reading = desk.draft.reading
    if left_out := len({problem.row for problem in reading.skipped}):
        figures.append((f"{left_out}", "left out, to mend", "bad"))
    if reading.cancelled:
        figures.append((f"{len(reading.cancelled)}", "cancelled", ""))
    parts = [
        f'<span class="scenario-name">{escape(desk.workspace.name)}</span>',
        *(f'<span class="figure {tone}"><b>{value}</b> {words}</span>' for value, words, tone in figures),
    ]
    return f'<div class="figures{" stale" if desk.out_of_date else ""}">{" ".join(parts)}</div>'


def _totals(planned: Planned) -> list[tuple[str, str, str]]:
    total = planned.summary
    in_all = f", {spoken_duration(total.minutes_late)} in all" if total.late else ""
    lost = f", {tonnes_text(total.tonnes_turned_away)}" if total.tonnes_turned_away else ""
    figures = [
        (f"{total.served}", f"of {total.flights} served", ""),
        (f"{total.late}", f"late{in_all}", "warn" if total.late else ""),
        (f"{total.turned_away}", f"turned away{lost}", "bad" if total.turned_away else ""),
    ]
    if total.stranded:
        figures.append((f"{total.stranded}", "stranded", "bad"))
    pairs = ((flight, planned.plan.by_name[flight.name]) for flight in planned.scenario.flights)
    if holds := [minutes_held(*pair) for pair in pairs if is_long_hold(*pair)]:
        figures.append((f"{len(holds)}", f"held{', up to' if holds[1:] else ''} {spoken_duration(max(holds))}", "warn"))
    if total.tonnes_delivered is not None:
        figures.append((tonnes_text(total.tonnes_delivered), "delivered", ""))
    return figures


def _remarks(desk: Desk) -> str:
    parts = []
    if (effect := desk.effect) is not None:
        parts.append(f'<span class="effect">Last change: {escape(effect.text)}.</span>')
    if desk.planned is not None and not desk.out_of_date and (ceiling := ceiling_text(desk.planned.summary)):
        parts.append(f"<span>{escape(ceiling)}</span>")
    return f'<div class="remarks" role="status">{" ".join(parts)}</div>'


def _paper_button(desk: Desk) -> None:
    """Only on the first sample, and only until it is edited."""
    if (
        desk.saver
        and desk.saver.token is None
        and not desk.can_undo
        and desk.workspace.name == SAMPLES[FIRST_SAMPLE].title
    ):
        st.button(
            "The paper’s hangar",
            icon=":material/warehouse:",
            on_click=session.open_sample,
            args=(PAPER_SAMPLE,),
            key="paper",
        )


def _state(desk: Desk) -> None:
    planned = desk.planned
    coming = desk.solving is not None or desk.follow_up is not None
    if provisional := desk.provisional and coming and not desk.out_of_date:
        st.badge(
            "Provisional plan",
            icon=":material/hourglass_top:",
            color="orange",
            help="A simple plan that keeps every rule. A better one takes its place as soon as the planner is ready.",
        )
    if (solving := desk.solving) is not None:
        st.fragment(_watch, run_every=jobs.POLL_SECONDS)(desk, solving, time.monotonic())
    elif desk.out_of_date and desk.draft.rows:
        _no_fresh_plan(desk)
    elif planned is not None and not provisional:
        best, searching = planned.plan.status == "optimal", desk.follow_up is not None
        st.badge(
            "Checking for a better plan" if searching else proof_text(planned.plan),
            icon=":material/check:" if best else None,
            color="green" if best else "gray",
            help=f"This plan’s cost is {planned.plan.cost:,.0f}: its delays and turned-away flights, weighed by "
            "priority and by the costs on the Site page. Lower is better.",
        )
        if not best and not desk.view_only:
            st.button("Improve", on_click=desk.improve, help="Search for a better plan for up to a minute.")


def _no_fresh_plan(desk: Desk) -> None:
    words = "Plan is out of date" if desk.planned else "No plan yet"
    if desk.draft.reading.problems:
        words += ": mend the marked cells"
    elif desk.draft.scenario is None:
        words += ": every flight is cancelled or left out"
    st.badge(words, icon=":material/warning:", color="orange")
    if desk.draft.scenario is not None and not desk.view_only:
        st.button("Plan again", on_click=desk.improve)


def _tend(desk: Desk) -> None:
    if desk.tend() and not dialog.is_open():
        st.rerun()


def _watch(desk: Desk, solving: Replanning, drawn: float) -> None:
    job, shown = solving.job, desk.planned and desk.planned.plan
    better = (
        solving.long and job.progress is not None and (desk.out_of_date or not shown or job.progress.cost < shown.cost)
    )
    news = job.finished or (better and time.monotonic() - drawn > _REDRAW_SECONDS)
    if news and (desk.out_of_date or not shown or not dialog.is_open()):
        st.rerun()
    if job.finished:
        return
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
