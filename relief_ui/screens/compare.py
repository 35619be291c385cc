"""Named plans side by side, and what differs from the baseline."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from relief_core.model import spoken_duration
from relief_ui.parts.changes_view import changes_between, show_changes
from relief_ui.screens.plan import show_timeline
from relief_ui.service.workspace import Desk, Planned, Workspace, alternatives
from relief_ui.service.workspace.document import MAX_ALTERNATIVES, MAX_NAME_LENGTH, tidy_name
from relief_ui.shell.theme import plain

_CURRENT = "The plan you are working on"
_HEIGHT = 420
# Each total with its wording, and whether more of it is better.
_TOTALS: dict[str, tuple[str, Callable[[float], str], bool]] = {
    "Served": ("served", "{:,.0f}".format, True),
    "Late": ("late", "{:,.0f}".format, False),
    "Delay in all": ("minutes_late", lambda minutes: spoken_duration(int(minutes)), False),
    "Turned away": ("turned_away", "{:,.0f}".format, False),
    "Stranded": ("stranded", "{:,.0f}".format, False),
    "Cost": ("cost", "{:,.0f}".format, False),
}


def show_compare_page(desk: Desk, current: Planned) -> None:
    if desk.view_only:
        st.info("A view link holds one plan. Make your own copy to try alternatives and compare them.")
        return
    kept = desk.workspace.alternatives
    _keep_form(desk)
    if not kept:
        st.caption(
            "Keep this plan, then change flights or the site. This page then shows how the totals differ, "
            "which flights moved and who must be told."
        )
        return
    _totals_table(desk, current)
    if (baseline := desk.baseline) is None:
        st.caption("Make one of these the baseline to see what differs from it.")
        return
    others = [name for name in kept if name != desk.workspace.baseline]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**Against the baseline**{'' if others else f': {_CURRENT.lower()}'}", width="content")
        chosen = ""
        if others:
            titles = {"": _CURRENT} | {name: name for name in others}
            chosen = st.selectbox(
                "Plan to compare", titles, 0, titles.__getitem__, label_visibility="collapsed", width=300
            )
    shown = kept[chosen] if chosen else current
    chart, listing = st.container(key="pictures").columns([3, 2])
    with chart:
        show_timeline(desk, shown, key="compare", height=_HEIGHT)
    with listing:
        show_changes(changes_between(baseline, shown), _HEIGHT)


def _keep_form(desk: Desk) -> None:
    suggestion = alternatives.free_name(desk.workspace)

    def keep() -> None:
        name = tidy_name(st.session_state["alternative-name"]) or suggestion
        if name in desk.workspace.alternatives:
            st.toast(f"{plain(name)} now holds this plan. Undo brings back the one before.")
        desk.change(lambda workspace: alternatives.keep(workspace, name))

    full = not alternatives.has_room(desk.workspace, suggestion)
    with (
        st.form("keep", border=False, clear_on_submit=True),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.text_input(
            "Name for this plan", key="alternative-name", placeholder=suggestion, max_chars=MAX_NAME_LENGTH, width=300
        )
        st.form_submit_button("Keep this plan", type="primary", on_click=keep, disabled=desk.out_of_date or full)
    if full:
        st.caption(f"A scenario holds {MAX_ALTERNATIVES} plans. Delete one to keep another.")


def _totals_table(desk: Desk, current: Planned) -> None:
    workspace = desk.workspace
    plans = [*workspace.alternatives.items(), ("", current)]
    titles = [title for title in _TOTALS if title != "Stranded" or any(p.summary.stranded for _, p in plans)]
    layout = partial(st.columns, [2.4, *[1.1] * len(titles), 3.4], vertical_alignment="center", gap="xsmall")
    with st.container(border=True, gap="xxsmall", key="totals"):
        for column, title in zip(layout(), ["Plan", *titles], strict=False):
            column.caption(title)
        for number, (name, planned) in enumerate(plans):
            label, *cells, actions = list(layout())
            label.markdown(
                f"**{plain(name or _CURRENT)}**" + (" :blue-badge[baseline]" if name == workspace.baseline else "")
            )
            for cell, title in zip(cells, titles, strict=True):
                cell.markdown(_total(title, planned, desk.baseline))
            if name:
                with actions.container(horizontal=True, horizontal_alignment="right"):
                    _actions(desk, name, number)


def _total(title: str, planned: Planned, baseline: Planned | None) -> str:
    field, worded, more_is_better = _TOTALS[title]
    value = getattr(planned.summary, field)
    if baseline is None or not (difference := round(value - getattr(baseline.summary, field))):
        return worded(value)
    colour = "green" if (difference > 0) == more_is_better else "orange"
    return f"{worded(value)} :{colour}-badge[{'+' if difference > 0 else '−'}{worded(abs(difference))}]"


def _actions(desk: Desk, name: str, number: int) -> None:
    def button(label: str, action: Callable[[Workspace, str], Workspace]) -> None:
        change = partial(desk.change, lambda workspace: action(workspace, name))
        st.button(label, key=f"{action.__name__}-{number}", type="tertiary", on_click=change)

    if name != desk.workspace.baseline:
        button("Make baseline", alternatives.make_baseline)
    button("Work on this", alternatives.work_on)
    button("Delete", alternatives.delete)
