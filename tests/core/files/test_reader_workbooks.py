"""What only a workbook has: several sheets, words struck within a cell, and dates that it has swapped."""

import io
from datetime import date

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from relief_core import InputError, Site, to_datetime
from relief_core.files import ReadOptions, read_upload

HEADERS = ["Flight", "Type", "ETA", "ETD"]
FIRST, SECOND = ["RLF1", "C130", "06:00", "08:00"], ["RLF2", "IL76", "07:00", "10:00"]


def workbook(sheets, change=lambda book: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(file)
    return file.getvalue()


def read(data, **options):
    upload = read_upload(data, Site(), ReadOptions(**options))
    stays = [f"{f.name} {to_datetime(f.eta):%d %H:%M} {to_datetime(f.etd):%H:%M}" for f in upload.cells.flights]
    return stays, upload


def test_flights_in_a_sheet_that_was_not_read_are_pointed_out():
    data = workbook({"18 Mar 2027": [HEADERS, FIRST], "Contacts": [["Tower"]], "19 Mar 2027": [HEADERS, SECOND]})
    stays, upload = read(data)
    assert stays == ["RLF1 18 06:00 08:00"]
    assert "There are flights in “19 Mar 2027” too" in upload.notes[0]


@pytest.mark.parametrize(
    ("sheets", "options"),
    [
        ({"18 Mar 2027": [HEADERS, FIRST], "19 Mar 2027": [HEADERS, SECOND]}, {}),
        ({"A": [["Slots for 18 March 2027"], HEADERS, FIRST], "B": [["19 March 2027"], HEADERS, SECOND]}, {}),
        ({"Thu": [HEADERS, FIRST], "Fri": [HEADERS, SECOND]}, {"date": "2027-03-18"}),
        (
            {
                "A": [["Date", *HEADERS], ["2027-03-18", *FIRST]],
                "B": [["ETD", "ETA", "A/C type", "Callsign", "Flight date"], [*SECOND[::-1], "2027-03-19"]],
            },
            {},
        ),
    ],
    ids=["named by day", "titled by day", "named by weekday", "with other headers"],
)
def test_all_sheets_are_read_each_on_its_own_day(sheets, options):
    stays, _ = read(workbook({"Notes": [["Tower"]], **sheets}), sheet="all", **options)
    assert stays == ["RLF1 18 06:00 08:00", "RLF2 19 07:00 10:00"]


@pytest.mark.parametrize("times", [("STA", "STD"), ("Time", "Time")])
def test_arrivals_and_departures_are_one_list_unasked(times):
    sheets = {
        name: [["Date", "Flight", "Type", time], ["2027-03-18", flight, "B738", clock]]
        for name, time, flight, clock in zip(
            ("Arrivals", "Departures"), times, ("RLF10", "RLF11"), ("06:00", "11:00"), strict=True
        )
    }
    assert read(workbook(sheets))[0] == ["RLF10 18 06:00 11:00"]


def test_rows_of_a_later_sheet_can_be_found_and_keep_their_marks():
    def change(book):
        book["B"]["A2"].font = Font(strike=True)
        book["Old"].sheet_state = "hidden"

    sheets = {"A": [HEADERS, FIRST], "B": [HEADERS, SECOND, ["RLF3", "C130", "soon"]], "Old": [HEADERS, FIRST]}
    stays, upload = read(workbook(sheets, change), sheet="all", date="2027-03-18")
    assert (stays, upload.cells.cancelled, upload.problems[0].row) == (["RLF1 18 06:00 08:00"], [1002], 1003)
    assert "Row 1002 is row 2 of the second" in upload.notes[0] and "not “Old”" in upload.notes[1]


def test_sheets_on_different_clocks_are_not_mixed():
    sheets = {"A": [["All times UTC"], HEADERS, FIRST], "B": [["All times local"], HEADERS, SECOND]}
    with pytest.raises(InputError, match="different time zones"):
        read(workbook(sheets), sheet="all", date="2027-03-18")


def test_a_word_struck_within_a_cell_is_dropped_and_a_struck_name_cancels():
    def change(book):
        for place, old, new in (("C2", "06:00", " 07:15"), ("B2", "C130", " IL76"), ("A3", "RLF2", "")):
            book["A"][place] = CellRichText(TextBlock(InlineFont(strike=True), old), *filter(None, [new]))

    stays, upload = read(workbook({"A": [HEADERS, FIRST, SECOND]}, change), date="2027-03-18")
    assert (stays, upload.cells.flights[0].aircraft.code, upload.cells.cancelled) == (
        ["RLF1 18 07:15 08:00"],
        "IL76",
        [3],
    )


@pytest.mark.parametrize("saved", [date(2027, 12, 3), date(2027, 3, 12)], ids=["swapped", "as typed"])
def test_dates_that_the_spreadsheet_swapped_are_put_right(saved):
    _, upload = read(workbook({"A": [["Date", *HEADERS], [saved, *FIRST], ["13/03/2027", *SECOND]]}))
    assert [f"{to_datetime(one.eta):%d %b}" for one in upload.cells.flights] == ["12 Mar", "13 Mar"]
    assert ("swapped back" in upload.notes[0]) == (saved.month == 12)


def test_whole_visits_under_inbound_and_outbound_are_not_paired_up():
    data = workbook({"Inbound cargo": [HEADERS, FIRST], "Outbound cargo": [HEADERS, SECOND]})
    assert read(data, date="2027-03-18")[0] == ["RLF1 18 06:00 08:00", "RLF2 18 07:00 10:00"]


@pytest.mark.parametrize("sheet", [None, "all"])
def test_a_sheet_of_denied_flights_is_not_planned(sheet):
    data = workbook({"Denied": [HEADERS, FIRST], "Approved": [HEADERS, SECOND]})
    assert read(data, sheet=sheet, date="2027-03-18")[0] == ["RLF2 18 07:00 10:00"]


def test_a_sheet_with_no_day_of_its_own_is_pointed_out():
    data = workbook({"Day 1": [["18 March 2027"], HEADERS, FIRST], "Day 2": [HEADERS, SECOND]})
    assert "No day is named in “Day 2”" in " ".join(read(data, sheet="all")[1].notes)
