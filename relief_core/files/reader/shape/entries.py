"""From the lines of a grid to entries: what a row leaves to the rows above it is filled in."""

import re
from collections.abc import Sequence
from dataclasses import replace

from relief_core.files.reader.columns import Columns
from relief_core.files.reader.grid import Grid, Line
from relief_core.files.reader.headers import COLUMNS, NEWER, OVERFLOW, SCHEDULED
from relief_core.files.reader.shape.calling_off import call_off
from relief_core.files.reader.shape.clocks import tidy_clocks
from relief_core.files.reader.shape.entry import Entry
from relief_core.files.reader.shape.movements import ARRIVAL, DEPARTURE
from relief_core.files.reader.words import is_word, key
from relief_core.model import in_rows

_DITTO = ('"', "″", "〃", "''", "“", "”")
_REPEATABLE = ("date", "eta_date", "etd_date", "aircraft", "origin", "destination", "route", "status", "direction")
_WITH_REGISTRATION = re.compile(r"(.+?)\s*[(/]\s*([A-Z0-9]{1,3}-[A-Z]{2,4}|[A-Z]{1,2}-\d{4,5}|N\d{2,5}[A-Z]{0,2})\)?")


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
        cells = {meaning: line.cells.get(label, "") for meaning, label in sources.items()}
        own = {name: line.cells.get(label, "") for name, label in kept.items()}
        if OVERFLOW in line.cells:
            own[OVERFLOW] = line.cells[OVERFLOW]
        if (both := _WITH_REGISTRATION.fullmatch(cells["aircraft"][:100])) and not cells.get("registration"):
            cells["aircraft"], cells["registration"] = both.groups()
        entries.append(Entry(line.number, cells, own, line.day, line.section))
    if continued:
        notes.append(f"Left out, since merged cells make it part of the flight above: {in_rows(continued)}.")
    lines = {line.number: line for line in grid.lines}
    entries = _under_names(entries, lines, notes)
    _repeat(entries, notes)
    for entry in entries:
        entry.day = entry["date"] or entry.day or day
    call_off(entries, lines, columns, notes)
    tidy_clocks(entries, columns, notes)
    return _side_by_side(entries)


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


def _under_names(entries: Sequence[Entry], lines: dict[int, Line], notes: list[str]) -> list[Entry]:
    """A flight's name may stand alone in its row, as a heading over its days."""
    flights, headings, name = [], [], ""
    for entry, below in zip(entries, [*entries[1:], None], strict=True):
        alone = entry["flight"] and sum(map(bool, lines[entry.number].cells.values())) <= 1 + bool(entry["serial"])
        if alone and below is not None and not below["flight"] and below["aircraft"]:
            name = entry["flight"]
            headings.append(entry.number)
            continue
        name = "" if entry["flight"] else name
        entry.cells["flight"] = entry["flight"] or name
        flights.append(entry)
    if headings:
        notes.append(f"A name alone in its row was read as that of the rows below it: {in_rows(headings)}.")
    return flights


def _repeat(entries: Sequence[Entry], notes: list[str]) -> None:
    """A ditto mark, and an empty date, stand for the cell above."""
    dates_repeated = False
    for meaning in (each for each in _REPEATABLE if entries and each in entries[0].cells):
        above = ""
        for entry in entries:
            text = entry[meaning]
            undated = not text and meaning == "date" and not entry.day
            if above and (undated or text in _DITTO or (text and is_word(text, "ditto"))):
                entry.cells[meaning] = above
                dates_repeated |= undated
            above = entry[meaning]
    if dates_repeated:
        notes.append("A row with no date takes that of the row above.")
