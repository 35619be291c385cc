"""What limits this airport."""

import streamlit as st

from relief_core.analysis import Limits, ceiling_text, limits, tonnes_text, total_time
from relief_ui.parts.browser import remembered
from relief_ui.screens.what_if.fullness_chart import fullness_chart
from relief_ui.screens.what_if.ranked import Entry, show_finding, show_ranked
from relief_ui.service.workspace import Planned
from relief_ui.shell.theme import COLOURS


def show_limits(planned: Planned) -> None:
    found = remembered("limits", limits, planned.scenario, planned.plan)
    show_finding(f"{found.finding} {ceiling_text(planned.summary)}")
    zone = planned.scenario.site.timezone
    st.altair_chart(
        fullness_chart(found, zone), width="stretch", alt="How full each part of the airport is, by the hour"
    )
    with st.container(key="pictures"):
        causes, days = st.columns(2, gap="large")
    with causes:
        _bottlenecks(found)
    with days:
        _days(found)


def _bottlenecks(found: Limits) -> None:
    if not found.bottlenecks:
        st.caption("No flight waits for a place, a team or the runway, and none is turned away for lack of one.")
        return
    entries = (
        Entry(
            one.name,
            one.minutes_waiting,
            (
                total_time(one.minutes_waiting) if one.minutes_waiting else "",
                _count(one.flights_waiting),
                _count(one.not_served),
                tonnes_text(one.tonnes_not_delivered) if one.tonnes_not_delivered else "",
            ),
        )
        for one in found.bottlenecks
    )
    show_ranked(
        ("Root cause", "Waiting in all", "Flights waiting", "Not served", "Not delivered"), entries, COLOURS.waiting
    )


def _days(found: Limits) -> None:
    entries = []
    for one in found.days:
        day, counts = f"{one.day:%a} {one.day.day} {one.day:%b}", (f"{one.served:,}", _count(one.not_served))
        if found.has_tonnes:
            lost = tonnes_text(one.tonnes_not_delivered) if one.tonnes_not_delivered else ""
            entries.append(Entry(day, one.tonnes_delivered, (tonnes_text(one.tonnes_delivered), *counts, lost)))
        else:
            entries.append(Entry(day, one.served, counts))
    headers = ("Day", "Delivered", "Served", "Not served", "Not delivered")
    show_ranked(headers if found.has_tonnes else ("Day", "Served", "Not served"), entries, COLOURS.cargo)


def _count(number: int) -> str:
    return f"{number:,}" if number else ""
