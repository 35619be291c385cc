"""An XLSX workbook's flight sheet as text, with dates and durations in forms that have one reading."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from typing import Any

import openpyxl
from openpyxl.utils.datetime import to_excel

from relief_core.files.limits import MAX_UNPACKED_BYTES
from relief_core.files.reader.table import HEADER_WITHIN, Table, filled_rows
from relief_core.model import InputError, listed, plain_number, quoted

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
    values, formulas = (openpyxl.load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False))
    sheets = sorted(values.worksheets[:_MOST_SHEETS], key=lambda sheet: sheet.sheet_state != "visible")
    names = tuple(sheet.title for sheet in sheets)
    if wanted is not None and wanted not in names:
        raise InputError(f"There is no sheet {quoted(wanted)}. Choose {listed(map(quoted, names), 'or')}.")
    scores = {name: Table(filled_rows(_rows(values[name], formulas[name], HEADER_WITHIN))).score for name in names}
    name = wanted or next((name for name in names if scores[name] >= 3), None) or max(names, key=scores.__getitem__)
    table = Table(filled_rows(_rows(values[name], formulas[name], None)), sheets=names)
    if others := [quoted(other) for other in names if other != name]:
        table.notes.append(f"Only the sheet {quoted(name)} was read, not {listed(others, 'or')}.")
    return table


def _rows(values: Any, formulas: Any, most: int | None) -> Iterator[list[str]]:
    cells = 0
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs state the sheet's size wrongly.
    for row, written in zip(values.iter_rows(max_row=most), formulas.iter_rows(max_row=most), strict=True):
        if (cells := cells + len(row) + 1) > _MOST_CELLS:
            raise InputError("The sheet has too many cells, most of them empty. Copy the flight list into a new one.")
        yield [_text(cell, source, values.parent.epoch) for cell, source in zip(row, written, strict=True)]


def _text(cell: Any, source: Any, epoch: datetime) -> str:
    value = cell.value
    if value is None:
        # A formula that was never worked out must not pass for an empty cell. One that gave "" has the type "str".
        return str(source.value) if source.data_type == "f" and cell.data_type != "str" else ""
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
