"""Keeps text from turning into a formula when a spreadsheet opens a CSV file, and reads such text back."""

import csv
import io
import re
from collections.abc import Iterable

_RISKY = re.compile(r"(?![+-]?\d+(\.\d+)?\Z)'*[=+\-@\t\r]")


def guarded(text: str) -> str:
    """With an apostrophe in front, if a spreadsheet would work it out."""
    return f"'{text}" if _RISKY.match(text) else text


def unguarded(text: str) -> str:
    """Undoes `guarded`, and the ="0012" with which spreadsheets keep leading zeros."""
    if text.startswith("'") and _RISKY.match(text[1:]):
        return text[1:]
    return match[1] if (match := re.fullmatch(r'="([^"]*)"', text)) else text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Comma-separated, with every cell guarded. None is an empty cell."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        ["" if cell is None else guarded(str(cell)) for cell in row] for row in rows
    )
    return text.getvalue()
