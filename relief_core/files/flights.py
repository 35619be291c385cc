"""The flight list, from a file, pasted text or the cells of a table."""

import datetime
from collections.abc import Callable, Iterable, Mapping

from relief_core.files.decoding import FilePath, read_bytes
from relief_core.files.reader.calendar import Calendar, next_at
from relief_core.files.reader.options import ReadOptions
from relief_core.files.reader.reading import Cells, Habits
from relief_core.files.reader.rows import read_cells
from relief_core.files.reader.stamps import read_stamp
from relief_core.files.reader.upload import read_upload
from relief_core.model import CellError, Flight, InputError, Minute, Site, clean_time, quoted


def read_flights(
    path: FilePath,
    site: Site | None = None,
    *,
    date_order: str | None = None,
    year: int | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    date: datetime.date | str | None = None,
    airport: str | None = None,
    types: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    zone: str | None = None,
    ranks: bool | None = None,
    skip_bad_rows: bool = False,
    on_note: Callable[[str], None] | None = None,
) -> tuple[Flight, ...]:
    """Read a CSV, TSV or XLSX flight list, without its cancelled rows. Raises InputError with a problem for each cause.

    `date_order` is `dmy` or `mdy`, `year` that of the first date without one, and `date` the day of times without
    one. `columns` maps a header to its clean name, `units` a header to hours, minutes, t, kg or lb, and `types` an
    aircraft's name to its code. `airport` is the one that a list of legs is for, and `zone` that of the times, if not
    the site's. With `ranks`, priority 1 is the most urgent. `on_note` is told each assumption that was made, and each
    row that `skip_bad_rows` leaves out.
    """
    options = ReadOptions(
        date_order=date_order,
        year=year,
        encoding=encoding,
        sheet=sheet,
        columns=columns or {},
        date=f"{date:%Y-%m-%d}" if isinstance(date, datetime.date) else date,
        airport=airport,
        types=types or {},
        units=units or {},
        zone=zone,
        ranks=ranks,
        skip_bad_rows=skip_bad_rows,
    )
    return tuple(read_list(path, site or Site(), options, on_note).flights)


def read_list(path: FilePath, site: Site, options: ReadOptions, on_note: Callable[[str], None] | None) -> Cells:
    """Like `read_flights`, but with every row. Notes are told only once the list can be read, but for its encoding."""
    upload = read_upload(read_bytes(path), site, options)
    if on_note is not None:
        skipped = [f"Left out: {problem}" for problem in upload.skipped]
        for note in upload.table.notes if upload.problems else [*upload.notes, *skipped]:
            on_note(note)
    if upload.problems:
        raise InputError(upload.problems)
    return upload.cells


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
