"""The page's frame: its buttons, warnings, tabs and picture."""

import streamlit as st

from relief_core.files import site_toml
from relief_core.model import listed, quoted
from relief_ui.parts.airport import show_site
from relief_ui.parts.site_edits import site_editor
from relief_ui.screens.site import tabs
from relief_ui.screens.site.file_dialog import SITE_FILE
from relief_ui.screens.site.sheet import STYLE
from relief_ui.screens.site.template_dialog import TEMPLATES
from relief_ui.screens.site.words import site_summary
from relief_ui.service.site_editor import LostName, SiteEditor
from relief_ui.service.workspace import Desk
from relief_ui.shell.theme import plain

_PICTURE_HEIGHT = 460
_MOST_WARNINGS = 3
_TABS = {
    "Stands and areas": tabs.show_places,
    "Teams and equipment": tabs.show_resources,
    "Runways and apron": tabs.show_airside,
    "Costs": tabs.show_costs,
    "Aircraft": tabs.show_aircraft,
    "Time": tabs.show_time,
}


def show_site_page(desk: Desk) -> None:
    editor = site_editor(desk)
    st.html(STYLE)
    tables, picture = st.container(key="site-page").columns([3, 2], gap="medium")
    with tables, st.container(gap="xsmall"):
        _buttons(desk)
        for tab, show in zip(st.tabs(list(_TABS)), _TABS.values(), strict=True):
            with tab:
                show(editor)
    with picture:
        # Not above the tables, where it would move another row's Remove button under the pointer.
        with st.container(key="site-warnings", gap="xsmall"):
            _lost_names(editor)
        _preview(desk)


def _buttons(desk: Desk) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        if not desk.view_only:
            st.button("Start from a template", icon=":material/grid_view:", on_click=TEMPLATES.open)
            st.button("Open a site file", icon=":material/upload:", on_click=SITE_FILE.open)
        text = site_toml(desk.site)
        st.download_button("Download the site file", text, "site.toml", on_click="ignore", icon=":material/download:")


def _lost_names(editor: SiteEditor) -> None:
    found = editor.lost_names()
    for lost in found[:_MOST_WARNINGS]:
        flights = listed(lost.flights, most=4)
        st.warning(plain(f"{quoted(lost.name)} is gone from the site, but the flight list names it for {flights}."))
        _replacement(editor.desk, lost)
    if more := found[_MOST_WARNINGS:]:
        st.warning(plain(f"So are {listed(quoted(lost.name) for lost in more)}."))


def _replacement(desk: Desk, lost: LostName) -> None:
    places = desk.site.places.values()
    names = (
        [resource.name for resource in desk.site.resources]
        if lost.is_resource
        else list(dict.fromkeys([*(place.group for place in places if place.group), *desk.site.places]))
    )
    key = f"instead-{lost.is_resource}-{lost.name}"

    def use() -> None:
        if name := st.session_state[key]:
            desk.edit(lambda draft: lost.replaced(draft, name))

    st.selectbox(
        plain(f"In place of {lost.name}"),
        names,
        None,
        key=key,
        on_change=use,
        placeholder="Choose what they use instead…",
        label_visibility="collapsed",
        disabled=desk.view_only,
    )


def _preview(desk: Desk) -> None:
    site, kinds = desk.site, {flight.aircraft for flight in desk.draft.reading.flights}
    homeless = {kind for kind in kinds if not any(place.fits(kind) for place in site.places.values())}
    largest = max(homeless or kinds, key=lambda kind: (kind.wingspan * kind.length, kind.code), default=None)
    show_site(site, largest, key="site", height=_PICTURE_HEIGHT)
    if others := sorted(kind.code for kind in homeless if kind != largest):
        st.caption(plain(f"No place takes {listed(others, 'or')} either."))
    st.caption(plain(site_summary(site)))
    st.caption("Sizes are to scale, positions are not. Outlines are approximate: confirm them on site.")
