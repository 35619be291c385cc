"""Aircraft types as people write them. A name that covers several types gets the largest, or none."""

import csv
import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import cache

from relief_core.model import DATA_FOLDER, AircraftType, CellError, Site, catalogue, listed

_MAKERS = re.compile(
    "^(LOCKHEEDMARTIN|LOCKHEED|MCDONNELLDOUGLAS|BOEING|DOUGLAS|AIRBUS|ANTONOV|ILYUSHIN|CASA|LEONARDO|ALENIA|EMBRAER"
    "|BOMBARDIER|DEHAVILLANDCANADA|DEHAVILLAND|GULFSTREAM|DASSAULT|PILATUS|CESSNA|LET|MIL)+"
)


class UnknownType(CellError):
    """The user may pick another name, or enter this type's span and length."""


def read_type(text: str, site: Site) -> AircraftType:
    """A code means that type, in any letter case. Raises CellError."""
    types = site.types
    if text in types:
        return types[text]
    key = _key(text)
    matches = (
        [kind for code, kind in types.items() if code.casefold() == text.casefold()]
        or [
            kind
            for kind in site.aircraft
            if kind.code not in catalogue() and key and key in map(_key, (kind.code, kind.name))
        ]
        or [types[code] for code in _codes_meant(key)]
    )
    for kind in matches:
        if all(kind.wingspan >= other.wingspan and kind.length >= other.length for other in matches):
            return kind
    if matches:
        largest_first = sorted(matches, key=lambda kind: -kind.wingspan * kind.length)
        raise UnknownType(f"may mean types of different sizes. Write which: {_choices(largest_first, 5)}.")
    near = _suggestions(key, types)
    hint = f"Did you mean {_choices(near, 3)}? If not, enter" if near else "Give its ICAO code, or enter"
    raise UnknownType(f"is not a known aircraft type. {hint} its span and length as a new type.")


def _key(text: str) -> str:
    return "".join(filter(str.isalnum, text[:100].upper()))


@cache
def _aliases() -> list[tuple[re.Pattern[str], list[str]]]:
    with (DATA_FOLDER / "aliases.csv").open(encoding="utf-8", newline="") as file:
        return [(re.compile(row["pattern"]), row["codes"].split()) for row in csv.DictReader(file)]


def _codes_meant(key: str) -> list[str]:
    model = _MAKERS.sub("", key)
    for pattern, codes in _aliases():
        if pattern.fullmatch(model) or pattern.fullmatch(key):
            return codes
    return [code for code, kind in catalogue().items() if code in (key, model) or _key(kind.name) == key]


def _suggestions(key: str, types: Mapping[str, AircraftType]) -> list[AircraftType]:
    named = [kind for kind in types.values() if len(key) > 2 and key in _key(kind.name)]
    begun = [types[code] for pattern, codes in _aliases() if pattern.match(key) for code in codes]
    return list(dict.fromkeys([*begun, *named, *(types[code] for code in get_close_matches(key, types, cutoff=0.72))]))


def _choices(kinds: Sequence[AircraftType], most: int) -> str:
    return listed((f"{kind.code} ({kind.name})" if kind.name else kind.code for kind in kinds[:most]), "or")
