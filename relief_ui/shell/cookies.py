"""What a browser keeps for the app: its secret, which lists its own scenarios, and its pass.

The secret is kept in a cookie and in local storage. Where the cookie has ended, or a host such as Community Cloud
does not pass it on, a script sends the secret instead.
"""

import secrets
from pathlib import Path

import streamlit as st

from relief_ui.shell.visitor_cookie import VISITOR, YEAR_SECONDS, is_secret

# Session keys that start with this outlast a change of scenario.
LASTING = "relief_"
_PASS, _KEEPER = f"{LASTING}pass", f"{LASTING}keeper"

_keeper = st.components.v2.component(_KEEPER, js=Path(__file__).with_suffix(".js").read_text(encoding="utf-8"))


def visitor() -> str:
    """Without a cookie it is a new secret, which the browser may replace at once with the one that it has kept."""
    if VISITOR not in st.session_state:
        sent = st.context.cookies.get(VISITOR)
        st.session_state[VISITOR] = sent if is_secret(sent) else secrets.token_urlsafe(18)
    return st.session_state[VISITOR]


def shown_pass() -> str:
    return st.session_state.get(_PASS) or st.context.cookies.get(_PASS, "")


def give_pass(value: str) -> None:
    """It lasts until the browser closes."""
    st.session_state[_PASS] = value


def remember_visitor() -> None:
    """Once in each run. Streamlit cannot set a cookie, so a script does."""
    data = {
        "visitor": visitor(),
        "pass": st.session_state.get(_PASS, ""),
        "cookieCame": is_secret(st.context.cookies.get(VISITOR)),
        "names": {"visitor": VISITOR, "pass": _PASS},
        "seconds": YEAR_SECONDS,
        "renewAt": f"/{st.get_option('server.baseUrlPath').strip('/')}/_stcore/health".replace("//", "/"),
    }
    with st.container(key="unseen-keeper"):
        _keeper(key=_KEEPER, data=data, on_kept_change=_take_kept)


def _take_kept() -> None:
    kept = st.session_state[_KEEPER].get("kept")
    if isinstance(kept, dict) and is_secret(kept.get("visitor")):
        # All that was opened a moment ago belongs to the new secret, so the page starts again from its address.
        for key in [key for key in st.session_state if not str(key).startswith(LASTING)]:
            del st.session_state[key]
        st.session_state[VISITOR] = kept["visitor"]
        if isinstance(shown := kept.get("pass"), str) and shown:
            give_pass(shown)
