"""A file as numbered rows of text."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from relief_core.files.limits import MAX_COLUMNS, MAX_FLIGHTS
from relief_core.files.reader.headers import header_score, read_header
from relief_core.model import InputError, Problem, listed, quoted

# A flight may take two rows, and titles and remarks come on top.
MOST_ROWS = 2 * MAX_FLIGHTS + 1000
HEADER_WITHIN = 60
# In place of a sheet's name, in which Excel allows no asterisk.
ALL_SHEETS = "*"


@dataclass
class Table:
    """Only rows with something in them, by their number in the file, and without trailing empty cells.

    `code_page` is the encoding if it was guessed. Of a workbook, `struck` has each row's struck-through cells, and
    `merged` those that only repeat the cell above them. `unread` are its other sheets with flights, and `parts`
    the sheets that were read as one.
    """

    rows: dict[int, list[str]]
    notes: list[str] = field(default_factory=list)
    delimiter: str = ""
    code_page: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    struck: dict[int, set[int]] = field(default_factory=dict)
    merged: dict[int, set[int]] = field(default_factory=dict)
    hidden: set[int] = field(default_factory=set)
    unread: tuple[str, ...] = ()
    parts: tuple["Table", ...] = ()

    @property
    def score(self) -> int:
        """How much like a flight list's header the best of the first rows is."""
        return max(map(header_score, list(self.rows.values())[:HEADER_WITHIN]), default=0)

    @property
    def odd_words(self) -> str:
        """The first cells that show whether the encoding is right."""
        cells = (cell for row in self.rows.values() for cell in row if not cell.isascii())
        return listed(map(quoted, list(dict.fromkeys(islice(cells, 200)))[:4]))

    @property
    def meanings(self) -> set[str | None]:
        """What the first rows name."""
        return {read_header(cell).meaning for row in list(self.rows.values())[:HEADER_WITHIN] for cell in row}


def filled_rows(rows: Iterable[Iterable[str]]) -> dict[int, list[str]]:
    """Trim the cells, and number the rows that are not empty."""
    filled = {}
    for number, row in enumerate(rows, 1):
        cells = [cell.strip().strip("\u200b\u200e\u200f").strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise InputError([Problem(f"There are more than {MAX_COLUMNS} columns. Remove some.", number)])
        if cells:
            filled[number] = cells
        if len(filled) > MOST_ROWS:
            raise too_many_flights()
    return filled


def too_many_flights() -> InputError:
    return InputError(f"The list has more than {MAX_FLIGHTS:,} flights. Split it into shorter periods.")
