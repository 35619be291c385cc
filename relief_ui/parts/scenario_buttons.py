"""The buttons that act on the whole scenario: upload, open, download and share."""

import re
from collections.abc import Callable

import streamlit as st

from relief_core.exports import briefing_html, plan_csv, plan_workbook
from relief_core.files import TEMPLATE, flights_csv, plan_json
from relief_ui.parts.dialogs.scenarios import SCENARIOS
from relief_ui.parts.dialogs.share import SHARE
from relief_ui.parts.dialogs.upload import UPLOAD
from relief_ui.service.workspace import Desk, journal
from relief_ui.service.workspace.document import to_json
from relief_ui.shell import session

_MEDIA_TYPES = {
    "csv": "text/csv",
    "html": "text/html",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def show_scenario_buttons(desk: Desk) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="scenario-buttons"):
        if desk.view_only:
            st.badge("View only", icon=":material/visibility:", color="gray")
            st.button("Make my own copy", type="primary", icon=":material/content_copy:", on_click=session.open_copy)
        else:
            st.button("Upload flights", type="primary", icon=":material/upload:", on_click=UPLOAD.open)
            st.button("Scenarios and samples", icon=":material/folder_open:", on_click=SCENARIOS.open)
        with st.popover("Download", icon=":material/download:"), st.container(gap=None, width=340):
            _downloads(desk)
        if not desk.view_only:
            st.button("Share", icon=":material/link:", on_click=SHARE.open)


def _downloads(desk: Desk) -> None:
    workspace = desk.workspace
    stem = "-".join(re.findall(r"\w+", workspace.name)) or "relief"

    def offer(label: str, ending: str, content: Callable[[], str | bytes]) -> None:
        """The file is made only when it is asked for."""
        media_type = _MEDIA_TYPES[ending.rpartition(".")[2]]
        st.download_button(label, content, f"{stem}-{ending}", media_type, on_click="ignore", type="tertiary")

    # A file does not show that its plan is out of date, so none is offered then.
    if (planned := desk.planned) is not None and not desk.out_of_date:
        scenario, plan = planned.scenario, planned.plan
        offer(
            "**Briefing** to print or send (HTML)",
            "briefing.html",
            lambda: briefing_html(scenario, plan, workspace.name),
        )
        offer(
            "**Slot lists and tow moves** (Excel)",
            "plan.xlsx",
            lambda: plan_workbook(scenario, plan, {"Log": journal.log_sheet(workspace)} if workspace.log else None),
        )
        offer("**Plan** (CSV)", "plan.csv", lambda: plan_csv(scenario, plan))
        offer("**Plan** for other programs (JSON)", "plan.json", lambda: plan_json(plan, scenario.site.timezone))
        offer("**Flight list** (CSV)", "flights.csv", lambda: flights_csv(scenario))
    else:
        st.caption("The plan can be downloaded once it is up to date.")
    offer("**Whole scenario** to open again (JSON)", "scenario.json", lambda: to_json(workspace))
    offer("**Template** for a flight list (CSV)", "template.csv", lambda: TEMPLATE)
