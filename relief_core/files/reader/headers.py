"""What a column holds, going by its header."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

ACTUALS = ("actual_landing", "actual_roll_in", "actual_roll_out", "actual_takeoff")
TIMES = ("eta", "etd", "landing_slot", *ACTUALS)
COSTS = ("reject_cost", "wait_cost", "late_cost", "stranded_cost")
USUAL = ("flight", "aircraft", "eta", "etd", "cargo_time", "priority")
COLUMNS = (*USUAL, *COSTS, "parked_x", "parked_y", "must_serve", "landing_slot", *ACTUALS)
DATES = ("date", "eta_date", "etd_date")
KEEP = "keep"
MEANINGS = (*COLUMNS, *DATES, KEEP)

# Where two columns claim one meaning, the earlier name wins, and the clean name comes before all.
_NAMES = {
    "flight": "callsign, flight id, flight no, flight number, flight nr, flight num, flight name, flt, flt no, "
    "mission, mission id, mission no, mission number, vol, vuelo, flug, flugnummer, indicatif",
    "aircraft": "aircraft type, ac type, acft type, type of aircraft, icao type, acft, ac, equipment, type, "
    "avion, aeronave, flugzeug, flugzeugtyp",
    "eta": "estimated time of arrival, estimated arrival, estimated arrival time, eta time, sta, "
    "scheduled time of arrival, scheduled arrival, arrival time, arr time, time of arrival, arrival date time, "
    "arrival, arr, arrives, arrivee, llegada, ankunft, time",
    "etd": "estimated time of departure, estimated departure, estimated departure time, etd time, std, "
    "scheduled time of departure, scheduled departure, departure time, dep time, time of departure, "
    "departure date time, departure, dep, departs, depart, salida, abflug",
    "cargo_time": "required cargo processing time, cargo processing time, cargo handling time, cpt, cht, "
    "offload time, offloading time, unload time, unloading time, handling time, processing time, offload, "
    "ground time, time on ground, turnaround time, turnaround, duration",
    "priority": "prio, priorite, prioridad, prioritat",
    "landing_slot": "promised landing, promised slot",
    "actual_landing": "ata, actual time of arrival, actual arrival",
    "actual_takeoff": "atd, actual time of departure, actual departure",
    "date": "flight date, day, datum, fecha",
    "eta_date": "arrival date, arr date, date of arrival, sta date",
    "etd_date": "departure date, dep date, date of departure, std date",
}
_UNITS = {"minutes": 1, "minute": 1, "mins": 1, "min": 1, "hours": 60, "hour": 60, "hrs": 60, "hr": 60, "h": 60}
_UNITS |= {"days": 1440}
_ZONE = re.compile(r"(?<![a-z])(?:(?:utc|gmt) ?([+-]\d\d?(?::?\d\d)?)|utc|gmt|zulu|z)(?![a-z])")
_ORDER = re.compile(r"\b(?:(dd?[-/.]mm?)|mm?[-/.]dd?)[-/.]y+\b")
# Words that may stand beside a name without changing what it means.
_ASIDES = re.compile(
    r"\b(?:local time|local|loc|lt|l|in|optional|icao|y+[-/.]m+[-/.]d+|hh?:?mm(?::ss)?|hours?:minutes?|eta|etd|cpt)\b"
)


class Header(NamedTuple):
    """`rank` is lower for a surer name. `unit` is in minutes, `zone` an offset such as `z` or `+3`."""

    meaning: str | None = None
    rank: int = 0
    unit: int | None = None
    zone: str | None = None
    date_order: str | None = None


def _key(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text)))


_MEANING_OF = {
    _key(name): (meaning, rank) for meaning, names in _NAMES.items() for rank, name in enumerate(names.split(","), 1)
}
_MEANING_OF |= {_key(name): (name, 0) for name in (*COLUMNS, *DATES)}


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """A header with any word that is not understood has no meaning: it may name another zone or unit."""
    text = " ".join(text[:200].lower().replace("_", " ").replace("#", " no ").split())
    zone, order = _ZONE.search(text), _ORDER.search(text)
    text = _ORDER.sub(" ", _ZONE.sub(" ", text))
    bare = re.sub(r"(?<=.)" + _ASIDES.pattern, " ", text)
    words = re.findall(r"\w+", bare)
    unit = _UNITS.get(words[-1]) if len(words) > 1 else None
    keys = (_key(text), _key(bare), _key("".join(words[:-1])) if unit else "")
    meaning, rank = next((_MEANING_OF[key] for key in keys if key in _MEANING_OF), (None, 0))
    return Header(meaning, rank, unit, zone and (zone[1] or "z"), order and ("dmy" if order[1] else "mdy"))


def header_score(cells: Iterable[str]) -> int:
    """How many different known columns a row names."""
    return len({read_header(cell).meaning for cell in cells if cell} - {None})
