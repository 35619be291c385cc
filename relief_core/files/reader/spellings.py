"""A time as people and systems write it, put into a form that `stamps` reads."""

import re
from functools import lru_cache

from relief_core.files.reader.stamps import stamp_of
from relief_core.files.reader.words import any_of, unaccented
from relief_core.files.reader.zone_words import OFFSETS

_TIME = r"\d\d?[:.h]?\d\d"
_ASIDES = re.compile(
    rf"[*~≈?]|\(was {_TIME}\)|^[es]t[ad]\b:?|\(?(?:{any_of('time_hedge')}|{any_of('time_aside')})[.:)]?"
)
# The date goes with the first of the two.
_ON_TWO_CLOCKS = re.compile(rf"({_TIME} ?lt?) ?[/(] ?{_TIME} ?z\)?$|({_TIME} ?z) ?[/(] ?{_TIME} ?lt?\)?$")
# People write these in summer too, and then mean the summer's clock.
_ALL_YEAR = ("AEST", "CET", "EET", "EST", "MEZ", "NZST")
_ZONE_NAME = re.compile(
    rf"(?<=[\dm]) \(?({'|'.join(name for name in OFFSETS if OFFSETS[name] and name not in _ALL_YEAR)})\)?$", re.I
)
_NEXT_DAY = re.compile(rf" ?\(?{any_of('next_day')}\)?$")
_PAST_24 = re.compile(r"(2[5-9]|24(?!:00)|[34]\d):([0-5]\d)(?::00)?")
# How a time alone comes out of a spreadsheet or a database that has only full dates.
_DAY_ZERO = re.compile(
    r"(?:1899-12-3[01]|1900-01-0[01]|3[01][/.]12[/.]1899|12/3[01]/1899|0?[01][/.]0?[01][/.]1900)[ T]"
)
DAY_ONE = re.compile(r"(?:1900-01-01|0?1[/.]0?1[/.]1900)[ T](.+)")


@lru_cache(maxsize=32_768)
def respelled(text: str) -> str | None:
    """None if it needs no help, or is beyond it."""
    text = text[:100]
    if zero := _DAY_ZERO.match(text):
        return text[zero.end() :] if stamp_of(text[zero.end() :]) else None
    if stamp_of(text):
        return None
    text = _ASIDES.sub(" ", unaccented(text)).strip()
    text = _ON_TWO_CLOCKS.sub(lambda match: match[1] or match[2], text)
    text = _ZONE_NAME.sub(lambda match: f" utc{OFFSETS[match[1].upper()]}", text)
    text = _NEXT_DAY.sub("+1", re.sub(r"(\+\d) ?(?:days?|jours?|dias?|tage?)\b", r"\1", text))
    if late := _PAST_24.fullmatch(text):
        text = f"{int(late[1]) % 24:02}:{late[2]}+{int(late[1]) // 24}"
    return text if stamp_of(text) else None
