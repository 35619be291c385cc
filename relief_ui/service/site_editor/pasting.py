"""Cells copied from a spreadsheet, with or without their header row."""

import csv
import io
import re
from dataclasses import dataclass, field

from relief_core import InputError
from relief_core.model import listed, quoted
from relief_ui.service.site_editor.cells import Number
from relief_ui.service.site_editor.tables import Column, Table

_MOST_TITLE_ROWS = 3
_UNIT = re.compile(
    r"(.+?)(?: ?[,(\[] ?| in | )(m|metres|meters|ft|feet|t|tonnes|kg|lbs?|mins?|minutes|h|hours|%)[)\]]?"
)


@dataclass
class Pasted:
    """`rows` have their cells by column."""

    rows: list[dict[str, str]]
    has_header: bool
    notes: list[str] = field(default_factory=list)


def read_pasted(text: str, table: Table, first_column: str) -> Pasted:
    """Without a header, the cells fill the columns from `first_column` on. Raises InputError."""
    lines = _lines(text, may_be_csv=first_column == table.first)
    for number, line in enumerate(lines[: _MOST_TITLE_ROWS + 1]):
        found = [_column(table, header) for header in line]
        keys = [column.key for column, _ in found if column]
        if len(keys) > 1 or (keys and (keys[0] == table.first or len(line) == 1)):
            if twice := [
                header for header, (one, _) in zip(line, found, strict=True) if one and keys.count(one.key) > 1
            ]:
                raise InputError(f"{listed(map(quoted, twice))} are the same column here. Paste only one of them.")
            return _under_header(line, found, lines[number + 1 :])
    keys = [column.key for column in table.columns]
    keys = keys[keys.index(first_column) :]
    pasted = Pasted([dict(zip(keys, line, strict=False)) for line in lines], has_header=False)
    if any(any(line[len(keys) :]) for line in lines):
        pasted.notes.append(
            "Cells beyond the last column were left out. Paste a header row too, to say which is which."
        )
    return pasted


def _lines(text: str, *, may_be_csv: bool) -> list[list[str]]:
    """A spreadsheet puts tabs between cells. Text from a CSV file has its mark in every line."""
    filled = [line for line in text.splitlines() if line.strip()]
    marks = (mark for mark in ";," if may_be_csv and "\t" not in text and all(mark in line for line in filled))
    try:
        reader = csv.reader(io.StringIO(text.lstrip("\ufeff"), newline=None), delimiter=next(marks, "\t"), strict=True)
        return [[cell.strip() for cell in line] for line in reader if any(map(str.strip, line))]
    except csv.Error:
        raise InputError("This is not a block of cells. Select them in the spreadsheet, and copy them again.") from None


def _column(table: Table, header: str) -> tuple[Column | None, str]:
    """The column that a header means, and the unit that it names."""
    name, unit = _name_and_unit(header)
    own = (c for c in table.columns if name in (_name_and_unit(c.title)[0], _name_and_unit(c.key)[0]))
    other = (c for c in table.columns if name and name in c.headers.split(","))
    return next(own, None) or next(other, None), unit


def _name_and_unit(header: str) -> tuple[str, str]:
    text = " ".join(header[:100].lower().replace("_", " ").split())
    name, unit = match.groups() if (match := _UNIT.fullmatch(text)) else (text, "")
    return " ".join(re.findall(r"\w+", name)).replace("maximum", "max").replace("wing span", "wingspan"), unit


def _under_header(header: list[str], found: list[tuple[Column | None, str]], lines: list[list[str]]) -> Pasted:
    def with_unit(text: str, column: Column, unit: str) -> str:
        is_bare = isinstance(column.kind, Number) and re.fullmatch(r"[\d., '’]+", text)
        return f"{text} {unit}".strip() if is_bare else text

    rows = [
        {column.key: with_unit(text, column, unit) for text, (column, unit) in zip(line, found, strict=False) if column}
        for line in lines
    ]
    pasted = Pasted([row for row in rows if any(row.values())], has_header=True)
    unknown = [
        quoted(header[index]) if index < len(header) and header[index] else f"column {index + 1}"
        for index in range(max(map(len, lines), default=0))
        if not (index < len(found) and found[index][0]) and any(any(line[index : index + 1]) for line in lines)
    ]
    if unknown:
        pasted.notes.append(f"Left out, as no column here has that name: {listed(unknown)}.")
    return pasted
