"""The airport picture on the plan page, under its choice of overlays."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from relief_core import Plan, Scenario
from relief_core.exports.pictures import film, state_keys
from relief_core.model import Area
from relief_ui.parts.airport.overlays import NEED_SUBJECT, OVERLAYS, Overlay, Scene
from relief_ui.parts.airport.picture import map_json
from relief_ui.parts.browser import as_json, remembered, run_in_browser
from relief_ui.parts.controls import size_button, toolbar


def show_airport(
    scenario: Scenario, plan: Plan, *, picked: str | None, on_pick: Callable[[str | None], None], key: str
) -> None:
    """Fills the height that app.css gives it. A click on a flight calls `on_pick`, with None if it was picked."""
    with st.container(key=f"{key}-panel", gap=None):
        with toolbar(f"{key}-overlay-picture-tools"):
            names, asked = _choose_overlays(scenario, key)
            size_button("airport")
        played, states = remembered(f"{key}-film", _film_json, scenario, plan)
        scene = Scene(scenario, plan, picked, asked)
        data: dict[str, Any] = {
            "map": map_json(scenario.site),
            "film": played,
            "overlays": remembered(f"{key}-marks", _overlays_json, scene, names, states),
            "picked": picked,
            "eta": picked and scenario.by_name[picked].eta,
        }
        run_in_browser(
            "airport.js",
            data,
            key=f"{key}-airport-picture",
            on_pick=lambda name: on_pick(None if name == picked else name),
        )


def _choose_overlays(scenario: Scenario, key: str) -> tuple[list[str], str | None]:
    """In a row above the picture, so that choosing never covers it. Stands have nothing to lay over."""
    site = scenario.site
    if not any(isinstance(place, Area) for place in site.places.values()):
        st.markdown("**Airport**", width="stretch")
        return [], None
    names = st.pills(
        "Overlays",
        list(OVERLAYS),
        selection_mode="multi",
        key=f"{key}-overlays",
        label_visibility="collapsed",
    )
    if NEED_SUBJECT.isdisjoint(names):
        return names, None
    codes = [*dict.fromkeys([*sorted({flight.aircraft.code for flight in scenario.flights}), *site.types])]
    asked = st.selectbox(
        "Room for which type",
        codes,
        index=None,
        placeholder="For type…",
        key=f"{key}-subject",
        label_visibility="collapsed",
        width=135,
    )
    return names, asked


def _film_json(scenario: Scenario, plan: Plan) -> tuple[str, list[tuple[str, str]]]:
    played = film(scenario, plan)
    return as_json(played), state_keys(played)


def _overlays_json(scene: Scene, names: list[str], states: list[tuple[str, str]]) -> str:
    drawn = [draw(scene) for name, draw in OVERLAYS.items() if name in names]
    return as_json(vars(sum(drawn, Overlay([] if drawn else states))))
