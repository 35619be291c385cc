"""Several sheets of a workbook as one grid: a sheet for each day, or arrivals apart from departures."""

from collections.abc import Collection
from dataclasses import replace

from relief_core.files.reader.grid import Grid, find_grid, only_day, side_named
from relief_core.files.reader.headers import Header
from relief_core.files.reader.stamps import weekday_alone
from relief_core.files.reader.table import Table
from relief_core.files.reader.zone_words import zone_of_list
from relief_core.model import InputError, Problem


def whole_grid(table: Table, mapped: Collection[str]) -> Grid:
    """What a sheet's name or title says of the day or the direction holds for its own rows."""
    if not table.parts:
        return find_grid(table, mapped)
    grids = [find_grid(part, mapped) for part in table.parts]
    if len({zone_of_list(grid.around) for grid in grids} - {None}) > 1:
        raise InputError([Problem("The sheets name different time zones. Read one sheet at a time.", kind="sheet")])
    whole = Grid(grids[0].top)
    for part, grid in zip(table.parts, grids, strict=True):
        labels = _labels(grid, whole)
        day = only_day(grid.around) or only_day([part.sheet]) or part.sheet * (weekday_alone(part.sheet) is not None)
        whole.headers = {**whole.headers, **{labels[x]: h for x, h in grid.headers.items()}, **whole.headers}
        whole.lines += [
            replace(
                line,
                cells={labels.get(label, label): text for label, text in line.cells.items()},
                day=line.day or day,
                section=line.section or side_named(part.sheet),
                struck={labels.get(label, label) for label in line.struck},
                merged={labels.get(label, label) for label in line.merged},
            )
            for line in grid.lines
        ]
        whole.around += grid.around
        whole.notes += grid.notes
    return whole


def _gist(header: Header) -> Header:
    return header._replace(rank=0, parts=header.parts & {"scheduled", "estimated", "block"})


def _labels(grid: Grid, earlier: Grid) -> dict[str, str]:
    """A column goes on one of the earlier sheets that says the same in other words, or that has no header there."""
    labels = {}
    free = {label: header for label, header in earlier.headers.items() if label not in grid.headers}
    for position, (label, header) in enumerate(grid.headers.items(), 1):
        alike = [
            other
            for other, known in free.items()
            if other == f"Column ({position})" or (header.meaning and _gist(known) == _gist(header))
        ]
        labels[label] = alike[0] if alike and label not in earlier.headers else label
        free.pop(labels[label], None)
    return labels
