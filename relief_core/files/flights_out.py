"""Flights in the clean form."""

from collections.abc import Iterable, Mapping, Sequence

from relief_core.files.formulas import csv_text
from relief_core.files.reader.assignments import needs_text
from relief_core.files.reader.cancellation import is_cancelling
from relief_core.files.reader.headers import COLUMNS, COSTS, NEWER, OVERFLOW, SKIP, TIMES, USUAL, read_header
from relief_core.files.reader.reading import Cells
from relief_core.files.reader.words import is_word
from relief_core.model import Flight, Scenario, Site, clean_duration, clean_time, plain_number

_CALLS_OFF = {"cancelled": "yes", "called_off": "yes", "approved": "no"}

TEMPLATE = """\
flight,aircraft,eta,etd,cargo_time,priority,operator,cargo
EXAMPLE1,C130,2027-03-08 06:00,2027-03-08 09:00,2:30,3,,Medicine
EXAMPLE2,IL76,2027-03-08 06:30,2027-03-08 11:00,4:00,1,,Tents
EXAMPLE3,B738,2027-03-08 07:15,,3:00,2,,Water filters
"""


def flights_csv(scenario: Scenario) -> str:
    """Reads back as the same flights. An optional column is there only if some flight uses it."""
    return _csv([_cells(flight, scenario.site.timezone) for flight in scenario.flights])


def rows_csv(reading: Cells, site: Site) -> str:
    """Like `flights_csv`, with the cancelled rows in their places."""
    rows = {number: reading.rows[number] for number in reading.cancelled}
    rows |= {n: _cells(flight, site.timezone) for n, flight in zip(reading.numbers, reading.flights, strict=True)}
    return _csv([rows[number] for number in reading.rows if number in rows])


def extra_columns(flights: Iterable[Flight]) -> list[str]:
    """The headers of the columns that travel with the flights."""
    return list(dict.fromkeys(column for flight in flights for column, _ in flight.extras))


def _csv(rows: Sequence[Mapping[str, str]]) -> str:
    carried = dict.fromkeys(column for row in rows for column in row if column not in (*COLUMNS, OVERFLOW))
    used = [
        c for c in COLUMNS if c in USUAL or (c != SKIP and any(row.get(c) or (c in NEWER and c in row) for row in rows))
    ]
    text = csv_text([[*used, *carried], *([row.get(c) for c in (*used, *carried)] for row in rows)])
    # Other programs read the clean form too, so it has a byte-order mark only where Excel needs one.
    return text[1:] if text[1:].isascii() else text


def _cells(flight: Flight, timezone: str) -> dict[str, str]:
    x, y = flight.parked or (None, None)
    numbers = {column: getattr(flight, column) for column in ("priority", "tonnes", *COSTS)}
    numbers |= {"parked_x": x, "parked_y": y}
    times = {column: getattr(flight, column) for column in TIMES}
    # A flight that was brought back still carries the word that called it off.
    brought_back = any(
        is_cancelling(text, "time") or is_word(text, _CALLS_OFF.get(read_header(column).meaning or "", "cancelled"))
        for column, text in flight.extras
        if text
    )
    own = {
        "flight": flight.name,
        "aircraft": flight.aircraft.code,
        "cargo_time": clean_duration(flight.cargo_time),
        "must_serve": "yes" if flight.must_serve else "",
        "places": "; ".join(flight.places),
        "needs": "" if flight.needs is None else needs_text(flight.needs),
        "parked_at": flight.parked_at or "",
        "actual_place": flight.actual_place or "",
        "cancelled": "no" if brought_back else "",
        **{column: "" if value is None else plain_number(value) for column, value in numbers.items()},
        **{column: "" if time is None else clean_time(time, timezone) for column, time in times.items()},
    }
    return dict(flight.extras) | {column: text for column, text in own.items() if text}
