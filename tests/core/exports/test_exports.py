"""The plan as CSV and as a workbook."""

import csv
import io
from datetime import datetime

import openpyxl
import pytest
from builders import flight, plan_of, scenario, visit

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
