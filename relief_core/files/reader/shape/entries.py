"""Each row of the file by meaning, with its day, its times in a form that can be read, and whether it is called off."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from relief_core.files.reader.cancellation import is_cancelling, mentions_cancelling, without_cancelling
from relief_core.files.reader.columns import Columns
from relief_core.files.reader.grid import Grid, Line
from relief_core.files.reader.headers import COLUMNS, DATES, NEWER, OVERFLOW, SCHEDULED, TIMES
from relief_core.files.reader.stamps import stamp_of
from relief_core.files.reader.words import is_placeholder, is_word
from relief_core.model import in_rows, listed, quoted

_CLOCKS = (*TIMES, *SCHEDULED)
_DITTO = ('"', "″", "〃", "''", "“", "”")


@dataclass
class Entry:
    """`cells` are by meaning and `kept` by label. `day` is that of times without one, and may be empty."""

    number: int
    cells: dict[str, str]
    kept: dict[str, str]
    day: str
    section: str | None
    cancelled: bool = False

    def __getitem__(self, meaning: str) -> str:
        return self.cells.get(meaning, "")

    def time(self, meaning: str) -> str:
        """Empty for a placeholder."""
        return "" if is_placeholder(text := self[meaning]) else text


def read_entries(grid: Grid, columns: Columns, day: str, notes: list[str]) -> list[Entry]:
    """`day` is for rows that have none of their own."""
    sources, entries, continued, last = columns.sources, [], [], dict.fromkeys(DATES, "")
    # A column under its clean name is kept by the cell of that name.
    kept = {
        f"{label} (kept)" if label in (*COLUMNS, *SCHEDULED, OVERFLOW) else label: label
        for label in columns.travelling
        if not (label in NEWER and sources.get(label) == label)
    }
    carried_down = False
    for line in grid.lines:
        if sources["flight"] in line.merged and sources["eta"] in line.merged:
            continued.append(line.number)
            continue
        cells = {meaning: line.cells.get(label, "") for meaning, label in sources.items()}
        for meaning in ("date", "eta_date"):
            if meaning in cells:
                if cells[meaning] in _DITTO or (not cells[meaning] and meaning == "date" and not line.day):
                    cells[meaning], carried_down = last[meaning], carried_down or bool(last[meaning])
                last[meaning] = cells[meaning]
        own = {name: line.cells.get(label, "") for name, label in kept.items()}
        if OVERFLOW in line.cells:
            own[OVERFLOW] = line.cells[OVERFLOW]
        own_day = cells.get("date", "")
        entries.append(Entry(line.number, cells, own, own_day or line.day or day, line.section))
    if continued:
        notes.append(f"Left out, since merged cells make it part of the flight above: {in_rows(continued)}.")
    if carried_down:
        notes.append("A row with no date takes that of the row above.")
    _call_off(entries, {line.number: line for line in grid.lines}, columns, notes)
    _restore_clocks(entries, notes)
    return entries


def _call_off(entries: Sequence[Entry], lines: Mapping[int, Line], columns: Columns, notes: list[str]) -> None:
    sources, mentions, partly_struck = columns.sources, [], []
    clocks = [meaning for meaning in _CLOCKS if meaning in sources]
    for entry in entries:
        line = lines[entry.number]
        said = any(
            is_cancelling(line.cells.get(label, ""), "status" if meaning == "status" else "remarks")
            for label, meaning in columns.remarks.items()
        )
        for meaning in clocks:
            if (text := entry[meaning]) and stamp_of(text) is None and is_cancelling(text, "time"):
                said, entry.cells[meaning] = True, without_cancelling(text)
        if " " in entry["flight"] and mentions_cancelling(entry["flight"]) and is_cancelling(entry["flight"], "time"):
            said, entry.cells["flight"] = True, without_cancelling(entry["flight"])
        filled = sum(map(bool, line.cells.values())) if line.struck else 0
        struck = bool(line.struck) and (sources["flight"] in line.struck or 2 * len(line.struck) > filled)
        if is_word(entry["cancelled"], "no") and columns.is_clean_form:
            continue
        stated = entry["cancelled"] and (
            is_word(entry["cancelled"], "yes") or is_cancelling(entry["cancelled"], "status")
        )
        entry.cancelled = bool(said or struck or stated or entry.section == "cancelled")
        if not entry.cancelled and line.struck:
            partly_struck.append(entry.number)
        if not entry.cancelled and any(map(mentions_cancelling, entry.kept.values())):
            mentions.append(entry)
    if partly_struck:
        notes.append(f"Only some cells are struck through in {in_rows(partly_struck)}. They were read as they stand.")
    if mentions:
        example = next(filter(mentions_cancelling, mentions[0].kept.values()))
        notes.append(f"Planned, though a cell says something like {quoted(example)}: {named(mentions)}.")


def named(entries: Sequence[Entry]) -> str:
    """`RLF2 (row 3) and RLF5 (row 6)`."""
    return listed((f"{entry['flight'][:40] or 'a flight'} (row {entry.number})" for entry in entries), most=12)


def _restore_clocks(entries: Sequence[Entry], notes: list[str]) -> None:
    """A spreadsheet saves a typed 0030 as the number 30, and a time that lost its format as a fraction of a day."""
    texts = {text for entry in entries for meaning in _CLOCKS if (text := entry[meaning]) and ":" not in text}
    numbers = any(re.fullmatch(r"\d{3,4}(\.0)?|2[5-9]|[3-5]\d", text) for text in texts)
    dotted = any(re.fullmatch(r"(0\d|[1-9]\d?)\.[0-5]\d", text) for text in texts)
    restored = {}
    for text in texts:
        if numbers and re.fullmatch(r"\d{1,2}|\d{1,4}\.0", text):
            restored[text] = "{:02}:{:02}".format(*divmod(int(float(text)), 100))
        elif re.fullmatch(r"0[.,]\d+" if not dotted else r"0[.,]\d{3,}", text) or text == "0":
            restored[text] = "{:02}:{:02}".format(*divmod(round(1440 * float(text.replace(",", "."))), 60))
    if restored:
        for entry in entries:
            entry.cells |= {meaning: restored[entry[meaning]] for meaning in _CLOCKS if entry[meaning] in restored}
        example = max(restored)
        notes.append(f"Times that were saved as numbers were read like this: {example} as {restored[example]}.")
