"""Aircraft types as people write them. A name that covers several types gets one that encloses them all, or none."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import pairwise

from relief_core.files.reader.reading import Doubt, Reading
from relief_core.files.reader.words import data_rows, is_placeholder, is_word, unaccented
from relief_core.model import AircraftType, Site, catalogue, listed, quoted

_MAKERS = re.compile(
    "^(LOCKHEEDMARTIN|LOCKHEED|MCDONNELLDOUGLAS|BELLBOEING|BOEING|DOUGLAS|AIRBUS|ANTONOV|ILYUSHIN|ILIOUCHINE|ILJUSCHIN"
    "|CASA|LEONARDO|ALENIA|EMBRAER|BOMBARDIER|CANADAIR|DEHAVILLANDCANADA|DEHAVILLAND|GULFSTREAM|DASSAULT|PILATUS"
    "|CESSNA|LET|MIL|SIKORSKY|EUROCOPTER|AGUSTAWESTLAND|AGUSTA|TUPOLEV|YAKOVLEV|KAMOV|XIAN|SHAANXI|PIPER)+"
)
_CYRILLIC = str.maketrans("АНИЛМТДУБВК", "ANILMTDUBVK")
_MOST_UNKNOWN = 50


def read_types(reading: Reading) -> None:
    """Each different name is read once, and each assumption is said once."""
    site, result, answers = reading.site, reading.result, {_key(n): code for n, code in reading.habits.types.items()}
    live = {text for _, text in reading.live("aircraft")}
    iata_first = reading.habits.from_file and _mostly_iata({text.upper() for text in live})
    plain: list[str] = []
    enclosing: list[str] = []

    def read(text: str) -> AircraftType:
        if len(result.unknown_types) >= _MOST_UNKNOWN and text not in site.types:
            raise Doubt("types", "is not a known code. Check that this column holds aircraft types.")
        name = answers.get(_key(text), text)
        matches = types_meant(name, site, iata_first and name is text)
        if (kind := _enclosing(matches)) is None:
            near = sorted(matches, key=lambda kind: -kind.wingspan * kind.length) or _suggestions(name, site.types)
            if text in live and not is_placeholder(text):
                result.unknown_types[text] = [kind.code for kind in near[:8]]
            raise Doubt("type", _question(near, several=bool(matches)))
        if kind.code != text.upper() and kind.code != text and text in live:
            result.types[text] = kind.code
            size = f"{kind.name or 'your own type'}; {kind.wingspan:g} m span, {kind.length:g} m long"
            if len({(each.wingspan, each.length) for each in matches}) > 1:
                codes = listed((each.code for each in matches), "or", 5)
                enclosing.append(
                    f"{quoted(text)} may be {codes}. It was read as {kind.code} ({size}), which encloses them all."
                )
            else:
                start = f"{quoted(text)} {'as' if plain else 'was read as'} {kind.code}"
                plain.append(start if _key(text) == kind.code else f"{start} ({size})")
        return kind

    reading.read("aircraft", read, lambda kind: kind.code)
    if plain:
        reading.notes.append(f"{listed(plain, most=40)}.")
    reading.notes += enclosing


def types_meant(text: str, site: Site, iata_first: bool = False) -> list[AircraftType]:
    """The types that a name may mean. A code means that type, in any letter case."""
    types, key = site.types, _key(text)
    own = [kind for kind in site.aircraft if kind.code not in catalogue()]
    if iata_first and key in _iata() and not any(kind.code == text for kind in own):
        return [types[code] for code in _iata()[key]]
    if text in types:
        return [types[text]]
    return (
        [kind for code, kind in types.items() if code.casefold() == text.casefold()]
        or [kind for kind in own if key and key in (_key(kind.code), _key(kind.name))]
        or [types[code] for code in _codes_meant(text[:100])]
    )


def find_types(site: Site, typed: str) -> list[str]:
    """The codes for a picker: an exact code, what the reader makes of the text, codes that begin so, then names."""
    key, types = _key(typed), site.types
    meant = [kind.code for kind in types_meant(typed.strip(), site)] if key else []
    begun = sorted((code for code in types if _key(code).startswith(key)), key=lambda code: (len(code), code))
    return list(dict.fromkeys([*meant, *begun, *(code for code, kind in types.items() if key in _key(kind.name))]))


def _mostly_iata(names: Collection[str]) -> bool:
    """A few codes are in both lists, such as F22. The other names in the column decide."""
    telling = [name in _iata() for name in names if not (name in _iata() and name in catalogue())]
    return 2 * sum(telling) > len(telling)


def _enclosing(kinds: Sequence[AircraftType]) -> AircraftType | None:
    return next((a for a in kinds if all(a.wingspan >= b.wingspan and a.length >= b.length for b in kinds)), None)


def _question(near: Sequence[AircraftType], *, several: bool) -> str:
    def choices(most: int) -> str:
        return listed((f"{kind.code} ({kind.name})" if kind.name else kind.code for kind in near[:most]), "or")

    if several:
        return f"may mean types of different sizes. Write which: {choices(5)}."
    hint = f"Did you mean {choices(3)}? If not, enter" if near else "Give its ICAO code, or enter"
    return f"is not a known aircraft type. {hint} its span and length as a new type."


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return "".join(_words(text))


def _words(text: str) -> list[str]:
    """Letters and digits apart: `Il-76TD` is IL, 76, TD."""
    return re.findall(r"\d+|[^\W\d_]+", unaccented(text[:100]).upper().translate(_CYRILLIC))


@cache
def _aliases() -> list[tuple[re.Pattern[str], list[str]]]:
    return [(re.compile(row["pattern"]), row["codes"].split()) for row in data_rows("aliases.csv")]


@cache
def _iata() -> dict[str, list[str]]:
    return {row["iata"]: row["codes"].split() for row in data_rows("iata.csv")}


@cache
def _name_words() -> dict[str, list[str]]:
    """What a catalogue name says in brackets is about its figures, or about another type."""
    return {code: _words(re.sub(r"\(.*\)", "", kind.name)) for code, kind in catalogue().items()}


@lru_cache(maxsize=1024)
def _codes_meant(text: str) -> list[str]:
    if (codes := _by_designation(text)) is not None:
        return codes
    # `B738/W` and `C130 (Hercules)`: a lone letter is a wake class or a suffix, and all other parts must be known.
    parts = [part.strip() for part in re.split(r"[/()]| or ", text) if len(part.strip()) > 1]
    if parts and parts != [text]:
        found = [_by_designation(part) or _by_name(_words(part)) for part in parts]
        if all(found):
            agreed = [code for code in found[0] if all(code in each for each in found)]
            return agreed or list(dict.fromkeys(code for each in found for code in each))
    words = text.split()
    for cut in range(len(words) - 1, 0, -1):
        nickname = set(_words(" ".join(words[cut:]))) - {"CARGO", "FREIGHTER", "HELICOPTER", "HELI"}
        codes = _by_designation(" ".join(words[:cut])) or []
        if named := [code for code in codes if nickname <= set(_name_words()[code])]:
            return named
    return _by_name(_words(text))


def _by_designation(text: str) -> list[str] | None:
    key = _key(text)
    model = _MAKERS.sub("", key)
    for pattern, codes in _aliases():
        if pattern.fullmatch(model) or pattern.fullmatch(key):
            return codes
    codes = [code for code, kind in catalogue().items() if code in (key, model) or _key(kind.name) == key]
    # Airlines write IATA codes without punctuation: A-26 is no An-26. Boeing's are often given its B.
    short = re.sub(r"^B(?=7\d[A-Z]$)", "", key if key.startswith("B7") else text.upper())
    freighter = [key[:-1]] if len(key) == 5 and key.endswith("F") and key[:-1] in catalogue() else None
    return codes or _iata().get(short) or freighter


def _by_name(words: Collection[str]) -> list[str]:
    """The types with all these words in their name. A maker or a number alone names none."""
    letters = [word for word in words if word.isalpha() and not is_word(word, "type_filler")]
    numbered = len(letters) < len(words) and any(word.isdigit() for word in words)
    telling = [word for word in letters if len(word) > 3 and not _is_maker(word)]
    if not (telling or (numbered and any(len(word) > 1 for word in letters))):
        return []
    phrase = f" {' '.join(words)} "
    if exact := [code for code, name in _name_words().items() if phrase in f" {' '.join(name)} "]:
        return exact
    joined = "".join(words)
    return [
        code
        for code, name in _name_words().items()
        if (telling and set(words) <= set(name)) or joined in map("".join, pairwise(name))
    ]


@cache
def _is_maker(word: str) -> bool:
    return bool(_MAKERS.fullmatch(word)) or sum(name[0] == word for name in _name_words().values()) > 1


def _suggestions(text: str, types: Mapping[str, AircraftType]) -> list[AircraftType]:
    key, words = _key(text), _words(text)
    named = [code for code, kind in types.items() if len(key) > 2 and key in _key(kind.name)]
    begun = [code for pattern, codes in _aliases() if pattern.match(key) for code in codes]
    close = get_close_matches(key, types, cutoff=0.72)
    return [types[code] for code in dict.fromkeys([*begun, *named, *close, *_abbreviated(words)])]


def _abbreviated(words: Sequence[str]) -> Iterable[str]:
    """`HK 850` may be the Hawker 800: its letters are in one word of the name, and its number is near."""
    if len(words) < 2 or not words[0].isalpha() or not words[1].isdecimal() or len(words[0]) < 2:
        return []
    letters, number = re.compile(".*".join(words[0])), int(words[1])
    gaps = {
        code: min((abs(int(word) - number) for word in name if word.isdigit()), default=number)
        for code, name in _name_words().items()
        if any(letters.match(word) for word in name)
    }
    return sorted((code for code, gap in gaps.items() if gap <= number / 5), key=gaps.__getitem__)
