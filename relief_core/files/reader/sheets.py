"""Several sheets of a workbook as one grid: a sheet for each day, or arrivals apart from departures."""

from collections.abc import Collection
from dataclasses import replace

from relief_core.files.reader.grid import Grid, find_grid, is_cancelled_section, only_day, side_named
from relief_core.files.reader.headers import DATES, Header
from relief_core.files.reader.stamps import has_date, weekday_alone
from relief_core.files.reader.table import Table
from relief_core.files.reader.zone_words import zone_of_list
from relief_core.model import InputError, Problem, listed, quoted


def whole_grid(table: Table, mapped: Collection[str]) -> Grid:
    """What a sheet's name or title says of the day, the direction or a cancellation holds for its own rows."""
    if not table.parts:
        return find_grid(table, mapped)
    grids = [find_grid(part, mapped) for part in table.parts]
    if len({zone_of_list(grid.around) for grid in grids} - {None}) > 1:
        raise InputError([Problem("The sheets name different time zones. Read one sheet at a time.", kind="sheet")])
    whole = Grid(grids[0].top)
    dayless = []
    for part, grid in zip(table.parts, grids, strict=True):
        labels = _labels(grid, whole)
        day = only_day(grid.around) or only_day([part.sheet]) or part.sheet * (weekday_alone(part.sheet) is not None)
        if not day and not side_named(part.sheet) and _lacks_days(grid):
            dayless.append(quoted(part.sheet))
        whole.headers = {**whole.headers, **{labels[x]: h for x, h in grid.headers.items()}, **whole.headers}
        whole.lines += [
            replace(
                line,
                cells={labels.get(label, label): text for label, text in line.cells.items()},
                day=line.day or day,
                section="cancelled" if is_cancelled_section(part.sheet) else line.section or side_named(part.sheet),
                struck={labels.get(label, label) for label in line.struck},
                merged={labels.get(label, label) for label in line.merged},
            )
            for line in grid.lines
        ]
        whole.around += grid.around
        whole.notes += grid.notes
    if dayless:
        whole.notes.append(
            f"No day is named in {listed(dayless, 'or')}, so times there are on the day of the whole list. "
            "If a sheet is for another day, put the date in its name, as in 19 Mar 2027."
        )
    return whole


def _lacks_days(grid: Grid) -> bool:
    if any(line.day for line in grid.lines) or any(header.meaning in DATES for header in grid.headers.values()):
        return False
    arrivals = [label for label, header in grid.headers.items() if header.meaning == "eta"]
    return not any(has_date(text) for label in arrivals for text in grid.column(label))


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
