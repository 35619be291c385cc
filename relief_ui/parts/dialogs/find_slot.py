"""Find a slot: "when can you take my aircraft?", and one click to book the answer."""

from html import escape
from pathlib import Path

import streamlit as st

from relief_core import Flight, InputError, Offer
from relief_core.analysis import place_words, time_near
from relief_core.model import Minute, short_time, spoken_duration
from relief_ui.parts.dialogs.flight_form import first_time, read_fields, show_message, show_moved, toll
from relief_ui.parts.labels import pick_type
from relief_ui.service.workspace import Desk, Planned, booking, clock
from relief_ui.shell import dialog, jobs
from relief_ui.shell.theme import plain

_STYLE = Path(__file__).with_name("find_slot.css")
_JOB, _NAME = "find-slot", "slot-name"
_TITLES = {"eta": "Earliest landing"}


def _body(desk: Desk) -> None:
    memory, planned = dialog.memory(), booking.base_of(desk.workspace.current)
    if "booked" in memory:
        row, offer = memory["booked"]
        st.success(f"**{plain(row.name)} is promised a landing at {short_time(offer.landing, desk.site.timezone)}.**")
        if offer.moved:
            show_moved(offer)
        show_message(desk, row)
        return
    st.html(_STYLE)
    _form(desk)
    if planned is None:
        st.info("Slots are offered once the plan is up to date.")
    elif (flight := memory.get("asked")) is not None:
        # A new plan makes the old offers void, so they are found again.
        about = flight, planned
        if jobs.current(_JOB, about) is None or memory.pop("again", False):
            asked = planned, flight, clock.present(desk.workspace)
            jobs.start(_JOB, booking.answer, *asked, seconds=booking.SECONDS, about=about)
        if job := jobs.finished(_JOB, "Looking for slots", about):
            _show_answer(desk, planned, flight, job.result)


def _form(desk: Desk) -> None:
    memory, longest = dialog.memory(), desk.site.max_delay
    latest = "Any" if longest is None else f"Within {spoken_duration(longest)}"
    with st.form("find-slot", border=False):
        with st.container(horizontal=True, gap="xsmall", key="slot-fields"):
            cells = {
                "aircraft": pick_type("Aircraft type", desk.site) or "",
                "eta": st.text_input(
                    "Earliest landing", memory.setdefault("eta", first_time(desk)), placeholder="15:00"
                ),
                "latest_landing": st.text_input("Latest landing", placeholder=latest),
            }
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom", key="slot-cargo"):
            cells |= {
                "cargo_time": st.text_input("Cargo time", placeholder="Usual"),
                "tonnes": st.text_input("Tonnes"),
                "priority": st.text_input("Priority", placeholder="1"),
            }
            asked = st.form_submit_button("Find", type="primary", icon=":material/search:", width="stretch")
    if asked:
        read = read_fields(desk, cells | {"flight": _unused_name(desk)}, _TITLES)
        memory["asked"], memory["again"] = read and read[1], True


def _unused_name(desk: Desk) -> str:
    names = {row.name for row in desk.draft.rows}
    return next(name for number in range(1, len(names) + 2) if (name := f"SLOT{number}") not in names)


def _show_answer(desk: Desk, planned: Planned, flight: Flight, answer: booking.Answer) -> None:
    if answer.why:
        st.warning(f"**{'Every slot moves others' if answer.offers else 'There is no slot'}.** {plain(answer.why)}")
    if answer.offers:
        st.text_input("Flight to book", placeholder=f"Its callsign, or else {_unused_name(desk)}", key=_NAME)
    if trouble := dialog.memory().pop("trouble", None):
        st.error(plain(trouble))
    for number, offer in enumerate(answer.offers):
        with st.container(border=True, gap="xxsmall", key=f"offer-{number}"):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
                st.html(_describe(offer, answer.offers[0]))
                if st.button("Book", key=f"book-{number}", type="secondary" if number or offer.moved else "primary"):
                    _book(desk, planned, offer)
            if offer.moved:
                show_moved(offer)
    cargo = f"{flight.aircraft.code} with {spoken_duration(flight.cargo_time)} of cargo work"
    st.caption(plain(f"The first landing in each hour that moves nobody, for {cargo}. Times in {desk.site.timezone}."))
    st.html(_strip(answer.strip, desk.site.timezone))


def _describe(offer: Offer, first: Offer) -> str:
    site, visit = offer.scenario.site, offer.visit
    moves = escape(toll(offer))
    if offer is first:
        remark = f"The earliest that {moves}" if not offer.moved else f"It {moves}"
    else:
        shift = offer.landing - first.landing
        remark = f"{spoken_duration(abs(shift))} {'later' if shift > 0 else 'earlier'}, {moves}"
    leaves = time_near(visit.takeoff or offer.landing, offer.landing, site.timezone)
    place = escape(place_words(site.places[visit.place or ""]))
    return (
        f'<p class="offer"><b>{short_time(offer.landing, site.timezone)}</b> {remark}'
        f"<small>Parks at {place}, takes off {leaves}</small></p>"
    )


def _strip(hours: list[tuple[Minute, Minute | None]], zone: str) -> str:
    cells = []
    for index, (start, landing) in enumerate(hours):
        day, _, hour = short_time(start, zone).rpartition(" ")
        heading = day if index == 0 or hour.startswith("00") else ""
        text = f"{hour[:2]} h<br>full" if landing is None else f"<b>{short_time(landing, zone)[-5:]}</b>"
        cells.append(
            f'<li><small>{heading}</small><span class="{"full" if landing is None else "open"}">{text}</span></li>'
        )
    return f'<ol class="slot-strip" aria-label="Landings hour by hour">{"".join(cells)}</ol>'


def _book(desk: Desk, planned: Planned, offer: Offer) -> None:
    memory, name = dialog.memory(), st.session_state[_NAME].strip() or _unused_name(desk)
    try:
        row, _ = booking.read_new(desk.draft, booking.offered_cells(offer, name))
        words = booking.booking_words(offer, row)
        desk.change(lambda workspace: booking.book(workspace, planned, offer, row), words=words)
    except InputError as error:
        memory["trouble"], memory["again"] = " ".join(problem.message for problem in error.problems), True
    else:
        memory["booked"] = row, offer
        desk.pick(row.name)
    st.rerun()


FIND_SLOT = dialog.Dialog("Find a slot", _body, "medium")
