"""One cell's number, duration, weight, rank, or yes or no."""

import math
import re
from collections.abc import Iterable

from relief_core.files.reader.words import any_of, which_word
from relief_core.model import CellError

MINUTES_IN = {"minutes": 1, "hours": 60, "days": 1440}
TONNES_IN = {"t": 1, "kg": 0.001, "lb": 0.00045359237, "short tons": 0.90718474}
PRIORITY_WORDS = {"urgent": 4, "high": 3, "medium": 2, "low": 1}

_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")
_DECIMAL = r"(?:\d{1,9}(?:[.,]\d{1,20})?|[.,]\d{1,20})"
_ABOUT = re.compile(rf"^(?:[~≈]|{any_of('time_hedge')}\.?) ?", re.IGNORECASE)
# Other ways to write a duration. 2:15:00 AM is a spreadsheet's idea of 2:15.
_DURATION_FORMS = (
    (r"^(\d\d?)\+([0-5]\d)$", r"\1:\2"),
    (r"(?<=\d)['’′]$", " min"),
    (r"(?<=\d) ?½", ".5"),
    (r" (?:and|et|y|und) ", " "),
    (r"^12(:\d\d:00) am$", r"0\1"),
    (r"(?<=:\d\d:00) am$", ""),
)
_RANGE = re.compile(rf"({_DECIMAL}) ?(?:-|–|to) ?(({_DECIMAL}) ?[hm][a-z]*)", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_UNITS = re.compile(
    rf"(?:pt?)?(?:(?P<d>{_DECIMAL}) ?(?:d|days?)[,t]? ?)?"
    rf"(?:(?:(?P<h>{_DECIMAL}) ?(?:h|hrs?|hours?|std|stunden?|heures?|horas?)\.?,? ?)?"
    rf"(?:(?P<m>{_DECIMAL}) ?(?P<named>m|mn|mins?|minutes?|minutos?|minuten)?\.?)?"
    r"|(?P<hh>\d{1,6}):(?P<mm>[0-5]\d)(?::(?P<ss>[0-5]\d))? ?(?:h|hrs?)?)"
)


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that some number in the list uses for its fraction beyond doubt."""
    fractions = (re.fullmatch(r"-?[\d.,' ]*([.,])\d+", text) for text in texts if not _GROUPED.fullmatch(text))
    return {match[1] for match in fractions if match}


def read_number(text: str, marks: set[str], point_is_decimal: bool, low: float, high: float) -> float:
    """`10,000` is read by the list's other numbers, and refused where they do not tell."""
    text = " ".join(text[:50].translate(_FULL_WIDTH).split())
    if doubtful := _THOUSANDS.fullmatch(text):
        mark = doubtful[1]
        if len(marks) != 1 and not (mark == "." and point_is_decimal):
            raise CellError(f"could be {text.replace(mark, '')} or {as_float(text):g}. Write the one you mean.")
        text = text.replace(mark, "") if len(marks) == 1 and mark not in marks else text
    elif grouped := _GROUPED.fullmatch(text):
        text = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    if not re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", text, re.IGNORECASE):
        raise CellError("is not a number. Write one such as 2 or 2.5.")
    if not low <= (value := as_float(text)) <= high:
        raise CellError(f"cannot be used. Give a number from {low:g} to {high:,.0f}.")
    return value + 0.0


def read_yes_no(text: str) -> bool:
    if (word := which_word(text, "yes", "no")) is None or re.match(r"-|\d?[.,]\d", text):
        raise CellError("is neither yes nor no. Write yes, or leave the cell empty.")
    return word == "yes"


def split_weight(text: str) -> tuple[str, str | None]:
    """`12,000 kg` or `about 12 t` as its number and its unit."""
    match = re.fullmatch(r"(.*\d) ?(\D+)", _ABOUT.sub("", text[:60]))
    unit = match and which_word(match[2], *TONNES_IN)
    return (match[1], unit) if match and unit else (text, None)


def rank_of(text: str) -> int | None:
    """Of `P1`, `Prio 2`, `P1 - Urgent` or `3rd`."""
    match = re.fullmatch(
        r"(?:p|prio|priority|rank) ?[-.#]? ?(\d{1,4})|(\d{1,4})(?:st|nd|rd|th)", without_label(text).lower()
    )
    return int(match[1] or match[2]) if match else None


def without_label(text: str) -> str:
    """The rank in `1 - Urgent` or `P2 (routine)`."""
    return re.sub(r"(?<=\d) ?[-–:=(] ?[^\d]+$", "", text[:100])


def is_bare(text: str) -> bool:
    """Whether a duration is a number with no unit."""
    return re.fullmatch(_DECIMAL, text) is not None


def longer_end(text: str) -> str | None:
    """Of `2-3 h`. With its ends far apart, `1-30 h` is more likely 1:30."""
    match = _RANGE.fullmatch(_ABOUT.sub("", text[:60]))
    return match[2] if match and as_float(match[1]) < as_float(match[3]) <= 3 * as_float(match[1]) else None


def read_duration(text: str, unit: int) -> int:
    """In minutes. `unit` is that of a bare number."""
    if is_bare(text):
        return round(as_float(text) * unit)
    text = _ABOUT.sub("", " ".join(text[:60].lower().split()))
    for form, plain in _DURATION_FORMS:
        text = re.sub(form, plain, text)
    match = _UNITS.fullmatch(text)
    # Minutes need no unit only in the form 2h30.
    unnamed = match and match["m"] and not match["named"] and not (match["h"] and re.fullmatch(r"[0-5]\d", match["m"]))
    if match is None or unnamed or not any(match.groups()):
        raise CellError("is not a length of time. Write it as 2:30, 2.5 h or 150 min.")
    days, hours, minutes = (as_float(match[a] or match[b] or "0") for a, b in (("d", "d"), ("h", "hh"), ("m", "mm")))
    return round(1440 * days + 60 * hours + minutes) + math.ceil(int(match["ss"] or 0) / 60)


def as_float(text: str) -> float:
    return float(text.replace(",", "."))
