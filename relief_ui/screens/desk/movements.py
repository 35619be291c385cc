"""The movements that are past due and those that come next, each with its buttons."""

from collections.abc import Callable
from html import escape

import streamlit as st

from relief_core import InputError
from relief_core.analysis import counted, place_words, time_near
from relief_core.files import read_time
from relief_core.model import Minute, short_time, spoken_duration
from relief_ui.screens.desk.no_show import mark_no_show, show_freed_room
from relief_ui.service.workspace import Desk, Planned, clock, due
from relief_ui.service.workspace.due import Due
from relief_ui.shell.theme import plain

_MOST_OVERDUE, _MOST_NEXT = 5, 8
_TO_DO = {"landing": "to land", "roll_in": "to park", "takeoff": "to depart"}
_TROUBLE = "movement-trouble"


def show_movements(desk: Desk, planned: Planned) -> None:
    now = clock.present(desk.workspace)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Movements", anchor=False)
        wanted = st.text_input(
            "Find a flight",
            placeholder="Find a flight",
            icon=":material/search:",
            label_visibility="collapsed",
            width=180,
        ).strip()
    show_freed_room(desk, planned)
    steps = due.next_steps(planned, desk.draft) + (due.unexpected(planned) if wanted else [])
    steps = [step for step in steps if wanted.casefold() in step.flight.name.casefold()]
    overdue, coming = ([step for step in steps if step.is_overdue(now) == late] for late in (True, False))
    if overdue:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            heading = f"**Past due and not confirmed: {counted(len(overdue), 'flight')}.**"
            st.markdown(f":orange[{heading}] The plan only assumes these.", width="stretch")
            if not wanted:
                _all_as_planned(desk, [step for step in due.open_steps(planned, desk.draft) if step.is_overdue(now)])
        _rows(desk, overdue[-_MOST_OVERDUE:], now, len(overdue), "earlier")
        if coming:
            st.markdown("**Next**")
    _rows(desk, coming[:_MOST_NEXT], now, len(coming), "later")
    if not steps:
        st.caption("No flight of that name has a movement to come." if wanted else "No movement is still to come.")


def _all_as_planned(desk: Desk, steps: list[Due]) -> None:
    with st.popover("All went as planned", type="tertiary"), st.container(width=320):
        st.write(f"This records {counted(len(steps), 'movement')} as facts, at the planned times and places.")
        st.button(
            "Record them",
            type="primary",
            on_click=desk.edit,
            args=(lambda draft: due.confirm_as_planned(draft, steps),),
            disabled=desk.out_of_date,
        )


def _rows(desk: Desk, steps: list[Due], now: Minute | None, total: int, others: str) -> None:
    for step in steps:
        _Movement(desk, step, now).show()
    if total > len(steps):
        st.caption(f"And {total - len(steps)} {others}. Find any of them by name.")


class _Movement:
    """One row. A button records the time that is typed beside it, or else the one shown there in grey."""

    def __init__(self, desk: Desk, step: Due, now: Minute | None) -> None:
        self.desk, self.step, self.now = desk, step, now
        self.zone, self.key = desk.site.timezone, f"{step.row.id}-{step.event}"

    def show(self) -> None:
        step, state = self.step, "overdue" if self.step.is_overdue(self.now) else "coming"
        with (
            st.form(f"movement-{self.key}", border=False),
            st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key=f"due-{state}-{self.key}"),
        ):
            st.html(self._label())
            with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", width=352, wrap=False):
                st.text_input(
                    f"Time for {plain(step.flight.name)}",
                    placeholder=short_time(self.now or step.time, self.zone)[-5:],
                    key=f"at-{self.key}",
                    label_visibility="collapsed",
                    width=66,
                )
                self._buttons()
        if st.session_state.get(_TROUBLE, ("",))[0] == self.key:
            st.error(plain(st.session_state.pop(_TROUBLE)[1]))

    def _label(self) -> str:
        step, place = self.step, self.desk.site.places.get(self.step.visit.place or "")
        state = _TO_DO[step.event]
        if step.visit.status == "rejected":
            state = "cancelled" if step.row["cancelled"] else "turned away"
        elif self.now is not None and step.is_overdue(self.now):
            state += f", {spoken_duration(self.now - step.time)} past due"
        elif step.event == "landing" and step.flight.landing_slot == step.time:
            state += ", promised"
        time = time_near(step.time, self.now or self.desk.draft.start or step.time, self.zone)
        details = ", ".join([step.flight.aircraft.code, *([place_words(place)] if place else [])])
        return (
            f'<div class="movement"><time>{time}</time><p><b>{escape(step.flight.name)}</b> '
            f'<span class="state">{state}</span><small>{escape(details)}</small></p></div>'
        )

    def _buttons(self) -> None:
        step = self.step
        if step.event == "landing":
            self._button("Landed", lambda: self._confirm("landing"), main=True)
            self._button("New ETA", self._expect)
            if step.visit.status != "rejected":
                self._button("No-show", lambda: mark_no_show(self.desk, step))
        elif step.event == "roll_in":
            places = list(self.desk.site.places)
            planned = places.index(step.visit.place) if step.visit.place in places else None
            self._button("On stand", lambda: self._confirm("roll_in"), main=True)
            # The key holds the planned place, so that the choice follows a new plan.
            st.selectbox("Place", places, planned, key=self._place_key, label_visibility="collapsed", width=90)
            self._button("Departed", lambda: self._confirm("takeoff"))
        else:
            self._button("Departed", lambda: self._confirm("takeoff"), main=True)
            self._button("Delayed", self._expect)

    @property
    def _place_key(self) -> str:
        return f"place-{self.key}-{self.step.visit.place}"

    def _button(self, label: str, act: Callable[[], None], *, main: bool = False) -> None:
        def attempt() -> None:
            try:
                act()
                st.session_state[f"at-{self.key}"] = ""
            except InputError as error:
                st.session_state[_TROUBLE] = self.key, str(error)

        st.form_submit_button(label, on_click=attempt, type="primary" if main else "secondary", width=90)

    def _typed(self) -> Minute | None:
        text = st.session_state.get(f"at-{self.key}", "").strip()
        by_clock = self.desk.workspace.follows_clock
        near = clock.clock_time() if by_clock else max(self.step.time, self.now or self.step.time)
        return read_time(text, self.zone, near) if text else None

    def _confirm(self, event: str) -> None:
        workspace, step = self.desk.workspace, self.step
        time = self._typed() or clock.present(workspace) or step.time
        if workspace.follows_clock and time > clock.clock_time():
            raise InputError(f"{short_time(time, self.zone)} has not come yet. Record only what has happened.")
        place = st.session_state.get(self._place_key)
        self.desk.edit(lambda draft: due.confirm(draft, step.row.id, event, time, place))

    def _expect(self) -> None:
        step, now = self.step, clock.present(self.desk.workspace)
        if (time := self._typed()) is None:
            raise InputError(f"Type when {step.flight.name} is now expected, then press that button again.")
        if now is not None and time < now:
            raise InputError(f"{short_time(time, self.zone)} is already past. Give a time that is still to come.")
        when = short_time(time, self.zone)
        if step.event == "landing":
            words = f"{step.flight.name} has the new ETA {when} (was {short_time(step.flight.eta, self.zone)})."
            self.desk.edit(lambda draft: due.expect_landing(draft, step.row.id, time), words=words)
        else:
            words = f"{step.flight.name} cannot depart before {when}."
            self.desk.edit(lambda draft: due.expect_takeoff(draft, step, time), words=words)
