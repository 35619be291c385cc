"""A flight that did not come, and who can have its room."""

from dataclasses import dataclass

import streamlit as st

from relief_core.analysis import time_near
from relief_core.model import short_time
from relief_ui.service.workspace import Desk, Planned, edits, freed_room
from relief_ui.service.workspace.due import Due
from relief_ui.shell import jobs
from relief_ui.shell.theme import plain

_LAST = "no-show"
_MOST_SHOWN = 5


@dataclass(frozen=True)
class _NoShow:
    """`before` is the plan that still had it, and `after` the list just after it was marked."""

    step: Due
    before: Planned
    after: tuple[object, ...]


def mark_no_show(desk: Desk, step: Due) -> None:
    before = desk.planned
    words = f"{step.flight.name} did not come for {short_time(step.time, desk.site.timezone)}: a no-show."
    desk.edit(lambda draft: edits.cancel(draft, {step.row.id}), words=words)
    if before is not None:
        st.session_state[_LAST] = _NoShow(step, before, desk.draft.rows)


def show_freed_room(desk: Desk, planned: Planned) -> None:
    """Until the list is next changed. Always one container, so that the rows below keep their place."""
    last: _NoShow | None = st.session_state.get(_LAST)
    if last is None or last.after is not desk.draft.rows or desk.out_of_date:
        st.container(key="unseen-freed-room")
        return
    with st.container(key="freed-room", border=True, gap="xxsmall"):
        st.markdown(f"**{plain(last.step.flight.name)} is a no-show.** Who can have its room:")
        gains = freed_room.gains(last.before, planned, last.step.visit)
        for gain in gains[:_MOST_SHOWN]:
            st.markdown(f":material/check: {plain(gain)}")
        if jobs.current(_LAST, planned) is None:
            room = last.step.visit
            jobs.start(_LAST, freed_room.takers, planned, room, seconds=freed_room.SECONDS, about=planned)
        if (job := jobs.finished(_LAST, "Looking for others", planned)) is None:
            return
        for taker in job.result[:_MOST_SHOWN]:
            _offer(desk, taker)
        if not gains and not job.result:
            st.markdown("No waiting or turned-away flight can use it. **Find a slot** offers it to a new one.")


def _offer(desk: Desk, taker: freed_room.Taker) -> None:
    zone = desk.site.timezone
    when = short_time(taker.landing, zone)
    state = "is turned away" if taker.had is None else f"waits until {time_near(taker.had, taker.landing, zone)}"
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(plain(f"{taker.name} {state}, and could land at {when} with nobody moved."), width="stretch")
        st.button(
            "Give it the slot",
            key=f"give-{taker.row}",
            on_click=desk.edit,
            args=(lambda draft: freed_room.give(draft, taker),),
        )
