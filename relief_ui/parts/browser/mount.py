"""Runs a module of scripts/ as a component. Only data travels with each run; the scripts are fetched once."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from secrets import token_hex
from typing import Any, TypeVar

import pydeck
import streamlit as st
from streamlit.components.v1 import declare_component

from relief_core.exports.pictures import PLAYER

_Value = TypeVar("_Value")

# Each script is loaded once, so that later calls neither wait for the browser's loader nor overtake each other.
_LOADER = """const loaded = {};
const module = (path) => (loaded[path] ??= import(new URL(path, document.baseURI)));
const style = (href) => (loaded[href] ??= new Promise((onload) => {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload, onerror: onload });
  document.head.append(link);
}));
export default async (component) => {
  const { script, urls } = component.data;
  const [part, film] = await Promise.all([module(script), module(urls.film), ...urls.styles.map(style)]);
  return part.default(component, film);
};"""


@cache
def _component() -> Callable[..., Any]:
    return st.components.v2.component("relief_part", js=_LOADER, isolate_styles=False)


@cache
def _served(name: str, folder: Path) -> str:
    """Streamlit serves the folder of a declared component, compressed, whether or not the component is drawn."""
    return f"component/{declare_component(name, path=folder).name}"


def run_in_browser(
    script: str, data: dict[str, Any], *, key: str, on_pick: Callable[[str], None] | None = None
) -> None:
    """The module's default export is called at first, and again when `data` or the theme changes."""
    deck = _served("pydeck", Path(pydeck.__file__).parent / "nbextension" / "static")
    shared = _served("film", PLAYER)
    own = _served("scripts", Path(__file__).with_name("scripts"))
    urls = {
        "film": f"{shared}/film.js",
        "styles": [f"{shared}/film.css", f"{own}/parts.css"],
        "deck": f"{deck}/index.js?version={pydeck.__version__}",
    }

    def picked() -> None:
        if on_pick and isinstance(name := st.session_state[key].get("pick"), str):
            on_pick(name)

    # The session forgets this when another scenario is opened, which tells the script to start afresh.
    sitting = st.session_state.setdefault("parts-sitting", token_hex(4))
    sent = {**data, "script": f"{own}/{script}", "urls": urls, "sitting": sitting}
    _component()(key=key, data=sent, on_pick_change=picked)


def as_json(value: object) -> str:
    """A part of the data as text, so that the browser sees at once whether it has changed."""
    return json.dumps(value, separators=(",", ":"))


def remembered(key: str, make: Callable[..., _Value], *arguments: object) -> _Value:
    """`make(*arguments)`, worked out again only when this visitor's arguments change."""
    known = st.session_state.get(key)
    if known is None or known[0] != arguments:
        known = st.session_state[key] = arguments, make(*arguments)
    return known[1]
