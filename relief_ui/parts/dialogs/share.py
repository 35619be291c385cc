"""View-only links: live ones, which follow the scenario, and fixed ones."""

from urllib.parse import urlsplit

import streamlit as st

from relief_core import to_minute
from relief_core.model import short_time
from relief_ui.service.store import Share, StoreError
from relief_ui.service.workspace import Desk, journal
from relief_ui.service.workspace.document import to_json
from relief_ui.service.workspace.viewing import for_viewers
from relief_ui.shell.dialog import Dialog
from relief_ui.shell.navigation import BOARD
from relief_ui.shell.services import services
from relief_ui.shell.theme import plain

_LOOPBACK = ("localhost", "127.0.0.1", "::1")


def _body(desk: Desk) -> None:
    st.write("Whoever has a view link can look, download and make a copy of their own, but cannot change yours.")
    waiting = desk.out_of_date or desk.solving is not None
    live, fixed = st.columns(2)
    try:
        if live.button("Make a live link", type="primary", icon=":material/sensors:"):
            services().store.share_live(_edit_token(desk))
            _note(desk, "Made a live link.")
        live.caption("It follows every change, and has a board for a wall or a phone.")
        if fixed.button("Make a fixed link", icon=":material/link:", disabled=waiting):
            services().store.share(_edit_token(desk), desk.workspace.name, to_json(for_viewers(desk.workspace)))
            _note(desk, "Made a fixed link.")
        fixed.caption("It can be made once the plan is up to date." if waiting else "It shows the plan as it is now.")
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


def _edit_token(desk: Desk) -> str:
    assert desk.saver is not None
    if desk.saver.token is None:
        desk.save()
    if desk.saver.token is None:
        raise StoreError(desk.saver.trouble)
    return desk.saver.token


def _note(desk: Desk, text: str) -> None:
    desk.keep(lambda workspace: journal.with_entries(workspace, [text]))
    # The scenario may have got its edit link just now, which the address must show.
    st.rerun()


def _link(desk: Desk, token: str, share: Share) -> None:
    zone, kind = desk.site.timezone, "live" if share.live else "fixed"
    made = f"{short_time(to_minute(share.created), zone)} {zone}"
    with st.container(gap="xsmall", border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{kind.capitalize()} link** :gray[made {plain(made)}]")
            if st.button("Revoke", key=f"revoke-{share.view_token}", type="tertiary", icon=":material/link_off:"):
                services().store.revoke(token, share.view_token)
                _note(desk, f"Revoked the {kind} link of {made}.")
        for title, path in (("Plan", ""), ("Board", BOARD))[: 1 + share.live]:
            address = f"{_home()}{path}?view={share.view_token}"
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.link_button(title, address, icon=":material/open_in_new:", width=100)
                st.code(address, language=None, wrap_lines=True)


def _home() -> str:
    address = urlsplit(st.context.url or "")
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"{address.scheme}://{address.netloc}/{base + '/' if base else ''}"


SHARE = Dialog("Share this plan", _body, "medium")
