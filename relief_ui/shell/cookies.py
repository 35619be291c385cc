"""The browser's secret, which lists its own scenarios."""

import json
import re
import secrets

import streamlit as st

# Session keys that start with this outlast a change of scenario.
LASTING = "relief_"
_VISITOR = f"{LASTING}visitor"
_YEAR_SECONDS = 365 * 24 * 3600


def visitor() -> str:
    if _VISITOR not in st.session_state:
        sent = st.context.cookies.get(_VISITOR, "")
        st.session_state[_VISITOR] = sent if re.fullmatch(r"[\w-]{24}", sent, re.ASCII) else secrets.token_urlsafe(18)
    return st.session_state[_VISITOR]


def remember_visitor() -> None:
    set_cookie(_VISITOR, visitor(), _YEAR_SECONDS)


def set_cookie(name: str, value: str, seconds: int | None = None) -> None:
    """Streamlit can only read cookies, so a script sets them. Without `seconds` it lasts until the browser closes."""
    cookie = f"{name}={value}; path=/; SameSite=Lax" + (f"; max-age={seconds}" if seconds else "")
    script = f"document.cookie = {json.dumps(cookie)} + (location.protocol === 'https:' ? '; Secure' : '')"
    with st.container(key=f"unseen-{name}"):
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
