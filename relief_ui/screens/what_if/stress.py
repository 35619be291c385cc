"""How fragile the plan is."""

import streamlit as st

from relief_core.analysis import StressResult, counted, total_time
from relief_ui.screens.what_if.ranked import Entry, show_finding, show_ranked
from relief_ui.service import tasks
from relief_ui.service.workspace import Planned
from relief_ui.shell import jobs
from relief_ui.shell.theme import COLOURS, plain

_DAY_MINUTES = 24 * 60


def show_stress(planned: Planned) -> None:
    with st.container(horizontal=True):
        arrival = st.number_input("Arrivals late by, minutes on average", 0, _DAY_MINUTES, 10, 5, width=270)
        cargo = st.number_input("Cargo work longer by, minutes on average", 0, _DAY_MINUTES, 5, 5, width=270)
    about = (planned, arrival, cargo)
    if jobs.current("stress", about) is None:
        seconds = 120 if len(planned.scenario.flights) > 60 else 10
        jobs.start("stress", tasks.stress, planned.scenario, planned.plan, arrival, cargo, seconds=seconds, about=about)
    if job := jobs.finished("stress", "Replaying the plan", about):
        _show_result(planned, job.result)


def _show_result(planned: Planned, result: StressResult) -> None:
    if not (risks := result.flights):
        st.caption("The plan serves no flight, so there is nothing to replay.")
        return
    late = counted(round(sum(risk.chance_late for risk in risks.values())), "flight")
    spreads = sorted(risks.items(), key=lambda item: -item[1].spread_minutes)
    spreads = [(name, risk) for name, risk in spreads if risk.spread_minutes >= 1]
    finding = f"In {result.replays:,} replays, {late} would leave late on average; the plan has {planned.summary.late}."
    for name, worst in spreads[:1]:
        finding += f" Watch {name}: its delay costs the others {_time(worst.spread_minutes)}."
    show_finding(finding)
    with st.container(key="pictures"):
        own, passed_on = st.columns(2, gap="large")
    with own:
        entries = []
        for name, risk in sorted(risks.items(), key=lambda item: -item[1].mean_extra_delay):
            chances = map(_chance, (risk.chance_late, risk.chance_cut_off, risk.chance_after_end))
            entries.append(Entry(name, risk.mean_extra_delay, (_time(risk.mean_extra_delay), *chances)))
        headers = ("Flight", "Leaves later than planned", "Misses its ETD", "Cut off", "After the plan ends")
        show_ranked(headers, entries, COLOURS.late)
    with passed_on:
        entries = [
            Entry(name, risk.spread_minutes, (_time(risk.spread_minutes), f"{risk.spread_flights:.1f}"))
            for name, risk in spreads
        ]
        if entries:
            headers_on = ("If only this is late", "Delay to the others", "Flights hit")
            show_ranked(headers_on, entries, COLOURS.waiting)
        else:
            st.caption("No flight passes its delay on to another.")
    if any(_chance(risk.chance_cut_off) for risk in risks.values()):
        st.caption("Cut off: it misses its latest landing, or runs into a closed place or a limit that has no end.")
    st.caption(plain(result.assumption))


def _time(minutes: float) -> str:
    return total_time(round(minutes))


def _chance(chance: float) -> str:
    return f"{chance:.0%}" if chance >= 0.005 else ""
