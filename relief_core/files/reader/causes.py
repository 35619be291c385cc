"""One message for each cause, however many rows it is in."""

import re
from collections.abc import Iterable
from dataclasses import replace

from relief_core.model import Problem, in_rows

_PARTICULARS = re.compile(r"^(The ETD )?“.*?” (names “.*?”, which )?| (Did you mean|It has) .*")
# These are the same question in every row.
_ONE_ANSWER = ("date", "date-order", "zone")


def by_cause(problems: Iterable[Problem]) -> list[Problem]:
    """The first problem of each cause, with a count and the first few of its rows."""
    groups: dict[tuple[str | None, ...], list[Problem]] = {}
    for problem in problems:
        cause = problem.message if problem.kind == "type" else _PARTICULARS.sub("", problem.message)
        place = (problem.kind,) if problem.kind in _ONE_ANSWER else (problem.column, cause)
        groups.setdefault(place, []).append(problem)
    return [_counted(group) for group in groups.values()]


def _counted(group: list[Problem]) -> Problem:
    first, rows = group[0], {problem.row for problem in group if problem.row is not None}
    flights = tuple(dict.fromkeys(name for problem in group for name in problem.flights))
    if len(rows) < 2:
        return first
    return replace(
        first, message=f"{first.message} This is so in {len(rows):,} rows: {in_rows(rows)[5:]}.", flights=flights
    )
