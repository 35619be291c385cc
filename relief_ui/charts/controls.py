"""Compact controls above a picture."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

# Streamlit has no icon-only button with an accessible name, so the label is kept and hidden from the eye.
_STYLE = """<style>
[class*="-icon-button-"] button [data-testid="stMarkdownContainer"] {
  position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%);
}
</style>"""


def toolbar() -> DeltaGenerator:
    """A row for controls."""
    st.html(_STYLE)
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall")


def icon_button(label: str, icon: str, key: str, on_click: Callable[[], None], *, disabled: bool = False) -> None:
    """A square button in a `toolbar`. Its icon is a Material symbol's name."""
    st.button(
        label,
        icon=f":material/{icon}:",
        key=f"{key}-icon-button-{icon}",
        on_click=on_click,
        disabled=disabled,
        width=40,
    )
