"""Whether a cell says that its flight is not coming. A remark that merely mentions the word does not."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal

from relief_core.files.reader.words import any_of, is_word, phrases, unaccented

_WORD = re.compile(any_of("cancelled"))
_OPENING = re.compile(rf"[\W_]*(?:{any_of('cancel_subject')}\W+)*{_WORD.pattern}")
_REASON = re.compile(rf"\s*(?:$|[^\w\s]|\d|{any_of('cancel_reason')})")
_ORIGIN = re.compile(rf"\W*{any_of('cancel_from')}(?! error)|\W*(?:to|vers|a|nach) (?:here|us|ici|aqui|hier)\b")
_DIVERSION = re.compile("div|dvt|derout|detourn|desvi|umgel")
_UNDONE = re.compile(any_of("cancel_undone"))
_HEDGED = re.compile(rf"\?|{any_of('cancel_hedged')}")
_DENIAL = re.compile(r"\b(?:not|no|non|pas|nicht|un)[ -]$")
_OTHER_FLIGHT = re.compile(r"\b[a-z]{2,4} ?\d{1,4} (?:(?:is|was) )?$")
_CLAUSES = re.compile(r"[,;]|\. | [-–] ")


@lru_cache(maxsize=8192)
def is_cancelling(text: str, column: Literal["status", "remarks", "time"]) -> bool:
    """A remark must begin with the word, and go on only with a reason. A status or a time may hold it anywhere."""
    text = unaccented(text[:300]).replace("_", " ")
    if _UNDONE.search(text):
        return False
    if column == "status" and is_word(text.strip("\ufe0f"), "cancel_status"):
        return True
    if column == "status" and text.isalpha() and len(text) > 5 and not _WORD.search(text):
        return bool(get_close_matches(text, phrases("cancelled_plainly"), cutoff=0.85))
    first, *later = _CLAUSES.split(text)
    # After something else, the word alone may be about that: "Fuel request - denied".
    plain = [clause for clause in later if column != "remarks" or re.search(any_of("cancelled_plainly"), clause)]
    return any(_says_so(clause, column) for clause in (first, *plain))


def _says_so(text: str, column: str) -> bool:
    match = _OPENING.match(text) if column == "remarks" else _WORD.search(text)
    if match is None or _HEDGED.search(text):
        return False
    before, rest = text[: match.start()], text[match.end() :]
    if _DENIAL.search(before) or (column == "status" and _OTHER_FLIGHT.search(before)):
        return False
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
