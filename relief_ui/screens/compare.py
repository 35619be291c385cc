"""Named plans side by side, and what differs from the baseline."""

from collections.abc import Callable
from functools import partial
from html import escape
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from relief_core.analysis import Change, counted, tonnes_text, total_time
from relief_ui.parts.changes_view import changes_between, show_changes
from relief_ui.screens.plan import show_timeline
from relief_ui.service.workspace import Desk, Planned, Workspace, alternatives
from relief_ui.service.workspace.document import MAX_ALTERNATIVES, MAX_NAME_LENGTH, tidy_name
from relief_ui.service.workspace.log_words import flight_lines, site_lines
from relief_ui.shell.theme import plain

_CURRENT = "The plan you are working on"
_FIRST_STEPS = """### See what a change would do
1. Keep this plan, to compare others with.
2. Change flights on the Plan page, or the airport on the Site page.
3. Come back here to see how the totals differ, which flights moved and who must be told.
"""
_HEIGHT = 480
_MOST_EDITS = 3
_ACTIONS_WIDTH = 270


class _Total(NamedTuple):
    """A field of Summary. One that is not `always` shown appears when some plan has any."""

    title: str
    field: str
    worded: Callable[[float], str] = "{:,.0f}".format
    more_is_better: bool = False
    always: bool = True


_TOTALS = (
    _Total("Served", "served", more_is_better=True),
    _Total("Delivered", "tonnes_delivered", tonnes_text, more_is_better=True, always=False),
    _Total("Turned away", "turned_away"),
    _Total("Stranded", "stranded", always=False),
    _Total("Late", "late"),
    _Total("Delay in all", "minutes_late", lambda minutes: total_time(int(minutes))),
    _Total("Cost", "cost"),
)


def show_compare_page(desk: Desk, current: Planned) -> None:
    if desk.view_only:
        st.info("A view link holds one plan. Make your own copy to try alternatives and compare them.")
        return
    kept = desk.workspace.alternatives
    if not kept:
        st.markdown(_FIRST_STEPS)
        _keep_form(desk)
        return
    _keep_form(desk)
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
            # With nothing edited since the baseline, the plan kept last is the one that differs.
            first = len(others) if current.draft == baseline.draft else 0
            chosen = st.selectbox(
                "Plan to compare", titles, first, titles.__getitem__, label_visibility="collapsed", width=300
            )
    shown = kept[chosen] if chosen else current
    _differences(baseline, shown)
    chart, listing = st.container(key="pictures").columns([3, 2])
    with chart:
        show_timeline(desk, shown, key="compare", height=_HEIGHT)
    with listing:
        show_changes(sorted(changes_between(baseline, shown), key=_weight, reverse=True), _HEIGHT)


def _differences(baseline: Planned, shown: Planned) -> None:
    """In the site and the flight list."""
    edits = flight_lines(baseline.draft, shown.draft)
    edits = [f"The flight list has {counted(len(edits), 'edit')}."] if len(edits) > _MOST_EDITS else edits
    if causes := [*site_lines(baseline.draft.site, shown.draft.site), *edits]:
        st.caption(plain(" ".join(causes)))


def _weight(change: Change) -> tuple[bool, int]:
    return change.kind != "moved", max(map(abs, change.shifts.values()), default=0)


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
    totals = [one for one in _TOTALS if one.always or any(getattr(p.summary, one.field) for _, p in plans)]

    def line(cells: list[str], kind: str = "") -> None:
        spans = "".join(f"<span>{cell}</span>" for cell in cells)
        st.html(f'<div class="plan-totals {kind}" style="--figures: {len(totals)}">{spans}</div>')

    st.html(Path(__file__).with_suffix(".css"))
    with st.container(border=True, gap="xxsmall", key="totals"):
        line(["Plan", *(one.title for one in totals)], "heading")
        for number, (name, planned) in enumerate(plans):
            with st.container(horizontal=True, vertical_alignment="center", key=f"kept-{number}"):
                tagged = name == workspace.baseline and name.casefold() != "baseline"
                title = escape(name or _CURRENT) + " <em>baseline</em>" * tagged
                line([title, *(_figure(one, planned, desk.baseline) for one in totals)])
                with st.container(horizontal=True, horizontal_alignment="right", width=_ACTIONS_WIDTH):
                    if name:
                        _actions(desk, name, number)
                    else:
                        st.space("stretch")


def _figure(total: _Total, planned: Planned, baseline: Planned | None) -> str:
    value, was = (getattr((one or planned).summary, total.field) or 0 for one in (planned, baseline))
    text = f"<small>{total.title}</small>{total.worded(value)}"
    if not (difference := round(value - was)):
        return text
    verdict = "better" if (difference > 0) == total.more_is_better else "worse"
    change = f"{'+' if difference > 0 else '−'}{total.worded(abs(difference))}"
    return f'{text} <em class="{verdict}" title="{verdict.capitalize()} than the baseline">{change}</em>'


def _actions(desk: Desk, name: str, number: int) -> None:
    def button(label: str, action: Callable[[Workspace, str], Workspace]) -> None:
        change = partial(desk.change, lambda workspace: action(workspace, name))
        st.button(label, key=f"{action.__name__}-{number}", type="tertiary", on_click=change)

    if name != desk.workspace.baseline:
        button("Make baseline", alternatives.make_baseline)
    button("Work on this", alternatives.work_on)
    button("Delete", alternatives.delete)
