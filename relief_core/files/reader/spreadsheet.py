"""An XLSX workbook's flight sheet as text, with dates and durations in forms that have one reading."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from typing import Any
from xml.etree.ElementTree import iterparse

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import to_excel

from relief_core.files.limits import MAX_UNPACKED_BYTES
from relief_core.files.reader.grid import is_cancelled_section, side_named
from relief_core.files.reader.swapped_dates import unswap_dates
from relief_core.files.reader.table import ALL_SHEETS, HEADER_WITHIN, MOST_ROWS, Table, filled_rows, too_many_flights
from relief_core.model import InputError, Problem, listed, plain_number, quoted

_MOST_CELLS = 2_000_000
_MOST_SHEETS = 50
_LAST_YEAR_OF_DURATIONS = 1906


def read_spreadsheet(data: bytes, sheet: str | None) -> Table:
    """The named sheet, all that hold flights, or else the likeliest. Arrivals and Departures are read together."""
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
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, rich_text=_strikes_words(data))
    sheets = sorted(book.worksheets[:_MOST_SHEETS], key=lambda sheet: sheet.sheet_state != "visible")
    names = tuple(sheet.title for sheet in sheets)
    if wanted is not None and wanted not in names and wanted.lower() == "all":
        wanted = ALL_SHEETS
    if wanted not in (None, ALL_SHEETS, *names):
        text = f"There is no sheet {quoted(wanted)}. Choose {listed(map(quoted, names), 'or')}."
        raise InputError([Problem(text, kind="sheet")])
    starts = {name: Table(filled_rows(_rows(book[name], HEADER_WITHIN, _Marks(None), Table({})))) for name in names}
    likely = (x for x in sorted(names, key=is_cancelled_section) if _has_flights(starts[x], "eta"))
    best = next(likely, max(names, key=lambda x: starts[x].score))
    lists = [x for x in names if book[x].sheet_state == "visible" and _has_flights(starts[x], "eta", "etd")]
    two_halves = sorted(str(side_named(name)) for name in lists) == ["inbound", "outbound"]
    if len(lists) > 1 and (wanted == ALL_SHEETS or (wanted is None and two_halves)):
        chosen, table = lists, _joined([_sheet(book, name) for name in lists])
    else:
        chosen = [best if wanted in (None, ALL_SHEETS) else str(wanted)]
        table = _sheet(book, chosen[0])
    table.sheets, table.unread = names, tuple(name for name in lists if name not in chosen)
    if table.unread:
        table.notes.append(
            f"Only the sheet {quoted(chosen[0])} was read. There are flights in {listed(map(quoted, table.unread))} "
            "too. To read them as one list, choose the sheet “all”."
        )
    elif others := [quoted(other) for other in names if other not in chosen]:
        read = f"sheet {quoted(chosen[0])} was" if len(chosen) == 1 else "sheets with flights were"
        table.notes.append(f"Only the {read} read, not {listed(others, 'or')}.")
    return table


def _strikes_words(data: bytes) -> bool:
    """Whether part of some cell is struck through. Only then is the slower reading of fonts within cells needed."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        texts = (name for name in archive.namelist() if "sharedStrings" in name or "worksheets/" in name)
        return any(re.search(rb"[<:]strike\b", archive.read(name)) for name in texts)


def _has_flights(start: Table, *times: str) -> bool:
    meanings = start.meanings
    return start.score >= 3 and "aircraft" in meanings and not meanings.isdisjoint(times)


def _sheet(book: Any, name: str) -> Table:
    marks = _Marks(book[name])
    table = Table({}, sheet=name, hidden=marks.hidden)
    table.rows = filled_rows(_rows(book[name], None, marks, table))
    unswap_dates(table)
    return table


def _joined(sheets: Sequence[Table]) -> Table:
    """Each sheet's rows are numbered on from a round number, so that a row can still be found."""
    step = 10 ** max(3, *(len(str(max(sheet.rows))) for sheet in sheets))
    for index, sheet in enumerate(sheets):
        sheet.rows = {index * step + number: row for number, row in sheet.rows.items()}
        sheet.struck = {index * step + number: cells for number, cells in sheet.struck.items()}
        sheet.merged = {index * step + number: cells for number, cells in sheet.merged.items()}
        sheet.hidden = {index * step + number for number in sheet.hidden}
    rows = {number: row for sheet in sheets for number, row in sheet.rows.items()}
    if len(rows) > MOST_ROWS:
        raise too_many_flights()
    note = (
        f"The sheets {listed((quoted(sheet.sheet) for sheet in sheets), most=12)} were read as one list. "
        f"Row {step + 2} is row 2 of the second{', and so on' * (len(sheets) > 2)}."
    )
    hidden = {number for sheet in sheets for number in sheet.hidden}
    notes = [note, *(f"In {quoted(sheet.sheet)}: {each}" for sheet in sheets for each in sheet.notes)]
    return Table(rows, notes, sheet=ALL_SHEETS, hidden=hidden, parts=tuple(sheets))


class _Marks:
    """What openpyxl's quick reader leaves out: merged cells, hidden rows, and formulas that were never worked out.

    Its full reader makes an object for each cell of a merged range, which a small file can make endless.
    """

    def __init__(self, sheet: Any) -> None:
        self.hidden: set[int] = set()
        self.formulas: dict[tuple[int, int], str] = {}
        # Text in several fonts that is kept in the sheet itself, by row and column from 1.
        self.runs: dict[tuple[int, int], CellRichText] = {}
        # The last row of each range, by its first row and column.
        self.merged: dict[int, dict[int, int]] = {}
        if sheet is not None:
            with sheet._get_source() as source:
                xml = source.read()
            if re.search(rb"mergeCell|strike|hidden=.(1|true)|[<:]f[ >]", xml):
                self._scan(xml)

    def _scan(self, xml: bytes) -> None:
        any_struck = b"strike" in xml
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
            elif any_struck and tag == "c" and element.get("r") and element.find("{*}is/{*}r") is not None:
                self.runs[coordinate_to_tuple(element.get("r"))] = CellRichText.from_tree(element.find("{*}is"))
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
        for index, cell in enumerate(row, 1) if marks.runs else ():
            if (number, index) in marks.runs:
                cell._value = marks.runs[number, index]
        # A formula that was never worked out must not pass for an empty cell.
        texts = [
            marks.formulas.get((number, index), "") if cell.value is None else _text(cell, book.epoch)
            for index, cell in enumerate(row)
        ]
        if struck := {k for k, cell in enumerate(row) if texts[k] and _is_struck(cell, any_struck)}:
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


def _is_struck(cell: Any, any_struck: bool) -> bool:
    """As a whole."""
    if isinstance(cell.value, CellRichText):
        return not _standing(cell)
    return bool(any_struck and cell.font and cell.font.strike)


def _standing(cell: Any) -> str:
    """What is not struck through in a cell of several fonts, such as the new time beside the old."""
    fonts = ((str(run), getattr(run, "font", None) or cell.font) for run in cell.value)
    return "".join(text for text, font in fonts if not (font and font.strike)).strip()


def _text(cell: Any, epoch: datetime) -> str:
    value = cell.value
    if isinstance(value, str):
        return value
    if isinstance(value, CellRichText):
        return _standing(cell) or str(value)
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
