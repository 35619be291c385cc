"""The server's end of outbox.js: each edit, selection and undo from the tables is done once, in order."""

from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from relief_core.model import quoted, short_time
from relief_ui.parts.site_edits import site_editor
from relief_ui.parts.table.selection import selection
from relief_ui.service.workspace import Desk, Draft, Row, edits
from relief_ui.shell import session
from relief_ui.shell.cookies import LASTING
from relief_ui.shell.theme import plain

_KEY, _RECEIPTS = f"{LASTING}outbox", f"{LASTING}receipts"
_outbox = st.components.v2.component("outbox", js=Path(__file__).with_name("outbox.js").read_text(encoding="utf-8"))


def show_outbox(desk: Desk) -> None:
    """For every page. The browser keeps an edit until it has a receipt for it, and `saved` is true."""
    with st.container(key="unseen-outbox"):
        _outbox(key=_KEY, data={"receipts": receipts(desk), "saved": not desk.unsaved}, on_post_change=receive)


def receipts(desk: Desk) -> dict[str, int]:
    """The number of the last entry that is done, by sender. The session's own outlast a change of scenario."""
    known: dict[str, int] = st.session_state.setdefault(_RECEIPTS, {})
    known |= {sender: max(number, known.get(sender, 0)) for sender, number in desk.workspace.receipts.items()}
    return dict(known)


def receive() -> None:
    """Do what the page has posted and is not done yet."""
    desk = session.desk()
    entries = (st.session_state.get(_KEY, {}).get("post") or {}).get("entries", [])
    done = receipts(desk)
    entries = [entry for entry in entries if entry["number"] > done.get(entry["sender"], 0)]
    if typed := [entry for entry in entries if "field" in entry]:
        # Edits of different cells in two tabs are both kept. Of the same cell, the user is asked.
        session.catch_up(unless=lambda theirs: any(_text(theirs, one) != _text(desk.draft, one) for one in typed))
    elif any("site" in entry for entry in entries):
        session.catch_up(unless=lambda theirs: theirs.site != desk.site)
    for entry in entries:
        act = partial(site_editor(desk).apply, entry["site"]) if "site" in entry else partial(_act, desk, entry)
        desk.receive(str(entry["sender"]), int(entry["number"]), act)
    receipts(desk)


def _act(desk: Desk, entry: dict[str, Any]) -> None:
    if "selected" in entry:
        selection(desk).select(desk, entry["selected"])
    elif "step" in entry:
        (desk.undo if entry["step"] == "undo" else desk.redo)()
    elif not desk.view_only:
        _type_into(desk, entry["id"], str(entry["field"]), str(entry["text"]).encode(errors="replace").decode())


def _type_into(desk: Desk, row_id: int, column: str, text: str) -> None:
    # Before any call of Streamlit, at which a newer run may end this one: the receipt is written already.
    now, moves_now = desk.draft.now, not desk.workspace.follows_clock
    desk.edit(lambda draft: edits.type_into(draft, row_id, column, text, moves_now=moves_now))
    if moves_now and desk.draft.now not in (None, now):
        st.toast(f"Now has moved up to this record: {short_time(desk.draft.now, desk.site.timezone)}.")
    if (row := _row(desk.draft, row_id)) is None:
        st.toast(plain(f"{quoted(text)} was not entered: its flight has been removed."), duration="infinite")
        return
    kind = desk.site.types.get(row[column]) if column == "aircraft" else None
    if kind is not None and kind.code.casefold() != text.strip().casefold():
        st.toast(plain(f"{quoted(text)} was read as {kind.code} ({kind.name or 'your own type'})."))
    if column == "flight":
        selected = selection(desk)
        selected.select(desk, selected.ids)


def _row(draft: Draft, row_id: int) -> Row | None:
    return next((row for row in draft.rows if row.id == row_id), None)


def _text(draft: Draft, entry: dict[str, Any]) -> str | None:
    row = _row(draft, entry["id"])
    return None if row is None else row[entry["field"]]
