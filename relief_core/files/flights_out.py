"""Flights in the clean form."""

from collections.abc import Iterable

from relief_core.files.formulas import csv_text
from relief_core.files.reader.headers import COLUMNS, COSTS, TIMES, USUAL
from relief_core.model import Flight, Scenario, clean_duration, clean_time, plain_number

TEMPLATE = """\
flight,aircraft,eta,etd,cargo_time,priority,operator,cargo
EXAMPLE1,C130,2027-03-08 06:00,2027-03-08 09:00,2:30,3,,Medicine
EXAMPLE2,IL76,2027-03-08 06:30,2027-03-08 11:00,4:00,1,,Tents
EXAMPLE3,B738,2027-03-08 07:15,,3:00,2,,Water filters
"""


def flights_csv(scenario: Scenario) -> str:
    """Reads back as the same flights. An optional column is there only if some flight uses it."""
    rows = [_cells(flight, scenario.site.timezone) for flight in scenario.flights]
    used = [column for column in COLUMNS if column in USUAL or any(row[column] for row in rows)]
    header = [*used, *extra_columns(scenario.flights)]
    return csv_text([header, *([row.get(column) for column in header] for row in rows)])


def extra_columns(flights: Iterable[Flight]) -> list[str]:
    """The headers of the columns that travel with the flights."""
    return list(dict.fromkeys(column for flight in flights for column, _ in flight.extras))


def _cells(flight: Flight, timezone: str) -> dict[str, str]:
    x, y = flight.parked or (None, None)
    numbers = {column: getattr(flight, column) for column in ("priority", *COSTS)} | {"parked_x": x, "parked_y": y}
    times = {column: getattr(flight, column) for column in TIMES}
    return {
        **dict(flight.extras),
        "flight": flight.name,
        "aircraft": flight.aircraft.code,
        "cargo_time": clean_duration(flight.cargo_time),
        "must_serve": "yes" if flight.must_serve else "",
        **{column: "" if value is None else plain_number(value) for column, value in numbers.items()},
        **{column: "" if time is None else clean_time(time, timezone) for column, time in times.items()},
    }
