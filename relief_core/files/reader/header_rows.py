"""Finds the row of headers, or the two rows that make them together."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise, zip_longest

from relief_core.files.formulas import unguarded
from relief_core.files.reader.amounts import MINUTES_IN, TONNES_IN
from relief_core.files.reader.headers import LEAVING, Header, header_score, read_header
from relief_core.files.reader.stamps import has_date, is_date, stamp_of
from relief_core.files.reader.table import HEADER_WITHIN, Table
from relief_core.files.reader.words import is_word, unaccented
from relief_core.files.reader.zone_words import split_zone
from relief_core.model import InputError, Problem

_FORMAT = re.compile(r"[\W_]*+(?:(?:[dmyhsjta]{1,4}+|24 ?h|icao|iata|no)[\W_]*+)*+")


def header_rows(table: Table, mapped: Collection[str]) -> list[int]:
    """`mapped` are headers that the user has named, without case."""
    rows = table.rows
    first = list(rows)[:HEADER_WITHIN]

    def score(cells: Sequence[str]) -> int:
        holds_times = any(re.search(r"\d:\d\d", cell) and stamp_of(cell) for cell in cells)
        return 0 if holds_times else header_score(cells) + sum(cell.casefold() in mapped for cell in cells)

    best = max(first, key=lambda number: score(rows[number]))
    pairs = {
        (upper, lower): _known(combined(rows[upper], rows[lower]))
        for upper, lower in pairwise(first)
        if best in (upper, lower) and lower == upper + 1 and _may_be_two_headers(rows[upper], rows[lower])
    }
    if pairs and max(pairs.values()) > max((2, 0), _known([(cell,) for cell in rows[best]])):
        return list(max(pairs, key=pairs.__getitem__))
    if score(rows[best]) >= 2:
        return [best]
    usual_width = Counter(len(rows[number]) for number in first).most_common(1)[0][0]
    top = next(number for number in first if len(rows[number]) >= usual_width)
    if any(map(has_date, rows[top])):
        text = "This looks like a flight, not like headers. Add a first row: flight, aircraft, eta, etd, cargo_time."
        raise InputError([Problem(text, top)])
    return [top]


def is_unit(text: str) -> bool:
    """Such as `tonnes`, `local` or `hh:mm`, in a row below the headers."""
    rest = re.sub(r"^\W*(?:in|en) ", "", unaccented(split_zone(text)[0]))
    return is_word(rest, *MINUTES_IN, *TONNES_IN, "times") or (len(rest) < 30 and bool(_FORMAT.fullmatch(rest)))


def combined(upper: Sequence[str], lower: Sequence[str]) -> list[tuple[str, ...]]:
    """A name in the upper row holds for the columns after it, as far as they have a name below."""
    names: list[tuple[str, ...]] = []
    group = ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = (above or group) if below and below != above else ""
        names.append((group, below) if group else (above or below,))
    return names


def header_of(names: Sequence[str]) -> Header:
    """Of one name, or of a group's and its own. Under Arrival, a Type is still the aircraft's."""
    joined = read_header(" ".join(map(unguarded, names)))
    if joined.meaning or len(names) == 1:
        return joined
    own = read_header(names[1])
    if f"{own.meaning}_out" in LEAVING and "departure" in read_header(names[0]).parts:
        return own._replace(meaning=f"{own.meaning}_out")
    return own._replace(zone=own.zone or joined.zone)


def _known(names: Sequence[tuple[str, ...]]) -> tuple[int, int]:
    """How many meanings these headers have, and how many of them differ in what they say."""
    headers = {header for header in map(header_of, names) if header.meaning}
    return len({header.meaning for header in headers}), len(headers)


def _may_be_two_headers(upper: Sequence[str], lower: Sequence[str]) -> bool:
    """The upper row is no title, and the lower is neither a flight nor a row of units."""
    is_title = sum(map(bool, upper)) < 2
    is_flight = any(stamp_of(cell) or is_date(cell) for cell in (*upper, *lower) if re.search(r"\d", cell))
    spans = any(below and not above for above, below in zip_longest(upper, lower, fillvalue=""))
    return not is_title and not is_flight and (spans or not all(map(is_unit, filter(None, lower))))
