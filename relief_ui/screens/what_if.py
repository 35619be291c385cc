"""How fragile the plan is, and what would help most."""

import streamlit as st

from relief_core.analysis import StressResult, upgrade_count
from relief_core.model import spoken_duration
from relief_ui.parts.figures import spread_chart, stress_chart, upgrades_chart
from relief_ui.service import tasks
from relief_ui.service.workspace import Desk, Planned
from relief_ui.shell import jobs
from relief_ui.shell.theme import plain

_DAY_MINUTES = 24 * 60
_MOST_BARS = 15


def show_what_if_page(desk: Desk, planned: Planned) -> None:
    if desk.solving is not None:
        st.caption("This page follows once planning has ended.")
        return
    stress, upgrades = st.tabs(["Stress test", "What would help most"])
    with stress:
        _stress(planned)
    with upgrades:
        _upgrades(planned)


def _stress(planned: Planned) -> None:
    with st.container(horizontal=True):
        arrival = st.number_input("Arrivals late by, minutes on average", 0, _DAY_MINUTES, 10, 5, width=270)
        cargo = st.number_input("Cargo work longer by, minutes on average", 0, _DAY_MINUTES, 5, 5, width=270)
    about = (planned, arrival, cargo)
    if jobs.current("stress", about) is None:
        long_list = len(planned.scenario.flights) > 300
        jobs.start(
            "stress",
            tasks.stress,
            planned.scenario,
            planned.plan,
            arrival,
            cargo,
            seconds=120 if long_list else 5,
            about=about,
        )
    if job := jobs.finished("stress", "Replaying the plan", about):
        _show_stress(planned, job.result)


def _show_stress(planned: Planned, result: StressResult) -> None:
    if not (risks := result.flights):
        st.caption("The plan serves no flight, so there is nothing to replay.")
        return
    late = sum(risk.chance_late for risk in risks.values())
    name, worst = max(risks.items(), key=lambda item: item[1].spread_minutes)
    watch = f"Watch {name}: its delay costs the others {spoken_duration(round(worst.spread_minutes))}."
    finding = f"In {result.replays:,} replays, {late:.0f} flights leave late on average"
    finding += f"; the plan has {planned.summary.late}. {watch if worst.spread_minutes >= 1 else ''}"
    st.markdown(f"**{plain(finding)}**")
    chances, spreads = st.columns(2, gap="medium")
    with chances:
        rows = [{"flight": name, "chance_late": risk.chance_late} for name, risk in risks.items()]
        with st.container(height=22 * _MOST_BARS + 80, border=False):
            st.altair_chart(stress_chart(rows, most=len(rows)), width="stretch")
    with spreads:
        rows = [{"flight": name, "minutes": risk.spread_minutes} for name, risk in risks.items()]
        st.altair_chart(spread_chart(rows, most=_MOST_BARS), width="stretch")
    st.caption(plain(result.assumption))


def _upgrades(planned: Planned) -> None:
    count, each = upgrade_count(planned.scenario), max(1.0, min(4.0, len(planned.draft.rows) / 250))
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Try the upgrades", type="primary"):
            jobs.start(
                "upgrades",
                tasks.try_upgrades,
                planned.scenario,
                planned.plan,
                each,
                seconds=2 * count * each,
                about=planned,
            )
        st.caption(
            "Plans these flights with a wider or deeper hangar, more runways and faster cargo work, "
            f"in up to {count * each:.0f} s."
        )
    job = jobs.finished("upgrades", "Planning", planned, lambda steps: f"{len(steps)} of {count} done")
    if job is None or not job.result:
        return
    steps: list[tasks.Step] = [tasks.Step("Today", 0, "", planned.summary), *job.result]
    best = min(steps, key=lambda step: (step.totals.cost, step.step))
    st.markdown(f"**{plain(f'Helps most: {best.label}.' if best.step else 'None of these gives a better plan.')}**")
    rows = [
        {
            "lever": lever,
            "step": step,
            "label": label,
            "hours_late": totals.minutes_late / 60,
            "turned_away": totals.turned_away,
            "cost": totals.cost,
        }
        for lever, step, label, totals in steps
    ]
    st.altair_chart(upgrades_chart(rows), width="stretch")
    if planned.plan.status != "optimal":
        st.caption("Today's plan is not proven best, so a small gain may come from the further search alone.")
