"""Whole files: dialects, headers, workbooks, limits, and two properties."""

import csv
import io
import random
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest
from builders import sample
from hypothesis import given, settings
from hypothesis import strategies as st

from relief_core import InputError, Scenario, Site, read_flights, to_datetime, to_minute
from relief_core.files import ReadOptions, read_upload
from relief_core.files.flights_out import TEMPLATE, flights_csv

CLEAN = """\
flight,aircraft,eta,etd,cargo_time,priority
RLF1,C130,2027-03-08 06:00,2027-03-08 09:00,2:30,1.5
Ä2,IL76,2027-03-08 23:00,2027-03-09 04:00,4:00,1
"""
BODY = CLEAN.partition("\n")[2]


def flights(data, site=None, **options):
    upload = read_upload(data, site or Site(), ReadOptions(**options))
    assert not upload.problems, upload.problems
    return upload.cells.flights


def problems(data, **options):
    try:
        return read_upload(data, Site(), ReadOptions(**options)).problems
    except InputError as error:
        return list(error.problems)


def workbook(*sheets, formats=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for place, number_format in (formats or {}).items():
        sheet[place].number_format = number_format
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",,,\n", "\n\n , ,\n")),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace("1.5", "1,5"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("1.5", '"1,5"'),
        CLEAN.replace(",", " , "),
        CLEAN.upper(),
        "Relief flights; week 10\nFrom: logistics\n\n" + CLEAN + "Total: 2 flights\n",
        *(
            f"{header}\n{BODY}"
            for header in (
                "Callsign,A/C Type,Arrival,Departure,Ground time,Priority",
                "Flight No.,Aircraft Type,STA,STD,Offload time,Prio",
                "Mission,Type,ETA (UTC),ETD (local),Cargo time (h:mm),Priority",
                "Flight ID,Aircraft Type,Estimated time of arrival (ETA),Estimated time of departure (ETD),"
                "Required Cargo Processing Time (CPT) (Hour:Minute),priority",
            )
        ),
        "flight,aircraft,Date,STA,STD,Offload (min),priority\n"
        "RLF1,C130,8 Mar 2027,0600Z,0900Z,150,1.5\nÄ2,IL76,8 Mar 2027,2300Z,0400Z,240,\n",
        "flight,aircraft,Arrival date,Arrival time,Departure date,Departure time,Ground time [hours],priority\n"
        "RLF1,C130,08/03/2027,6:00,08/03/2027,900,2.5,1.5\nÄ2,IL76,08/03/2027,23:00,09/03/2027,4:00,4,1\n",
    ],
)
def test_the_same_list_in_another_dialect(data):
    assert flights(data) == flights(CLEAN)


def test_missing_cells_take_their_defaults():
    a, b = flights(
        "flight,aircraft,eta,etd,cargo_time\n"
        "007,C130,2027-03-08 06:00,,2:00\nB,C130,2027-03-08 06:00,2027-03-08 09:00,\n"
    )
    assert (a.name, a.etd - a.eta, a.priority, b.cargo_time) == ("007", 120, 1, 180)


def test_weight_is_carried_along_and_never_taken_for_priority():
    (one,) = flights("flight,aircraft,eta,cargo_time,Weight\nA,C130,2027-03-08 06:00,2:00,18\n")
    assert (one.priority, one.extras) == (1, (("Weight", "18"),))


def test_a_zone_in_the_header_or_title_outranks_the_sites():
    site, body = Site(timezone="Asia/Kathmandu"), "\nA,C130,2027-03-08 06:00,2:00\n"
    for head in ("flight,aircraft,ETA (UTC),cargo_time", "All times in UTC\nflight,aircraft,eta,cargo_time"):
        assert flights(head + body, site)[0].eta == to_minute("2027-03-08 06:00")
    assert flights("flight,aircraft,eta,cargo_time" + body, site)[0].eta == to_minute("2027-03-08 00:15")
    assert flights("flight,aircraft,ETA (EST),cargo_time" + body)[0].eta == to_minute("2027-03-08 11:00")
    assert [problem.kind for problem in problems("flight,aircraft,ETA (IST),cargo_time" + body)] == ["zone"]


def dated(*etas):
    return "flight,aircraft,eta,cargo_time\n" + "".join(f"F{k},C130,{eta} 06:00,1:00\n" for k, eta in enumerate(etas))


def days(data, **options):
    return [to_datetime(one.eta).date().isoformat() for one in flights(data, **options)]


