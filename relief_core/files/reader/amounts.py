"""Numbers, priorities, durations and yes or no."""

import math
import re
from collections.abc import Iterable, Sequence

from relief_core.model import CellError

PRIORITY_WORDS = {"high": 3, "medium": 2, "low": 1}
_YES_NO = dict.fromkeys(("yes", "y", "true", "1", "x"), True) | dict.fromkeys(("no", "n", "false", "0"), False)

_DECIMAL = r"(?:\d{1,9}(?:[.,]\d{1,20})?|[.,]\d{1,20})"
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_UNITS = re.compile(
    rf"(?:pt?)?(?:(?P<d>{_DECIMAL}) ?(?:d|days?)[,t]? ?)?"
    rf"(?:(?:(?P<h>{_DECIMAL}) ?(?:h|hrs?|hours?|std)\.?,? ?)?"
    rf"(?:(?P<m>{_DECIMAL}) ?(?P<named>m|mn|mins?|minutes?)?\.?)?"
    r"|(?P<hh>\d{1,6}):(?P<mm>[0-5]\d)(?::(?P<ss>[0-5]\d))? ?(?:h|hrs?)?)"
)


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that some number in the list uses for its fraction beyond doubt."""
    fractions = (re.fullmatch(r"-?[\d.,' ]*([.,])\d+", text) for text in texts if not _GROUPED.fullmatch(text))
    return {match[1] for match in fractions if match}


def read_number(text: str, marks: set[str], point_is_decimal: bool, low: float, high: float) -> float:
    """`10,000` is read by the list's other numbers, and refused where they do not tell."""
    text = " ".join(text[:50].split())
    if doubtful := _THOUSANDS.fullmatch(text):
        mark = doubtful[1]
        if len(marks) != 1 and not (mark == "." and point_is_decimal):
            raise CellError(f"could be {text.replace(mark, '')} or {_float(text):g}. Write the one you mean.")
        text = text.replace(mark, "") if len(marks) == 1 and mark not in marks else text
    elif grouped := _GROUPED.fullmatch(text):
        text = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    if not re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", text, re.IGNORECASE):
        raise CellError("is not a number. Write one such as 2 or 2.5.")
    if not low <= (value := _float(text)) <= high:
        raise CellError(f"cannot be used. Give a number from {low:g} to {high:,.0f}.")
    return value + 0.0


def read_yes_no(text: str) -> bool:
    if text.lower() not in _YES_NO:
        raise CellError("is neither yes nor no. Write yes, or leave the cell empty.")
    return _YES_NO[text.lower()]


def is_bare(text: str) -> bool:
    """Whether a duration is a number with no unit."""
    return re.fullmatch(_DECIMAL, text) is not None


def bare_unit(numbers: Sequence[tuple[str, int | None]]) -> tuple[int | None, str]:
    """The minutes in one unit of a column's bare durations, given each with its flight's minutes from ETA to ETD.

    None, with the reason, where that cannot be told.
    """
    fractions = [match[1] for text, _ in numbers if (match := re.search(r"[.,](\d+)", text))]
    if all(re.fullmatch("[0-5][05]", each) for each in fractions) and {*fractions} - {"00", "25", "50"}:
        return None, "could be hours and minutes, or hours with a fraction. Write it as 2:30 or 2.5 h."
    values = [(_float(text), stay) for text, stay in numbers]
    if stays := [(value, stay) for value, stay in values if stay and stay > 0]:
        as_hours = sum(60 * value <= 3 * stay + 60 for value, stay in stays) / len(stays)
        as_minutes = sum(stay / 10 <= value <= 3 * stay for value, stay in stays) / len(stays)
        if max(as_hours, as_minutes) > 0.5:
            return (60, "") if as_hours >= as_minutes else (1, "")
    if any(int(each) for each in fractions) or max(value for value, _ in values) < 15:
        return 60, ""
    return None, "could be hours or minutes. Add h or min to it, or to the column's header."


def read_duration(text: str, unit: int) -> int:
    """In minutes. `unit` is that of a bare number."""
    if is_bare(text):
        return round(_float(text) * unit)
    match = _UNITS.fullmatch(" ".join(text[:60].lower().split()))
    # Minutes need no unit only in the form 2h30.
    unnamed = match and match["m"] and not match["named"] and not (match["h"] and re.fullmatch(r"[0-5]\d", match["m"]))
    if match is None or unnamed or not any(match.groups()):
        raise CellError("is not a length of time. Write it as 2:30, 2.5 h or 150 min.")
    days, hours, minutes = (_float(match[a] or match[b] or "0") for a, b in (("d", "d"), ("h", "hh"), ("m", "mm")))
    return round(1440 * days + 60 * hours + minutes) + math.ceil(int(match["ss"] or 0) / 60)


def _float(text: str) -> float:
    return float(text.replace(",", "."))
