"""What the dialogs for one more flight share: reading its fields, and showing a booking."""

from collections.abc import Mapping

import streamlit as st

from relief_core import Flight, InputError, Offer, Problem
from relief_core.analysis import counted, name_list
from relief_core.model import clean_time
from relief_ui.parts.labels import LOOKS
from relief_ui.parts.text_table import show_text_table
from relief_ui.parts.to_tell import tick_off
from relief_ui.service.workspace import Desk, Row, booking, clock, telling
from relief_ui.shell import dialog
from relief_ui.shell.theme import plain


def first_time(desk: Desk) -> str:
    """What a field for the earliest landing starts with."""
    start = clock.present(desk.workspace) or desk.draft.start
    return clean_time(start, desk.site.timezone) if start else ""


def read_fields(desk: Desk, cells: Mapping[str, str], titles: Mapping[str, str]) -> tuple[Row, Flight] | None:
    """Or else say what is wrong, under the fields' `titles` where they are not those of the table's columns."""
    try:
        return booking.read_new(desk.draft, {**cells, "eta": _dated(desk, cells["eta"])})
    except InputError as error:
        names = {column: look[0] for column, look in LOOKS.items()} | dict(titles)
        st.error("  \n".join(f"**{names[one.column or 'flight']}**: {plain(one.message)}" for one in error.problems))
        return None


def toll(offer: Offer) -> str:
    """`turns away A, and moves 3 flights`, or `moves nobody`."""
    lost, moved = offer.turned_away, len(offer.moved) - len(offer.turned_away)
    parts = [f"turns away {name_list(lost)}"] * bool(lost) + [f"moves {counted(moved, 'flight')}"] * bool(moved)
    return ", and ".join(parts) or "moves nobody"


def show_moved(offer: Offer) -> None:
    names = sorted(offer.moved, key=lambda name: name not in offer.broken)
    rows = ((name, "Promise broken: " * (name in offer.broken) + offer.moved[name]) for name in names)
    show_text_table(("Who pays", "How"), rows, 200)


def show_message(desk: Desk, row: Row) -> None:
    """The text to send to a flight that has just been booked, and the way out of the dialog."""
    notices = [notice for notice in telling.to_tell(desk.workspace) if notice.row == row.id]
    for notice in notices:
        st.caption("To send:")
        st.code(notice.message, language=None, wrap_lines=True)
    with st.container(horizontal=True, gap="xsmall"):
        if notices and st.button("They are told", type="primary", icon=":material/check:"):
            tick_off(desk, notices)
            dialog.close()
        if st.button("Tell them later" if notices else "Done"):
            dialog.close()


def _dated(desk: Desk, text: str) -> str:
    if not text.strip():
        return ""
    try:
        return clean_time(clock.read_coming(text, desk.workspace), desk.site.timezone)
    except InputError as error:
        raise InputError([Problem(str(error), column="eta")]) from None
