"""One more flight, such as an emergency."""

import streamlit as st

from relief_core import InputError
from relief_core.files import read_rows
from relief_core.model import clean_time
from relief_ui.parts.labels import LOOKS, type_label
from relief_ui.service.workspace import Desk, Row, edits
from relief_ui.shell import dialog
from relief_ui.shell.theme import plain


def _body(desk: Desk) -> None:
    draft, site = desk.draft, desk.site
    start = draft.start
    with st.form("new-flight", border=False):
        name = st.text_input("Flight")
        code = st.selectbox(
            "Aircraft type", site.types, None, lambda code: type_label(site, code), placeholder="Type to search"
        )
        left, right = st.columns(2)
        cells = {
            "flight": name,
            "aircraft": code or "",
            "eta": left.text_input(
                f"ETA, in {site.timezone}",
                clean_time(start, site.timezone) if start else "",
                placeholder="2027-03-08 06:00",
            ),
            "etd": right.text_input("ETD", placeholder="When its cargo is done"),
            "cargo_time": left.text_input("Cargo time", placeholder="2:30"),
            "priority": right.text_input("Priority (larger is more important)", "1"),
        }
        if st.checkbox("Emergency: it must be served"):
            cells["must_serve"] = "yes"
        if not st.form_submit_button("Add", type="primary"):
            return
    number = len(draft.rows) + 1
    reading = read_rows([*(row.cells for row in draft.rows), cells], site)
    if problems := [problem for problem in reading.problems if problem.row == number]:
        st.error("  \n".join(f"**{LOOKS[p.column or 'flight'][0]}**: {plain(p.message)}" for p in problems))
        return
    row = Row(reading.rows[number])
    try:
        desk.edit(lambda draft: edits.add(draft, [row]))
    except InputError as error:
        st.error(plain(str(error)))
        return
    desk.pick(row.name)
    dialog.close()


NEW_FLIGHT = dialog.Dialog("Add a flight", _body)
