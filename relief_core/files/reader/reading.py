"""The state that the steps from cells to flights share, and their result."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from relief_core.model import CellError, Flight, Problem, Site, in_rows, quoted

Value = TypeVar("Value")


class Doubt(CellError):
    """A fault that one answer mends in every row. `kind` becomes that of the Problem."""

    def __init__(self, kind: str, message: str) -> None:
        super().__init__(message)
        self.kind = kind


@dataclass(frozen=True, kw_only=True)
class Habits:
    """What a file or its user has said about the cells. The defaults are those of the app's table.

    `zones` has the zone of a column's times, if not the site's: an offset such as `+3`, `z`, or a name. `units` and
    `headers` are by clean column. `extras` are the clean columns that also travel; None is all that once did.
    """

    from_file: bool = False
    clean_form: bool = True
    date_order: str | None = None
    year: int | None = None
    zones: Mapping[str, str] = field(default_factory=dict)
    row_zones: Mapping[int, str] = field(default_factory=dict)
    types: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    headers: Mapping[str, str] = field(default_factory=dict)
    extras: Collection[str] | None = None
    ranks: bool | None = None
    point_is_decimal: bool = True

    def zone(self, number: int, column: str) -> str | None:
        """None is the site's. A row that names its zone outranks its column."""
        return self.row_zones.get(number) or self.zones.get(column)


@dataclass
class Cells:
    """`rows` are the records by number, each readable cell in its clean form. Problems name the clean columns.

    `numbers` are the rows of `flights`. `cancelled` rows have no problems, and those of rows that may be left out are
    in `skipped`. `ignored` cells only travel. The rest is what was decided for a whole column, or could not be:
    `unknown_types` has near matches for each name, and `types` the code of each name that is not one.
    """

    rows: dict[int, dict[str, str]]
    flights: list[Flight] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    cancelled: list[int] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    skipped: list[Problem] = field(default_factory=list)
    ignored: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unknown_types: dict[str, list[str]] = field(default_factory=dict)
    types: dict[str, str] = field(default_factory=dict)
    units: dict[str, str | None] = field(default_factory=dict)
    date_order: str | None = None
    year_is_open: bool = False
    ranks: bool = False


class Reading:
    """`values` has what each readable cell means. A cancelled row is tidied like the others, but decides nothing."""

    def __init__(self, rows: dict[int, dict[str, str]], site: Site, habits: Habits) -> None:
        self.site, self.habits = site, habits
        self.result = Cells(rows)
        self.rows, self.notes = rows, self.result.notes
        self.values: dict[int, dict[str, Any]] = {number: {} for number in rows}
        self.cancelled: set[int] = set()
        self._columns = {column for row in rows.values() for column in row}

    def filled(self, column: str) -> list[tuple[int, str]]:
        if column not in self._columns:
            return []
        return [(number, text) for number, row in self.rows.items() if (text := row.get(column))]

    def live(self, column: str) -> list[tuple[int, str]]:
        return [(number, text) for number, text in self.filled(column) if number not in self.cancelled]

    def header(self, column: str) -> str:
        return quoted(self.habits.headers.get(column, column))

    def keep(self, number: int, column: str, value: object, clean: str) -> None:
        self.values[number][column], self.rows[number][column] = value, clean

    def fault(self, number: int, column: str, message: str, kind: str = "cell") -> None:
        if number not in self.cancelled:
            self.result.problems.append(Problem(message, number, column, kind=kind))

    def refuse(self, number: int, column: str, error: CellError) -> None:
        self.values[number].pop(column, None)
        self.fault(number, column, f"{quoted(self.rows[number][column])} {error}", getattr(error, "kind", "cell"))

    def attempt(self, column: str, read: Callable[[str], Value]) -> tuple[dict[int, Value], dict[int, CellError]]:
        """The column's values and faults by row. Each different text is read once."""
        known: dict[str, Value | CellError] = {}
        values, errors = {}, {}
        for number, text in self.filled(column):
            if text not in known:
                try:
                    known[text] = read(text)
                except CellError as error:
                    known[text] = error
            if isinstance(found := known[text], CellError):
                errors[number] = found
            else:
                values[number] = found
        return values, errors

    def read(
        self, column: str, read: Callable[[str], Value], clean: Callable[[Value], str], *, strict: bool = True
    ) -> None:
        """Unless `strict`, a cell that cannot be read only travels."""
        values, errors = self.attempt(column, read)
        for number, value in values.items():
            self.keep(number, column, value, clean(value))
        self.settle(column, errors, strict=strict)

    def settle(self, column: str, errors: Mapping[int, CellError], *, strict: bool) -> None:
        if strict:
            for number, error in errors.items():
                self.refuse(number, column, error)
            return
        ignored = [
            Problem(f"{quoted(self.rows[number][column])} {error} It has no effect on the plan.", number, column)
            for number, error in errors.items()
            if number not in self.cancelled
        ]
        if ignored:
            self.result.ignored += ignored
            number = next(number for number in errors if number not in self.cancelled)
            self.notes.append(
                f"{self.header(column)} is only carried along in {in_rows(p.row or 0 for p in ignored)}, with no "
                f"effect on the plan: {quoted(self.rows[number][column])} {errors[number]}"
            )
        if self.habits.extras is not None and column not in self.habits.extras:
            # The text travels under its own header.
            for number in errors:
                self.rows[number][column] = ""
