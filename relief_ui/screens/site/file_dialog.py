"""Opening a site file: what it holds is shown first, with its names as they were read."""

import streamlit as st

from relief_core import InputError
from relief_core.files import CODE_PAGES, decode, parse_site
from relief_core.model import listed, quoted
from relief_ui.parts.site_edits import site_editor
from relief_ui.screens.site.words import site_summary
from relief_ui.service.workspace import Desk
from relief_ui.shell import dialog
from relief_ui.shell.theme import lines, plain

_MOST_PROBLEMS = 10


def _body(desk: Desk) -> None:
    if (file := st.file_uploader("A site file, such as site.toml", type=["toml", "txt"])) is None:
        return
    try:
        site = parse_site(file.getvalue(), encoding=_encoding(file.getvalue(), file.file_id))
    except InputError as error:
        st.error(lines([*map(str, error.problems[:_MOST_PROBLEMS]), "The site is as it was."]))
        return
    st.markdown(lines([site_summary(site), f"Its places are {listed(map(quoted, site.places), most=12)}."]))
    if site.timezone != desk.site.timezone and desk.draft.rows:
        zones = f"Its time zone is {site.timezone}, and the present one {desk.site.timezone}."
        st.warning(plain(f"{zones} The flights’ times stay as written: 06:00 will be 06:00 in {site.timezone}."))
    if st.button("Use this site", type="primary"):
        site_editor(desk).start_afresh(site)
        dialog.close()


def _encoding(data: bytes, file_id: str) -> str | None:
    """None unless the user overrules a guess."""
    if (note := decode(data)[1]) is None:
        return None
    above = st.container()
    chosen = st.selectbox(
        "Encoding", CODE_PAGES, None, lambda page: CODE_PAGES[page], key=f"site-{file_id}", placeholder="As guessed"
    )
    if chosen is None:
        above.info(plain(note))
    return chosen


SITE_FILE = dialog.Dialog("Open a site file", _body, "medium")
