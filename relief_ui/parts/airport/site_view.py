"""The empty airport, beside the form that edits it."""

import streamlit as st

from relief_core import AircraftType, Site
from relief_core.exports.pictures import airport_map, drawing, place_title, shape, tail_point
from relief_core.model import Area
from relief_ui.parts.airport.overlays import Mark, Overlay
from relief_ui.parts.airport.picture import map_json
from relief_ui.parts.browser import as_json, run_in_browser
from relief_ui.shell.theme import plain


def show_site(site: Site, largest: AircraftType | None = None, *, key: str, height: int = 440) -> None:
    """Draw every place to scale in `height` pixels, with `largest` in the first that takes it."""
    example = for_scale(site, largest) if largest else Overlay()
    with st.container(key=f"{key}-preview", height=height, border=False, gap=None):
        data = {"map": map_json(site), "film": None, "overlays": as_json(vars(example)), "picked": None}
        run_in_browser("airport.js", data, key=f"{key}-airport-picture")
    if largest and not example.areas:
        st.warning(plain(_misfit(site, largest)), icon=":material/warning:")


def for_scale(site: Site, aircraft: AircraftType) -> Overlay:
    """Empty if no place takes the type."""
    place = next((place for place in site.places.values() if place.fits(aircraft)), None)
    if place is None:
        return Overlay()
    position = (place.width / 2, place.wall_clearance) if isinstance(place, Area) else None
    east, north = tail_point(airport_map(site).plots[place.name], aircraft, position)
    drawn = drawing(aircraft)
    parts = [("outline", drawn["outline"]), ("work", drawn["body"])]
    marks = [Mark(*shape(paint, ((east + a, north + b) for a, b in points))) for paint, points in parts]
    return Overlay([("work", f"For scale: {drawn['title']} ({place_title(site, place.name)})")], marks)


def _misfit(site: Site, aircraft: AircraftType) -> str:
    place, *others = site.places.values()
    if others or not isinstance(place, Area) or place.exceeded(aircraft) not in ("wingspan", "length"):
        return f"No place takes {aircraft.code}, which spans {aircraft.wingspan:g} m and is {aircraft.length:g} m long."
    width, length = (size + 2 * place.wall_clearance for size in (aircraft.wingspan, aircraft.length))
    return f"{aircraft.code} does not fit. With the wall clearance it needs a {place.kind} of {width:g} × {length:g} m."
