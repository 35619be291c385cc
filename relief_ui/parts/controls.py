"""Compact controls above a picture."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

_LARGE = "large-part"


def toolbar(key: str | None = None) -> DeltaGenerator:
    """A row for controls."""
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key=key)


def icon_button(label: str, icon: str, key: str, on_click: Callable[[], None], *, disabled: bool = False) -> None:
    """A square button, whose label app.css hides. Its icon is a Material symbol's name."""
    st.button(
        label,
        icon=f":material/{icon}:",
        key=f"{key}-icon-button-{icon}",
        on_click=on_click,
        disabled=disabled,
        width=40,
    )


def is_large(part: str) -> bool:
    """Whether that part of the plan page has the window to itself."""
    return st.session_state.get(_LARGE) == part


def size_button(part: str) -> None:
    """Makes `table`, `timeline` or `airport` large, and small again."""
    large = is_large(part)
    st.button(
        "Show all three" if large else f"Make the {part} large",
        icon=":material/close_fullscreen:" if large else ":material/open_in_full:",
        key=f"{part}-icon-button-size",
        on_click=st.session_state.update,
        args=({_LARGE: None if large else part},),
        width=40,
    )
