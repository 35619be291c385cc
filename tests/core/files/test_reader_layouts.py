"""Invented lists of every kind, from lists/variations.txt. Below each stands what it means, with times in UTC."""

import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

from relief_core import InputError, Site, to_datetime
from relief_core.files import ReadOptions, read_rows, read_upload, rows_csv

TEXT = (Path(__file__).parent / "lists" / "variations.txt").read_text(encoding="utf-8")
CASES = {block.partition("\n")[0]: block.partition("\n")[2] for block in re.split(r"(?m)^# ", TEXT)[1:]}


def read(title):
    """A title may end in options, such as `; airport=BOM`."""
    options = dict(each.split("=") for each in title.split("; ")[1:])
    site = Site(timezone=options.pop("site", "UTC"))
    return read_upload(CASES[title].partition("\n=> ")[0] + "\n", site, ReadOptions(**options)), site


def meaning(upload):
    def clock(minute):
        return minute and f"{to_datetime(minute):%d %H:%M}"

    for one in upload.cells.flights:
        more = {"landed": clock(one.actual_landing), "left": clock(one.actual_takeoff), "tonnes": one.tonnes}
        more["priority"] = one.priority != 1 and f"{one.priority:g}"
        stay = f"{one.name}, {one.aircraft.code}, {clock(one.eta)} to {clock(one.etd)}, {one.cargo_time} min"
        yield ", ".join([stay, *(f"{word} {value}" for word, value in more.items() if value)])
    yield from (f"{upload.cells.rows[number]['flight']} is cancelled" for number in upload.cells.cancelled)
    yield from (f"asks: {problem.kind}, row {problem.row}" for problem in upload.problems)


def bare(flights):
    return [replace(one, extras=()) for one in flights]


@pytest.mark.parametrize("title", CASES)
def test_it_is_read_right_and_stays_so_in_the_table_and_the_clean_form(title):
    upload, site = read(title)
    assert list(meaning(upload)) == re.findall(r"(?m)^=> (.*)", CASES[title])

    if not upload.problems:
        in_table = read_rows(upload.cells.rows.values(), site)
        again = read_upload(rows_csv(upload.cells, site), site).cells
        assert bare(in_table.flights) == bare(again.flights) == bare(upload.cells.flights)
        assert len(in_table.cancelled) == len(again.cancelled) == len(upload.cells.cancelled)


@pytest.mark.parametrize("seed", range(4))
def test_lists_with_cells_swapped_in_give_flights_or_faults_and_the_table_agrees(seed):
    rng = random.Random(seed)
    lists = [[line.split(",") for line in text.partition("\n=> ")[0].split("\n")] for text in CASES.values()]
    cells = sorted({cell for rows in lists for row in rows for cell in row})
    cells += ["", "-", "00:00", "0", "9999-12-31 23:59", "0001-01-01 00:00", "24:00", "31/02/2027", "²"] * 15
    for _ in range(150):
        rows = [list(row) for row in rng.choice(lists)]
        for row in rng.choices(rows, k=3):
            row[rng.randrange(len(row))] = rng.choice(cells)
        try:
            upload = read_upload("\n".join(map(",".join, rows)), Site(), ReadOptions(date="2027-03-18"))
        except InputError:
            continue
        if not upload.problems:
            assert bare(read_rows(upload.cells.rows.values(), Site()).flights) == bare(upload.cells.flights), rows


@pytest.mark.parametrize(
    ("headers", "row", "warning"),
    [
        ("ETA,ETD", "11:30,1:30", "With no AM or PM in row 2"),
        ("ETA,ETD", "11:00,11:45\nRLF2,C130,1:00,2:00", "With no AM or PM in rows 2 and 3"),
        ("ETA,Ground time (hrs)", "06:00,2.15", "decimal hours"),
        ("ETA,Free again", "06:00,11:00", "If “Free again” holds it"),
        ("ETA,ETD date,ETD time", "06:00,2027-03-20,", "has a date but no time in row 2"),
        ("Time,A/D", "06:00,X\nRLF9,C130,09:00,D", "do not say which they are: RLF1 (row 2)"),
        ("ETA,Cargo", "06:00,Tents\n,,,Water", "with no name, type or time: row 3"),
        ("ETA,Ground time", "06:00,2-3 h", "range in row 2"),
        ("ETA,ETD", "06:00,Thu 05:00", "nearly a week"),
        ("ETA", "06:00\nNote: RLF1 and RLF2 cancelled", "Cancel any flight that this means"),
        ("ETA", "06:00\nFlights cancelled due to weather\nRLF2,C130,07:00", "Cancel any flight that this means"),
        ("ETA", "06:00\nDENIED\nRLF2,C130,07:00\nCivil\nRLF3,C130,08:00", "taken to end at the heading “Civil”"),
    ],
)
def test_a_reading_that_may_be_wrong_is_pointed_out(headers, row, warning):
    upload = read_upload(f"Flight,Type,{headers}\nRLF1,C130,{row}\n", Site(), ReadOptions(date="2027-03-18"))
    assert not upload.problems and warning in " ".join(upload.notes)


def is_cancelled(header, text):
    data = f'Callsign,Type,ETA,{header}\nRLF1,C130,2027-03-18 06:00,"{text}"\n'
    return bool(read_upload(data, Site()).cells.cancelled)


CALLED_OFF = (
    *("Diverted to CCU", "*** CANCELLED ***", "Vol annulé", "Tents, cancelled", "Operator cancelled", "CNX due wx"),
    *("Desviado a Lima", "cancelled 17/3", "Cancelled - no crew", "Flug entfällt", "RLF1 cancelled", "Not approved"),
    *("Permission denied", "Storniert", "cancelled by ops; maybe tomorrow", "Refusés"),
)
COMING = (
    *("Diverted from KTM", "Replaces cancelled RLF9", "Not cancelled", "Dérouté de Dakar", "Umgeleitet von München"),
    *("Cancelled yesterday, flying today", "May be diverted", "Diverted (from KTM)", "Diverted flight from KTM"),
    *("Approved - RLF3 cancelled", "Cancellation requested", "Pending", "Desviado desde Quito", "Cancelled?"),
)
MERE_REMARKS = ("Fuel request denied", "Cancel fuel", "Rejected cargo to be returned", "82nd Div", "CNX-BKK", "CX 901")


@pytest.mark.parametrize("header", ["Status", "Remarks"])
def test_what_calls_a_flight_off_and_what_only_mentions_it(header):
    off = (*CALLED_OFF, "Canceld", "Slot requested - denied") if header == "Status" else CALLED_OFF
    coming = (*COMING, *MERE_REMARKS) if header == "Remarks" else COMING
    assert [text for text in off if not is_cancelled(header, text)] == []
    assert [text for text in coming if is_cancelled(header, text)] == []
