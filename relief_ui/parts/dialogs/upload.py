"""Bring in a flight list. Nothing changes until the user has seen how it was read."""

from dataclasses import replace
from pathlib import PurePath

import streamlit as st

from relief_core import InputError, Site
from relief_core.analysis import counted
from relief_core.files import TEMPLATE, USUAL, Upload, parse_site
from relief_ui.parts.dialogs.upload_questions import read_with_answers
from relief_ui.parts.labels import LOOKS
from relief_ui.parts.text_table import show_text_table
from relief_ui.service.workspace import Desk, Draft, Version, Workspace, edits
from relief_ui.service.workspace.document import tidy_name
from relief_ui.service.workspace.model import rows_of
from relief_ui.service.workspace.replanning import NEW_LIST_SECONDS
from relief_ui.shell import dialog, session
from relief_ui.shell.theme import lines, plain

_PREVIEW_ROWS = 50


def _body(desk: Desk) -> None:
    from_file, pasted = st.tabs(["From a file", "Paste from a spreadsheet"])
    files = from_file.file_uploader(
        "A flight list as CSV, TSV or XLSX, with a site file (TOML) if you have one",
        accept_multiple_files=True,
        max_upload_size=11,
    )
    text = pasted.text_area("The cells, with their headers", height=110)
    pasted.button("Read them")
    lists = [file for file in files if not file.name.lower().endswith(".toml")]
    try:
        site = next((parse_site(file.getvalue()) for file in files[::-1] if file not in lists), desk.site)
        if text.strip():
            _review(desk, text, "Pasted flights", site)
        elif lists:
            if len(lists) > 1:
                st.warning(plain(f"Only the last list is read: {lists[-1].name}."))
            _review(desk, lists[-1].getvalue(), PurePath(lists[-1].name).stem, site)
        else:
            st.caption("It needs each flight's name, aircraft type and ETA, and its ETD or cargo time.")
            st.download_button(
                "Template (CSV)", TEMPLATE, "template.csv", "text/csv", on_click="ignore", icon=":material/download:"
            )
    except InputError as error:
        st.error(lines([*map(str, error.problems[:20]), "Your scenario is as it was."]))


def _review(desk: Desk, data: bytes | str, name: str, site: Site) -> None:
    actions = st.container(horizontal=True)
    upload, site, waiting = read_with_answers(data, site)
    if upload.columns.problems:
        return
    problems, rows = upload.problems, rows_of(upload.cells.rows.values())
    label = (
        f"Mend {counted(len(problems), 'problem')} in the table"
        if problems and not waiting
        else f"Plan {counted(len(rows), 'flight')}"
    )
    if actions.button(label, type="primary", disabled=waiting, help="Opens a new scenario. The present one is kept."):
        session.open_new(Workspace(tidy_name(name) or "Flights", Version(Draft(rows, site))))
        dialog.close()
    if actions.button("Replace this scenario's flights", disabled=waiting):
        desk.edit(lambda draft: replace(draft, rows=rows, site=site), NEW_LIST_SECONDS)
        dialog.close()
    if actions.button("Add to them", disabled=waiting):
        desk.edit(lambda draft: edits.add(replace(draft, site=site), rows), NEW_LIST_SECONDS)
        dialog.close()
    if problems and not waiting:
        show_text_table(("Row", "Column", "Problem"), ((p.row, p.column, p.message) for p in problems), 180)
    _show_reading(upload, site)


def _show_reading(upload: Upload, site: Site) -> None:
    rows = upload.cells.rows
    st.markdown(f"**How it was read:** {counted(len(rows), 'flight')}")
    size = f"{counted(len(site.places), 'place')} and {counted(site.runways.count, 'runway')}"
    where = f"The site has {size}, with times in {site.timezone}. Change that on the Site page."
    st.caption(lines([*upload.notes, where]))
    preview = [(number, *(cells.get(key, "") for key in USUAL)) for number, cells in list(rows.items())[:_PREVIEW_ROWS]]
    show_text_table(("Row", *(LOOKS[key][0] for key in USUAL)), preview, 150)


UPLOAD = dialog.Dialog("Upload flights", _body, "medium")
