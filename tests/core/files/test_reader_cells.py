"""Each way of writing a time, a duration, a number or an aircraft, with its right value."""

import pytest

from relief_core import InputError, Site, catalogue, to_minute
from relief_core.files.flights import read_rows, read_time
from relief_core.files.reader.type_names import _aliases, find_types

ROW = {"flight": "A", "aircraft": "C130", "eta": "2027-03-08 06:00", "cargo_time": "2:00"}


def cell(column, text, site=None, **others):
    reading = read_rows([ROW | others | {column: text}], site or Site())
    assert not reading.problems, reading.problems
    return reading.rows[1][column]


def fault(column, text, site=None, **others):
    (problem,) = read_rows([ROW | others | {column: text}], site or Site()).problems
    assert (problem.row, problem.column) == (1, column)
    return problem.message


@pytest.mark.parametrize(
    "text",
    [
        *("2027-03-08 06:00", "2027-03-08T06:00:00", "2027-03-08T06:00Z", "2027-03-08t06:00:00.000z", "20270308T0600Z"),
        *("2027-03-08T11:45+05:45", "2027-03-08 01:00 -0500", "2027-03-08 09:00 UTC+3", "2027-03-08 06:00 GMT"),
        *(
            "8.3.2027 6:00",
            "08.03.27 06.00",
            "8 Mar 2027 6:00 AM",
            "8 MARCH 2027 06:00",
            "08-Mar-27 0600",
            "8 März 2027 6:00",
        ),
        *(
            "March 8, 2027 6 am",
            "Mon, 8 Mar 2027 06:00",
            "8th March 2027 at 6:00",
            "06:00 8 Mar 2027",
            "8 mars 2027 6h00",
        ),
        *("2027-03-08 0600Z", "080600Z MAR 27", "080600ZMAR2027", "2027/3/8 6:00", "2027年3月8日 6:00", "46454.25"),
        *(" 2027-03-08\u00a006:00 ", "2027-03-08 05:59:30", "٢٠٢٧-٠٣-٠٨ ٠٦:٠٠"),
    ],
)
def test_times(text):
    assert cell("eta", text) == "2027-03-08 06:00"


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ("2027-03-08 24:00", "2027-03-09 00:00"),
        ("8 Mar 2027 12:15 AM", "2027-03-08 00:15"),
        ("8 Mar 2027 12:15 PM", "2027-03-08 12:15"),
        ("8 Mar 2027 6:00 p.m.", "2027-03-08 18:00"),
        ("25/03/2027 06:00", "2027-03-25 06:00"),
        ("03/25/2027 06:00", "2027-03-25 06:00"),
        ("03/03/2027 06:00", "2027-03-03 06:00"),
    ],
)
def test_times_at_the_edges(text, clean):
    assert cell("eta", text) == clean


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("08/03/2027 06:00", "day first or month first"),
        ("2027-03-08", "no time of day"),
        ("8 Mar 2027", "no time of day"),
        ("06:00", "has no date"),
        ("2027-02-30 06:00", "does not exist"),
        ("2027-03-08 24:30", "does not exist"),
        ("2027-03-08 13:00 AM", "does not exist"),
        ("2027-03-08 06:00 EST", "not a date and time"),
        ("080600L MAR 27", "not a date and time"),
        ("Tue 8 Mar 2027 06:00", "is a Monday"),
        ("1927-03-08 06:00", "year 1927"),
        ("2027-03-08 06:00+1", "not a date and time"),
        ("soon", "not a date and time"),
    ],
)
def test_times_that_are_refused(text, words):
    assert words in fault("eta", text)


def test_local_times_and_clock_changes():
    berlin = Site(timezone="Europe/Berlin")
    assert cell("eta", "2027-03-08 0600Z", berlin) == "2027-03-08 07:00"
    assert "clocks go forward" in fault("eta", "2027-03-28 02:30", berlin)
    assert "happens twice" in fault("eta", "2027-10-31 02:30", berlin)
    assert cell("eta", "2027-10-31T01:30Z", berlin) == "2027-10-31 02:30+01:00"


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ("09:00", "2027-03-08 09:00"),
        ("0130", "2027-03-09 01:30"),
        ("09:00+1", "2027-03-09 09:00"),
        ("24:00", "2027-03-09 00:00"),
    ],
)
def test_an_etd_without_a_date_follows_its_eta(text, clean):
    assert cell("etd", text) == clean


def test_an_etd_before_the_eta():
    assert "not after the ETA" in fault("etd", "2027-03-08 05:00", cargo_time="")
    assert "not after the ETA" in fault("etd", "2027-02-08 09:00")
    assert "always late" in read_rows([ROW | {"etd": "2027-03-08 05:00"}], Site()).notes[0]


