"""The steps from a table to flights, in their order, and all that is to be said of them."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from relief_core.files.limits import FIRST_YEAR, LAST_YEAR, MAX_FLIGHTS
from relief_core.files.reader.calendar import ORDER_WORDS
from relief_core.files.reader.causes import by_cause
from relief_core.files.reader.columns import Columns, assign_columns
from relief_core.files.reader.habits import find_habits, list_day
from relief_core.files.reader.headers import KEEP, SKIP
from relief_core.files.reader.options import ReadOptions
from relief_core.files.reader.reading import Cells
from relief_core.files.reader.rows import read_cells
from relief_core.files.reader.shape.entries import read_entries
from relief_core.files.reader.shape.movements import DEPARTURE
from relief_core.files.reader.shape.visits import Visits, find_visits
from relief_core.files.reader.sheets import whole_grid
from relief_core.files.reader.source import read_table
from relief_core.files.reader.stamps import is_time_alone
from relief_core.files.reader.table import Table, too_many_flights
from relief_core.files.reader.words import key
from relief_core.model import InputError, Problem, Site, listed

# One answer mends each of these, so leaving their rows out would be the wrong way round.
QUESTIONS = ("column", "airport", "zone", "date", "date-order", "unit")


@dataclass(frozen=True)
class Upload:
    """How a file was read. `notes` holds every assumption. `day` is that of times without one, if there are any."""

    table: Table
    columns: Columns
    visits: Visits
    cells: Cells
    notes: list[str]
    day: str | None = None

    @cached_property
    def problems(self) -> list[Problem]:
        """One for each cause, by the file's own row numbers and headers."""
        return [*self.columns.problems, *self.visits.problems, *by_cause(map(self._in_file, self.cells.problems))]

    @cached_property
    def skipped(self) -> list[Problem]:
        """Why rows were left out."""
        return by_cause(map(self._in_file, self.cells.skipped))

    def _in_file(self, problem: Problem) -> Problem:
        row, column, sources = problem.row or 0, problem.column or "", self.columns.sources
        row = self.visits.departure_rows.get(row, row) if column in DEPARTURE else row
        label = sources.get(column) or (sources.get("eta") if column == "etd" else None)
        return replace(problem, row=abs(row), column=label or column)


def read_upload(data: bytes | str | Table, site: Site, options: ReadOptions | None = None) -> Upload:
    """Raises InputError only where there is no table of flights to mend, or an answer cannot be used."""
    options = options or ReadOptions()
    if options.date_order not in (None, *ORDER_WORDS) or not FIRST_YEAR <= (options.year or FIRST_YEAR) <= LAST_YEAR:
        raise InputError(f"Give the order of dates as dmy or mdy, and a year from {FIRST_YEAR} to {LAST_YEAR}.")
    table = data if isinstance(data, Table) else read_table(data, options.encoding, options.sheet)
    grid = whole_grid(table, options.columns)
    columns = assign_columns(grid, site, options.columns)
    notes = [*table.notes, *grid.notes]
    if columns.problems:
        return Upload(table, columns, Visits(), Cells({}), notes + columns.notes)
    if not grid.lines:
        raise InputError("The list has headers but no flights. Add a row for each flight below them.")
    day, day_source = list_day(table, grid, columns, options.date)
    details: list[str] = []
    entries = read_entries(grid, columns, day, details)
    visits = find_visits(entries, columns, options.airport, options.date_order)
    label = columns.sources.get("cargo_time", "")
    if visits.airports and key(label).startswith("duration") and key(label) not in map(key, options.columns):
        # A leg's duration is its time in the air.
        return read_upload(table, site, replace(options, columns={**options.columns, label: KEEP}))
    if len(visits.records) > MAX_FLIGHTS:
        raise too_many_flights()
    habits = find_habits(table, grid, columns, site, options, details)
    cells = read_cells(visits.records, site, habits, visits.there_before)
    undated = any(e.day == day and not e["date"] and not e["eta_date"] and is_time_alone(e["eta"]) for e in entries)
    if undated and day:
        details.append(f"Times without a date were read as on {day}, {day_source}.")
    if options.skip_bad_rows:
        _skip_bad_rows(cells)
    notes += [*columns.notes, *visits.notes, *details, *cells.notes]
    upload = Upload(table, columns, visits, cells, notes, day if undated else None)
    _note_rows(upload)
    return upload


def _skip_bad_rows(cells: Cells) -> None:
    """A missing date is a question only if it is missing all through."""
    if not cells.flights:
        return
    asked = [kind for kind in QUESTIONS if kind != "date"]
    cells.skipped = [problem for problem in cells.problems if problem.kind not in asked]
    cells.problems = [problem for problem in cells.problems if problem.kind in asked]
    for problem in cells.skipped:
        cells.rows[problem.row or 0][SKIP] = "yes"


def _note_rows(upload: Upload) -> None:
    cells = upload.cells

    def say(what: str, numbers: Collection[int], most: int = 12) -> None:
        if numbers:
            names = (f"{cells.rows[n].get('flight', '')[:100] or 'a flight'} (row {abs(n)})" for n in numbers)
            upload.notes.append(f"{what}: {listed(names, most=most)}.")

    say("Cancelled, denied, diverted or struck through, and so not planned", cells.cancelled)
    say("Planned, though hidden in the sheet", [number for number in cells.numbers if number in upload.table.hidden])
    say("There before the list begins, and so taken to be here from the start of its day", upload.visits.there_before)
    say("Left out, since they cannot be read", dict.fromkeys(p.row or 0 for p in cells.skipped), MAX_FLIGHTS)
