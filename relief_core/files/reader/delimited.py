"""Text whose cells are parted by commas, semicolons, tabs, bars or runs of spaces."""

import csv
import io
import re
from collections.abc import Iterable

from relief_core.files.decoding import decode_with_guess
from relief_core.files.reader.headers import header_score
from relief_core.files.reader.table import HEADER_WITHIN, Table, filled_rows
from relief_core.model import InputError, Problem

_CELL = re.compile(r"\S+(?: \S+)*")
_WRAPPED = re.compile(r'"(?:[^"]|"")*+"[,;]*')
_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}


def read_delimited(data: bytes | str, encoding: str | None) -> Table:
    text, guess = decode_with_guess(data, encoding)
    if "\0" in text:
        raise InputError("This file is not text. Save the list as CSV or XLSX.")
    text = re.sub(r"\r+\n|\r", "\n", re.sub(r"\A\"?sep=.\"?(?=[\r\n])", "", text))
    if re.match(r"\s*<(?:!doctype|html|table|\?xml|head|meta)", text, re.IGNORECASE):
        raise InputError("This is a web page or XML, whatever its name. Open it in a spreadsheet, and save it as XLSX.")
    text = _unwrapped(text)
    delimiter = max(_DELIMITERS, key=lambda each: _fitness(text[:20_000], each))
    table = Table(filled_rows(_split(text, delimiter)), [guess.note] if guess else [], delimiter)
    table.code_page = guess and guess.page
    if table.score < 2 and (aligned := _aligned(text) or _spaced(text)):
        return Table(aligned, [*table.notes, "Columns are lined up with spaces."], " ", table.code_page)
    _check_quotes(table)
    if delimiter != ",":
        table.notes.append(f"Columns are separated by {_DELIMITERS[delimiter]}.")
    return table


def _unwrapped(text: str) -> str:
    """A spreadsheet that opened a list as one column saves each whole line in quotation marks."""
    lines = [_WRAPPED.fullmatch(line) for line in text.split("\n") if line]
    if not lines or not all(lines):
        return text
    return "\n".join(line.rstrip(",;")[1:-1].replace('""', '"') for line in text.split("\n"))


def _spaced(text: str) -> dict[int, list[str]]:
    """A message with one space between cells. Empty unless every line has as many words as the headers."""
    rows = [line.split() for line in text.split("\n")]
    filled = [row for row in rows if row]
    if not filled or header_score(filled[0]) < 3 or len(set(map(len, filled))) > 1:
        return {}
    return filled_rows(rows)


def _aligned(text: str) -> dict[int, list[str]]:
    """Text from an e-mail: each cell belongs to the header that it stands under. Empty if it has no such headers."""
    lines = text.split("\n")
    heads = max((list(_CELL.finditer(line[:2000])) for line in lines[:HEADER_WITHIN]), key=_score)
    if _score(heads) < 3:
        return {}

    def cells(line: str) -> list[str]:
        found, row = list(_CELL.finditer(line[:2000])), [""] * len(heads)
        if len(found) == len(heads):
            return [cell[0] for cell in found]
        for cell in found:
            overlaps = [min(cell.end(), head.end()) - max(cell.start(), head.start()) for head in heads]
            index = overlaps.index(max(overlaps))
            row[index] = f"{row[index]} {cell[0]}"
        return row

    return filled_rows(map(cells, lines))


def _score(cells: Iterable[re.Match[str]]) -> int:
    return header_score(cell[0] for cell in cells)


def _split(text: str, delimiter: str) -> Iterable[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        text = "A cell is far too long. Look above this row for a quotation mark that is never closed."
        raise InputError([Problem(text, reader.line_num)]) from None


def _fitness(start: str, delimiter: str) -> tuple[int, int]:
    rows = [row for row in _split(start, delimiter) if any(row)][:HEADER_WITHIN]
    widths = sorted(map(len, rows)) or [0]
    return max(map(header_score, rows), default=0), widths[len(widths) // 2]


def _check_quotes(table: Table) -> None:
    """An unclosed quotation mark would swallow the flights below it."""
    for number, cells in table.rows.items():
        later_lines = (line for cell in cells for line in cell.split("\n")[1:])
        if any(line.count(table.delimiter) >= 3 and re.search(r"\d:\d\d|\d{4}", line) for line in later_lines):
            text = "A quotation mark is not closed, so the rows below run into this one. Remove it or close it."
            raise InputError([Problem(text, number)])
