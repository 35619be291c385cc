"""The optional password from Streamlit's secrets."""

import hmac
import secrets
import threading
import time
from pathlib import Path

import streamlit as st

from relief_ui.shell import cookies

_PASS = f"{cookies.LASTING}pass"
# A pass lets a browser reload without asking again. Passes end when the server restarts.
_PASS_KEY = secrets.token_bytes(32)
# All visitors' tries take turns, so guessing is slow however many connections are used.
_one_try = threading.Lock()
_WRONG_SECONDS = 1.0


def require_password() -> None:
    """Return only if no password is set, or this visitor has given it."""
    password = _password()
    if password is None:
        return
    expected = hmac.new(_PASS_KEY, f"{cookies.visitor()}:{password}".encode(), "sha256").hexdigest()
    if _same(st.session_state.get(_PASS) or st.context.cookies.get(_PASS, ""), expected):
        cookies.set_cookie(_PASS, expected)
        return
    with st.container(horizontal_alignment="center"), st.form("password", width=380):
        st.subheader("Relief Planner", anchor=False)
        typed = st.text_input("Password", type="password", autocomplete="current-password")
        if st.form_submit_button("Open", type="primary"):
            if _accepted(typed, password):
                st.session_state[_PASS] = expected
                st.rerun()
            st.error("That is not the password. Try again.")
    st.stop()


def _password() -> str | None:
    if st.secrets.load_if_toml_exists():
        return str(st.secrets.get("password", "")) or None
    # Streamlit treats a broken file like a missing one, which would leave the app open.
    if any(Path(path).exists() for path in st.get_option("secrets.files")):
        st.error("The app’s secrets file cannot be read, so it stays locked. Ask whoever runs it to mend the file.")
        st.stop()
    return None


def _accepted(typed: str, password: str) -> bool:
    with _one_try:
        if not (right := _same(typed, password)):
            time.sleep(_WRONG_SECONDS)
        return right


def _same(first: str, second: str) -> bool:
    return hmac.compare_digest(first.encode(), second.encode())
