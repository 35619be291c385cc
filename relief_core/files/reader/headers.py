"""What a column holds, going by its header."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from relief_core.files.reader.amounts import MINUTES_IN, TONNES_IN
from relief_core.files.reader.stamps import dates_in
from relief_core.files.reader.words import any_of, data_rows, key, phrases, unaccented, which_word
from relief_core.files.reader.zone_words import split_zone

ACTUALS = ("actual_landing", "actual_roll_in", "actual_roll_out", "actual_takeoff")
TIMES = ("eta", "etd", "latest_landing", "landing_slot", *ACTUALS)
COSTS = ("reject_cost", "wait_cost", "late_cost", "stranded_cost")
USUAL = ("flight", "aircraft", "eta", "etd", "cargo_time", "priority")
# With yes, a row is left out for as long as it cannot be read.
SKIP = "skip_if_bad"
COLUMNS = (
    *(*USUAL, "tonnes", "latest_landing", "places", "needs", *COSTS, "parked_at", "parked_x", "parked_y"),
    *("must_serve", "landing_slot", *ACTUALS, "actual_place", "cancelled", SKIP),
)
# The first release only carried these along, and programs may still look for them among a flight's extras.
NEWER = ("tonnes", "latest_landing", "places", "needs", "parked_at", "actual_place", "cancelled")
DATES = ("date", "eta_date", "etd_date")
SCHEDULED = ("sta", "std")
CLOCKS = (*TIMES, *SCHEDULED)
SIDES = frozenset(("arrival", "departure"))
# Any number of columns may say whether a flight is coming.
VERDICTS = ("status", "remarks", "called_off", "approved")
LEAVING = ("flight_out", "registration_out", "aircraft_out")
# These say how rows make up visits, and are no part of a flight.
LAYOUT = ("registration", "serial", *LEAVING, "origin", "destination", "route", "direction", "zone", *VERDICTS)
KEEP = "keep"
MEANINGS = (*COLUMNS[:-1], *DATES, *SCHEDULED, *LAYOUT, KEEP)
# The column of cells beyond the last header. Each is a problem until it is cleared.
OVERFLOW = "cells beyond the last column"

_LATER_RANK, _COMPOSED_RANK, _LAST_RANK = 100, 200, 300
_ORDER = re.compile(r"\b(?:([djt]{1,2}[-/.]mm?)|mm?[-/.]dd?)[-/.][yaj]+\b")
# Words that may stand beside a name without changing what it means.
_ASIDES = re.compile(
    r"(?<=.)\b(?:in|en|optional|icao|iata|y+[-/.]m+[-/.]d+|hh?:?mm(?::ss)?|24 ?h|hours?:minutes?|eta|etd|cpt"
    r"|y(?:es)? ?/ ?no?|o(?:ui)? ?/ ?n(?:on)?|si? ?/ ?no?|ja? ?/ ?n(?:ein)?|(?<=icao )code|(?<=iata )code)\b"
)
_JOINTS = re.compile(
    r"_(?![A-Z][a-z]+$)|_(?=Local|Zulu|Utc)|(?i:(?<=[esa]t[ad])|(?<=time))(?=(?i:utc|gmt|local|lt|z)$)"
)
_FIRST = re.compile(rf"\b(?:p?([01])|\d+) ?(?:=|:|is|ist|est|es|-)? ?(?:the )?(?:({any_of('top')})|{any_of('bottom')})")
_REVISED = re.compile(rf"{any_of('header_revised')} (.+)")
_NUMBERED = re.compile(r"^\(?\d\d?[.)] ")
_SHORT_FORMS = {
    "eta": ("arrival", "estimated"),
    "etd": ("departure", "estimated"),
    "sta": ("arrival", "scheduled"),
    "std": ("departure", "scheduled"),
    "ata": ("arrival", "actual"),
    "atd": ("departure", "actual"),
    "eldt": ("arrival", "estimated"),
    "etot": ("departure", "estimated"),
    "eibt": ("arrival", "estimated"),
    "eobt": ("departure", "estimated"),
    "tobt": ("departure", "estimated"),
    "sibt": ("arrival", "scheduled"),
    "sobt": ("departure", "scheduled"),
}
_PARTS = ("arrival", "departure", "scheduled", "estimated", "actual", "date", "time", "flight", "filler")


class Header(NamedTuple):
    """`rank` is lower for a surer name. `parts` are what its words say, such as `arrival` and `scheduled`."""

    meaning: str | None = None
    rank: int = 0
    parts: frozenset[str] = frozenset()
    unit: str | None = None
    zone: str | None = None
    date_order: str | None = None
    day: str | None = None
    ranks: bool | None = None

    @property
    def was_known(self) -> bool:
        """Whether the first release took such a column in, rather than carrying it along."""
        return self.rank < _LATER_RANK and self.meaning not in (None, *NEWER, *LAYOUT)


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """A header with any word that is not understood has no meaning: it may name another zone or unit."""
    header, text = _plain_header(text), text[:200]
    if revised := _REVISED.fullmatch(unaccented(text).replace("_", " ")):
        own = _plain_header(text[revised.start(1) :])
        if own.meaning in ("eta", "etd") and (own.parts & SIDES or "slot" in revised[1]):
            return own._replace(rank=_COMPOSED_RANK, parts=own.parts | {"estimated", "revised"})
    if header.meaning:
        return header
    # A form numbers its questions, and may put them in two languages.
    sayings = [_plain_header(each) for each in re.split(r"[/\n]", _NUMBERED.sub("", text)) if each.strip()]
    if len({each.meaning for each in sayings}) == 1 and sayings[0].meaning:
        return max(sayings, key=lambda each: bool(each.zone or each.unit))._replace(rank=_COMPOSED_RANK)
    return header


def _plain_header(text: str) -> Header:
    whole = " ".join(text[:200].replace("#", " no ").replace("º", "o").split())
    text, zone = (whole, None) if key(whole) in _names() else split_zone(_JOINTS.sub(" ", whole))
    text = unaccented(text).replace("_", " ")
    order, days = _ORDER.search(text), [day for _, day in dates_in(text)]
    text = _ORDER.sub(" ", text.replace(days[0], " ") if days else text)
    bare = _ASIDES.sub(" ", text.strip())
    words = re.findall(r"\w+", bare)
    unit, without_unit = _unit(words)
    keys = [key(text), key(bare), without_unit]
    if zone:
        keys.append(key(re.sub(r"\b(?:time|heure|hora)\W*$", "", bare)))
    meaning, rank = next((_names()[each] for each in keys if each in _names()), (None, 0))
    parts = next(filter(None, map(_parts, (key(text), key(bare)))), frozenset())
    if meaning is None and parts:
        meaning, rank = _composed(parts)
    if meaning == "load":
        meaning = "tonnes" if unit in TONNES_IN else None
    elif meaning == "cargo_time" and unit in TONNES_IN:
        # Offload (t) is how much, and not how long.
        meaning, rank = "tonnes", _COMPOSED_RANK
    ranks = _says_ranks(text)
    if meaning is None and ranks is not None and re.match(rf"prio|urgen|dringl|{any_of('header_rank')}\W*(\d|$)", text):
        # "Order" alone is as likely a purchase order.
        meaning, rank = (None, 0) if key(text).startswith("ord") else ("priority", _LATER_RANK)
    return Header(
        meaning, rank, parts, unit, zone, order and ("dmy" if order[1] else "mdy"), next(iter(days), None), ranks
    )


def header_score(cells: Iterable[str]) -> int:
    """How many different known columns a row names."""
    return len({read_header(cell).meaning for cell in cells if cell} - {None})


@cache
def _names() -> dict[str, tuple[str, int]]:
    """Where two columns claim one meaning, the earlier name wins, and the clean name comes before all."""
    names: dict[str, tuple[str, int]] = {}
    for row in data_rows("headers.csv"):
        for start, listed in ((_LATER_RANK, row["later"]), (1, row["first"])):
            names |= {key(name): (row["meaning"], rank) for rank, name in enumerate(listed.split("; "), start) if name}
    names["time"] = ("eta", _LATER_RANK - 1)
    return names | {key(name): (name, 0) for name in (*COLUMNS[:-1], *DATES, *LAYOUT)}


def _unit(words: list[str]) -> tuple[str | None, str]:
    """The unit at the end of a header, and the key of what stands before it."""
    for count in (2, 1):
        if unit := which_word(" ".join(words[-count:]), *MINUTES_IN, *TONNES_IN):
            return unit, key("".join(words[:-count]))
    return None, ""


def _says_ranks(text: str) -> bool | None:
    if match := _FIRST.search(text):
        return bool(match[1]) == bool(match[2])
    if re.search(r"\b(?:lower|smaller|lowest|smallest)\b.*\b(?:first|more|most|higher|better)", text):
        return True
    if re.search(r"\b(?:higher|larger|bigger)\b.*\b(?:first|more|better)", text):
        return False
    return True if re.search(any_of("header_rank"), text) else False if re.search(r"\d ?- ?\d", text) else None


@cache
def _part_words() -> dict[str, tuple[str, ...]]:
    words: dict[str, tuple[str, ...]] = {key(word): (part,) for part in _PARTS for word in phrases(f"header_{part}")}
    for name, side in (("on", "arrival"), ("off", "departure")):
        words |= {key(word): (side, "block") for word in phrases(f"header_{name}_block")}
    return words | _SHORT_FORMS


@lru_cache(maxsize=4096)
def _parts(text: str) -> frozenset[str] | None:
    """`heuredarriveeprevue` is time, arrival and scheduled. None unless it is made wholly of such words."""
    if not text:
        return frozenset()
    for length in range(min(len(text), 20), 0, -1):
        if text[:length] in _part_words() and (rest := _parts(text[length:])) is not None:
            return rest.union(_part_words()[text[:length]]) - {"filler"}
    return None


def _composed(parts: frozenset[str]) -> tuple[str | None, int]:
    leaves, sided = "departure" in parts, bool(parts & SIDES)
    if parts >= SIDES:
        return None, 0
    if "flight" in parts:
        names_it = sided and not parts & {"date", "time"}
        return ("flight_out" if leaves else "flight") if names_it else None, _COMPOSED_RANK
    if "date" in parts and "time" not in parts:
        return None if "actual" in parts else "etd_date" if leaves else "eta_date" if sided else "date", _COMPOSED_RANK
    # Under ETA/ATA, a time may be still to come.
    if "actual" in parts and not parts & {"block", "estimated", "scheduled"}:
        return "actual_takeoff" if leaves else "actual_landing", _COMPOSED_RANK
    return "etd" if leaves else "eta", _COMPOSED_RANK if sided and "block" not in parts else _LAST_RANK
