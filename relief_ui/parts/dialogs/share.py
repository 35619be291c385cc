"""View-only links."""

from urllib.parse import urlsplit

import streamlit as st

from relief_core import to_minute
from relief_core.model import short_time
from relief_ui.service.store import Share, StoreError
from relief_ui.service.workspace import Desk, Workspace
from relief_ui.service.workspace.document import to_json
from relief_ui.shell.dialog import Dialog
from relief_ui.shell.services import services
from relief_ui.shell.theme import plain

_LOOPBACK = ("localhost", "127.0.0.1", "::1")


def _body(desk: Desk) -> None:
    st.write(
        "A view link shows this plan exactly as it is now. Whoever has it can look, download and make a copy "
        "of their own, but cannot change yours."
    )
    waiting = desk.out_of_date or desk.solving is not None
    try:
        if st.button("Make a view link", type="primary", icon=":material/link:", disabled=waiting):
            _make_link(desk)
        if waiting:
            st.caption("A link can be made once planning has ended and the plan is up to date.")
        if desk.saver is not None and (token := desk.saver.token) is not None:
            for share in services().store.shares(token):
                _link(desk, token, share)
    except StoreError as error:
        st.error(plain(str(error)))
    if urlsplit(_home()).hostname in _LOOPBACK:
        st.info(
            "The app runs on this computer only, so its links open only here. To send the plan, download the briefing."
        )
    st.caption("The address in your browser’s bar is different: it lets people edit. Keep that one to yourself.")


def _make_link(desk: Desk) -> None:
    assert desk.saver is not None
    if desk.saver.token is None:
        desk.save()
    if desk.saver.token is None:
        raise StoreError(desk.saver.trouble)
    # The alternatives are the owner's own thinking, and stay behind.
    workspace = Workspace(desk.workspace.name, desk.workspace.current)
    services().store.share(desk.saver.token, workspace.name, to_json(workspace))
    # The scenario may have got its edit link just now, which the address must show.
    st.rerun()


def _link(desk: Desk, token: str, share: Share) -> None:
    zone = desk.site.timezone
    with st.container(gap=None):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(plain(f"Made {short_time(to_minute(share.created), zone)} {zone}"))
            if st.button("Revoke", key=f"revoke-{share.view_token}", type="tertiary"):
                services().store.revoke(token, share.view_token)
                st.rerun()
        st.code(f"{_home()}?view={share.view_token}", language=None)


def _home() -> str:
    address = urlsplit(st.context.url or "")
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"{address.scheme}://{address.netloc}/{base + '/' if base else ''}"


SHARE = Dialog("Share this plan", _body, "medium")
