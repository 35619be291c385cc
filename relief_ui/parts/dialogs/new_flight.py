"""One more flight. An emergency is booked at once, for the earliest landing that facts and promises allow."""

from dataclasses import dataclass

import streamlit as st

from relief_core import Flight, InputError, Offer
from relief_core.model import listed, plain_number, short_time, spoken_duration
from relief_ui.parts.dialogs.flight_form import first_time, read_fields, show_message, show_moved, toll
from relief_ui.parts.labels import pick_type
from relief_ui.service.workspace import Desk, Planned, Row, booking, clock, edits
from relief_ui.shell import dialog, jobs
from relief_ui.shell.theme import plain

_EMERGENCY = "emergency"


@dataclass
class _Emergency:
    """`base` is the plan without it. Once it is `booked`, `rows` are the list as that left it."""

    row: Row
    flight: Flight
    base: Planned
    now: int | None
    booked: Offer | None = None
    rows: tuple[Row, ...] = ()


def _body(desk: Desk) -> None:
    if (emergency := dialog.memory().get(_EMERGENCY)) is None:
        _form(desk)
    elif job := jobs.finished(_EMERGENCY, "Finding the earliest landing", emergency.row.id):
        _outcome(desk, emergency, job.result)
    else:
        st.caption("It is not booked yet. Keep this window open until it is.")
        if st.button("Back"):
            _start_again()


def _form(desk: Desk) -> None:
    with st.form("new-flight", border=False):
        cells = {"flight": st.text_input("Flight"), "aircraft": pick_type("Aircraft type", desk.site) or ""}
        # A row for each pair, so that Tab and a phone's one column take them in reading order.
        times, cargo, urgency = (st.columns(2) for _ in range(3))
        eta = dialog.memory().setdefault("eta", first_time(desk))
        cells |= {
            "eta": times[0].text_input(f"ETA, in {plain(desk.site.timezone)}", eta, placeholder="15:00"),
            "etd": times[1].text_input("ETD", placeholder="When its cargo is done"),
            "cargo_time": cargo[0].text_input("Cargo time", placeholder="Usual for its size"),
            "tonnes": cargo[1].text_input("Tonnes"),
            "priority": urgency[0].text_input("Priority (larger is more important)", placeholder="1"),
            "latest_landing": urgency[1].text_input("Latest landing", placeholder="If fuel or crew limit it"),
        }
        urgent = st.checkbox(
            "Emergency: book the earliest landing",
            help="Others give way, unless they have landed or have a promise. "
            "Without a priority of its own, it gets the highest in the list.",
        )
        if not st.form_submit_button("Add", type="primary"):
            return
    if urgent and not cells["priority"].strip():
        cells["priority"] = plain_number(max((one.priority for one in desk.draft.reading.flights), default=1))
    if (read := read_fields(desk, cells, {})) is None:
        return
    row, flight = read
    if not urgent:
        _add(desk, row)
    elif (base := booking.base_of(desk.workspace.current)) is None:
        st.error("An emergency is booked into an up-to-date plan. Wait for it, or mend or undo the last edit first.")
    else:
        emergency = dialog.memory()[_EMERGENCY] = _Emergency(row, flight, base, clock.present(desk.workspace))
        asked = base, flight, emergency.now
        jobs.start(_EMERGENCY, booking.emergency_answer, *asked, seconds=booking.SECONDS, about=row.id)
        st.rerun()


def _add(desk: Desk, row: Row) -> None:
    try:
        desk.edit(lambda draft: edits.add(draft, [row]))
    except InputError as error:
        st.error(plain(str(error)))
        return
    desk.pick(row.name)
    dialog.close()


def _outcome(desk: Desk, emergency: _Emergency, answer: booking.EmergencyAnswer) -> None:
    if emergency.booked is None and answer.keeping is not None:
        _book(desk, emergency, answer.keeping)
    zone, name, offer = desk.site.timezone, plain(emergency.row.name), emergency.booked
    if offer is not None:
        held = offer.landing - max(emergency.flight.eta, emergency.now or emergency.flight.eta)
        wait = f"{spoken_duration(held)} after it could be here" if held else "as soon as it can be here"
        st.success(f"**{name} lands at {short_time(offer.landing, zone)}**, {wait}. It {plain(toll(offer))}.")
        show_message(desk, emergency.row)
        if offer.moved:
            show_moved(offer)
    elif answer.why:
        st.error(f"**{name} is not booked.** {plain(answer.why)}")
    if answer.breaking is not None and offer is not answer.breaking:
        _show_breaking(desk, emergency, answer.breaking)
    if offer is None and st.button("Back"):
        _start_again()


def _show_breaking(desk: Desk, emergency: _Emergency, offer: Offer) -> None:
    when, whom = short_time(offer.landing, desk.site.timezone), plain(listed(offer.broken))
    gain = f", **{spoken_duration(emergency.booked.landing - offer.landing)} sooner**" if emergency.booked else ""
    with st.container(border=True):
        st.markdown(f"Breaking the promise to {whom} would land it at {when}{gain}. That {plain(toll(offer))}.")
        show_moved(offer)
        if st.button("Break the promise" if len(offer.broken) == 1 else "Break these promises"):
            _book(desk, emergency, offer)


def _book(desk: Desk, emergency: _Emergency, offer: Offer) -> None:
    words = booking.booking_words(offer, emergency.row, "Booked the emergency")
    try:
        if desk.draft.rows != (emergency.rows or emergency.base.draft.rows) or desk.site != emergency.base.draft.site:
            raise InputError(booking.MOVED_ON)
        desk.change(lambda workspace: booking.book(workspace, emergency.base, offer, emergency.row), words=words)
    except InputError as error:
        st.error(plain(str(error)))
        return
    emergency.booked, emergency.rows = offer, desk.draft.rows
    desk.pick(emergency.row.name)
    st.rerun()


def _start_again() -> None:
    del dialog.memory()[_EMERGENCY]
    st.rerun()


NEW_FLIGHT = dialog.Dialog("Add a flight", _body, "medium")
