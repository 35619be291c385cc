"""The timeline on a page, under its choice of rows."""

from collections.abc import Callable, Mapping

import streamlit as st

from relief_core import Plan, Scenario
from relief_core.exports.pictures import row_choices
from relief_ui.parts.browser import remembered, run_in_browser
from relief_ui.parts.controls import size_button, toolbar
from relief_ui.parts.timeline.tables import chart, picked_tables
from relief_ui.parts.timeline.template import template


def show_schedule(
    scenario: Scenario,
    plan: Plan,
    *,
    reasons: Mapping[str, str],
    baseline: Plan | None,
    picked: str | None,
    on_pick: Callable[[str | None], None],
    key: str,
    height: int | None = None,
) -> None:
    """Draw the plan over time in `height` pixels, or else in what app.css gives it, with a button to make it large.

    A click on a flight calls `on_pick`, with None if it was picked already.
    """
    with st.container(key=f"{key}-timeline-panel", height=height or "content", border=False, gap=None):
        with toolbar(f"{key}-picture-tools"):
            by = st.segmented_control(
                "Rows",
                row_choices(scenario.site),
                default="flight",
                required=True,
                format_func="By {}".format,
                key=f"{key}-rows",
                label_visibility="collapsed",
            )
            drawn, axis, tables, extents = remembered(f"{key}-tables", chart, scenario, plan, by, reasons, baseline)
            stay = next(((stay.row, stay.start, stay.end) for stay in drawn.stays if stay.flight == picked), None)
            run_in_browser(
                "timeline.js",
                extents | {"picked": stay},
                key=f"{key}-steering",
                on_pick=lambda name: on_pick(None if name == picked else name),
            )
            if height is None:
                size_button("timeline")
        with st.container(key=f"{key}-timeline-plot", gap=None):
            st.vega_lite_chart(
                template(axis.labels) | {"datasets": tables | picked_tables(drawn, axis, picked)},
                width="stretch",
                height="stretch",
                key=f"{key}-chart",
                alt="Runway movements and the timeline of the plan",
            )
