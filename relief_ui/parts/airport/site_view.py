"""The empty hangar, beside the form that edits it."""

import streamlit as st

from relief_core import AircraftType, Hangar, Site
from relief_ui.parts.airport.picture import site_picture
from relief_ui.shell.theme import plain

_CAPTION_HEIGHT = 50


def show_site(site: Site, largest: AircraftType | None, *, key: str, height: int) -> None:
    """Draw the hangar to scale in about `height` pixels, with `largest` in it."""
    hangar, canvas = site.hangar, height - _CAPTION_HEIGHT
    with st.container(key=key, gap="xsmall"):
        st.pydeck_chart(site_picture(hangar, largest, canvas), height=canvas, alt="The empty hangar, to scale")
        if largest and not hangar.fits(largest):
            st.warning(plain(_misfit(hangar, largest)), icon=":material/warning:")
        else:
            size = f" {largest.code} spans {largest.wingspan:g} m and is {largest.length:g} m long." if largest else ""
            st.caption(plain(f"Orange: {hangar.wall_clearance:g} m kept clear of the walls and the door.{size}"))


def _misfit(hangar: Hangar, aircraft: AircraftType) -> str:
    width, length = (size + 2 * hangar.wall_clearance for size in (aircraft.wingspan, aircraft.length))
    return f"{aircraft.code} does not fit. With the wall clearance it needs a hangar of {width:g} × {length:g} m."