def test_one_time_is_read_near_another():
    near = to_minute("2027-03-08 23:00")
    assert read_time("01:00", "UTC", near) == near + 120
    assert read_time("09/03/2027 23:00", "UTC", near) == near + 24 * 60
    with pytest.raises(InputError):
        read_time("01:00", "UTC")


@pytest.mark.parametrize(
    "text", ["2:30", "02:30:00", "2.5", "2,5", "2h30", "2 h 30 min", "2.5 hours", "150 min", "150m", "PT2H30M", "2H30"]
)
def test_durations(text):
    assert cell("cargo_time", text) == "2:30"


@pytest.mark.parametrize(
    ("text", "clean"), [("119:30", "119:30"), ("4 days, 23:30:00", "119:30"), ("1d 2h", "26:00"), ("3", "3:00")]
)
def test_long_durations(text, clean):
    assert cell("cargo_time", text) == clean


def test_a_bare_number_is_settled_by_the_etd_or_refused():
    assert cell("cargo_time", "150", etd="2027-03-08 09:00") == "2:30"
    assert cell("cargo_time", "49", etd="2027-03-10 09:00") == "49:00"
    assert "hours or minutes" in fault("cargo_time", "150")
    assert "hours and minutes" in fault("cargo_time", "2.30")


@pytest.mark.parametrize("text", ["-2:30", "2:75", "0:00", "nan", "inf", "1e9", "999999:00", "2h5", "long"])
def test_durations_that_are_refused(text):
    assert text in fault("cargo_time", text)


@pytest.mark.parametrize(
    ("text", "clean"), [("2", "2"), ("1,5", "1.5"), ("High", "3"), ("MEDIUM", "2"), ("low", "1"), ("-", "")]
)
def test_priorities(text, clean):
    assert cell("priority", text) == clean


@pytest.mark.parametrize("text", ["0", "-1", "NaN", "inf", "1e999", "whenever", "1_0"])
def test_priorities_that_are_refused(text):
    assert text in fault("priority", text)


def test_thousands_are_told_from_fractions_or_refused():
    assert [cell("reject_cost", text) for text in ("10 000", "1,234.5", "1.234,5", "15.125")] == [
        "10000",
        "1234.5",
        "1234.5",
        "15.125",
    ]
    assert cell("reject_cost", "10,000", priority="1.5") == "10000"
    assert "could be 10000 or 10" in fault("reject_cost", "10,000")


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *(("C130", "C130"), ("c130", "C130"), ("c130h", "C130"), ("Lockheed C-130H Hercules", "C130")),
        # Either may mean the stretched aircraft.
        *(("C-130", "C30J"), ("Hercules", "C30J"), ("C-130J-30", "C30J")),
        *(("Il-76TD", "IL76"), ("An-124", "A124"), ("Antonov An-26B", "AN26"), ("C-17A", "C17"), ("A400M", "A400")),
        *(("B737-800", "B738"), ("747-400F", "B744"), ("Boeing 747", "B748"), ("777-200", "B77L"), ("ATR 72", "AT72")),
        *(("A330-200F", "A332"), ("Gulfstream G650", "G650"), ("Embraer 190", "ERJ190")),
        *(("B 733", "B733"), ("G IV", "GIV"), ("EMB 135", "E135"), ("Ил-76", "IL76"), ("MV-22B Osprey", "V22")),
        *(("B737-8Q8", "B738"), ("A320-214", "A320"), ("A321-251NX", "A21N"), ("Boeing 767-323(ER)(BDSF)", "B763")),
        *(
            ("DHC-8-402", "DH8D"),
            ("H/B744", "B744"),
            ("C-130 or IL-76", "IL76"),
            ("737", "B3XM"),
            ("C-2", "KC2"),
            ("LET 410", "L410"),
        ),
    ],
)
def test_aircraft_names(text, code):
    assert cell("aircraft", text) == code


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Citation 680", "different sizes"),
        ("Il-76MF", "IL76"),
        ("C13O", "C130"),
        ("C-140", "not a known"),
        ("Zeppelin", "span and length"),
    ],
)
def test_an_unknown_aircraft_gets_suggestions(text, words):
    assert words in fault("aircraft", text)


def test_an_exact_code_comes_first_in_a_picker():
    assert [find_types(Site(), text)[0] for text in ("C17", "c17", "A12", "il-76")] == ["C17", "C17", "A124", "IL76"]


def test_every_alias_names_catalogue_types():
    assert {code for _, codes in _aliases() for code in codes} <= catalogue().keys()
