"""What can be done for a flight that is not served, each with one click."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from relief_core import Plan
from relief_core.analysis import Remedy, remedies
from relief_ui.service import tasks
from relief_ui.service.workspace import Desk, Draft, Planned, Version, edits
from relief_ui.shell import jobs
from relief_ui.shell.theme import plain

_SERVE_SECONDS = 2.5
_MUST_SERVE = {"must_serve": "yes"}


def show_remedies(desk: Desk, planned: Planned, name: str) -> None:
    if planned.plan.by_name[name].status == "stranded":
        _price(desk, planned, name)
        return
    for number, remedy in enumerate(remedies(planned.scenario, planned.plan, name)):
        if remedy.kind == "must serve":
            _price(desk, planned, name)
        elif desk.view_only or not (remedy.cells or remedy.site):
            st.caption(plain(remedy.text), width="content")
        else:
            st.button(
                plain(remedy.text.removesuffix(".")),
                key=f"remedy-{number}",
                on_click=_apply,
                args=(desk, name, remedy),
                disabled=desk.out_of_date,
                help="There is room for it then, with no other flight moved.",
            )


def _apply(desk: Desk, name: str, remedy: Remedy) -> None:
    desk.edit(lambda draft: replace(_with_cells(draft, name, remedy.cells or {}), site=remedy.site or draft.site))


def _with_cells(draft: Draft, name: str, cells: Mapping[str, str]) -> Draft:
    return edits.set_cells(draft, {one: cells for one, flight in draft.flights.items() if flight.name == name})


def _price(desk: Desk, planned: Planned, name: str) -> None:
    # Not the whole plan: a later proof of it must not throw the answer away.
    about = planned.draft, planned.plan.flights, name
    if jobs.current("serve", about) is None and st.button(
        "What would serving it cost?", type="primary", disabled=desk.out_of_date
    ):
        arguments = (planned.scenario, planned.plan, name, _SERVE_SECONDS)
        jobs.start("serve", tasks.serve, *arguments, seconds=_SERVE_SECONDS + 2, about=about)
        st.rerun()
    if job := jobs.finished("serve", "Making room for it", about):
        price, plan = job.result
        st.markdown(f":small[**{plain(price.text)}**]", width="content")
        if not desk.view_only:
            st.button("Serve it", type="primary", on_click=_serve, args=(desk, name, plan), disabled=desk.out_of_date)


def _serve(desk: Desk, name: str, plan: Plan) -> None:
    """Take the very plan whose price was shown."""
    draft = _with_cells(desk.draft, name, _MUST_SERVE)
    desk.change(lambda workspace: replace(workspace, current=Version(draft, Planned(draft, plan))))
