"""One dialog at a time, which stays open through the reruns that a solve's progress causes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NoReturn

import streamlit as st

from relief_ui.service.workspace import Desk

_OPEN = "open-dialog"


@dataclass(frozen=True)
class Dialog:
    title: str
    body: Callable[[Desk], None]
    width: Literal["small", "medium", "large"] = "small"

    def open(self) -> None:
        """For a button's `on_click`."""
        st.session_state[_OPEN] = self


def draw(desk: Desk) -> None:
    with st.container(key="unseen-dialog"):
        if (dialog := st.session_state.get(_OPEN)) is not None:
            st.dialog(dialog.title, width=dialog.width, on_dismiss=_forget)(dialog.body)(desk)


def close() -> NoReturn:
    _forget()
    st.rerun()


def _forget() -> None:
    st.session_state.pop(_OPEN, None)
