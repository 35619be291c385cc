"""Bring in a flight list. Nothing changes until the user has seen how it was read."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from relief_core import InputError, Site
from relief_core.analysis import counted
from relief_core.files import CODE_PAGES, TEMPLATE, parse_site
from relief_ui.parts.dialogs.list_update import show_update
from relief_ui.parts.dialogs.upload_preview import show_reading, site_line, summary
from relief_ui.parts.dialogs.upload_questions import ask_questions
from relief_ui.parts.dialogs.upload_settings import offer_settings
from relief_ui.service.workspace import Desk, Draft, Version, Workspace, edits
from relief_ui.service.workspace.document import tidy_name
from relief_ui.service.workspace.list_update import appended
from relief_ui.service.workspace.replanning import NEW_LIST_SECONDS
from relief_ui.service.workspace.steps import with_draft
from relief_ui.service.workspace.uploading import Uploading
from relief_ui.shell import dialog, session
from relief_ui.shell.theme import lines, plain

_UPLOADING = "upload-reading"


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
        site = _site([file for file in files if file not in lists]) or desk.site
        if text.strip():
            _review(desk, _uploading(desk, text, site), "Pasted flights")
        elif lists:
            if len(lists) > 1:
                st.warning(plain(f"Only the last list is read: {lists[-1].name}."))
            _review(desk, _uploading(desk, lists[-1].getvalue(), site), PurePath(lists[-1].name).stem)
        else:
            st.session_state.pop(_UPLOADING, None)
            _invite()
    except InputError as error:
        st.error(lines([*map(str, error.problems[:20]), "Your scenario is as it was."]))


def _invite() -> None:
    st.caption(
        "Bring the list as it reached you: turnarounds, legs, movements or an apron log. It needs each flight's name, "
        "aircraft type and arrival time. It can start a new scenario, or update this one and keep your edits."
    )
    st.download_button(
        "Template (CSV)", TEMPLATE, "template.csv", "text/csv", on_click="ignore", icon=":material/download:"
    )


def _site(files: Sequence[UploadedFile]) -> Site | None:
    if not files:
        return None
    data, notes, key = files[-1].getvalue(), list[str](), f"upload-site-{files[-1].file_id}"
    try:
        return parse_site(data, encoding=st.session_state.get(key), on_note=notes.append)
    finally:
        if notes or st.session_state.get(key):
            st.caption(lines(notes))
            st.selectbox(
                "The site file's encoding", CODE_PAGES, None, CODE_PAGES.__getitem__, key, placeholder="The likeliest"
            )


def _uploading(desk: Desk, data: bytes | str, site: Site) -> Uploading:
    """Answers belong to one file."""
    known: Uploading | None = st.session_state.get(_UPLOADING)
    if known is None or known.data != data or known.given_site != site:
        known = st.session_state[_UPLOADING] = Uploading(data, site, desk.workspace.answers)
    return known


def _review(desk: Desk, uploading: Uploading, name: str) -> None:
    if uploading.comparing:
        draft = _on_site(desk.draft, uploading.site)
        if outcome := show_update(draft, uploading):
            _apply(desk, uploading, lambda _: outcome[0], f"Updated from the list “{name}”: {outcome[1]}.")
        return
    st.markdown(summary(uploading))
    ask_questions(uploading)
    _actions(desk, uploading, name)
    st.caption(site_line(uploading.site, is_own=uploading.given_site != desk.site))
    offer_settings(uploading)
    show_reading(uploading)


def _actions(desk: Desk, uploading: Uploading, name: str) -> None:
    cells, waiting, site = uploading.upload.cells, uploading.waiting, uploading.site
    unread = len({problem.row for problem in cells.skipped})
    label = f"Plan {counted(len(cells.flights), 'flight')}" + (f" without {counted(unread, 'row')}" if unread else "")
    label = "Plan the flights" if waiting else label if cells.flights else "Open it in the table"
    names = {row.name for row in desk.draft.rows}
    is_update = 2 * sum(row.get("flight") in names for row in cells.rows.values()) > len(cells.rows)
    with st.container(horizontal=True, gap="xsmall"):
        help_text = "Opens a new scenario. The present one is kept."
        if st.button(label, type="secondary" if is_update else "primary", disabled=waiting, help=help_text):
            version = Version(Draft(uploading.rows(), site))
            session.open_new(Workspace(tidy_name(name) or "Flights", version, answers=uploading.answers()))
            dialog.close()
        st.button(
            "Update from a new list",
            type="primary" if is_update else "secondary",
            disabled=waiting or not names,
            help="Shows what is new, changed, cancelled and missing first. Facts, promises and your edits are kept.",
            on_click=lambda: setattr(uploading, "comparing", True),
        )
        help_text = "This scenario's flights go, with their facts and promises. Undo brings them back."
        if st.button("Replace this scenario's flights", disabled=waiting, help=help_text):
            words = f"Replaced the flights with the list “{name}”."
            _apply(desk, uploading, lambda draft: replace(draft, rows=uploading.rows(), site=site), words)
        if st.button("Add to them", disabled=waiting, help="Every row becomes one more flight of this scenario."):
            words = f"Added the list “{name}”."
            _apply(desk, uploading, lambda draft: appended(_on_site(draft, site), uploading.rows()), words)


def _on_site(draft: Draft, site: Site) -> Draft:
    if site.timezone != draft.site.timezone:
        draft = edits.move_to_zone(draft, site.timezone)
    return draft if site == draft.site else replace(draft, site=site)


def _apply(desk: Desk, uploading: Uploading, change: Callable[[Draft], Draft], words: str) -> None:
    def changed(old: Workspace) -> Workspace:
        return replace(with_draft(old, change(old.current.draft)), answers=uploading.answers())

    desk.change(changed, NEW_LIST_SECONDS, words=words)
    del st.session_state[_UPLOADING]
    dialog.close()


UPLOAD = dialog.Dialog("Upload flights", _body, "large")
