"""What a row leaves to the rows above it: its date, its name or its type."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from relief_core.files.reader.grid import Line
from relief_core.files.reader.shape.entry import Entry
from relief_core.files.reader.shape.movements import ends
from relief_core.files.reader.words import is_placeholder, is_word, key
from relief_core.model import in_rows

_DITTO = ('"', "″", "〃", "''", "“", "”")
_REPEATABLE = ("date", "eta_date", "etd_date", "aircraft", "origin", "destination", "route", "status", "direction")
_AIRCRAFT = ("flight", "registration", "aircraft")


def fill_from_above(entries: Sequence[Entry], lines: Mapping[int, Line], notes: list[str]) -> list[Entry]:
    entries = _under_names(entries, lines, notes)
    _repeat(entries, notes)
    _go_on(entries, notes)
    _known_types(entries, notes)
    return entries


def _under_names(entries: Sequence[Entry], lines: Mapping[int, Line], notes: list[str]) -> list[Entry]:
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
            is_date = meaning == "date" or (meaning == "eta_date" and not entry["date"] and entry["eta"])
            undated = bool(is_date) and not text and not entry.day
            if above and (undated or text in _DITTO or (text and is_word(text, "ditto"))):
                entry.cells[meaning] = above
                dates_repeated |= undated
            above = entry[meaning]
    if dates_repeated:
        notes.append("A row with no date takes that of the row above.")


def _go_on(entries: Sequence[Entry], notes: list[str]) -> None:
    """A departure or a next leg that names no aircraft is that of the row above."""
    numbers = []
    for above, entry in pairwise(entries):
        if not any(entry[meaning] for meaning in _AIRCRAFT) and above["flight"]:
            leaves = is_word(entry["direction"], "outbound") and is_word(above["direction"], "inbound")
            if leaves or "" != ends(entry)[0] == ends(above)[1]:
                entry.cells |= {meaning: above[meaning] for meaning in _AIRCRAFT if meaning in entry.cells}
                numbers.append(entry.number)
    if numbers:
        notes.append(f"With no name or type in {in_rows(numbers)}, those of the row above were taken.")


def _known_types(entries: Sequence[Entry], notes: list[str]) -> None:
    """A log may give a registration's type only once."""
    types: dict[str, set[str]] = {}
    for entry in entries:
        if entry["aircraft"] and entry["registration"] and not is_placeholder(entry["registration"]):
            types.setdefault(key(entry["registration"]), set()).add(entry["aircraft"])
    lacking = [each for each in entries if not each["aircraft"] and len(types.get(key(each["registration"]), ())) == 1]
    for entry in lacking:
        entry.cells["aircraft"] = min(types[key(entry["registration"])])
    if lacking:
        rows = in_rows(entry.number for entry in lacking)
        notes.append(f"With no type in {rows}, the one that other rows give for that registration was taken.")
