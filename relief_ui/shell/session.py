"""What a page needs to know about its visitor. Every page script starts with `desk()`.

    desk = session.desk()
    desk.site                    # the site as edited
    desk.change_site(site)       # can be undone, is saved, and is planned again; best called in a widget's callback
    desk.view_only               # disable the inputs; edits are ignored anyway
    desk.picked, desk.pick(name) # the flight that is highlighted everywhere
    planned = session.planned()  # .scenario, .plan, .summary and .reasons; ends the page if there is no plan yet
    desk.out_of_date             # there are edits that `planned` does not have

The shell shows progress, "out of date" and saving troubles above every page. For other work in the pool, see `jobs`.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

import streamlit as st

from relief_core import InputError
from relief_ui.service.store import StoreError
from relief_ui.service.workspace import Desk, Draft, Planned, Workspace
from relief_ui.service.workspace.document import from_json, tidy_name
from relief_ui.service.workspace.replanning import NEW_LIST_SECONDS
from relief_ui.service.workspace.samples import FIRST_SAMPLE, SAMPLES, sample_workspace
from relief_ui.service.workspace.saving import Saver
from relief_ui.service.workspace.viewing import open_view
from relief_ui.shell import cookies
from relief_ui.shell.launch import app_script
from relief_ui.shell.navigation import navigation
from relief_ui.shell.services import services
from relief_ui.shell.theme import plain

_DESK, _ADDRESS = "desk", "address"


def desk() -> Desk:
    if _DESK not in st.session_state:
        # On a fresh server, Streamlit runs a deep link's page without app.py, and so without the password.
        # One call of st.navigation ends that.
        navigation(app_script().parent)
        st.rerun()
    return st.session_state[_DESK]


def planned() -> Planned:
    """The last good plan. Without one, the page says so and ends here."""
    if (found := desk().planned) is None:
        st.info("There is no plan yet. Add flights on the Plan page, and mend any marked cells.")
        st.stop()
    return found


def open_sample(key: str) -> None:
    known = services().planned_samples.get(key)
    opened = _seat(known or sample_workspace(key), _new_saver(), {} if key == FIRST_SAMPLE else {"sample": key})
    if known is None:
        opened.plan(NEW_LIST_SECONDS, afresh=True)
        st.session_state["first-visit"] = key, opened, opened.solving


def open_new(workspace: Workspace, notes: Iterable[str] = ()) -> None:
    """Start a scenario of the visitor's own, with a new edit link."""
    opened = _seat(workspace, _new_saver(), {})
    opened.save()
    opened.plan()
    _tell(notes)


def open_copy() -> None:
    workspace = desk().workspace
    open_new(replace(workspace, name=tidy_name(f"Copy of {workspace.name}")))


def open_saved(token: str) -> None:
    """Raises InputError or StoreError."""
    store = services().store
    if (saved := store.load(token)) is None:
        raise InputError("There is no scenario at this link. It may have been deleted, or the link cut short.")
    _seat(_read(saved.document), Saver(store, cookies.visitor(), saved), {}).plan()


def enter() -> Desk:
    """For the shell: open what the address names, once, and from then on keep the address true."""
    if _DESK not in st.session_state:
        try:
            _open_address()
        except (InputError, StoreError) as error:
            _dead_end(str(error))
    current = desk()
    address = {"s": current.saver.token} if current.saver and current.saver.token else st.session_state[_ADDRESS]
    if "view" in address and not _follow(current, address["view"]):
        del st.session_state[_DESK]
        st.query_params.from_dict(address)
        st.rerun()
    if st.query_params.to_dict() != address:
        st.query_params.from_dict(address)
    return current


def catch_up(unless: Callable[[Draft], bool] = lambda _: False) -> None:
    """Take over what another tab has saved, and say so."""
    if desk().catch_up(unless):
        st.toast("This scenario was changed in another tab. You now see those changes.")


def share_sample_plan() -> None:
    """Once a sample's first solve has run its course, later visitors get that plan at once."""
    key, opened, solving = st.session_state.get("first-visit", (None, None, None))
    if solving is not None and solving.job.state == "done" and opened.solving is None:
        if not solving.job.stopping and opened.saver.token is None and not opened.can_undo:
            services().planned_samples[key] = opened.workspace
        del st.session_state["first-visit"]


def _open_address() -> None:
    address = st.query_params
    if view_token := address.get("view"):
        _seat(open_view(services().store, view_token).workspace, None, {"view": view_token})
    elif token := address.get("s"):
        open_saved(token)
    else:
        open_sample(address["sample"] if address.get("sample") in SAMPLES else FIRST_SAMPLE)


def _follow(viewer: Desk, view_token: str) -> bool:
    """Show what the link has now. Return False if it is revoked."""
    try:
        with suppress(StoreError):
            viewer.show(open_view(services().store, view_token).workspace)
    except InputError:
        return False
    return True


def _read(document: str) -> Workspace:
    workspace, notes = from_json(document)
    _tell(notes)
    return workspace


def _tell(notes: Iterable[str]) -> None:
    for note in notes:
        st.toast(plain(note), duration="infinite")


def _new_saver() -> Saver:
    return Saver(services().store, cookies.visitor())


def _seat(workspace: Workspace, saver: Saver | None, address: dict[str, str]) -> Desk:
    if _DESK in st.session_state:
        desk().cancel()
    # What pages remember (a zoom, a result, a half-filled form) belongs to the scenario that is being left.
    for key in list(st.session_state):
        if not str(key).startswith(cookies.LASTING) and key != _DESK:
            del st.session_state[key]
    st.session_state[_ADDRESS] = address
    st.session_state[_DESK] = seated = Desk(workspace, services().pool, cookies.visitor(), saver)
    return seated


def _dead_end(message: str) -> None:
    st.warning(plain(message))
    st.button("Open the sample instead", on_click=st.query_params.clear)
    st.stop()
