"""The optional password from the operator's secrets."""

import hmac
import secrets
import threading
import time

import streamlit as st

from relief_core import InputError
from relief_ui.shell import cookies
from relief_ui.shell.app_secrets import app_secrets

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
    if _same(cookies.shown_pass(), expected):
        return
    cookies.remember_visitor()
    with st.container(horizontal_alignment="center"), st.form("password", width=380):
        st.subheader("Relief Planner", anchor=False)
        typed = st.text_input("Password", type="password", autocomplete="current-password")
        if st.form_submit_button("Open", type="primary"):
            if _accepted(typed, password):
                cookies.give_pass(expected)
                st.rerun()
            st.error("That is not the password. Try again.")
    st.stop()


def _password() -> str | None:
    try:
        return str(app_secrets().get("password", "")) or None
    except InputError as error:
        st.error(f"The app is not set up correctly. {error}")
        st.stop()


def _accepted(typed: str, password: str) -> bool:
    with _one_try:
        if not (right := _same(typed, password)):
            time.sleep(_WRONG_SECONDS)
        return right


def _same(first: str, second: str) -> bool:
    return hmac.compare_digest(first.encode(), second.encode())
