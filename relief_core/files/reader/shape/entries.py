"""From the lines of a grid to entries: each row's cells by meaning, whole and tidied."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from relief_core.files.reader.cancellation import mentions_cancelling
from relief_core.files.reader.columns import Columns
from relief_core.files.reader.grid import Grid, Line, names_another_day
from relief_core.files.reader.headers import CLOCKS, COLUMNS, LEAVING, NEWER, OVERFLOW, SCHEDULED
from relief_core.files.reader.shape.calling_off import call_off
from relief_core.files.reader.shape.clocks import tidy_clocks
from relief_core.files.reader.shape.days import complete_days
from relief_core.files.reader.shape.entry import Entry
from relief_core.files.reader.shape.movements import ARRIVAL, DEPARTURE
from relief_core.files.reader.shape.repeats import fill_from_above
from relief_core.files.reader.stamps import is_date
from relief_core.files.reader.words import is_placeholder, key, which_word
from relief_core.model import in_rows

_OF_A_FLIGHT = ("flight", "registration", "aircraft", "tonnes", *LEAVING, *CLOCKS)
_REGISTRATION = r"[A-Z0-9]{1,3}-[A-Z]{2,4}|[A-Z0-9]{2}-[A-Z]{2}\d\d?|[A-Z]{1,2}-\d{4,5}|(?:N|JA|HL)\d{2,5}[A-Z]{0,2}"
_WITH_REGISTRATION = re.compile(rf"(.+?)\s*[(/]\s*({_REGISTRATION})\)?")


def read_entries(grid: Grid, columns: Columns, day: str, notes: list[str]) -> list[Entry]:
    """`day` is for rows that have none of their own."""
    sources, entries, continued = columns.sources, [], []
    # A column under its clean name is kept by the cell of that name.
    taken = {*COLUMNS, *SCHEDULED, OVERFLOW} - {column for column in NEWER if sources.get(column) == column}
    kept = {f"{label} (kept)" if label in taken else label: label for label in columns.travelling}
    for line in grid.lines:
        if sources["flight"] in line.merged and sources["eta"] in line.merged:
            continued.append(line.number)
            continue
        cells = _cells(line, columns)
        own = {name: line.cells.get(label, "") for name, label in kept.items()}
        if OVERFLOW in line.cells:
            own[OVERFLOW] = line.cells[OVERFLOW]
        if (both := _WITH_REGISTRATION.fullmatch(cells["aircraft"][:100])) and not cells.get("registration"):
            cells["aircraft"], cells["registration"] = both.groups()
        entries.append(Entry(line.number, cells, own, line.day, line.section))
    if continued:
        notes.append(f"Left out, since merged cells make it part of the flight above: {in_rows(continued)}.")
    lines = {line.number: line for line in grid.lines}
    entries = fill_from_above(_with_flights(entries, lines, columns, notes), lines, notes)
    complete_days(entries, day, grid.around, notes)
    call_off(entries, lines, grid.around, columns, notes)
    tidy_clocks(entries, columns, notes)
    if timeless := [e.number for e in entries if not (e["etd"] or e["std"]) and _leaves_another_day(e)]:
        notes.append(f"The departure has a date but no time in {in_rows(timeless)}, so it was not used. Add the time.")
    return _side_by_side(entries)


def _cells(line: Line, columns: Columns) -> dict[str, str]:
    """A value that is spread over several columns is put together."""
    cells = {meaning: line.cells.get(label, "") for meaning, label in columns.sources.items()}
    for label, (meaning, role) in columns.helpers.items():
        text, so_far = line.cells.get(label, ""), cells.get(meaning, "")
        if role == "minutes" and so_far.isdecimal():
            cells[meaning] = f"{so_far:0>2}:{text:0>2}"
        elif role == "suffix" and so_far and text and not is_placeholder(so_far):
            cells[meaning] = f"{so_far} {text}"
        elif role == "else" and (not so_far or is_placeholder(so_far)):
            cells[meaning] = text or so_far
    asks = which_word(columns.sources.get("direction", ""), "is_inbound", "is_outbound")
    if asks and (flag := which_word(cells["direction"], "yes", "no")):
        cells["direction"] = "in" if (flag == "yes") == (asks == "is_inbound") else "out"
    elif past := which_word(cells.get("direction", ""), "came", "went"):
        cells["direction"] = "in" if past == "came" else "out"
    return cells


def _with_flights(
    entries: Sequence[Entry], lines: Mapping[int, Line], columns: Columns, notes: list[str]
) -> list[Entry]:
    """A form's unused rows have their numbers and formulas, and a long remark runs on into the next row."""
    own = [meaning for meaning in _OF_A_FLIGHT if columns.sources.get(meaning) != columns.sources.get("serial", "")]
    flights, empty, day = [], [], ""
    for entry in entries:
        if (
            any(entry[meaning] for meaning in own)
            or any(map(mentions_cancelling, lines[entry.number].cells.values()))
            or names_another_day(entry["date"])
        ):
            entry.cells |= {"date": day} if day and not entry["date"] else {}
            flights.append(entry)
            day = ""
        else:
            empty.append(entry.number)
            day = entry["date"] if is_date(entry["date"]) else day
    if not flights:
        return list(entries)
    if empty:
        notes.append(f"Left out, with no name, type or time: {in_rows(empty)}.")
    return flights


def _leaves_another_day(entry: Entry) -> bool:
    return is_date(entry["etd_date"]) and entry["etd_date"] != (entry["eta_date"] or entry.day)


def _side_by_side(entries: list[Entry]) -> list[Entry]:
    """Arrivals on the left and departures on the right are two lists, if the aircraft of some row differ."""
    pairs = (("registration", "registration_out"), ("aircraft", "aircraft_out"))
    if not any(entry[out] and key(entry[out]) != key(entry[own]) for entry in entries for own, out in pairs):
        return entries
    halves = []
    for entry in entries:
        if entry["eta"] or entry["flight"]:
            halves.append(replace(entry, cells=entry.cells | dict.fromkeys(DEPARTURE, ""), section="inbound"))
        if entry["etd"] or entry["flight_out"]:
            own = {own: entry[out] for own, out in (*pairs, ("flight", "flight_out"))}
            halves.append(replace(entry, cells=entry.cells | dict.fromkeys(ARRIVAL, "") | own, section="outbound"))
    return halves
