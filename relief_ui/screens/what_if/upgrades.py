"""What would help most."""

from dataclasses import replace

import streamlit as st

from relief_core import Plan, Site
from relief_core.analysis import Ranking, Upgrade, levers, most_searches, tonnes_text, total_time
from relief_core.model import listed
from relief_core.planners import COST_EPSILON
from relief_ui.screens.what_if.ranked import Entry, show_finding, show_ranked
from relief_ui.service import tasks
from relief_ui.service.workspace import Desk, Planned, Version, Workspace, alternatives
from relief_ui.service.workspace.document import tidy_name
from relief_ui.shell import jobs
from relief_ui.shell.theme import COLOURS, plain


def show_upgrades(desk: Desk, planned: Planned) -> None:
    scenario, plan = planned.scenario, planned.plan
    each = 1 if len(scenario.flights) <= 300 else 3
    longest = each * most_searches(scenario, plan)
    # Not the whole plan: a later proof of it must not throw the answer away.
    about = planned.draft, plan.flights
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Try the upgrades", type="primary", disabled=desk.provisional):
            jobs.start("upgrades", tasks.try_upgrades, scenario, plan, each, seconds=60 + longest, about=about)
        st.caption(
            "The planner is still starting. This can be tried once it is ready."
            if desk.provisional
            else f"Plans these flights again with each change that this site could get, in up to {longest} s."
        )
    if job := jobs.finished("upgrades", "Planning", about, str):
        _show_ranking(desk, planned, job.result)
        if job.stopping:
            st.caption("Stopped early. These are the steps that were finished.")
    elif jobs.current("upgrades", about) is None:
        st.caption(plain(f"To be tried: {listed(levers(scenario, plan), most=30)}."))


def _show_ranking(desk: Desk, planned: Planned, ranking: Ranking) -> None:
    show_finding(ranking.finding)
    if clear := ranking.worthwhile:
        headers = ("Change", "Cost saved", "Flights served", "Cargo delivered", "Delay in all")
        with st.container(width=1100):
            show_ranked(headers, (_entry(one, ranking) for one in clear), COLOURS.free, full=ranking.totals.cost)
    helping = {one.lever for one in clear}
    if idle := {one.lever: one.label for one in sorted(ranking.upgrades, key=_step) if one.lever not in helping}:
        st.caption(plain(f"No clear gain: {'; '.join(idle.values())}."))
    if ranking.caveats:
        st.caption(plain(" ".join(ranking.caveats)))
    if not desk.view_only and not desk.out_of_date:
        _actions(desk, planned, ranking, [one for one in clear if one.scenario.flights == planned.scenario.flights])


def _step(one: Upgrade) -> int:
    return one.step


def _entry(one: Upgrade, ranking: Ranking) -> Entry:
    gain = one.gain
    figures = (
        f"{gain.cost / ranking.totals.cost:.0%}",
        _signed(gain.flights, f"{abs(gain.flights):,}"),
        _signed(gain.tonnes or 0, tonnes_text(abs(gain.tonnes or 0))),
        _signed(-gain.minutes, total_time(abs(gain.minutes))),
    )
    return Entry(one.label, gain.cost, figures)


def _signed(amount: float, words: str) -> str:
    return f"{'+' if amount > 0 else '−'}{words}" if amount else ""


def _actions(desk: Desk, planned: Planned, ranking: Ranking, of_site: list[Upgrade]) -> None:
    def version(site: Site, plan: Plan) -> Version:
        draft = replace(planned.draft, site=site)
        return Version(draft, Planned(draft, plan))

    today = version(planned.draft.site, ranking.today)

    def keep(one: Upgrade) -> None:
        name = tidy_name(one.label)

        def with_both(workspace: Workspace) -> Workspace:
            kept = workspace if workspace.baseline else alternatives.keep_as_baseline(replace(workspace, current=today))
            kept = alternatives.keep(replace(kept, current=version(one.scenario.site, one.plan)), name)
            return replace(kept, current=workspace.current)

        desk.change(with_both)
        done = name in desk.workspace.alternatives
        st.toast(f"Kept as {plain(name)}. See it on Compare." if done else "Delete a plan on Compare to make room.")

    with st.container(horizontal=True, vertical_alignment="bottom"):
        if of_site:
            chosen = st.selectbox("Look closer at", range(len(of_site)), 0, lambda n: of_site[n].label, width=380)
            st.button("Keep it for Compare", on_click=keep, args=(of_site[chosen],))
        if ranking.search_gain.cost > COST_EPSILON:
            st.button(
                "Take the better plan for today's site",
                on_click=desk.change,
                args=(lambda workspace: replace(workspace, current=today),),
            )
