"""The hangar on a page, with its controls.

An outer fragment holds the buttons, and an inner one the picture and the slider. While playing, the inner one is a
fragment with a timer; Streamlit stops that timer when the outer one no longer draws it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

import streamlit as st

from relief_core import Plan, Scenario
from relief_core.model import Minute, short_time, to_datetime, to_minute
from relief_ui.parts.airport.aircraft import PICK_PREFIX
from relief_ui.parts.airport.overlays import OVERLAYS, Scene
from relief_ui.parts.airport.picture import moment_picture
from relief_ui.parts.airport.player import SPEEDS, Player, Speed
from relief_ui.parts.airport.replay import Replay
from relief_ui.parts.controls import icon_button, toolbar
from relief_ui.shell.theme import plain

_CONTROLS_HEIGHT = 126
_FLIGHT, _TYPE = "Flight ", "Type "


@dataclass(frozen=True)
class _View:
    player: Player
    on_pick: Callable[[str | None], None]
    key: str
    canvas_height: int


@dataclass(frozen=True)
class _Choices:
    speed: Speed
    overlays: list[str]
    subject: str | None


def show_hangar(
    scenario: Scenario, plan: Plan, *, picked: str | None, on_pick: Callable[[str | None], None], key: str, height: int
) -> None:
    """Draw the hangar and its controls in `height` pixels; each overlay adds a line of legend.

    A click on an aircraft calls `on_pick`, with None if it was picked already, and then reruns the page.
    """
    replay = Replay(scenario, plan)
    player = st.session_state.setdefault(f"{key}-player", Player(replay, replay.busiest()))
    player.follow(replay, picked)
    st.fragment(_hangar, key=key)(_View(player, on_pick, key, height - _CONTROLS_HEIGHT))


def _hangar(view: _View) -> None:
    with st.container(gap="xsmall", key=f"{view.key}-hangar-view"):
        choices = _controls(view)
        if view.player.playing:
            st.fragment(_playing, run_every=choices.speed.interval)(view, choices)
        else:
            st.fragment(_frame)(view, choices)


def _controls(view: _View) -> _Choices:
    player, key = view.player, view.key
    idle = not player.replay.moves
    with toolbar():
        icon_button("Previous move", "skip_previous", key, player.previous_move, disabled=idle)
        label, icon = ("Pause", "pause") if player.playing else ("Play", "play_arrow")
        icon_button(label, icon, key, player.toggle, disabled=idle)
        icon_button("Next move", "skip_next", key, player.next_move, disabled=idle)
        speed = st.selectbox("Speed", list(SPEEDS), 1, key=f"{key}-speed", label_visibility="collapsed", width=112)
        st.space("stretch")
        with st.popover("Overlays", icon=":material/layers:"):
            overlays = st.pills("Show", list(OVERLAYS), selection_mode="multi", key=f"{key}-overlays", width=320)
            scenario = player.replay.scenario
            subject = st.selectbox(
                "No-fit polygons and slices for",
                [*(_FLIGHT + name for name in scenario.by_name), *(_TYPE + code for code in scenario.site.types)],
                index=None,
                placeholder="The picked flight, or the next to come",
                key=f"{key}-subject",
            )
    return _Choices(SPEEDS[speed], overlays, subject)


def _playing(view: _View, choices: _Choices) -> None:
    if view.player.playing:
        view.player.tick(choices.speed)
    if not view.player.playing:
        # The end: nothing smaller than the page can be rerun from here to take the timer away.
        st.rerun()
    _frame(view, choices)


def _frame(view: _View, choices: _Choices) -> None:
    player = view.player
    replay, moment = player.replay, player.moment
    scene = _scene(player, choices.subject)
    overlays = [draw(scene) for name, draw in OVERLAYS.items() if name in choices.overlays]
    picture = moment_picture(
        replay,
        moment,
        height=view.canvas_height,
        picked=player.picked,
        overlays=overlays,
        glide=player.glide(choices.speed),
        clicks=player.clicks,
    )
    with st.container(gap=None):
        st.pydeck_chart(
            picture,
            height=view.canvas_height,
            key=f"{view.key}-picture",
            on_select=lambda: _clicked(view),
            alt="The hangar from above",
        )
        with st.container(gap=None):
            for overlay in overlays:
                st.markdown(f":small[:gray[{plain(overlay.legend)}]]")
        if replay.scenario.flights:
            with st.container(key=f"{view.key}-status"):
                when = short_time(moment.time, replay.scenario.site.timezone)
                st.markdown(f":small[**{when}** · {plain(replay.describe(moment))}]", wrap=False)
            _slider(view)


def _slider(view: _View) -> None:
    player, key = view.player, f"{view.key}-time"
    zone = player.replay.scenario.site.timezone

    def local(minute: Minute) -> datetime:
        return to_datetime(minute, zone).replace(tzinfo=None)

    def scrub() -> None:
        player.scrub(to_minute(st.session_state[key], zone))
        st.rerun(view.key)

    # When clocks go back, the first minute of a plan need not have the earliest local time.
    times = [local(minute) for minute in (player.moment.time, *player.replay.span)]
    st.session_state[key] = times[0]
    st.slider(
        "Time",
        min(times),
        max(times),
        step=timedelta(minutes=1),
        format="D MMM HH:mm",
        key=key,
        on_change=scrub,
        label_visibility="collapsed",
    )


def _clicked(view: _View) -> None:
    layers = st.session_state[f"{view.key}-picture"]["selection"]["objects"]
    for target in layers.get(f"targets-{view.player.clicks}", []):
        view.player.clicks += 1
        if "pick" in target:
            name = target["pick"].removeprefix(PICK_PREFIX)
            view.on_pick(None if name == view.player.picked else name)
            st.rerun()


def _scene(player: Player, subject: str | None) -> Scene:
    """Unless the user chose, room is shown for the picked flight, or else for the next to roll in."""
    replay, choice = player.replay, subject or ""
    scenario, inside = replay.scenario, replay.inside(player.moment)
    if choice.startswith(_TYPE) and (aircraft := scenario.site.types.get(choice.removeprefix(_TYPE))):
        return Scene(scenario, inside, player.picked, aircraft)
    coming = (move.flight for move in replay.moves[player.moment.done :] if move.direction == "in")
    for name in (choice.removeprefix(_FLIGHT), player.picked, next(coming, None), *reversed([*scenario.by_name])):
        if name and name in scenario.by_name:
            return Scene(scenario, inside, player.picked, scenario.by_name[name].aircraft, name)
    return Scene(scenario, inside, player.picked, next(iter(scenario.site.types.values())))
