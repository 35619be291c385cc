"""Keeps text as it is when a spreadsheet opens a CSV file, and reads such text back."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA = r"[=+\-@\t\r]"
# Shown as a number, these would lose their leading zeros, their E, or their digits past the eleventh.
_MANGLED = r"(?:0\d+(?:\.\d+)?|\d{12,}|\d+(?:\.\d+)?[eE]\+?\d+)\Z"
_RISKY = re.compile(rf"'*(?:{_FORMULA}|{_MANGLED})")


def guarded(text: str) -> str:
    """With an apostrophe in front, if a spreadsheet would work it out or turn it into another number."""
    return f"'{text}" if _RISKY.match(text) else text


def unguarded(text: str) -> str:
    """Undoes `guarded`, and the ="0012" with which spreadsheets keep leading zeros."""
    if text.startswith("'") and _RISKY.match(text[1:]):
        return text[1:]
    return match[1] if text.startswith("=") and (match := re.fullmatch(r'="([^"]*)"', text)) else text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Comma-separated, with all text guarded. None is an empty cell. Excel needs the mark to take it for UTF-8."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return "\ufeff" + text.getvalue()
