"""Samples, the visitor's saved scenarios, and the name of the open one."""

from dataclasses import replace

import streamlit as st

from relief_core import InputError, to_minute
from relief_core.model import short_time
from relief_ui.service.store import StoreError
from relief_ui.service.workspace import Desk, Draft, Version, Workspace
from relief_ui.service.workspace.document import MAX_NAME_LENGTH, from_json, tidy_name
from relief_ui.service.workspace.samples import FIRST_SAMPLE, SAMPLES
from relief_ui.shell import dialog, session
from relief_ui.shell.services import services
from relief_ui.shell.theme import lines, plain

_MOST_WITHOUT_SCROLLING = 7


def _body(desk: Desk) -> None:
    if desk.saver is not None and desk.saver.trouble:
        st.warning("Your last edits are not saved. Download this scenario before you open another.")
    try:
        _this_one(desk)
        own, airports, hangars = st.columns(3)
        with own:
            _own(desk)
        with airports:
            _samples("Samples: a whole airport", whole_airport=True)
        with hangars:
            _samples("Samples: one hangar", whole_airport=False)
        _from_file()
    except (InputError, StoreError) as error:
        st.error(lines(str(error).splitlines()[:10]))


def _samples(heading: str, *, whole_airport: bool) -> None:
    with st.container(gap=None):
        st.markdown(f"**{heading}**")
        for key, sample in SAMPLES.items():
            if sample.is_whole_airport == whole_airport and st.button(plain(sample.title), type="tertiary"):
                session.open_sample(key)
                dialog.close()


def _this_one(desk: Desk) -> None:
    token = desk.saver and desk.saver.token
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        name = tidy_name(st.text_input("Name of this scenario", desk.workspace.name, max_chars=MAX_NAME_LENGTH))
        if name and name != desk.workspace.name:
            desk.change(lambda workspace: replace(workspace, name=name))
            st.rerun()
        if st.button("Make a copy"):
            session.open_copy()
            dialog.close()
        with st.popover("Delete", disabled=not token):
            st.write("This deletes the scenario, its alternatives and its view links for good.")
            if st.button("Delete for good", type="primary") and token:
                services().store.delete(token)
                session.open_sample(FIRST_SAMPLE)
                dialog.close()


def _own(desk: Desk) -> None:
    saved = services().store.owned_by(desk.visitor)
    with st.container(gap=None, height=290 if len(saved) > _MOST_WITHOUT_SCROLLING else "content", border=False):
        st.markdown("**Yours, from this browser**")
        if st.button("New, with this site and no flights", type="tertiary", icon=":material/add:"):
            session.open_new(Workspace("New scenario", Version(Draft(site=desk.site))))
            dialog.close()
        for number, listed in enumerate(saved):
            label = f"{plain(listed.name)} :gray[{short_time(to_minute(listed.updated), desk.site.timezone)}]"
            if st.button(label, key=f"saved-{number}", type="tertiary", icon=":material/description:"):
                session.open_saved(listed.token)
                dialog.close()
        if not saved:
            st.caption("A scenario saves itself, and is listed here, from your first edit.")


def _from_file() -> None:
    if file := st.file_uploader("Open a scenario file", type="json", key="scenario-file"):
        workspace, notes = from_json(file.getvalue(), trust_proofs=False)
        session.open_new(workspace, notes)
        dialog.close()


SCENARIOS = dialog.Dialog("Scenarios", _body, "large")
