"""Which rows are cancelled, denied, diverted or struck through, and which only seem so."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from relief_core.files.reader.cancellation import is_cancelling, mentions_cancelling, without_cancelling
from relief_core.files.reader.columns import Columns
from relief_core.files.reader.grid import Line, is_cancelled_section
from relief_core.files.reader.headers import CLOCKS
from relief_core.files.reader.shape.entry import Entry, named
from relief_core.files.reader.stamps import stamp_of
from relief_core.files.reader.words import is_placeholder, is_word
from relief_core.model import in_rows, listed, quoted

_NAME = r"[A-Z]{2,6} ?\d{1,5}[A-Z]?"
_NAME_AND_REST = re.compile(rf"(?:^|[:;*.] ?)(?:[Ff]light )?({_NAME}) (?=([^;]+))")
# The cancellation may be that of another day, or be taken back in the same sentence.
_SAYS_MORE = re.compile(r"\d|\b(?:and|but|now|yesterday|et|mais|y|pero|und|aber)\b", re.IGNORECASE)
_MOST_LINES = 5


def call_off(
    entries: Sequence[Entry], lines: Mapping[int, Line], around: Sequence[str], columns: Columns, notes: list[str]
) -> None:
    """`around` is the text above and below the rows."""
    in_footnotes = _in_footnotes(entries, around)
    sources, mentions, partly_struck = columns.sources, [], []
    clocks = [meaning for meaning in CLOCKS if meaning in sources]
    for entry in entries:
        line = lines[entry.number]
        said = _take_word_out(entry, clocks) or any(
            _says_so(line.cells.get(label, ""), meaning, entry["flight"]) for label, meaning in columns.remarks.items()
        )
        filled = sum(map(bool, line.cells.values())) if line.struck else 0
        struck = bool(line.struck) and (sources["flight"] in line.struck or 2 * len(line.struck) > filled)
        if is_word(entry["cancelled"], "no") and columns.is_clean_form:
            continue
        stated = _says_so(entry["cancelled"], "called_off", "")
        entry.cancelled = said or struck or stated or entry.section == "cancelled" or entry["flight"] in in_footnotes
        if not entry.cancelled and line.struck:
            partly_struck.append(entry.number)
        if not entry.cancelled and any(map(mentions_cancelling, entry.kept.values())):
            mentions.append(entry)
    _note_unused(entries, around, notes)
    if partly_struck:
        notes.append(f"Only some cells are struck through in {in_rows(partly_struck)}. They were read as they stand.")
    if mentions:
        example = next(filter(mentions_cancelling, mentions[0].kept.values()))
        notes.append(f"Planned, though a cell says something like {quoted(example)}: {named(mentions)}.")
    statuses = Counter(entry["status"] for entry in entries if not entry.cancelled and entry["status"])
    if statuses:
        counts = (f"{quoted(text)} ({count})" for text, count in statuses.most_common())
        notes.append(f"Planned with the status {listed(counts, 'or', 12)}.")


def _in_footnotes(entries: Sequence[Entry], around: Sequence[str]) -> set[str]:
    """The name in `Note: RLF2 cancelled`, if only one row has it."""
    counts = Counter(entry["flight"] for entry in entries)
    found = (match for line in around for match in _NAME_AND_REST.finditer(line[:400]))
    plain = (match for match in found if counts[match[1]] == 1 and not _SAYS_MORE.search(match[2]))
    return {match[1] for match in plain if is_cancelling(match[2], "remarks")}


def _note_unused(entries: Sequence[Entry], around: Sequence[str], notes: list[str]) -> None:
    """Only the user can tell which flights a sentence outside the rows calls off."""
    names = {entry["flight"] for entry in entries if entry.cancelled}
    for line in [line for line in dict.fromkeys(around) if mentions_cancelling(line)][:_MOST_LINES]:
        found = set(re.findall(_NAME, line[:400]))
        if not (found <= names if found else is_cancelled_section(line)):
            notes.append(f"The file says {quoted(line)}. Cancel any flight that this means and that is still planned.")


def _says_so(text: str, meaning: str, name: str) -> bool:
    if not text:
        return False
    if meaning in ("called_off", "approved"):
        word = "yes" if meaning == "called_off" else "no"
        return (is_word(text.removesuffix(".0"), word) and not is_placeholder(text)) or is_cancelling(text, "status")
    # "RLF2 cancelled" is about this row only if that is its name.
    text = text.removeprefix(f"{name} ") if name else text
    return is_cancelling(text, "status" if meaning == "status" else "remarks")


def _take_word_out(entry: Entry, clocks: Sequence[str]) -> bool:
    """Whether the word stands in a time, in place of the type or stand, or beside the name."""
    found = [each for each in clocks if (text := entry[each]) and not stamp_of(text) and is_cancelling(text, "time")]
    if " " in entry["flight"] and mentions_cancelling(entry["flight"]) and is_cancelling(entry["flight"], "time"):
        found.append("flight")
    if mentions_cancelling(entry["aircraft"]):
        found.append("aircraft")
    if is_word(entry["cargo_time"], "cancelled"):
        found.append("cargo_time")
    if mentions_cancelling(entry["places"]) and is_word(entry["places"], "cancelled"):
        found.append("places")
    for meaning in found:
        entry.cells[meaning] = without_cancelling(entry[meaning])
    return bool(found)
