"""Cells that name the site's places and resources.

Lists had free text under such headers before they had a meaning. So a cell that cannot be understood is a fault
only where others in its column can, and the site gives it a choice to make.
"""

import re
from collections.abc import Iterable, Mapping

from relief_core.files.reader.reading import Reading
from relief_core.files.reader.words import any_of, is_word, key, unaccented
from relief_core.model import CellError, closest, listed, quoted

Needs = tuple[tuple[str, int], ...]

_SEPARATORS = re.compile(r"[;,/+&|\n]| (?:or|and|ou|et|o|y|oder|und) ", re.IGNORECASE)
_PLACE_WORDS = re.compile(rf"^(?:{any_of('place')}[ .#:]*)+")
_COUNTED = re.compile(r"(\d{1,4})(?: ?[x×*] | ?×| )?(.+)|(.+?)(?: [x×*] ?| ?[:=(] ?)(\d{1,4})\)?")


def read_assignments(reading: Reading) -> None:
    site = reading.site
    groups = [place.group for place in site.places.values() if place.group]
    place, place_or_group = _Names(site.places, "places"), _Names([*site.places, *groups], "places or groups")
    for column, read, clean in (
        ("places", place_or_group.several, "; ".join),
        ("parked_at", place.one, str),
        ("actual_place", place.one, str),
    ):
        understood = bool(reading.attempt(column, read)[0])
        reading.read(column, read, clean, strict=understood and len(site.places) > 1)
    resources = _Names([resource.name for resource in site.resources], "teams or equipment")
    needs, errors = reading.attempt("needs", resources.counted)
    if errors and not any(needs.values()):
        reading.settle("needs", errors, strict=False)
    else:
        reading.read("needs", resources.counted, needs_text)


def needs_text(needs: Needs) -> str:
    """`2 Teams; Loaders`."""
    return "; ".join(name if count == 1 else f"{count} {name}" for name, count in needs) or "none"


class _Names:
    def __init__(self, names: Iterable[str], what: str) -> None:
        self._names, self._what = dict.fromkeys(names), what
        loose: dict[str, list[str]] = {}
        for name in self._names:
            loose.setdefault(_loose(name), []).append(name)
        self._loose: Mapping[str, list[str]] = loose

    def find(self, text: str) -> str | None:
        if (text := text.strip()) in self._names:
            return text
        alike = self._loose.get(_loose(text), [])
        return alike[0] if len(alike) == 1 else None

    def one(self, text: str) -> str:
        return self.find(text) or self._unknown(text, text)

    def several(self, text: str) -> tuple[str, ...]:
        parts = self._parts(text)
        return tuple(dict.fromkeys(self.find(part) or self._unknown(part, text) for part in parts))

    def counted(self, text: str) -> Needs:
        if text == "0" or (is_word(text, "nothing", "no") and not self.find(text)):
            return ()
        counts: dict[str, int] = {}
        for part in self._parts(text):
            name, count = self.find(part), 1
            if name is None and (match := _COUNTED.fullmatch(part)):
                name, count = self.find(match[2] or match[3]), int(match[1] or match[4])
            name = name or self._unknown(part, text)
            counts[name] = counts.get(name, 0) + count
        return tuple(counts.items())

    def _parts(self, text: str) -> list[str]:
        """A name may itself hold a separator, so the clean form's comes first."""
        parts: list[str] = []
        for part in [text] if text in self._names else text[:1000].split(";"):
            whole = self.find(part) or self.find(re.sub(r"^\s*\d+ ", "", part))
            parts += [part] if whole else _SEPARATORS.split(part)
        return [part.strip() for part in parts if part.strip()] or [text]

    def _unknown(self, part: str, text: str) -> str:
        start = "is" if part == text else f"names {quoted(part)}, which is"
        if not self._names:
            raise CellError(f"{start} none of the site's {self._what}: it has none.")
        near = closest(part, self._names)
        mend = f"Did you mean {quoted(near)}?" if near else f"It has {listed(map(quoted, self._names), most=5)}."
        raise CellError(f"{start} none of the site's {self._what}. {mend}")


def _loose(name: str) -> str:
    """`Bay 04` is `4`, `A-2` is `A2` and `Loader` is `Loaders`, but `4-5` is not `45`."""
    text = _PLACE_WORDS.sub("", unaccented(name[:200]).strip()) or name
    parts = re.findall(r"\d+|[^\W\d_]+", text)
    return " ".join(part.lstrip("0") if part.isdigit() else re.sub(r"(?<=...)s$", "", part) for part in parts) or key(
        name
    )
