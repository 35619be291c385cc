"""One dialog at a time, which stays open through the reruns that a solve's progress causes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, NoReturn

import streamlit as st

from relief_ui.service.workspace import Desk

_OPEN, _MEMORY = "open-dialog", "dialog-memory"


@dataclass(frozen=True)
class Dialog:
    title: str
    body: Callable[[Desk], None]
    width: Literal["small", "medium", "large"] = "small"

    def open(self) -> None:
        """For a button's `on_click`."""
        _forget()
        st.session_state[_OPEN] = self


def draw(desk: Desk) -> None:
    with st.container(key="unseen-dialog"):
        if (dialog := st.session_state.get(_OPEN)) is not None:
            st.dialog(dialog.title, width=dialog.width, on_dismiss=_forget)(dialog.body)(desk)


def is_open() -> bool:
    """Streamlit takes a dialog down while the whole page runs, which loses what is being typed. So news should wait."""
    return _OPEN in st.session_state


def memory() -> dict[str, Any]:
    """What the open dialog wants to remember until it is closed."""
    return st.session_state.setdefault(_MEMORY, {})


def close() -> NoReturn:
    _forget()
    st.rerun()


def _forget() -> None:
    st.session_state.pop(_OPEN, None)
    st.session_state.pop(_MEMORY, None)
