"""From records of text to flights. Every cell is read, so that all problems are known at once."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from statistics import median_low
from typing import Any

from relief_core.files import limits
from relief_core.files.reader import amounts
from relief_core.files.reader.calendar import Calendar, next_at
from relief_core.files.reader.columns import OVERFLOW
from relief_core.files.reader.headers import COLUMNS, COSTS, TIMES
from relief_core.files.reader.stamps import Stamp, offset_minutes, read_stamp
from relief_core.files.reader.type_names import UnknownType, read_type
from relief_core.model import (
    AircraftType,
    CellError,
    Flight,
    Problem,
    Site,
    clean_duration,
    clean_time,
    in_rows,
    listed,
    plain_number,
    quoted,
)

OPEN_ORDER = "is ambiguous: it could be day first or month first. Say which, or write it as 2027-03-08 06:00."

_DAY = 24 * 60
_RANGES = dict.fromkeys(COSTS, (0, limits.MAX_COST)) | {"priority": limits.PRIORITY_RANGE}
_RANGES |= dict.fromkeys(("parked_x", "parked_y"), (0, limits.MAX_HANGAR_METRES))
_NEEDED = {"flight": "Give the flight a name.", "aircraft": "Give the aircraft type.", "eta": "Give the arrival time."}
_NOTHING = ("-", "–", "—", "n/a")


@dataclass(frozen=True, kw_only=True)
class Habits:
    """What a file or its user has said about the cells. `zones` has the offset of a column's times, if not local."""

    date_order: str | None = None
    year: int | None = None
    zones: Mapping[str, str] = field(default_factory=dict)
    types: Mapping[str, str] = field(default_factory=dict)
    duration_unit: int | None = None
    point_is_decimal: bool = True


@dataclass
class Cells:
    """`rows` are the records by number, each readable cell in its clean form. Problems name the clean columns.

    `open_dates` are the cells that wait for the order of day and month.
    """

    rows: dict[int, dict[str, str]]
    flights: list[Flight] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    open_dates: list[tuple[int, str]] = field(default_factory=list)
    unknown_types: list[str] = field(default_factory=list)


def read_cells(records: Mapping[int, Mapping[str, str]], site: Site, habits: Habits) -> Cells:
    """`flights` has only the rows without a problem."""
    return _Reader(records, site, habits).read()


