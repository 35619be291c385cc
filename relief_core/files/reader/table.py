"""From a file or pasted text to numbered rows of text."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from relief_core.files.decoding import check_size, decode
from relief_core.files.limits import MAX_COLUMNS, MAX_FLIGHTS
from relief_core.files.reader.headers import header_score
from relief_core.model import InputError, Problem

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file", b"%PDF": "a PDF file"}
# Titles and remarks come on top of the flights.
_MOST_ROWS = MAX_FLIGHTS + 200
HEADER_WITHIN = 60


@dataclass
class Table:
    """Only rows with something in them, by their number in the file, and without trailing empty cells."""

    rows: dict[int, list[str]]
    notes: list[str] = field(default_factory=list)
    delimiter: str = ""
    sheets: tuple[str, ...] = ()

    @property
    def score(self) -> int:
        """How much like a flight list's header the best of the first rows is."""
        return max(map(header_score, list(self.rows.values())[:HEADER_WITHIN]), default=0)


def read_table(data: bytes | str, encoding: str | None, sheet: str | None) -> Table:
    """Raises InputError if it is no table at all, or too large."""
    check_size(data)
    if isinstance(data, bytes):
        if data.startswith(b"PK\x03\x04"):
            from relief_core.files.reader.spreadsheet import read_spreadsheet

            return read_spreadsheet(data, sheet)
        if kind := next((kind for mark, kind in _OTHER_FORMATS.items() if data.startswith(mark)), None):
            raise InputError(f"This is {kind}. Save the list as XLSX without a password, or as CSV.")
    text, note = decode(data, encoding)
    if "\0" in text:
        raise InputError("This file is not text. Save the list as CSV or XLSX.")
    text = re.sub(r"\r+\n|\r", "\n", re.sub(r"\A\"?sep=.\"?(?=[\r\n])", "", text))
    delimiter = max(_DELIMITERS, key=lambda each: _fitness(text[:20_000], each))
    table = Table(filled_rows(_split(text, delimiter)), [note] if note else [], delimiter)
    _check_quotes(table)
    if delimiter != ",":
        table.notes.append(f"Columns are separated by {_DELIMITERS[delimiter]}.")
    return table


def filled_rows(rows: Iterable[Iterable[str]]) -> dict[int, list[str]]:
    """Trim the cells, and number the rows that are not empty."""
    filled = {}
    for number, row in enumerate(rows, 1):
        cells = [cell.strip().strip("\u200b\u200e\u200f").strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise InputError([Problem(f"There are more than {MAX_COLUMNS} columns. Remove some.", number)])
        if cells:
            filled[number] = cells
        if len(filled) > _MOST_ROWS:
            raise too_many_flights()
    return filled


def too_many_flights() -> InputError:
    return InputError(f"The list has more than {MAX_FLIGHTS:,} flights. Split it into shorter periods.")


def _split(text: str, delimiter: str) -> Iterable[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        text = "A cell is far too long. Look above this row for a quotation mark that is never closed."
        raise InputError([Problem(text, reader.line_num)]) from None


def _fitness(start: str, delimiter: str) -> tuple[int, int]:
    rows = [row for row in _split(start, delimiter) if any(row)][:HEADER_WITHIN]
    widths = sorted(map(len, rows)) or [0]
    return max(map(header_score, rows), default=0), widths[len(widths) // 2]


def _check_quotes(table: Table) -> None:
    """An unclosed quotation mark would swallow the flights below it."""
    for number, cells in table.rows.items():
        later_lines = (line for cell in cells for line in cell.split("\n")[1:])
        if any(line.count(table.delimiter) >= 3 and re.search(r"\d:\d\d|\d{4}", line) for line in later_lines):
            text = "A quotation mark is not closed, so the rows below run into this one. Remove it or close it."
            raise InputError([Problem(text, number)])
