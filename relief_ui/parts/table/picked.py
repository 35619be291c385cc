"""One line about the picked flight, and what serving it would cost if it is turned away."""

from dataclasses import replace

import streamlit as st

from relief_core import Plan, Visit
from relief_core.model import short_time
from relief_ui.service import tasks
from relief_ui.service.workspace import Desk, Planned, Version, edits
from relief_ui.shell import jobs
from relief_ui.shell.theme import plain

_SERVE_SECONDS = 2.5


def show_picked_line(desk: Desk) -> None:
    planned, name = desk.planned, desk.picked
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="picked"):
        if not desk.draft.rows:
            st.caption("There are no flights yet. Upload a list, or add a flight.")
        elif problems := desk.draft.reading.problems:
            row = desk.draft.rows[(problems[0].row or 1) - 1]
            more = f" {len(problems) - 1} more to mend." if problems[1:] else ""
            st.markdown(f":small[:red[**{plain(row.name or 'No name')}**] {plain(problems[0].message + more)}]")
        elif planned is None or name is None or name not in planned.plan.by_name:
            how = "" if desk.view_only else " Double-click a cell to change it; the plan follows."
            st.caption(f"Click a flight to find it everywhere.{how} A larger priority is more important.")
        elif (visit := planned.plan.by_name[name]).status == "served":
            why = f" Why: {planned.reasons[name]}." if name in planned.reasons else ""
            st.markdown(f":small[**{plain(name)}** {plain(_way(planned, visit) + why)}]")
        else:
            outcome = "is stranded" if visit.position else "is turned away"
            st.markdown(f":small[**{plain(name)}** {outcome}: {plain(planned.reasons[name])}.]", width="content")
            if planned.scenario.site.hangar.fits(planned.scenario.by_name[name].aircraft):
                _price(desk, planned, name)


def _way(planned: Planned, visit: Visit) -> str:
    steps, last_day = [], ""
    for verb, time, detail in (
        ("lands", visit.landing, f" on runway {visit.landing_runway}"),
        ("rolls in", visit.roll_in, f" to {visit.x:.1f} m from the left wall and {visit.y:.1f} m from the back"),
        ("rolls out", visit.roll_out, ""),
        ("takes off", visit.takeoff, f" from runway {visit.takeoff_runway}"),
    ):
        if time is not None:
            day, _, clock = short_time(time, planned.draft.site.timezone).rpartition(" ")
            steps.append(f"{verb} {f'{day} ' * (day != last_day)}{clock}{detail}")
            last_day = day
    return ", ".join(steps) + "."


def _price(desk: Desk, planned: Planned, name: str) -> None:
    about, earlier = (planned, name), jobs.current("serve", (planned, name))
    if earlier is None and st.button("What would serving it cost?", type="primary", disabled=desk.out_of_date):
        arguments = (planned.scenario, planned.plan, name, _SERVE_SECONDS)
        jobs.start("serve", tasks.serve, *arguments, seconds=_SERVE_SECONDS + 2, about=about)
        st.rerun()
    if job := jobs.finished("serve", "Making room for it", about):
        price, plan = job.result
        st.markdown(f":small[**{plain(price.text)}**]", width="content")
        if not desk.view_only:
            st.button("Serve it", on_click=_serve, args=(desk, name, plan), disabled=desk.out_of_date)


def _serve(desk: Desk, name: str, plan: Plan) -> None:
    """Take the very plan whose price was shown."""
    draft = edits.set_cells(desk.draft, {row.id: {"must_serve": "yes"} for row in desk.draft.rows if row.name == name})
    desk.change(lambda workspace: replace(workspace, current=Version(draft, Planned(draft, plan))))