class _Reader:
    def __init__(self, records: Mapping[int, Mapping[str, str]], site: Site, habits: Habits) -> None:
        self.site, self.habits = site, habits
        self.result = Cells(
            {number: {key: _trimmed(key, text) for key, text in row.items()} for number, row in records.items()}
        )
        self.rows, self.notes = self.result.rows, self.result.notes
        self.values: dict[int, dict[str, Any]] = {number: {} for number in records}

    def read(self) -> Cells:
        for step in (self._names, self._types, self._times, self._numbers, self._cargo_times, self._period):
            step()
        for number in self.rows:
            self._whole_row(number)
        result = self.result
        result.problems.sort(key=lambda problem: problem.row or 0)
        faulty = {problem.row for problem in result.problems}
        result.flights = [self._flight(number) for number in self.rows if number not in faulty]
        if early := [
            n for n, row in self.values.items() if n not in faulty and row.get("etd", row["eta"]) < row["eta"]
        ]:
            self.notes.append(f"The ETD is before the ETA in {in_rows(early)}. Check it: such a flight is always late.")
        return result

    def _filled(self, column: str) -> list[tuple[int, str]]:
        return [(number, row[column]) for number, row in self.rows.items() if row.get(column)]

    def _fault(self, number: int, column: str, message: str) -> None:
        self.result.problems.append(Problem(message, number, column))

    @contextmanager
    def _cell(self, number: int, column: str) -> Iterator[None]:
        try:
            yield
        except CellError as error:
            self.values[number].pop(column, None)
            self._fault(number, column, f"{quoted(self.rows[number][column])} {error}")

    def _keep(self, number: int, column: str, value: object, clean: str) -> None:
        self.values[number][column], self.rows[number][column] = value, clean

    def _names(self) -> None:
        first: dict[str, int] = {}
        for number, text in self._filled("flight"):
            with self._cell(number, "flight"):
                name = " ".join(text.split())
                if len(name) > limits.MAX_NAME_CHARACTERS or re.search(r"[\x00-\x1f\x7f]", name):
                    raise CellError(f"cannot be a name. Use up to {limits.MAX_NAME_CHARACTERS} printable characters.")
                if first.setdefault(name, number) != number:
                    raise CellError(f"is also the name in row {first[name]}. Give each flight its own name.")
                self._keep(number, "flight", name, name)

    def _types(self) -> None:
        known: dict[str, AircraftType | CellError] = {}
        for number, text in self._filled("aircraft"):
            if text not in known:
                known[text] = self._type(text)
            with self._cell(number, "aircraft"):
                if isinstance(kind := known[text], CellError):
                    raise kind.with_traceback(None)
                self._keep(number, "aircraft", kind, kind.code)

    def _type(self, text: str) -> AircraftType | CellError:
        if len(self.result.unknown_types) >= 50 and text not in self.site.types:
            return CellError("is not a known code. Check that this column holds aircraft types.")
        try:
            kind = read_type(self.habits.types.get(text, text), self.site)
        except UnknownType as error:
            self.result.unknown_types.append(text)
            return error
        if kind.code.casefold() != text.casefold():
            size = f"{kind.wingspan:g} m span, {kind.length:g} m long"
            self.notes.append(f"{quoted(text)} was read as {kind.code} ({kind.name or 'your own type'}; {size}).")
        return kind

    def _times(self) -> None:
        stamps: dict[int, dict[str, Stamp]] = {number: {} for number in self.rows}
        for column in TIMES:
            for number, text in self._filled(column):
                with self._cell(number, column):
                    stamp = read_stamp(text)
                    if stamp.offset is None and (zone := self.habits.zones.get(column)):
                        stamp = stamp._replace(offset=offset_minutes(zone))
                    stamps[number][column] = stamp
        calendar, zone = Calendar(list(stamps.values()), self.habits.date_order, self.habits.year), self.site.timezone
        self.notes += calendar.notes
        for number, row in stamps.items():
            for column, stamp in row.items():
                with self._cell(number, column):
                    if (minute := self._minute(calendar, number, column, stamp)) is not None:
                        self._keep(number, column, minute, clean_time(minute, zone))
        self.undated_etds = [
            n for n, row in stamps.items() if "etd" in row and not (row["etd"].day or row["etd"].days_later)
        ]
        if self.undated_etds:
            self.notes.append("An ETD without a date was read as the first such time after its ETA.")

    def _minute(self, calendar: Calendar, number: int, column: str, stamp: Stamp) -> int | None:
        if calendar.is_open(stamp):
            self.result.open_dates.append((number, column))
            raise CellError(OPEN_ORDER)
        if stamp.day is not None:
            return calendar.minute(stamp, self.site.timezone)
        if column == "eta":
            raise CellError("has no date. Write it as 2027-03-08 06:00, or add a Date column.")
        if (eta := self.values[number].get("eta")) is None:
            return None
        # An actual time may well come a little before the ETA.
        return next_at(stamp, eta if column == "etd" else eta - _DAY // 4, self.site.timezone)

    def _numbers(self) -> None:
        marks = amounts.decimal_marks(text for column in (*_RANGES, "cargo_time") for _, text in self._filled(column))
        if any(text.lower() in amounts.PRIORITY_WORDS for _, text in self._filled("priority")):
            worth = listed(f"{word} as {value}" for word, value in amounts.PRIORITY_WORDS.items())
            self.notes.append(f"Priorities were read {worth}. Larger is more important.")
        for column, (low, high) in _RANGES.items():
            for number, text in self._filled(column):
                with self._cell(number, column):
                    word = amounts.PRIORITY_WORDS.get(text.lower()) if column == "priority" else None
                    value = word or amounts.read_number(text, marks, self.habits.point_is_decimal, low, high)
                    self._keep(number, column, value, plain_number(value))
        for number, text in self._filled("must_serve"):
            with self._cell(number, "must_serve"):
                self._keep(number, "must_serve", yes := amounts.read_yes_no(text), "yes" if yes else "")

    def _stay(self, number: int) -> int | None:
        values = self.values[number]
        return values["etd"] - values["eta"] if "eta" in values and "etd" in values else None

    def _cargo_times(self) -> None:
        unit, doubt = self.habits.duration_unit, ""
        bare = [(text, self._stay(number)) for number, text in self._filled("cargo_time") if amounts.is_bare(text)]
        if bare and unit is None:
            unit, doubt = amounts.bare_unit(bare)
            if unit:
                self.notes.append(f"Cargo times without a unit were read as {'hours' if unit == 60 else 'minutes'}.")
        for number, text in self._filled("cargo_time"):
            with self._cell(number, "cargo_time"):
                if unit is None and amounts.is_bare(text):
                    raise CellError(doubt)
                minutes = amounts.read_duration(text, unit or 60)
                if not (0 if self.rows[number].get("parked_x") else 1) <= minutes <= limits.MAX_PERIOD_MINUTES:
                    raise CellError("cannot be a cargo time. Give at least a minute, and at most two years.")
                self._keep(number, "cargo_time", minutes, clean_duration(minutes))

    def _period(self) -> None:
        times = [(values[c], number, c) for number, values in self.values.items() for c in TIMES if c in values]
        if times and max(times)[0] - min(times)[0] > limits.MAX_PERIOD_MINUTES:
            middle = median_low(times)[0]
            for time, number, column in times:
                with self._cell(number, column):
                    if abs(time - middle) > limits.MAX_PERIOD_MINUTES / 2:
                        raise CellError("makes the list span more than two years. Check its year, or split the list.")

    def _whole_row(self, number: int) -> None:
        row, values, stay = self.rows[number], self.values[number], self._stay(number)
        for column, mend in _NEEDED.items():
            if not row.get(column):
                self._fault(number, column, f"The cell is empty. {mend}")
        parked = [column for column in ("parked_x", "parked_y") if not row.get(column)]
        if len(parked) == 1:
            self._fault(number, parked[0], "A parked aircraft needs both parked_x and parked_y. Give both, or neither.")
        if not row.get("etd") and not row.get("cargo_time"):
            self._fault(number, "cargo_time", "There is neither a cargo time nor an ETD. Give at least one.")
        elif stay is not None and (stay < -_DAY and parked if row.get("cargo_time") else stay <= 0):
            self._fault(number, "etd", f"The ETD {row['etd']} is not after the ETA {row['eta']}. Check both.")
        elif number in self.undated_etds and values.get("cargo_time", 0) >= _DAY:
            self._fault(number, "etd", "The stay is over a day, so the ETD needs its date. Add it.")
        for column, text in row.items():
            if column == OVERFLOW and text:
                mend = (
                    "A comma inside a cell needs quotation marks round it. Check the row's cells, and clear this one."
                )
                self._fault(number, column, f"{quoted(text)} has no header. {mend}")
            elif len(text) > limits.MAX_CELL_CHARACTERS:
                self._fault(
                    number, column, f"This text has over {limits.MAX_CELL_CHARACTERS:,} characters. Shorten it."
                )

    def _flight(self, number: int) -> Flight:
        values = dict(self.values[number])
        values.setdefault("cargo_time", self._stay(number))
        values.setdefault("etd", values["eta"] + values["cargo_time"])
        parked = (values.pop("parked_x"), values.pop("parked_y")) if "parked_x" in values else None
        extras = tuple((key, text) for key, text in self.rows[number].items() if key not in (*COLUMNS, OVERFLOW))
        return Flight(name=values.pop("flight"), parked=parked, extras=extras, **values)


def _trimmed(column: str, text: str) -> str:
    text = text.strip()
    return "" if column in COLUMNS[3:] and text.lower() in _NOTHING else text
