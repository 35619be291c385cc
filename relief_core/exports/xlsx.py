"""Listings as the sheets of an XLSX file, in which text stays text."""

import io
import re
from collections.abc import Iterable
from datetime import datetime
from itertools import chain, count
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from relief_core.exports.plan_table import Cell, Listing
from relief_core.model import clean_time, to_minute

_WIDEST_COLUMN = 70
_LONGEST_TITLE = 31
_WRAPPED = Alignment(wrap_text=True)


def xlsx_bytes(sheets: Iterable[tuple[str, Listing]], zone: str) -> bytes:
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, listing in sheets:
        _fill(book.create_sheet(_free_title(title, book.sheetnames)), listing, zone)
    book.save(file)
    return file.getvalue()


def _free_title(wanted: str, used: list[str]) -> str:
    """One that Excel takes. It keeps the name History for itself."""
    taken = {title.casefold() for title in (*used, "History")}
    # Excel counts a character beyond U+FFFF as two.
    stem = " ".join(re.sub(r"[\[\]:*?/\\\U00010000-\U0010ffff]", " ", _printable(wanted)).split())
    endings = chain([""], map(" ({})".format, count(2)))
    titles = ((stem[: _LONGEST_TITLE - len(ending)].strip("' ") or "Sheet") + ending for ending in endings)
    return next(title for title in titles if title.casefold() not in taken)


def _fill(sheet: Any, listing: Listing, zone: str) -> None:
    rows: list[list[Cell]] = [list(listing.header), *listing.rows]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if value is not None:
                _write(sheet.cell(number, column), value, zone)
    for column, values in enumerate(zip(*rows, strict=True), 1):
        longest = max(16 if isinstance(value, datetime) else len(str(value or "")) for value in values)
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 4, _WIDEST_COLUMN)
        sheet.cell(1, column).font = Font(bold=True)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    if len(listing.header) > 1:
        sheet.auto_filter.ref = sheet.dimensions
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
    sheet.page_setup.orientation = "landscape" if len(listing.header) > 7 else "portrait"
    sheet.oddHeader.center.text = f"&A, times in {zone}"


def _write(cell: Any, value: Cell, zone: str) -> None:
    if isinstance(value, datetime):
        text = clean_time(to_minute(value), zone)
        # A date cell has no offset, so a time that a clock change repeats stays text.
        if text == f"{value:%Y-%m-%d %H:%M}":
            cell.value, cell.number_format = value.replace(tzinfo=None), "yyyy-mm-dd hh:mm"
            return
        value = text
    if not isinstance(value, str):
        cell.value = value
        return
    cell.value = _printable(value)
    cell.data_type, cell.quotePrefix = "s", value.startswith(("=", "+", "-", "@"))
    if len(value) > _WIDEST_COLUMN:
        cell.alignment = _WRAPPED


def _printable(text: str) -> str:
    return ILLEGAL_CHARACTERS_RE.sub(" ", text).translate({0xFFFE: " ", 0xFFFF: " "})
