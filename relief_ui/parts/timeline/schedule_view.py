"""The schedule on a page: paging, zooming to a flight, and picking."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from relief_core import Flight, Plan, Scenario
from relief_core.model import short_time
from relief_ui.parts.controls import icon_button, toolbar
from relief_ui.parts.timeline.layout import Layout
from relief_ui.parts.timeline.periods import Period, by_eta, extent, pages, period_of
from relief_ui.parts.timeline.schedule import schedule_spec
from relief_ui.parts.timeline.template import PICK, ZOOM

_ALL = -1
_TOOLBAR_HEIGHT = 46


@dataclass
class _State:
    page: int
    picked: str | None = None
    home: int | None = None
    clicked: Any = None
    clicked_flight: str | None = None
    close_up: bool = False
    turn: int = 0
    # A chart with a new key starts without a zoom.
    resets: int = 0

    def go_to(self, page: int) -> None:
        self.page, self.close_up = page, False
        self.resets += 1

    def toggle_close_up(self) -> None:
        self.close_up = not self.close_up
        self.resets += 1

    def follow(self, picked: str | None, runs: Sequence[Sequence[Flight]]) -> None:
        """Turn to the page of a flight that was picked elsewhere, or that an edit has moved off this page."""
        home = next((page for page, run in enumerate(runs) if any(flight.name == picked for flight in run)), None)
        if picked != self.picked:
            self.turn += 1
            if home is not None and self.page not in (home, _ALL):
                self.page = home
                self.resets += 1
            elif home is not None and (self.close_up or picked != self.clicked_flight):
                self.resets += 1
        elif home is not None and self.page == self.home != home:
            self.go_to(home)
        self.home = home
        self.picked, self.close_up = picked, self.close_up and home is not None
        self.page = min(self.page, len(runs) - 1) if len(runs) > 1 else 0


@st.fragment
def show_schedule(
    scenario: Scenario,
    plan: Plan,
    *,
    reasons: Mapping[str, str],
    baseline: Plan | None,
    picked: str | None,
    on_pick: Callable[[str | None], None],
    key: str,
    height: int,
) -> None:
    """Draw the plan over time in `height` pixels, controls included.

    Paging and zooming rerun only this. A click on a flight calls `on_pick`, with None if it was picked already, and
    then reruns the page.
    """
    flights = by_eta(scenario, plan)
    if not flights:
        st.caption("There are no flights to show yet.")
        return
    layout = Layout(height - _TOOLBAR_HEIGHT, scenario.site.runways.count)
    runs = pages(flights, layout.most_rows)
    state = st.session_state.setdefault(f"{key}-state", _State(_first_page(runs, plan)))
    state.follow(picked, runs)
    with st.container(gap="xsmall"):
        _controls(state, runs, scenario.site.timezone, key)
        period = period_of(scenario, flights if state.page == _ALL else runs[state.page], plan, baseline)
        if state.close_up and picked:
            period = _close_up(scenario, plan, baseline, flights, picked)
        spec = schedule_spec(
            scenario,
            plan,
            period,
            reasons=reasons,
            baseline=baseline,
            picked=picked,
            height=layout.height,
            turn=state.turn,
        )
        chart_key = f"{key}-chart-{state.resets}"
        st.vega_lite_chart(
            spec,
            width="stretch",
            key=chart_key,
            on_select=lambda: _selected(state, st.session_state[chart_key]["selection"][PICK], on_pick),
            # Streamlit keeps a zoom through new data only if it is one of these.
            selection_mode=[PICK, ZOOM],
            alt="Runway movements, flight timeline and occupancy",
        )


def _first_page(runs: Sequence[Sequence[Flight]], plan: Plan) -> int:
    """The first page with a flight that has yet to leave."""
    for page, run in enumerate(runs):
        if plan.now is None or any((plan.by_name[flight.name].takeoff or flight.etd) >= plan.now for flight in run):
            return page
    return len(runs) - 1


def _close_up(scenario: Scenario, plan: Plan, baseline: Plan | None, flights: list[Flight], picked: str) -> Period:
    """The picked flight's span, with every flight that shares some of it."""
    period = period_of(scenario, [scenario.by_name[picked]], plan, baseline)
    spans = {flight.name: extent(scenario, flight, plan, baseline) for flight in flights}
    return replace(period, flights=tuple(n for n, (a, b) in spans.items() if a < period.end and b > period.start))


def _selected(state: _State, points: Any, on_pick: Callable[[str | None], None]) -> None:
    """Called for zooms too, which leave the points as they were."""
    if not points or points == state.clicked:
        return
    state.clicked, name = points, points[0].get("flight")
    state.clicked_flight = None if name == state.picked else name
    if state.clicked_flight != state.picked:
        on_pick(state.clicked_flight)
        st.rerun()


def _controls(state: _State, runs: Sequence[Sequence[Flight]], timezone: str, key: str) -> None:
    with toolbar():
        if len(runs) > 1:
            _pager(state, runs, timezone, key)
        st.button(
            "Zoom out" if state.close_up else "Zoom to flight",
            key=f"{key}-close-up",
            icon=":material/zoom_out:" if state.close_up else ":material/zoom_in:",
            disabled=state.picked is None,
            on_click=state.toggle_close_up,
        )
        st.caption("Ctrl + scroll zooms, dragging pans", width="stretch", text_alignment="right", wrap=False)


def _pager(state: _State, runs: Sequence[Sequence[Flight]], timezone: str, key: str) -> None:
    labels, count = {_ALL: f"All {sum(map(len, runs))} flights"}, 0
    for page, run in enumerate(runs):
        labels[page] = f"Flights {count + 1}–{count + len(run)}, from {short_time(run[0].eta, timezone)}"
        count += len(run)
    page, choice = state.page, f"{key}-page"
    st.session_state[choice] = page
    icon_button("Earlier flights", "chevron_left", key, lambda: state.go_to(page - 1), disabled=page <= 0)
    st.selectbox(
        "Flights shown",
        list(labels),
        format_func=labels.__getitem__,
        key=choice,
        on_change=lambda: state.go_to(st.session_state[choice]),
        label_visibility="collapsed",
        width=275,
    )
    icon_button("Later flights", "chevron_right", key, lambda: state.go_to(page + 1), disabled=page == len(runs) - 1)
