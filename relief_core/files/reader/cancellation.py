"""Whether a cell says that its flight is not coming. A remark that merely mentions the word does not."""

import re
from functools import lru_cache
from typing import Literal

from relief_core.files.reader.words import any_of, unaccented

_WORD = re.compile(any_of("cancelled"))
_OPENING = re.compile(rf"[\W_]*(?:{any_of('cancel_subject')}\W+)*{_WORD.pattern}")
_REASON = re.compile(rf"\s*(?:$|[^\w\s]|\d|{any_of('cancel_reason')})")
_ORIGIN = re.compile(rf"\W*{any_of('cancel_from')}(?! error)|\W*(?:to|vers|a|nach) (?:here|us|ici|aqui|hier)\b")
_DIVERSION = re.compile("div|dvt|derout|detourn|desvi|umgel")
_UNDONE = re.compile(rf"\?|{any_of('cancel_undone')}")
_DENIAL = re.compile(r"\b(?:not|no|non|pas|nicht|un)[ -]$")


@lru_cache(maxsize=8192)
def is_cancelling(text: str, column: Literal["status", "remarks", "time"]) -> bool:
    """A remark must begin with the word, and go on only with a reason. A status or a time may hold it anywhere."""
    text = unaccented(text[:300]).replace("_", " ")
    match = _OPENING.match(text) if column == "remarks" else _WORD.search(text)
    if match is None or _UNDONE.search(text) or _DENIAL.search(text[: match.start()]):
        return False
    rest = text[match.end() :]
    if _DIVERSION.search(match[0]) and _ORIGIN.match(rest):
        return False
    if column == "remarks":
        # CX is also an airline, and CNX an airport.
        is_code = len(re.findall(r"\w+", match[0])[-1]) <= 3 and re.match(r"[-/ ]?\d|[-/][a-z]{3}\b", rest)
        return not is_code and bool(_REASON.match(rest) or _ORIGIN.match(rest))
    return True


@lru_cache(maxsize=8192)
def mentions_cancelling(text: str) -> bool:
    """Short codes are left out: they are too often something else."""
    return any(len(word) > 4 for word in _WORD.findall(unaccented(text[:300])))


def without_cancelling(text: str) -> str:
    """The name or time in `RLF2 (cancelled)`."""
    words = [word for word in re.split(r"\s+|(?=[(\[])", text) if not _WORD.fullmatch(unaccented(word).strip("()[]*-"))]
    return " ".join(words).strip(" -–")
