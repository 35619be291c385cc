"""The plan as CSV and as a workbook."""

import csv
import io
from datetime import datetime

import openpyxl
import pytest
from builders import airport, flight, on_stand, plan_of, scenario, visit

from relief_core import Resource, Stand
from relief_core.exports import Listing
from relief_core.exports.plan_table import plan_csv
from relief_core.exports.workbook import plan_workbook

FORMULA, SCRIPT = "=SUM(A1)", "</script><img src=x onerror=alert(1)>"


@pytest.fixture
def planned():
    """The second stands in front of the first, and both come and go in the same minutes."""
    flights = flight(FORMULA, extras=(("cargo", "@tents\x07"),)), flight(SCRIPT), flight("BIG", "A124")
    case = scenario(*flights, width=20, length=40, runways=2, timezone="Asia/Kathmandu")
    return case, plan_of(case, visit(FORMULA, 10, 0, 0, 60, takeoff=70), visit(SCRIPT, 10, 20, 0, 60, runway=2))


def test_the_csv_file_has_local_times_reasons_and_no_formula(planned):
    first, _, big = csv.DictReader(io.StringIO(plan_csv(*planned).removeprefix("\ufeff")))
    assert (first["flight"], first["landing"], first["minutes_late"]) == (f"'{FORMULA}", "2027-03-08 11:45", "10")
    assert first["cargo"].startswith("'@") and big["status"] == "rejected" and "73.3 m" in big["reason"]


def test_the_workbook_has_a_list_for_each_crew_and_no_formula(planned):
    book = openpyxl.load_workbook(io.BytesIO(plan_workbook(*planned)))
    rows = {sheet.title: list(sheet.iter_rows(min_row=2, values_only=True)) for sheet in book}
    assert rows["Runway 1"][1][:3] == (datetime(2027, 3, 8, 12, 55), "Take-off", FORMULA)
    assert [row[2] for row in rows["Runway 2"]] == [SCRIPT, SCRIPT]
    assert [row[2:4] for row in rows["Tow moves"]] == [
        ("Roll in", FORMULA),
        ("Roll in", SCRIPT),
        ("Roll out", SCRIPT),
        ("Roll out", FORMULA),
    ]
    assert rows["Turned away"][0][0] == "BIG" and "73.3 m" in rows["Turned away"][0][5]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def at(hour, minute=0):
    return datetime(2027, 3, 8, hour, minute)


def sheets(*arguments):
    book = openpyxl.load_workbook(io.BytesIO(plan_workbook(*arguments)))
    return {sheet.title: list(sheet.iter_rows(min_row=2, values_only=True)) for sheet in book}


@pytest.fixture
def whole_airport():
    stands = Stand(name="01", group="Wide"), Stand(name="02", group="Narrow")
    flights = flight("B", "C130", tonnes=12.5), flight("A", "C130", tonnes=20)
    case = airport(*flights, stands=stands, resources=(Resource(name="Teams"),))
    return case, plan_of(case, on_stand("A", "01", 0, 60), on_stand("B", "02", 10, 120, work=60))


def test_the_csv_file_gives_each_flights_place_and_times_of_work(whole_airport):
    row, _ = csv.DictReader(io.StringIO(plan_csv(*whole_airport)))
    assert (row["place"], row["work_start"], row["work_end"]) == ("'02", "2027-03-08 07:00", "2027-03-08 08:00")


def test_the_workbook_has_a_sheet_for_each_group_and_resource_and_for_the_limits(whole_airport):
    rows = sheets(*whole_airport)
    assert rows["Narrow stands"] == [(at(6, 10), "02", "B", "C130", at(7), at(8), at(8), 12.5)]
    assert rows["Teams"] == [(at(6), at(7), "01", "A", "C130", 1, 20), (at(7), at(8), "02", "B", "C130", 1, 12.5)]
    assert (rows["Limits"], rows["By day"]) == ([("Teams", 0, 0, 1, 1)], [("Mon 8 Mar 2027", 2, 0, 32.5, 0)])
    assert rows["By hour"][0] == (at(6), 3, 100, 83, 100) and "Tow moves" not in rows


def test_any_name_gives_a_sheet_that_excel_opens(whole_airport):
    names = ["plan", "History", "'a/b:c?'", "[]", "x" * 40, "x" * 41]
    rows = sheets(*whole_airport, {name: Listing(["Entry"], [[FORMULA]]) for name in names})
    assert list(rows)[-6:] == ["plan (2)", "History (2)", "a b c", "Sheet", "x" * 31, "x" * 27 + " (2)"]
    assert rows["Sheet"] == [(FORMULA,)]
