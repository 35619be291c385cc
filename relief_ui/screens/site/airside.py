"""Runways, their separation and closures, and the apron."""

from typing import Any

import streamlit as st

from relief_core.files import MAX_FLIGHTS, MAX_RUNWAYS, MAX_SEPARATION, read_time
from relief_core.model import SIZES, clean_time, short_time
from relief_ui.screens.site.form import SiteForm


def show_airside(form: SiteForm) -> None:
    runways, apron, curfew = st.columns(3)
    with runways:
        form.number("Runways", ("runways", "count"), 1, MAX_RUNWAYS, 1)
    with apron:
        form.number(
            "Places on the apron",
            ("apron", "capacity"),
            0,
            MAX_FLIGHTS,
            1,
            placeholder="No limit",
            help="Aircraft that can wait on the ground outside the hangar. When full, flights land later.",
        )
    with curfew:
        form.text(
            "Nightly curfew", ("runways", "curfew"), placeholder="22:00-05:00", help="Closes every runway, every night."
        )
    _closures(form)
    with st.expander("Separation on a runway, in minutes"):
        for row, leader in enumerate(SIZES):
            for index, column in enumerate(st.columns(len(SIZES))):
                with column:
                    label = f"{SIZES[index].capitalize()} behind {leader}"
                    form.number(label, ("runways", "separation", row, index), 0, MAX_SEPARATION, 1)


def _closures(form: SiteForm) -> None:
    zone, runways = form.site.timezone, form.site.runways
    st.markdown("**Closures**")
    with st.container(gap=None, height=150 if len(runways.closed) > 4 else "content", border=False):
        for index, closure in enumerate(runways.closed):
            with st.container(horizontal=True, vertical_alignment="center"):
                which = f"Runway {closure.runway}" if closure.runway else "All runways"
                st.text(f"{which}: {short_time(closure.start, zone)} to {short_time(closure.end, zone)}")
                reopen = (lambda data, place=index: data["runways"]["closed"].pop(place),)
                st.button(
                    "Remove",
                    key=f"reopen-{index}-{closure}",
                    type="tertiary",
                    on_click=form.change,
                    args=reopen,
                    disabled=form.locked,
                )

    def close(data: dict[str, Any]) -> None:
        state = st.session_state
        start = read_time(state["closure-from"], zone, first)
        end = read_time(state["closure-to"], zone, start + 12 * 60)
        entry = {
            "runway": state["closure-runway"] or None,
            "from": clean_time(start, zone),
            "to": clean_time(end, zone),
        }
        data["runways"]["closed"].append(entry)

    first = form.desk.draft.start
    example = clean_time(first, zone) if first else "2027-03-08 06:00"
    with st.form("closure", border=False), st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.selectbox(
            "Runway", range(runways.count + 1), format_func=lambda n: str(n or "All"), key="closure-runway", width=90
        )
        st.text_input("Closed from", placeholder=example, key="closure-from")
        st.text_input("Until", placeholder=example, key="closure-to")
        st.form_submit_button("Add closure", on_click=form.change, args=(close,), disabled=form.locked)
