"""Pieces of the messages that readers give."""

from collections.abc import Iterable
from difflib import get_close_matches


class CellError(ValueError):
    """One value cannot be read. The text says why and how to mend it; the caller knows where it stands."""


def quoted(value: object) -> str:
    """The value in quotation marks, on one line and cut short."""
    text = " ".join(str(value)[:200].split())
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def listed(items: Iterable[object], last: str = "and", most: int = 8) -> str:
    """`a, b and c`, or `a, b and 12 more`."""
    words = [str(item) for item in items]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def in_rows(numbers: Iterable[int]) -> str:
    """`row 3` or `rows 3 and 7`."""
    unique = sorted(set(numbers))
    return f"{'row' if len(unique) == 1 else 'rows'} {listed(unique)}"


def closest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that a slip in typing most likely meant."""
    by_lower = {choice.lower(): choice for choice in choices}
    matches = get_close_matches(word[:100].lower(), by_lower, n=1)
    return by_lower[matches[0]] if matches else None


def plain_number(value: float) -> str:
    """The shortest text that reads back as the same number: `2`, `0.5`."""
    return str(int(value)) if float(value).is_integer() else repr(float(value))
