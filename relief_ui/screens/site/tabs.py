"""What each tab of the Site page holds."""

from dataclasses import replace

import streamlit as st

from relief_core import AircraftType, InputError
from relief_core.files import site_from_dict, site_to_dict, zone_names
from relief_ui.parts.text_table import show_text_table
from relief_ui.screens.site.sheet import show_sheet
from relief_ui.screens.site.words import cost_sentences
from relief_ui.service.site_editor import SiteEditor
from relief_ui.service.workspace import edits
from relief_ui.shell.theme import lines

_TIMES = "Write times as 22:00 or 2027-03-08 22:00."


def show_places(editor: SiteEditor) -> None:
    show_sheet(editor, "stands", "Stands", "Each holds one aircraft. Type, or paste rows from a spreadsheet.")
    show_sheet(editor, "areas", "Ramps and hangars", "Each holds as many as fit, rolled straight in and out.")
    show_sheet(editor, "closed", "Closures", f"When a place cannot be used. {_TIMES}", editor.desk.site.places)


def show_resources(editor: SiteEditor) -> None:
    names = [resource.name for resource in editor.desk.site.resources]
    hint = "Unloading takes one of each that the type needs. With none listed, nobody waits for any."
    show_sheet(editor, "resources", "Teams and equipment", hint)
    show_sheet(editor, "shifts", "Shifts", f"When there are fewer or more than usual. {_TIMES}", names)


def show_airside(editor: SiteEditor) -> None:
    show_sheet(editor, "airside", "Runways and apron")
    show_sheet(editor, "runway_closed", "Runway closures and weight limits", _TIMES)
    show_sheet(editor, "separation", "Separation", "Minutes between two movements on one runway, by size of aircraft.")


def show_costs(editor: SiteEditor) -> None:
    hint = "The planner seeks the least total, so only the ratios matter. Each counts times the flight’s priority."
    show_sheet(editor, "costs", "Costs", hint)
    st.info(lines(cost_sentences(editor.desk.site.costs)))


def show_aircraft(editor: SiteEditor) -> None:
    used = {flight.aircraft.code: flight.aircraft for flight in editor.desk.draft.reading.flights}
    hint = "Type a known code to change its figures, or a new one with its span and length."
    show_sheet(editor, "aircraft", "This site’s own figures", hint, used)
    if used:
        st.markdown("**Types in the flight list**")
        show_text_table(("Type", "Name", "Span × length", "Height", "Weight", "Source"), map(_figures, used.values()))


def _figures(kind: AircraftType) -> tuple[str, ...]:
    height = "unknown" if kind.height is None else f"{kind.height:g}\xa0m"
    weight = "unknown" if kind.weight is None else f"{kind.weight:g}\xa0t"
    return kind.code, kind.name, f"{kind.wingspan:g}\xa0×\xa0{kind.length:g}\xa0m", height, weight, kind.source


def show_time(editor: SiteEditor) -> None:
    with st.container(key="site-zone"):
        _zone(editor)
    show_sheet(editor, "plan", "Times")


def _zone(editor: SiteEditor) -> None:
    desk, zone = editor.desk, editor.desk.site.timezone
    zones = sorted({zone, *zone_names().values()})
    chosen = st.selectbox("Time zone", zones, zones.index(zone), key=f"zone-{zone}", disabled=desk.view_only, width=330)
    if chosen == zone:
        return
    data = site_to_dict(desk.site)
    data["plan"]["timezone"] = chosen
    try:
        as_written = site_from_dict(data)
    except InputError as error:
        as_written = None
        st.warning(lines(["The times cannot stay as written.", *(problem.message for problem in error.problems[:3])]))
    st.caption("What should happen to the times that are already entered?")
    with st.container(horizontal=True):
        st.button(
            "Keep them as written",
            on_click=desk.edit,
            args=(lambda draft: replace(draft, site=as_written),),
            help="06:00 stays 06:00, now in the new zone.",
            disabled=as_written is None,
        )
        st.button(
            "Convert them",
            on_click=desk.edit,
            args=(lambda draft: edits.move_to_zone(draft, chosen),),
            help="The same moments, on the new zone’s clock.",
        )
