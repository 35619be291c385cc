"""The Site page: the hangar drawn to scale, beside all that can be set."""

import streamlit as st

from relief_ui.parts.airport import show_site
from relief_ui.screens.site import aircraft, airside, basics
from relief_ui.screens.site.form import SiteForm
from relief_ui.service.workspace import Desk

_PICTURE_HEIGHT = 440


def show_site_page(desk: Desk) -> None:
    form = SiteForm(desk)
    fields, picture = st.container(key="pictures").columns(2, gap="medium")
    sections = {
        "Hangar": basics.show_hangar_fields,
        "Runways and apron": airside.show_airside,
        "Costs": basics.show_costs,
        "Aircraft": aircraft.show_aircraft,
        "Time and file": basics.show_time_and_file,
    }
    with fields:
        with st.container(key="site-refusal"):
            form.show_refusal()
        for tab, show in zip(st.tabs(list(sections)), sections.values(), strict=True):
            with tab:
                show(form)
    kinds = [flight.aircraft for flight in desk.draft.reading.flights]
    with picture:
        largest = max(
            kinds, key=lambda kind: (not desk.site.hangar.fits(kind), kind.wingspan * kind.length), default=None
        )
        show_site(desk.site, largest, key="site", height=_PICTURE_HEIGHT)
