"""Compact controls above a picture."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator


def toolbar() -> DeltaGenerator:
    """A row for controls."""
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall")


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
