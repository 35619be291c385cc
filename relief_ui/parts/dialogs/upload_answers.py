"""The inputs for each answer about a list. Each shows the answer that holds, whoever gave it."""

import datetime
from collections.abc import Callable
from typing import Any

import streamlit as st

from relief_core.files import ALL_SHEETS, CODE_PAGES, FIRST_YEAR, KEEP, LAST_YEAR, zone_names
from relief_ui.parts.labels import LOOKS
from relief_ui.service.workspace.uploading import Uploading
from relief_ui.shell.theme import plain

MEANINGS = {KEEP: "Just carry it along"} | {key: title for key, (title, _, _) in LOOKS.items()}
MEANINGS |= {
    "date": "Date of both times",
    "eta_date": "Date of the ETA",
    "etd_date": "Date of the ETD",
    "sta": "Scheduled arrival",
    "std": "Scheduled departure",
    "registration": "Registration",
    "flight_out": "Name when it leaves",
    "registration_out": "Registration of the departure",
    "aircraft_out": "Type of the departure",
    "origin": "From",
    "destination": "To",
    "route": "From and to",
    "direction": "Arrival or departure",
    "status": "Status",
    "remarks": "Remarks",
    "approved": "Approved: yes or no",
    "called_off": "Diverted or denied: yes or no",
    "serial": "Row number",
    "zone": "Time zone of the row",
}
WIDTH = 215
_ORDERS = {"dmy": "Day first: 08/03 is 8 March", "mdy": "Month first: 08/03 is 3 August"}
_UNITS = {
    "cargo_time": {"hours": "Hours", "minutes": "Minutes", "days": "Fractions of a day"},
    "tonnes": {"t": "Tonnes", "kg": "Kilograms", "lb": "Pounds", "short tons": "US short tons"},
}


def bound(name: str, value: object, act: Callable[[Any], None]) -> dict[str, Any]:
    """The keywords that make a widget show `value`, and hand what the user enters to `act`."""
    key = f"upload-{name}"
    # Setting it anew would wipe what the user is typing.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value

    def changed() -> None:
        # Opening a scenario clears the state, while the browser may still send this widget's value.
        if key in st.session_state:
            act(st.session_state[key])

    return {"key": key, "on_change": changed}


def _option(uploading: Uploading, name: str, shown: object = None) -> dict[str, Any]:
    return bound(name, getattr(uploading.options, name) or shown, lambda value: uploading.answer(**{name: value}))


def ask_date(uploading: Uploading) -> None:
    given = uploading.options.date
    st.date_input(
        "Which day are its times on?",
        None,
        datetime.date(FIRST_YEAR, 1, 1),
        datetime.date(LAST_YEAR, 12, 31),
        format="YYYY-MM-DD",
        width=WIDTH,
        **bound("date", given and _day(given), lambda day: uploading.answer(date=day and day.isoformat())),
    )


def _day(text: str) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        return None


def ask_order(uploading: Uploading) -> None:
    keywords = _option(uploading, "date_order", uploading.upload.cells.date_order)
    st.radio("Which comes first in its dates?", _ORDERS, None, _ORDERS.__getitem__, horizontal=True, **keywords)


def ask_airport(uploading: Uploading) -> None:
    visits = uploading.upload.visits
    keywords = bound("airport", visits.airport, lambda code: uploading.answer(airport=code))
    st.selectbox("Each row is a leg. Which airport is yours?", visits.airports, None, width=300, **keywords)


def ask_zone(uploading: Uploading) -> None:
    given = uploading.options.zone
    zones = list(dict.fromkeys(["UTC", *([given] if given else []), *sorted(zone_names())]))
    keywords = _option(uploading, "zone")
    st.selectbox(
        "Time zone of its times", zones, None, placeholder="The file's, or the site's", width=WIDTH, **keywords
    )


def ask_unit(uploading: Uploading, column: str) -> None:
    header, units = uploading.upload.columns.sources[column], _UNITS[column]
    keywords = bound(
        f"unit-{column}", uploading.upload.cells.units[column], lambda unit: uploading.answer_for("units", header, unit)
    )
    st.radio(plain(f"What is “{header[:40]}” in?"), units, None, units.__getitem__, horizontal=True, **keywords)


def ask_encoding(uploading: Uploading) -> None:
    keywords = _option(uploading, "encoding", uploading.upload.table.code_page)
    pages = list(dict.fromkeys([*CODE_PAGES, *filter(None, [uploading.options.encoding])]))
    st.selectbox(
        "Encoding", pages, None, lambda page: CODE_PAGES.get(page, page), placeholder="Unicode", width=WIDTH, **keywords
    )


def ask_sheet(uploading: Uploading) -> None:
    table = uploading.upload.table
    names = {name: name for name in table.sheets}
    names |= {ALL_SHEETS: "All that hold flights"} if table.unread or table.parts else {}
    keywords = bound("sheet", table.sheet, lambda name: uploading.answer(sheet=name))
    st.selectbox("Sheet", names, None, names.__getitem__, width=WIDTH, **keywords)


def ask_year(uploading: Uploading) -> None:
    label, keywords = "Year of dates without one", _option(uploading, "year")
    st.number_input(label, FIRST_YEAR, LAST_YEAR, None, placeholder="The nearest", width=WIDTH, **keywords)
