"""What the reader cannot tell by itself, each asked once for the whole list. An answered question stays in view."""

import datetime
from collections import Counter
from functools import partial

import streamlit as st

from relief_core.analysis import counted
from relief_core.files import AIRCRAFT_METRES, KEEP, QUESTIONS
from relief_core.model import listed, quoted
from relief_ui.parts.dialogs import upload_answers as inputs
from relief_ui.parts.dialogs.upload_answers import bound
from relief_ui.parts.labels import pick_type, type_label
from relief_ui.parts.text_table import show_text_table
from relief_ui.service.workspace.uploading import Uploading
from relief_ui.shell.theme import lines, plain

_NEEDED = {"flight": "the flight's name", "aircraft": "the aircraft type", "eta": "the arrival time"}
_OTHER = "another type"
_MOST_OPEN_TYPES = 8


def ask_questions(uploading: Uploading) -> None:
    upload, asked = uploading.upload, uploading.asked
    if uploading.refusal:
        st.error(plain(uploading.refusal))
    if uploading.reuses_answers:
        st.caption("Your answers for this scenario's last list were used again. Check that they still hold.")
    _ask_source(uploading)
    if "column" in asked:
        _ask_columns(uploading)
    if stated := [problem.message for problem in upload.problems if problem.kind == "zone"]:
        st.warning(lines(stated))
    if asked.intersection(QUESTIONS[1:]):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
            _ask_whole_file(uploading)
    _ask_types(uploading)
    _show_faults(uploading)


def _ask_source(uploading: Uploading) -> None:
    table = uploading.upload.table
    if len(table.sheets) > 1:
        inputs.ask_sheet(uploading)
        if table.unread and not uploading.options.sheet:
            others = listed(map(quoted, table.unread))
            st.warning(plain(f"There are flights in {others} too, and they were not read. Choose the sheet, or all."))
    elif table.code_page or uploading.options.encoding:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            inputs.ask_encoding(uploading)
            st.caption(plain(f"If these letters are wrong, choose another: {table.odd_words}"))


def _ask_columns(uploading: Uploading) -> None:
    columns = uploading.upload.columns
    if faults := [problem.message for problem in columns.problems if problem.kind == "column"]:
        st.warning(lines(faults))
    with st.container(horizontal=True):
        for meaning in dict.fromkeys([*_NEEDED, *columns.tied, *uploading.options.columns.values()]):
            if meaning != KEEP:
                chosen = None if meaning in columns.tied else columns.sources.get(meaning)
                st.selectbox(
                    f"Column with {_NEEDED.get(meaning) or inputs.MEANINGS[meaning]}",
                    columns.meanings,
                    None,
                    lambda header: f"{header[:30]} ({columns.examples[header][:20]})",
                    width=260,
                    **bound(f"needed-{meaning}", chosen, partial(_take_column, uploading, meaning)),
                )


def _take_column(uploading: Uploading, meaning: str, header: str | None) -> None:
    if header is not None:
        uploading.answer_for("columns", header, meaning)


def _ask_whole_file(uploading: Uploading) -> None:
    upload, asked = uploading.upload, uploading.asked
    if "airport" in asked and upload.visits.airports:
        inputs.ask_airport(uploading)
    if "date" in asked:
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", width="content"):
            inputs.ask_date(uploading)
            today = datetime.datetime.now(uploading.zone).date()
            for label, day in (("Today", today), ("Tomorrow", today + datetime.timedelta(1))):
                st.button(label, on_click=partial(uploading.answer, date=day.isoformat()))
    if "date-order" in asked:
        inputs.ask_order(uploading)
    if "zone" in asked:
        inputs.ask_zone(uploading)
    for column in upload.cells.units if "unit" in asked else ():
        inputs.ask_unit(uploading, column)


def _ask_types(uploading: Uploading) -> None:
    unknown = uploading.upload.cells.unknown_types
    rows = Counter(row.get("aircraft") for row in uploading.upload.cells.rows.values())
    later = list(unknown)[_MOST_OPEN_TYPES:]
    for name, near in uploading.asked_types.items():
        if name not in later:
            _ask_type(uploading, name, near[:4], f" ({counted(rows[name], 'row')})" if name in unknown else "")
    if later:
        st.caption(f"{counted(len(later), 'more name')} will be asked about as you answer these.")


def _ask_type(uploading: Uploading, name: str, near: list[str], count: str) -> None:
    site, code = uploading.site, uploading.options.types.get(name)
    question = plain(f"Which aircraft is “{name[:40]}”?{count}")
    by_hand = not near or name in uploading.sizes or code not in (None, *near)

    def take(choice: str | None) -> None:
        if choice == _OTHER:
            uploading.give_size(name, "wingspan", None)
        else:
            uploading.answer_for("types", name, choice)

    if near:
        st.pills(
            question,
            [*near, _OTHER],
            format_func=lambda each: "Another type…" if each == _OTHER else plain(type_label(site, each)),
            **bound(f"near-{name}", _OTHER if by_hand else code, take),
        )
    if by_hand:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            label = "From the catalogue" if near else question
            pick_type(label, uploading.given_site, width=400, **bound(f"type-{name}", code, take))
            low, high = map(float, AIRCRAFT_METRES)
            for figure, text in (("wingspan", "Or its span, m"), ("length", "and length, m")):
                value = uploading.sizes.get(name, {}).get(figure)
                keywords = bound(f"{figure}-{name}", value, partial(uploading.give_size, name, figure))
                st.number_input(text, low, high, None, 1.0, "%.1f", width=150, **keywords)


def _show_faults(uploading: Uploading) -> None:
    upload = uploading.upload
    faults = [p for p in (*upload.problems, *upload.skipped) if p.kind not in (*QUESTIONS, "type")]
    if not faults or uploading.waiting:
        return
    show_text_table(("Row", "Column", "Cannot be read"), ((p.row, p.column, p.message) for p in faults[:100]), 170)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("These rows stay in the table, marked. Each is planned once you mend it there.", width="content")
        needed = [upload.columns.sources.get(column) for column in _NEEDED]
        for header in dict.fromkeys(p.column for p in faults if p.column in upload.columns.meanings):
            if header is not None and header not in needed:
                ignore = partial(uploading.answer_for, "columns", header, KEEP)
                st.button(plain(f"Ignore the column “{header[:30]}”"), on_click=ignore, key=f"upload-ignore-{header}")
