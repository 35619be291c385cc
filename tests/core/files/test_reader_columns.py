"""The columns of a whole airport, the answers that a user can give, and how faults are told."""

import datetime
import io
import subprocess
import sys

import openpyxl
import pytest
from openpyxl.styles import Font

from relief_core import InputError, Scenario, Site, read_flights, to_minute
from relief_core.cli import main
from relief_core.files import csv_text, decode, flights_csv, parse_site, read_rows, read_upload

AIRPORT = parse_site("""
[[stands]]
name = "4"
group = "Wide"
taxi = 5
[[stands]]
name = "4-5"
taxi = 8
[[resources]]
name = "Teams"
count = 3
[[resources]]
name = "Loaders"
[costs]
per_tonne = 0.1
""")
START = "RLF1,C130,2027-03-18 06:00"
ETA = to_minute("2027-03-18 06:00")


def one(headers, cells, site=AIRPORT):
    upload = read_upload(f"Flight,Type,ETA,{headers}\n{START},{cells}\n", site)
    assert not upload.problems, upload.problems
    return upload.cells.flights[0]


@pytest.mark.parametrize(
    ("header", "text", "field", "value"),
    [
        ("Payload (kg)", '"18,500"', "tonnes", 18.5),
        ("Cargo lbs", "22046", "tonnes", 10),
        ("Payload", "12 t", "tonnes", 12),
        ("tonnes", "１２.５", "tonnes", 12.5),
        ("Bay", "Bay 04", "places", ("4",)),
        ("Stand", "4-5", "places", ("4-5",)),
        ("places", "wide; 4-5", "places", ("Wide", "4-5")),
        ("needs", "2 teams; loader", "needs", (("Teams", 2), ("Loaders", 1))),
        ("needs", "none", "needs", ()),
        ("Land by", "07:30", "latest_landing", ETA + 90),
        ("parked_at", "4", "parked_at", "4"),
        ("Actual stand", "4-5", "actual_place", "4-5"),
    ],
)
def test_the_columns_of_an_airport_are_read_and_written(header, text, field, value):
    flight = one(header, text)
    assert getattr(flight, field) == value
    (again,) = read_upload(flights_csv(Scenario((flight,), AIRPORT)), AIRPORT).cells.flights
    assert getattr(again, field) == value and (header == field or dict(flight.extras)[header] == text.strip('"'))


def test_missing_times_allow_for_the_longest_taxi():
    assert one("Cargo time", "2:00").etd == ETA + 120 + 16
    assert [one("ETD", etd).cargo_time for etd in ("08:00", "06:10")] == [120 - 16, 1]


@pytest.mark.parametrize("site", [Site(), AIRPORT])
def test_old_free_text_still_plans_and_stays_whole(site):
    extras = (("places", "Gorkha and Dhading"), ("needs", "a forklift"), ("tonnes", "about 12"), ("Stand", "B7"))
    flight = one(*(",".join(part) for part in zip(*extras, strict=True)), site)
    assert (flight.extras, flight.places, flight.needs, flight.tonnes) == (extras, (), None, None)


def test_a_slip_among_the_sites_own_stands_is_a_fault():
    (problem,) = read_upload(
        f"Flight,Type,ETA,Stand\n{START},4\nB,C130,2027-03-18 07:00,Wid\nC,C130,2027-03-18 08:00,X9\n", AIRPORT
    ).problems
    assert (problem.row, problem.column) == (3, "Stand") and "Did you mean “Wide”" in problem.message
    assert "2 rows: 3 and 4" in problem.message


def test_a_cancelled_row_has_no_faults_and_comes_back_with_one_cell():
    rows = read_upload(f"Flight,Type,ETA,Status\n{START},Denied\nB,Zeppelin,soon,CNX\n", Site()).cells.rows
    assert not read_rows(rows.values(), Site()).problems
    back = read_rows([rows[2] | {"cancelled": ""}], Site()).flights
    assert [each.name for each in read_upload(flights_csv(Scenario(back, Site())), Site()).cells.flights] == ["RLF1"]


LEGS = """\
Flight,Type,From,To,STD,STA,Offload,Priority
RLF10,HK 850,KMIA,MTPP,06:00,08:00,20,1
RLF11,HK 850,MTPP,KMIA,10:15,12:20,,
RLF20,C130,KMIA,MTPP,07:00,09:00,17,2
RLF30,C130,KMIA,MTPP,07:00,noon,17,2
"""


