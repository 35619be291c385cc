"""The flight list, from a file, pasted text or the cells of a table."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from relief_core.files.decoding import FilePath, read_bytes
from relief_core.files.limits import FIRST_YEAR, LAST_YEAR, MAX_FLIGHTS
from relief_core.files.reader.calendar import ORDER_WORDS, Calendar, next_at
from relief_core.files.reader.columns import Columns, arrange
from relief_core.files.reader.headers import DATES, TIMES, read_header
from relief_core.files.reader.rows import Cells, Habits, read_cells
from relief_core.files.reader.stamps import read_stamp
from relief_core.files.reader.table import read_table, too_many_flights
from relief_core.model import CellError, Flight, InputError, Minute, Problem, Site, clean_time, quoted

_ZONE_IN_TITLE = re.compile(r"\btimes?\b\W+(?:(?:are|in|shown|given)\W+)*((?:utc|gmt|zulu|z)\b(?: ?[+-][\d:]+)?)", re.I)


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The user's answers where a file does not say. `columns` maps headers to meanings, `types` names to codes."""

    date_order: str | None = None
    year: int | None = None
    encoding: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    types: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Upload:
    """How a file was read. `notes` holds every assumption."""

    columns: Columns
    cells: Cells
    sheets: tuple[str, ...]
    notes: list[str]

    @property
    def problems(self) -> list[Problem]:
        """By the file's own row numbers and headers. An open order of dates is named once, not in every row."""
        repeats, sources = set(self.cells.open_dates[1:]), self.columns.sources
        return self.columns.problems + [
            replace(problem, column=sources.get(problem.column or "", problem.column))
            for problem in self.cells.problems
            if (problem.row, problem.column) not in repeats
        ]


def read_flights(
    path: FilePath,
    site: Site | None = None,
    *,
    date_order: str | None = None,
    year: int | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    on_note: Callable[[str], None] | None = None,
) -> tuple[Flight, ...]:
    """Read a CSV, TSV or XLSX flight list. Raises InputError with every problem in it.

    `date_order` is `dmy` or `mdy`, `year` that of the first date without one, and `columns` maps a header to its
    clean name. `on_note` is told each assumption that was made.
    """
    options = ReadOptions(date_order=date_order, year=year, encoding=encoding, sheet=sheet, columns=columns or {})
    upload = read_upload(read_bytes(path), site or Site(), options)
    for note in upload.notes:
        if on_note is not None:
            on_note(note)
    if problems := upload.problems:
        raise InputError(problems)
    return tuple(upload.cells.flights)


def read_upload(data: bytes | str, site: Site, options: ReadOptions | None = None) -> Upload:
    """Raises InputError only where there is no table of flights to mend."""
    options = options or ReadOptions()
    if options.date_order not in (None, *ORDER_WORDS) or not FIRST_YEAR <= (options.year or FIRST_YEAR) <= LAST_YEAR:
        raise InputError(f"Give the order of dates as dmy or mdy, and a year from {FIRST_YEAR} to {LAST_YEAR}.")
    table = read_table(data, options.encoding, options.sheet)
    columns = arrange(table, options.columns)
    if len(columns.records) > MAX_FLIGHTS:
        raise too_many_flights()
    if not columns.records and not columns.problems:
        raise InputError("The list has headers but no flights. Add a row for each flight below them.")
    titled = _ZONE_IN_TITLE.search(columns.title)
    title_zone = titled and read_header(titled[1]).zone
    zones = {column: zone for column in TIMES if (zone := columns.header(column).zone or title_zone)}
    stated_orders = (columns.header(column).date_order for column in (*TIMES, *DATES))
    habits = Habits(
        date_order=options.date_order or next(filter(None, stated_orders), None),
        year=options.year,
        zones=zones,
        types=options.types,
        duration_unit=columns.header("cargo_time").unit,
        point_is_decimal=table.delimiter != ";",
    )
    cells = read_cells(columns.records, site, habits)
    notes = [*table.notes, *columns.notes, *_zone_notes(columns, zones, site), *cells.notes]
    return Upload(columns, cells, table.sheets, notes)


def read_rows(rows: Iterable[Mapping[str, str]], site: Site) -> Cells:
    """The rows of a table under the clean column names, numbered from 1."""
    return read_cells(dict(enumerate(rows, 1)), site, Habits())


def read_time(text: str, timezone: str, near: Minute | None = None) -> Minute:
    """One time in any form that a cell may have. What it leaves open is taken to be closest to `near`."""
    try:
        stamp = read_stamp(text)
        if stamp.day is None and near is not None:
            return next_at(stamp, near - 12 * 60, timezone)
        known = [] if near is None else [{"near": read_stamp(clean_time(near, timezone))}]
        calendar = Calendar([{"time": stamp}, *known], None, None)
        if stamp.day is None or calendar.is_open(stamp):
            raise CellError("does not say which day it is. Write it as 2027-03-08 06:00.")
        return calendar.minute(stamp, timezone)
    except CellError as error:
        raise InputError(f"{quoted(text)} {error}") from None


def _zone_notes(columns: Columns, zones: Mapping[str, str], site: Site) -> Iterable[str]:
    for column, zone in zones.items():
        if column in columns.sources:
            yield f"Times under {columns.sources[column]} were read as UTC{zone.strip('z')}, as the file says."
    if site.timezone != "UTC" and "eta" not in zones:
        yield f"Times without an offset or Z were read in the site's zone, {site.timezone}."