def test_the_order_of_day_and_month_is_settled_once_for_the_file():
    assert days(dated("08/03/2027", "13/03/2027"))[0] == days(dated("03/08/2027", "03/13/2027"))[0] == "2027-03-08"
    assert days(dated("03/08/2027", "03/09/2027", "03/10/2027"))[0] == "2027-03-08"
    assert days(dated("03/08/2027", "2027-03-09"))[0] == "2027-03-08"
    assert [p.row for p in problems(dated("13/03/2027", "14/03/2027", "03/15/2027"))] == [4]


def test_where_both_orders_are_plausible_it_asks_once():
    data = dated("08/03/2027", "09/03/2027")
    (problem,) = problems(data)
    assert "day first or month first" in problem.message
    assert (days(data, date_order="dmy")[0], days(data, date_order="mdy")[0]) == ("2027-03-08", "2027-08-03")


def test_dates_without_a_year_run_into_january():
    data = dated("4 January", "29 December")
    assert days(data, year=2030) == ["2031-01-04", "2030-12-29"]
    january, december = map(date.fromisoformat, days(data))
    assert (january - december).days == 6 and abs(december - date.today()).days < 220


def test_columns_that_are_not_recognised_can_be_mapped():
    data = "Kennung;Muster;Kommt;Dauer\nA;C130;8.3.2027 6:00;2,5\n"
    assert [problem.kind for problem in problems(data)] == ["column", "column"]
    (one,) = flights(data, columns={"kennung": "flight", "Muster": "aircraft", "Kommt": "eta", "Dauer": "cargo_time"})
    assert (one.name, one.cargo_time) == ("A", 150)


def test_all_problems_come_at_once_by_the_files_own_rows_and_headers():
    data = "Title\n\nCallsign,Type,STA,Ground time\n"
    data += "A,C130,2027-03-08 06:00,2:00\n\nA,XYZ9,2027-03-08 06:00,2:00\nB,C130,noon,\nC\n"
    found = [(problem.row, problem.column) for problem in problems(data)]
    assert found == [(6, "Type"), (7, "STA"), (8, "Type"), (8, "STA")]


def test_no_row_or_cell_is_dropped_unseen():
    notes = " ".join(read_upload("A title\n" + CLEAN + "Checked by the tower\n", Site()).notes)
    assert "A title" in notes and "row 5" in notes
    assert "has no header" in problems(CLEAN.replace("1.5", "1,5"))[0].message
    assert "quotation mark" in problems(CLEAN.replace(",1.5", ',"1.5'))[0].message
    assert "not like headers" in problems(BODY)[0].message


def test_a_workbook_with_date_time_and_duration_cells():
    header = ["Flight", "Type", "Date", "STA", "ETD", "Cargo time"]
    rows = [
        [12, "C130", date(2027, 3, 8), time(6), datetime(2027, 3, 14), timedelta(hours=119, minutes=30)],
        ["B", "C130", datetime(2027, 3, 8), 0.25, datetime(2027, 3, 14), 119.5 / 24],
    ]
    data = workbook([["Notes"]], [["Relief flights"], [], header, *rows], formats={"D5": "h:mm", "F5": "h:mm"})
    a, b = flights(data)
    assert (a.name, a.eta, a.etd, a.cargo_time) == (
        "12",
        to_minute("2027-03-08 06:00"),
        to_minute("2027-03-14 00:00"),
        7170,
    )
    assert (b.eta, b.cargo_time) == (a.eta, 7170)
    assert "no sheet" in problems(data, sheet="Other")[0].message


def test_a_formula_that_was_never_worked_out_is_no_empty_cell():
    data = workbook(
        [["flight", "aircraft", "eta", "etd", "cargo_time"], ["A", "C130", "2027-03-08 06:00", "=C2+1", "2:00"]]
    )
    assert [(problem.row, problem.column) for problem in problems(data)] == [(2, "etd")]


def test_limits():
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 51 * 2**20)
    assert len(flights(dated(*["2027-03-08"] * 5000))) == 5000
    for data, words in (
        (dated(*["2027-03-08"] * 5001), "more than 5,000 flights"),
        (b"x" * (10 * 2**20 + 1), "larger than 10 MB"),
        (bomb.getvalue(), "unpacks to over 50 MB"),
        (dated("2027-03-08", "2027-03-09", "2030-03-08"), "more than two years"),
        (b"", "empty"),
        (dated(), "no flights"),
        (b"\xd0\xcf\x11\xe0....", "old or password-protected"),
        (b"PK\x03\x04....", "damaged"),
    ):
        assert words in problems(data)[0].message


