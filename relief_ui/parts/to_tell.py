"""Who must be told, with a message for each, until they are ticked off."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from relief_ui.service.workspace import Desk, telling
from relief_ui.service.workspace.records import MAX_THRESHOLD
from relief_ui.service.workspace.telling import Notice
from relief_ui.shell.dialog import Dialog
from relief_ui.shell.theme import plain

_AT_ONCE = 6


def show_to_tell_button(desk: Desk) -> None:
    count = len(telling.to_tell(desk.workspace))
    label = f"To tell ({count})" if count else "To tell"
    st.button(label, icon=":material/call:", on_click=_TO_TELL.open, disabled=desk.planned is None, key="to-tell")


def show_to_tell(desk: Desk, key: str) -> None:
    notices = telling.to_tell(desk.workspace)
    if desk.out_of_date and notices:
        st.caption("The plan does not have your last edit yet, so these may still change.")
    elif notices:
        st.caption("The plan differs from what these operators asked for, or were last told.")
    if not notices:
        st.success("Nobody. Every operator has the times of this plan.", icon=":material/check:")
    most = st.session_state.get(f"{key}-shown", _AT_ONCE)
    for notice in notices[:most]:
        with st.container(gap="xxsmall", key=f"{key}-notice-{notice.row}"):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
                st.markdown(f"**{plain(notice.slot.flight)}** {plain(notice.change)}", width="stretch")
                told = f"{key}-told-{notice.row}"
                st.button("Told", icon=":material/check:", key=told, on_click=tick_off, args=(desk, [notice]))
            st.code(notice.message, language=None, wrap_lines=True)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        if (more := len(notices) - most) > 0:
            shown = {f"{key}-shown": most + 4 * _AT_ONCE}
            st.button(f"Show more ({more})", key=f"{key}-more", on_click=st.session_state.update, args=(shown,))
        if notices[1:]:
            st.button(f"All {len(notices)} are told", key=f"{key}-all", on_click=tick_off, args=(desk, notices))
        st.space("stretch")
        _threshold(desk, f"{key}-threshold")


def tick_off(desk: Desk, notices: Sequence[Notice]) -> None:
    desk.keep(lambda workspace: telling.ticked(workspace, notices), words=telling.told_words(notices))


def _threshold(desk: Desk, key: str) -> None:
    def change() -> None:
        minutes = int(st.session_state[key] or 0)
        words = f"Changes of under {minutes} min are no longer told."
        desk.keep(lambda workspace: replace(workspace, threshold=minutes), words=words)

    st.session_state[key] = desk.workspace.threshold
    st.number_input("Leave out changes under (min)", 0, MAX_THRESHOLD, step=5, key=key, on_change=change, width=200)


_TO_TELL = Dialog("Who must be told", lambda desk: show_to_tell(desk, "dialog"), "medium")
