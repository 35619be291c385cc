"""A new site from a few figures: numbered stands, a ramp or a hangar."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from relief_core import Site
from relief_core.files import MAX_HANGAR_METRES, MAX_PLACES, MAX_RESOURCE_COUNT
from relief_ui.parts.site_edits import site_editor
from relief_ui.service.site_editor import hangar_site, ramp_site, stands_site
from relief_ui.service.workspace import Desk
from relief_ui.shell import dialog

_STANDS, _RAMP, _HANGAR = "Numbered stands", "A ramp", "A hangar"
# Code letter, label, how many at first, and what such a stand takes.
_STAND_SIZES = (
    ("E", "Wide stands", 3, "Code E, under 65 m: 747, A330"),
    ("D", "Medium stands", 0, "Code D, under 52 m: C-130, Il-76, C-17"),
    ("C", "Narrow stands", 6, "Code C, under 36 m: 737, ATR, An-26"),
)
_LEAST_METRES = 10


def _body(desk: Desk) -> None:
    choice = st.segmented_control(
        "Template", (_STANDS, _RAMP, _HANGAR), default=_STANDS, required=True, label_visibility="collapsed"
    )
    with st.form("site-template", border=False):
        make = _stands() if choice == _STANDS else _area(is_ramp=choice == _RAMP)
        left, right, _ = st.columns(3)
        teams = left.number_input("Unloading teams", 1, MAX_RESOURCE_COUNT, None, placeholder="Always enough")
        left.caption("Each works one flight at a time")
        loaders = right.number_input("High loaders", 0, MAX_RESOURCE_COUNT, None, placeholder="Always enough")
        right.caption("For main-deck types, such as the 747")
        st.caption("This replaces the present site, but for its time zone and aircraft types. Undo brings it back.")
        if st.form_submit_button("Start with this site", type="primary"):
            if make is None:
                st.error(f"Give 1 to {MAX_PLACES} stands in all.")
                return
            site_editor(desk).start_afresh(make(desk.site, teams=teams, loaders=loaders))
            dialog.close()


def _stands() -> Callable[..., Site] | None:
    codes: list[str] = []
    for column, (code, label, usual, takes) in zip(st.columns(3), _STAND_SIZES, strict=True):
        codes += [code] * column.number_input(label, 0, MAX_PLACES, usual)
        column.caption(takes)
    return partial(stands_site, codes=codes) if 0 < len(codes) <= MAX_PLACES else None


def _area(*, is_ramp: bool) -> Callable[..., Site]:
    left, right, _ = st.columns(3)
    front, width, length = ("taxi lane", 300, 80) if is_ramp else ("door", 110, 110)
    return partial(
        ramp_site if is_ramp else hangar_site,
        width=left.number_input(f"Width along the {front}, m", _LEAST_METRES, MAX_HANGAR_METRES, width, 5),
        length=right.number_input(f"Depth from the {front}, m", _LEAST_METRES, MAX_HANGAR_METRES, length, 5),
    )


TEMPLATES = dialog.Dialog("Start from a template", _body, "medium")
