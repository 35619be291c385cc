"""Undoes what a spreadsheet set to month first does to dates typed day first, or the other way round.

It takes 11/03 for 3 November, and leaves 13/03 as text. A column with both shows that this has happened.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from relief_core.files.reader.table import Table
from relief_core.model import in_rows

_TAKEN = re.compile(r"(20\d\d)-(\d\d)-(\d\d)(?= |$)")
_LEFT = re.compile(r"(\d\d?)[-/](\d\d?)[-/](?:20)?(\d\d)(?= |$)")
# Days. Swapped, dates of one week lie months apart.
_PLAUSIBLE = 45


def unswap_dates(table: Table) -> None:
    taken: defaultdict[int, dict[int, re.Match[str]]] = defaultdict(dict)
    left: defaultdict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for number, row in table.rows.items():
        for index, text in enumerate(row):
            if match := _TAKEN.match(text):
                taken[index][number] = match
            elif match := _LEFT.match(text):
                month, day = sorted(map(int, match.group(1, 2)))
                left[index].append((2000 + int(match[3]), month, day))
    for index in sorted(left.keys() & taken.keys()):
        days = [(int(match[1]), int(match[2]), int(match[3])) for match in taken[index].values()]
        if all(day > 12 for *_, day in left[index]) and all(day <= 12 for *_, day in days):
            as_saved, as_typed = _span([*days, *left[index]]), _span([*((y, d, m) for y, m, d in days), *left[index]])
            if as_typed <= _PLAUSIBLE and as_typed + 14 < as_saved:
                for number, match in taken[index].items():
                    table.rows[number][index] = f"{match[1]}-{match[3]}-{match[2]}{match.string[match.end() :]}"
                table.notes.append(
                    f"The spreadsheet had swapped day and month in {in_rows(taken[index])}, going by the dates that "
                    "it left as text. They were swapped back."
                )


def _span(days: Iterable[tuple[int, int, int]]) -> float:
    try:
        ordinals = [date(*day).toordinal() for day in days]
    except ValueError:
        return float("inf")
    return max(ordinals) - min(ordinals)
