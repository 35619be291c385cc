"""An XLSX workbook's flight sheet as text, with dates and durations in forms that have one reading."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from typing import Any
from xml.etree.ElementTree import iterparse

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import to_excel

from relief_core.files.limits import MAX_UNPACKED_BYTES
from relief_core.files.reader.table import HEADER_WITHIN, Table, filled_rows
from relief_core.model import InputError, Problem, listed, plain_number, quoted

_MOST_CELLS = 2_000_000
_MOST_SHEETS = 50
_LAST_YEAR_OF_DURATIONS = 1906


def read_spreadsheet(data: bytes, sheet: str | None) -> Table:
    """The named sheet, or else the first that is most like a flight list."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 2**20
            raise InputError(f"The workbook unpacks to over {limit} MB. Copy the flight list into a new one.")
        with warnings.catch_warnings(action="ignore"):
            return _read(data, sheet)
    except InputError:
        raise
    except Exception:  # openpyxl raises all kinds for a damaged file.
        raise InputError("This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV.") from None


def _read(data: bytes, wanted: str | None) -> Table:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    sheets = sorted(book.worksheets[:_MOST_SHEETS], key=lambda sheet: sheet.sheet_state != "visible")
    names = tuple(sheet.title for sheet in sheets)
    if wanted is not None and wanted not in names:
        text = f"There is no sheet {quoted(wanted)}. Choose {listed(map(quoted, names), 'or')}."
        raise InputError([Problem(text, kind="sheet")])
    name = wanted or _likeliest(book, names)
    table = Table({}, sheets=names, sheet=name)
    marks = _Marks(book[name])
    table.hidden = marks.hidden
    table.rows = filled_rows(_rows(book[name], None, marks, table))
    if others := [quoted(other) for other in names if other != name]:
        table.notes.append(f"Only the sheet {quoted(name)} was read, not {listed(others, 'or')}.")
    return table


def _likeliest(book: Any, names: tuple[str, ...]) -> str:
    scores = {}
    for name in names:
        table = Table({})
        table.rows = filled_rows(_rows(book[name], HEADER_WITHIN, _Marks(None), table))
        if table.score >= 3 and {"eta", "aircraft"} <= table.meanings:
            return name
        scores[name] = table.score
    return max(names, key=scores.__getitem__)


class _Marks:
    """What openpyxl's quick reader leaves out: merged cells, hidden rows, and formulas that were never worked out.

    Its full reader makes an object for each cell of a merged range, which a small file can make endless.
    """

    def __init__(self, sheet: Any) -> None:
        self.hidden: set[int] = set()
        self.formulas: dict[tuple[int, int], str] = {}
        # The last row of each range, by its first row and column.
        self.merged: dict[int, dict[int, int]] = {}
        if sheet is not None:
            with sheet._get_source() as source:
                xml = source.read()
            if re.search(rb"mergeCell|hidden=.(1|true)|[<:]f[ >]", xml):
                self._scan(xml)

    def _scan(self, xml: bytes) -> None:
        number = 0
        for _, element in iterparse(io.BytesIO(xml)):
            tag = element.tag.rpartition("}")[2]
            if tag == "row":
                number = int(element.get("r", number + 1))
                if element.get("hidden") in ("1", "true"):
                    self.hidden.add(number)
                element.clear()
            elif tag == "c" and len(element) and element[0].tag.endswith("}f") and element.get("r"):
                # One that gave "" has the type "str".
                if element.get("t") != "str" and not any(child.text for child in element[1:]):
                    row, column = coordinate_to_tuple(element.get("r"))
                    self.formulas[row, column - 1] = f"={element[0].text or ''}"
            elif tag == "mergeCell":
                column, first, _, last = range_boundaries(element.get("ref"))
                if column and first and last:
                    self.merged.setdefault(first, {})[column - 1] = last


def _rows(sheet: Any, most: int | None, marks: _Marks, table: Table) -> Iterator[list[str]]:
    """Also fills the table's `struck` and `merged`."""
    sheet.reset_dimensions()  # Some programs state the sheet's size wrongly.
    book, cells = sheet.parent, 0
    any_struck = any(font.strike for font in book._fonts)
    running: dict[int, tuple[int, str]] = {}
    for number, row in enumerate(sheet.iter_rows(max_row=most), 1):
        if (cells := cells + len(row) + 1) > _MOST_CELLS:
            raise InputError("The sheet has too many cells, most of them empty. Copy the flight list into a new one.")
        # A formula that was never worked out must not pass for an empty cell.
        texts = [
            marks.formulas.get((number, index), "") if cell.value is None else _text(cell, book.epoch)
            for index, cell in enumerate(row)
        ]
        if any_struck and (struck := {k for k, cell in enumerate(row) if texts[k] and cell.font and cell.font.strike}):
            table.struck[number] = struck
        running = {index: merge for index, merge in running.items() if merge[0] >= number}
        if running and any(texts):
            texts += [""] * (max(running) + 1 - len(texts))
            table.merged[number] = set(running)
            for index, (_, text) in running.items():
                texts[index] = text
        for index, last in marks.merged.get(number, {}).items():
            if index < len(texts) and last > number:
                running[index] = last, texts[index]
        yield texts


def _text(cell: Any, epoch: datetime) -> str:
    value = cell.value
    if isinstance(value, str):
        return value
    if isinstance(value, int) and value >= 0 and re.fullmatch(r"0+|00\\?:00", digits := cell.number_format):
        # The sheet shows 30 as 0030, or as 00:30.
        return f"{value // 100:02}:{value % 100:02}" if ":" in digits else str(value).zfill(len(digits))
    if isinstance(value, datetime) and value.year <= _LAST_YEAR_OF_DURATIONS:
        value = timedelta(days=to_excel(value, epoch))
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(abs(round(value.total_seconds())), 60)
        return f"{'-' * (value.days < 0)}{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(value, datetime):
        moment = (value + timedelta(seconds=0.5)).replace(microsecond=0)
        if moment.time() == time() and "h" not in cell.number_format.lower():
            return moment.date().isoformat()
        return moment.isoformat(" ", "seconds" if moment.second else "minutes")
    return plain_number(round(value, 10)) if isinstance(value, float) else str(value)