def test_each_answer_as_a_keyword_and_as_a_flag(tmp_path, capsys):
    (path := tmp_path / "legs.csv").write_text(LEGS)
    notes = []
    first, second = read_flights(
        path,
        date=datetime.date(2027, 3, 18),
        airport="mtpp",
        types={"hk850": "H25B"},
        units={"Offload": "minutes"},
        zone="UTC+2",
        ranks=True,
        skip_bad_rows=True,
        on_note=notes.append,
    )
    assert (first.aircraft.code, first.eta, first.etd, first.cargo_time) == ("H25B", ETA, ETA + 135, 20)
    assert (first.priority, second.priority) == (2, 1) and any("RLF30 (row 5)" in note for note in notes)
    flags = ["--date", "2027-03-18", "--airport", "MTPP", "--type", "HK 850=H25B", "--unit", "Offload=minutes"]
    assert main(["read", str(path), *flags, "--zone", "Africa/Maputo", "--ranks", "--skip-bad-rows"]) == 0
    assert "RLF10,H25B,2027-03-18 06:00,2027-03-18 08:15,0:20,2" in capsys.readouterr().out
    assert main(["read", str(path)]) == 2 and "--airport" in capsys.readouterr().err


def test_one_cause_is_one_message(tmp_path):
    (path := tmp_path / "list.csv").write_text("Flight,Type,ETA\n" + "A,HK 850,2027-03-18 06:00\n" * 433)
    with pytest.raises(InputError) as refused:
        read_flights(path)
    (problem,) = refused.value.problems
    assert problem.kind == "type" and "433 rows: 2, 3, 4" in problem.message and "H25B" in problem.message


@pytest.mark.parametrize(
    ("page", "words"),
    [
        *(("cp1252", words) for words in ("Café", "São Paulo", "Köln", "Peñón", "Tromsø", "£500 – 20°C")),
        *(("cp1250", words) for words in ("Łódź", "Člověk v tísni", "Győr")),
        *(("cp1251", words) for words in ("МЧС России", "Київ")),
        *(("cp1253", "Αθήνα"), ("cp1254", "Kızılay"), ("cp1255", "תל אביב"), ("cp1256", "الهلال الأحمر")),
        *(("cp1257", "Rīga Šiauliai"), ("cp874", "กรุงเทพ"), ("cp932", "テント"), ("gb18030", "帐篷")),
        *(("cp949", "대한항공"), ("cp950", "台北 醫療"), ("cp850", "Médicaments"), ("koi8_r", "Москва")),
    ],
)
def test_the_code_page_of_a_short_file_is_guessed_and_shown(page, words):
    text = f"flight,aircraft,eta,cargo\n{START},{words}\n"
    read, note = decode(text.encode(page))
    assert read == text and words in note


def test_a_workbook_with_merged_headers_struck_cells_and_a_footer():
    book, file = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    for row in (
        ["Slots for 18 March 2027"],
        ["Flight", "Type", "Arrival", None, "Departure", None],
        [None, None, "Planned", "Actual", "Planned", "Actual"],
        ["A", "C130", 30, 41, 245, 0],
        ["B", None, 600, None, 830],
        ["C", "IL76", 700, None, 900],
        ["D", "AN12", 1400, None, 1600],
        ["All times UTC+2"],
    ):
        sheet.append(row)
    for cells in ("A1:F1", "A2:A3", "B2:B3", "C2:D2", "E2:F2", "B4:B5", "A8:F8"):
        sheet.merge_cells(cells)
    sheet["A6"].font = sheet["E7"].font = Font(strike=True)
    book.save(file)
    upload = read_upload(file.getvalue(), Site())
    a, b, _ = upload.cells.flights
    assert (a.eta, a.actual_landing - a.eta, a.actual_takeoff) == (to_minute("2027-03-17 22:30"), 11, None)
    assert (b.aircraft.code, b.etd - b.eta, upload.cells.cancelled) == ("C130", 150, [6])
    assert any("struck through in row 7" in note for note in upload.notes)


def test_excel_keeps_the_accents_and_phone_numbers_of_an_export(tmp_path):
    assert csv_text([["Bâches", "+9779812345678", "0012", -3]]) == "\ufeffBâches,'+9779812345678,'0012,-3\n"
    (path := tmp_path / "list.csv").write_text(f"flight,aircraft,eta,cargo\n{START},Bâches\n", encoding="utf-8")
    command = [sys.executable, "-m", "relief_core", "read", path]
    with (tmp_path / "out.csv").open("w+b") as file:
        subprocess.run(command, stdout=file, check=True)
        file.seek(0)
        assert file.read() == b"\xef\xbb\xbf" + subprocess.run(command, capture_output=True, check=True).stdout