@pytest.mark.parametrize(
    "name", ["=SUM(A1)", "+1", "@cmd", "'=quoted", "-x", 'a,"b"', "<b>&amp;", "0012", "NA", '="7"']
)
def test_an_exported_list_reads_back_unchanged(name):
    rows = [["flight", "aircraft", "eta", "cargo_time", "parked_x", "parked_y", "must_serve", "=notes"]]
    rows += [["A", "C130", "2027-10-31 02:30+01:00", "119:30", "20.125", "3", "yes", "two\nlines"]]
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    site = Site(timezone="Europe/Berlin")
    (one,) = flights(text.getvalue(), site)
    case = Scenario([type(one)(**vars(one) | {"name": name, "extras": (*one.extras, ("cargo", name))})], site)
    exported = flights_csv(case)
    assert tuple(flights(exported, site)) == case.flights
    assert not any(cell.startswith(("=", "@")) for row in csv.reader(io.StringIO(exported)) for cell in row)


def test_the_template_reads_and_a_missing_file_is_named(tmp_path):
    assert len(flights(TEMPLATE)) == 3
    with pytest.raises(InputError, match="cannot be opened"):
        read_flights(tmp_path / "none.csv")


TIME_FORMS = (
    "%Y-%m-%d %H:%M",
    "%Y-%m-%dT%H:%M:%SZ",
    "%d/%m/%Y %H:%M",
    "%m/%d/%y %I:%M %p",
    "%d.%m.%Y %H:%M",
    "%d %b %Y %H%MZ",
    "%d%H%MZ %b %y",
)
DURATION_FORMS = (
    lambda m: f"{m // 60}:{m % 60:02}:00",
    lambda m: f"{m // 60}h{m % 60:02}",
    lambda m: f"{m} min",
    lambda m: f"{m / 60:.3f}".replace(".", ",") + " h",
)
HEADERS = (
    ("Callsign", "flight", "Mission"),
    ("A/C Type", "AIRCRAFT"),
    ("STA", "Arrival"),
    ("STD", "etd"),
    ("Offload time", "cargo_time"),
    ("Priority",),
)


@pytest.mark.parametrize("seed", range(60))
def test_a_scenario_in_a_random_dialect_reads_back_the_same(seed):
    rng = random.Random(seed)
    case = sample(rng.choice(("airlift-60", "jets-20", "3_9-3")))
    form, duration, order = rng.choice(TIME_FORMS), rng.choice(DURATION_FORMS), rng.sample(range(6), 6)
    rows = [[rng.choice(names) for names in HEADERS]]
    for one in case.flights:
        times = (to_datetime(minute).strftime(form) for minute in (one.eta, one.etd))
        rows.append([one.name, one.aircraft.code.lower(), *times, duration(one.cargo_time), f"{one.priority:g}"])
    rows = [[" " * rng.randint(0, 1) + row[k] for k in order] + [""] * (seed % 3) for row in rows]
    rows = [["Flights for the week"], []] * rng.randint(0, 1) + rows
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(",;\t"), lineterminator=rng.choice(("\n", "\r\n", "\r"))).writerows(rows)
    data = (
        workbook(rows)
        if seed % 7 == 0
        else text.getvalue().encode(rng.choice(("utf-8", "utf-8-sig", "utf-16", "cp1252")))
    )
    assert tuple(flights(data, case.site)) == case.flights


PIECES = st.lists(
    st.sampled_from([*'0123456789/-.:, +Zh"\n', "2027", "Mar", "24:00", "pm", "9999", "00", "٣", "²", "e9", "Sun"]),
    max_size=12,
).map("".join)
DAMAGED = st.builds(
    lambda data, at, junk: data[: at % len(data)] + junk + data[at % len(data) + 1 :],
    st.sampled_from([CLEAN.encode(), CLEAN.encode("utf-16"), workbook(csv.reader(io.StringIO(CLEAN)))]),
    st.integers(0, 10_000),
    st.binary(max_size=3),
)
ODD_CELLS = st.lists(PIECES, min_size=5, max_size=5).map(lambda cells: (CLEAN + "X," + ",".join(cells)).encode())


@settings(max_examples=600, derandomize=True, deadline=None, database=None)
@given(st.binary(max_size=200) | DAMAGED | ODD_CELLS)
def test_any_bytes_give_flights_or_a_clear_error(data):
    found = problems(data)
    assert all(problem.message.endswith((".", "?")) for problem in found)
    assert found or flights(data)
