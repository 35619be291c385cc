"""The hangar's measures, the costs, the time zone and the site file."""

import streamlit as st

from relief_core import Costs, InputError
from relief_core.files import MAX_COST, MAX_HANGAR_METRES, parse_site, read_time, site_toml, zone_names
from relief_core.model import clean_time
from relief_ui.screens.site.form import SiteForm
from relief_ui.service.workspace import edits
from relief_ui.shell.theme import lines


def show_hangar_fields(form: SiteForm) -> None:
    left, right = st.columns(2)
    with left:
        form.number("Width along the door, m", ("hangar", "width"), 1, MAX_HANGAR_METRES, 5.0)
        form.number("Clearance between aircraft, m", ("hangar", "clearance"), 0, 100, 0.5)
        form.number(
            "Minutes between hangar moves",
            ("hangar", "move_gap"),
            0,
            24 * 60,
            1,
            help="With 0, several aircraft can move in one minute, in the order of the tow list.",
        )
    with right:
        form.number("Depth, door to back wall, m", ("hangar", "length"), 1, MAX_HANGAR_METRES, 5.0)
        form.number("Clearance from walls and door, m", ("hangar", "wall_clearance"), 0, 100, 0.5)
        form.number(
            "Height between overlapping wings, m",
            ("hangar", "vertical_clearance"),
            0,
            100,
            0.1,
            help="One wing may pass over another only if you have entered both types' wing heights, under Aircraft.",
        )
    st.caption("Aircraft roll straight in and out, nose to the door. Outlines are approximate: confirm them on site.")


def show_costs(form: SiteForm) -> None:
    st.caption("The planner seeks the least total. Only the ratios matter. Each counts times the flight's priority.")
    left, right = st.columns(2)
    with left:
        form.number("Each hour late", ("costs", "late"), 0, MAX_COST, 10.0, help="From ETD to take-off.")
        form.number("Turning a flight away", ("costs", "reject"), 0, MAX_COST, 1000.0)
    with right:
        form.number("Each hour waiting", ("costs", "wait"), 0, MAX_COST, 10.0, help="From ETA to roll-in.")
        form.number(
            "Stranding a flight",
            ("costs", "stranded"),
            0,
            MAX_COST,
            1000.0,
            help="It is still inside when the plan ends.",
        )
    st.info(lines(cost_sentences(form.site.costs)))


def cost_sentences(costs: Costs) -> list[str]:
    def as_bad_as(cost: float) -> str:
        hours = cost / costs.late
        return f"as bad as {hours:,.0f} hours late" if hours >= 2 else f"as bad as {60 * hours:.0f} minutes late"

    if not costs.late:
        return ["Being late costs nothing, so a flight may be held for any time."]
    return [
        f"Turning a flight away is {as_bad_as(costs.reject)}.",
        f"Stranding a flight is {as_bad_as(costs.stranded)}.",
        f"An hour of waiting is {as_bad_as(costs.wait)}."
        if costs.wait
        else "Waiting costs nothing unless it makes the flight late.",
    ]


def show_time_and_file(form: SiteForm) -> None:
    desk, zone = form.desk, form.site.timezone
    zones = sorted(zone_names().values())
    chosen = st.selectbox("Time zone", zones, zones.index(zone), key=f"zone-{zone}", disabled=form.locked)
    if chosen != zone:
        st.caption("What should happen to the times that are already entered?")
        with st.container(horizontal=True):
            st.button(
                "Keep them as written",
                on_click=form.change,
                args=(lambda data: data["plan"].update(timezone=chosen),),
                help="06:00 stays 06:00, now in the new zone.",
            )
            st.button(
                "Convert them",
                on_click=desk.edit,
                args=(lambda draft: edits.move_to_zone(draft, chosen),),
                help="The same moments, on the new zone's clock.",
            )
    form.text(
        "End of the plan",
        ("plan", "end"),
        lambda text: clean_time(read_time(text, zone), zone),
        placeholder="None, or such as 2027-03-12 00:00",
        help="Nothing moves after this. An aircraft still inside is stranded.",
    )
    st.download_button(
        "Download the site file", site_toml(form.site), "site.toml", on_click="ignore", icon=":material/download:"
    )
    st.file_uploader(
        "Use a site file", type="toml", key="site-file", on_change=_use_file, args=(form,), disabled=form.locked
    )


def _use_file(form: SiteForm) -> None:
    if file := st.session_state["site-file"]:
        try:
            form.desk.change_site(parse_site(file.getvalue()))
        except InputError as error:
            form.refuse(error)
