"""The types in the list, where their figures come from, and the site's own types and wing heights."""

from typing import Any

import streamlit as st

from relief_core import AircraftType, InputError, catalogue
from relief_core.files import AIRCRAFT_METRES
from relief_core.model import SIZES, planforms
from relief_ui.parts.labels import type_label
from relief_ui.parts.text_table import show_text_table
from relief_ui.screens.site.form import SiteForm

_BLANK = AircraftType(code="", wingspan=30, length=30)
_WING_FIELDS = {
    "from": "Outer wing starts at, % of half-span",
    "underside": "Its underside, m high",
    "top": "Its top, m high",
}


def show_aircraft(form: SiteForm) -> None:
    site = form.site
    used = dict.fromkeys([*(flight.aircraft for flight in form.desk.draft.reading.flights), *site.aircraft])
    rows = [(k.code, k.name, f"{k.wingspan:g} × {k.length:g} m", _wing(k), k.source) for k in used]
    show_text_table(("Type", "Name", "Span × length", "Outer wing", "Source"), rows, 190)
    if form.locked:
        return
    codes = list(dict.fromkeys([*(kind.code for kind in used), *site.types]))
    code = st.selectbox(
        "Change a type, or add your own",
        codes,
        None,
        lambda code: type_label(site, code),
        placeholder="A new type",
        key="type-to-change",
    )
    _type_form(form, site.types.get(code or "", _BLANK))


def _wing(kind: AircraftType) -> str:
    return f"{kind.outer_wing.underside:g} to {kind.outer_wing.top:g} m" if kind.outer_wing else ""


def _type_form(form: SiteForm, kind: AircraftType) -> None:
    prefix, wing, outlines = f"type-{hash(kind)}", kind.outer_wing, list(planforms())
    low, high = map(float, AIRCRAFT_METRES)

    def without(data: dict[str, Any], code: str) -> None:
        data["aircraft"] = [entry for entry in data["aircraft"] if entry["code"] != code]

    def save(data: dict[str, Any]) -> None:
        entry = {key: st.session_state[f"{prefix}-{key}"] for key in ("code", "wingspan", "length", "size", "planform")}
        heights = {key: st.session_state[f"{prefix}-{key}"] for key in _WING_FIELDS}
        if None not in heights.values():
            entry["outer_wing"] = heights | {"from": heights["from"] / 100}
        elif any(value is not None for value in heights.values()):
            raise InputError("Give all three figures of the outer wing, or none.")
        if not kind.code and entry["code"].strip() in form.site.types:
            raise InputError("There is a type with that code already. Pick it in the list to change it.")
        without(data, kind.code)
        data["aircraft"].append(entry | {"name": kind.name})

    with st.form(prefix, border=False):
        with st.container(horizontal=True, gap="xsmall"):
            st.text_input("Code", kind.code, key=f"{prefix}-code", disabled=bool(kind.code), width=95)
            for key, label in (("wingspan", "Span, m"), ("length", "Length, m")):
                st.number_input(
                    label, low, high, float(getattr(kind, key)), format="%.10g", key=f"{prefix}-{key}", width=95
                )
            st.selectbox(
                "Size", SIZES, SIZES.index(kind.size), key=f"{prefix}-size", help="For runway separation.", width=125
            )
            st.selectbox(
                "Outline",
                outlines,
                outlines.index(kind.planform.name),
                key=f"{prefix}-planform",
                help="A box is always safe. Another lets aircraft tuck in closer.",
            )
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom"):
            values = (100.0 * wing.start, float(wing.underside), float(wing.top)) if wing else (None,) * 3
            for (key, label), value, most in zip(_WING_FIELDS.items(), values, (100.0, 50.0, 50.0), strict=True):
                st.number_input(
                    label, 0.0, most, value, 0.1, format="%.10g", key=f"{prefix}-{key}", placeholder="Optional"
                )
        with st.container(horizontal=True):
            st.form_submit_button("Save this type", type="primary", on_click=form.change, args=(save,))
            if kind in form.site.aircraft:
                label = "Back to the catalogue's figures" if kind.code in catalogue() else "Delete this type"
                st.form_submit_button(label, on_click=form.change, args=(lambda data: without(data, kind.code),))
