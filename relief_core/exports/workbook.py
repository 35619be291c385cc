"""The plan as an XLSX workbook, with a sheet for each crew."""

import io
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from relief_core.analysis import cost_text, summarise, totals_text
from relief_core.exports.plan_table import Cell, Listing, Listings
from relief_core.model import Plan, Scenario, clean_time, to_minute

_WIDEST_COLUMN = 70


def plan_workbook(scenario: Scenario, plan: Plan, more_sheets: Mapping[str, Listing] | None = None) -> bytes:
    listings, zone = Listings(scenario, plan), scenario.site.timezone
    about: list[list[Cell]] = [
        [totals_text(summarise(scenario, plan))],
        [cost_text(plan)],
        [f"Times are in {zone}."],
        ["A place is that of the middle of the tail end."],
        ["A planning aid: confirm outlines and clearances on site."],
    ]
    sheets = {
        "Plan": listings.flights(),
        **{f"Runway {runway}": slots for runway, slots in listings.slots().items()},
        "Tow moves": listings.moves(),
        "Turned away": listings.not_served(),
        "Summary": Listing(["Relief plan"], about),
        **(more_sheets or {}),
    }
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, listing in sheets.items():
        _fill(book.create_sheet(title), listing, zone)
    book.save(file)
    return file.getvalue()


def _fill(sheet: Any, listing: Listing, zone: str) -> None:
    rows: list[list[Cell]] = [list(listing.header), *listing.rows]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            _write(sheet.cell(number, column), value, zone)
    for column, values in enumerate(zip(*rows, strict=True), 1):
        longest = max(16 if isinstance(value, datetime) else len(str(value or "")) for value in values)
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 3, _WIDEST_COLUMN)
        sheet.cell(1, column).font = Font(bold=True)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
    sheet.oddHeader.center.text = f"&A, times in {zone}"


def _write(cell: Any, value: Cell, zone: str) -> None:
    if isinstance(value, datetime):
        text = clean_time(to_minute(value), zone)
        # A date cell has no offset, so a time that a clock change repeats stays text.
        if text == f"{value:%Y-%m-%d %H:%M}":
            cell.value, cell.number_format = value.replace(tzinfo=None), "yyyy-mm-dd hh:mm"
            return
        value = text
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value).translate({0xFFFE: " ", 0xFFFF: " "})
        cell.data_type, cell.quotePrefix = "s", value.startswith(("=", "+", "-", "@"))
    else:
        cell.value = value
