"""Whatever was decided for a whole file or column can be changed here."""

from functools import partial

import streamlit as st

from relief_ui.parts.dialogs import upload_answers as inputs
from relief_ui.parts.dialogs.upload_answers import MEANINGS, WIDTH, bound
from relief_ui.parts.labels import pick_type
from relief_ui.service.workspace.uploading import Uploading
from relief_ui.shell.theme import plain

_PRIORITIES = {False: "Weights: larger is more urgent", True: "Ranks: 1 is most urgent"}


def offer_settings(uploading: Uploading) -> None:
    """Drawn only while open: the lists of zones and types are large for a poor line."""
    expander = st.expander("Change how it is read", key="upload-settings", on_change="rerun")
    if expander.open:
        with expander:
            with st.container(horizontal=True):
                _columns(uploading)
            with st.container(horizontal=True, gap="medium"):
                _whole_file(uploading)
            with st.container(horizontal=True):
                _types(uploading)


def _columns(uploading: Uploading) -> None:
    columns = uploading.upload.columns
    for index, (header, meaning) in enumerate(columns.meanings.items()):
        example = columns.examples[header][:16]
        st.selectbox(
            plain(header[:30] + (f" ({example})" if example else "")),
            MEANINGS,
            format_func=MEANINGS.__getitem__,
            width=WIDTH,
            **bound(f"column-{index}", meaning, partial(uploading.answer_for, "columns", header)),
        )


def _whole_file(uploading: Uploading) -> None:
    """What has been asked stands among the questions already."""
    upload, asked = uploading.upload, uploading.asked
    if upload.day and "date" not in asked:
        inputs.ask_date(uploading)
    if "zone" not in asked:
        inputs.ask_zone(uploading)
    if upload.cells.year_is_open:
        inputs.ask_year(uploading)
    if upload.visits.airports and "airport" not in asked:
        inputs.ask_airport(uploading)
    if upload.cells.date_order and "date-order" not in asked:
        inputs.ask_order(uploading)
    for column in upload.cells.units if "unit" not in asked else ():
        inputs.ask_unit(uploading, column)
    if "priority" in upload.columns.sources:
        keywords = bound("ranks", upload.cells.ranks, lambda ranks: uploading.answer(ranks=ranks))
        st.radio("Its priorities are", _PRIORITIES, format_func=_PRIORITIES.__getitem__, horizontal=True, **keywords)


def _types(uploading: Uploading) -> None:
    if types := uploading.upload.cells.types:
        name = st.selectbox(
            "An aircraft that was misread", types, None, lambda text: f"{text} (read as {types[text]})", width=300
        )
        if name is not None:
            keywords = bound("other-type", types[name], partial(uploading.answer_for, "types", name))
            pick_type("It means", uploading.site, width=400, **keywords)
