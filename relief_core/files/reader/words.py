"""The words that the reader knows, which are kept in data files."""

import csv
import re
import unicodedata
from functools import cache, lru_cache

from relief_core.model import DATA_FOLDER

_DATABASE_NULLS = ("\\N", "0000-00-00", "0000-00-00 00:00", "0000-00-00 00:00:00")


def data_rows(name: str) -> list[dict[str, str]]:
    with (DATA_FOLDER / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def unaccented(text: str) -> str:
    """In lower case, too."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=16_384)
def key(text: str) -> str:
    """What is left of a word without its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unaccented(text[:200]))) or text.strip()


@cache
def phrases(kind: str) -> tuple[str, ...]:
    return next(tuple(unaccented(row["words"]).split("; ")) for row in data_rows("words.csv") if row["kind"] == kind)


@cache
def _keys(kind: str) -> frozenset[str]:
    return frozenset(map(key, phrases(kind)))


def is_word(text: str, *kinds: str) -> bool:
    """Whether the whole text is a word of one of these kinds."""
    return which_word(text, *kinds) is not None


def which_word(text: str, *kinds: str) -> str | None:
    text = key(text)
    return next((kind for kind in kinds if text in _keys(kind)), None)


def any_of(kind: str) -> str:
    """A pattern for any word of this kind in unaccented text."""
    longest_first = sorted(phrases(kind), key=len, reverse=True)
    return r"\b(?:" + "|".join(re.escape(each).replace(r"\ ", "[ -]") for each in longest_first) + r")\b"


def is_dash(text: str) -> bool:
    """`-`, `--:--` or `n/a`: there is none."""
    return bool(text) and (not text.strip("-–—−_.:/ ") or is_word(text, "nothing") or text in _DATABASE_NULLS)


@lru_cache(maxsize=16_384)
def is_placeholder(text: str) -> bool:
    """A dash, or `TBD` and its like."""
    return is_dash(text) or (bool(text) and (not text.strip("?: ") or is_word(text, "not_yet")))
