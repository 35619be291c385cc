"""Guesses the legacy code page of a file: the reading in which its words are likeliest in one language.

General detectors need more text than a flight list has, which is often one or two names.
"""

import csv
import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from string import digits
from typing import NamedTuple

from relief_core.model import DATA_FOLDER, InputError, listed, quoted

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp949": "Korean",
    "cp950": "Traditional Chinese",
    "cp850": "Western European, DOS",
    "mac_roman": "Western European, Mac",
    "cp866": "Cyrillic, DOS",
    "koi8_r": "Cyrillic, KOI8",
}
# Each page keeps its everyday characters in these ranges.
_EVERYDAY = {
    "cp932": ((0x829F, 0x8396), (0x889F, 0x9872)),
    "gb18030": ((0xB0A1, 0xD7F9),),
    "cp949": ((0xB0A1, 0xC8FE),),
    "cp950": ((0xA440, 0xC67E),),
}
# Costs are in nats: how unlikely a thing is.
_FOREIGN, _MARK, _MISSPELT, _ACCENT, _KNOWN_WORD = 16, 7, 7, 1.5, -8
_MARKS = "°–—‘’“”«»€£…·×\xa0ºª¿¡№、。，（）・：،"
_FINALS, _NEVER_FINAL = "ςםןךףץةى", "σמנכצ"
_NEVER_FIRST = "ьыъйğńňąęųßðํัิีึืุู็่้๊๋์ะาำ"
_VOWELS = {"CYRILLIC": "аеиоуыэюяёіїєъ", "GREEK": "αεηιουωάέήίόύώϊ"}
_MOST_WORDS = 300


class Guess(NamedTuple):
    """`note` shows the names as they were read."""

    page: str
    note: str


@dataclass(frozen=True)
class _Language:
    pages: list[str]
    script: str
    costs: dict[str, float]
    words: frozenset[str]


def guess_code_page(data: bytes) -> Guess:
    """Raises InputError if no page can read it."""
    pieces = (piece for piece in re.split(rb"[\x00-\x2f\x3a-\x3f]+", data[:300_000]) if not piece.isascii())
    sample = b" ".join(piece[:200] for piece in list(dict.fromkeys(pieces))[:_MOST_WORDS])
    readings = []
    for order, language in enumerate(_languages()):
        for place, page in enumerate(language.pages):
            words = sample.decode(page, "replace").split(" ")
            # Earlier languages, and a language's first page, are the more usual.
            usual = 0.04 * order + 4 * bool(place)
            readings.append((usual + sum(_cost(word, language, page) for word in words), page))
    for page in dict.fromkeys(page for _, page in sorted(readings)):
        try:
            text = data.decode(page)
        except UnicodeDecodeError:
            continue
        cells = (cell.strip() for cell in re.split(r'[,;\t|"\r\n]', text[:300_000]) if not cell.isascii())
        names = listed(map(quoted, list(dict.fromkeys(cells))[:4]))
        return Guess(
            page,
            f"The file does not say its encoding. It was read as {CODE_PAGES[page]} ({page}), which gives "
            f"{names or 'no odd letters at its start'}. If those letters are wrong, choose another encoding.",
        )
    raise InputError("The file is not text in any known encoding. Save it as CSV UTF-8 or XLSX.")


@cache
def _languages() -> list[_Language]:
    """Each has its letters beyond ASCII, the most frequent first, and some words that a relief list may hold."""
    languages = []
    with (DATA_FOLDER / "languages.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            letters, pages = row["letters"], row["pages"].split()
            script = "CJK" if pages[0] in _EVERYDAY else unicodedata.name(letters[0]).split()[0]
            shares = [math.exp(-3.5 * rank / len(letters)) for rank in range(len(letters))]
            costs = {letter: -math.log(share / sum(shares)) for letter, share in zip(letters, shares, strict=True)}
            languages.append(_Language(pages, script, costs, frozenset(row["words"].lower().split())))
    return languages


def _cost(word: str, language: _Language, page: str) -> float:
    if language.script == "CJK":
        return _syllables_cost(word, language, page)
    cost = 0.0
    for character in word:
        if not character.isascii() and character not in _MARKS:
            cost += language.costs.get(character, language.costs.get(character.lower(), _FOREIGN))
    cost += _MARK * sum(character in _MARKS for character in word)
    cost += (
        _MISSPELT * len(re.findall(r"(?<=[^\W\d])[^\w\x00-\x7f’\xa0–—](?=[^\W\d])", word)) * (language.script != "THAI")
    )
    # A sign before a number, as in £500, is no letter.
    cost += _MISSPELT * bool(re.fullmatch(r"[^\W\x00-\x7f]\d+", word))
    for part in [word] if language.script == "THAI" else re.findall(r"[^\W\d_ºª]+", word):
        if not part.isascii():
            cost += _spelling_cost(part, language) + _KNOWN_WORD * (part.lower() in language.words)
    return cost


def _spelling_cost(word: str, language: _Language) -> float:
    lower, plain = word.lower(), sum(character.isascii() and character.isalpha() for character in word)
    faults = float(
        word not in (lower, word.upper(), word.capitalize()) and not re.fullmatch(".*[a-z][A-Z].*|[A-Z]+ß[A-Z]*", word)
    )
    faults += lower[0] in _NEVER_FIRST
    if language.script == "LATIN":
        runs = re.findall(r"[^\x00-\x7f]+", word)
        faults += sum(max(0, len(run) - 2) for run in runs) + (not plain and len(word) > 1)
        # French and Italian put è and ì before a consonant or at the end, where č and ě have no such habit.
        faults += (
            len(re.findall(r"^è.|è[aeiouy]|[ìòù].|ð$(?<![aeiouáíóúæ]ð)|þ$|ñ(?![aeiouáéíóú])|ã(?![oes]|$)", lower)) / 2
        )
        return _MISSPELT * faults + _ACCENT * (len(word) - plain)
    faults += 2 * bool(plain) + sum(letter in _FINALS for letter in lower[:-1]) + (len(word.strip(digits)) == 1)
    faults += word[-1] in _NEVER_FINAL
    if (vowels := _VOWELS.get(language.script)) and not (word.isupper() and len(word) < 5):
        faults += not any(letter in vowels for letter in lower)
        faults += len(re.findall(f"[^{vowels}ь]{{4}}|[{vowels}]{{3}}", lower)) / 2
    if language.script == "GREEK" and not word.isupper():
        accents = sum(letter in "άέήίόύώ" for letter in lower)
        faults += accents > 1 or (accents == 0 and len(word) > 4)
    # A word in capitals is rarer than what it would be in a script without them.
    return _MISSPELT * faults + 2 * word.isupper() - word.istitle()


def _syllables_cost(word: str, language: _Language, page: str) -> float:
    cost = float(_MISSPELT * len(re.findall(r"[a-z][^\x00-\x7f]|[^\x00-\x7f][a-z]", word)))
    for character in word:
        if character in language.costs:
            cost += 4.5
        elif character in _MARKS:
            cost += _MARK
        elif not character.isascii():
            code = int.from_bytes(character.encode(page, "replace"))
            in_range = any(low <= code <= high for low, high in _EVERYDAY[page])
            everyday = in_range and (page in ("cp932", "cp950") or code % 256 > 0xA0)
            cost += (7.5 if page == "cp949" or "぀" <= character <= "ヿ" else 8.5) if everyday else _FOREIGN
    return cost
