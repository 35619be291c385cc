"""From a table to one record for each flight, keyed by the clean column names."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from relief_core.files.formulas import unguarded
from relief_core.files.reader.headers import COLUMNS, DATES, KEEP, MEANINGS, Header, header_score, read_header
from relief_core.files.reader.stamps import has_date, is_date, with_date
from relief_core.files.reader.table import HEADER_WITHIN, Table
from relief_core.model import InputError, Problem, in_rows, listed, quoted

# The column of cells beyond the last header. Each is a problem until it is cleared.
OVERFLOW = "cells beyond the last column"
_NEEDED = {"flight": "the flight's name", "aircraft": "the aircraft type", "eta": "the arrival time"}
_REMARK = re.compile(r"#|(total|notes?|source|end)\b|\S+\s+\S+\s+\S", re.IGNORECASE)


@dataclass
class Columns:
    """`meanings` and `examples` are by the file's header; `sources` gives the header for each clean name."""

    records: dict[int, dict[str, str]] = field(default_factory=dict)
    meanings: dict[str, str] = field(default_factory=dict)
    examples: dict[str, str] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    title: str = ""
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def header(self, column: str) -> Header:
        return read_header(self.sources.get(column, ""))


def arrange(table: Table, chosen: Mapping[str, str]) -> Columns:
    """`chosen` maps headers to meanings, and outranks what is recognised. With `problems`, there are no records."""
    if not table.rows:
        raise InputError("The file is empty. It needs a row of headers, and then a row for each flight.")
    result, top = Columns(), _header_row(table, chosen)
    if above := [number for number in table.rows if number < top]:
        result.title = " ".join(cell for number in above for cell in table.rows[number])
        result.notes.append(f"Left out as a title: {in_rows(above)}, {quoted(result.title)}.")
    body = _body(table, top, result.notes)
    named = len(table.rows[top])
    # Past a comma file's last header, a cell is most likely the rest of a number with a decimal comma.
    width = named if table.delimiter == "," else max(map(len, [table.rows[top], *body.values()]))
    labels = _labels(table.rows[top], width)
    cells = {label: [row[k] if k < len(row) else "" for row in body.values()] for k, label in enumerate(labels)}
    for label, header in zip(labels, table.rows[top] + [""] * width, strict=False):
        if not header and not any(cells[label]):
            del cells[label]
    result.examples = {label: next(filter(None, texts), "") for label, texts in cells.items()}
    _assign(result, cells, _choices(chosen, list(cells)), top)
    if not result.problems:
        kept = [label for label, meaning in result.meanings.items() if meaning == KEEP]
        for index, (number, row) in enumerate(body.items()):
            result.records[number] = _record(result.sources, kept, {label: cells[label][index] for label in cells})
            if row[width:]:
                result.records[number][OVERFLOW] = ",".join(row[width:])
    return result


def _header_row(table: Table, chosen: Mapping[str, str]) -> int:
    first = list(table.rows)[:HEADER_WITHIN]
    mapped = {header.casefold() for header in chosen}

    def score(number: int) -> int:
        return header_score(table.rows[number]) + sum(cell.casefold() in mapped for cell in table.rows[number])

    if score(best := max(first, key=score)) >= 2:
        return best
    usual_width = Counter(len(table.rows[number]) for number in first).most_common(1)[0][0]
    top = next(number for number in first if len(table.rows[number]) >= usual_width)
    if any(map(has_date, table.rows[top])):
        text = "This looks like a flight, not like headers. Add a first row: flight, aircraft, eta, etd, cargo_time."
        raise InputError([Problem(text, top)])
    return top


def _body(table: Table, top: int, notes: list[str]) -> dict[int, list[str]]:
    body = {}
    for number, row in table.rows.items():
        filled = [cell for cell in row if cell]
        remark = len(filled) == 1 and _REMARK.match(filled[0]) and not re.search(r"\d:\d\d", filled[0])
        if number > top and (row == table.rows[top] or remark):
            notes.append(f"Left out as no flight: row {number}, {quoted(' '.join(filled))}.")
        elif number > top:
            body[number] = [unguarded(cell) for cell in row]
    return body


def _labels(headers: Sequence[str], width: int) -> list[str]:
    labels: list[str] = []
    for index in range(width):
        label = " ".join(unguarded(headers[index]).split()) if index < len(headers) else ""
        labels.append(label if label and label not in labels else f"{label or 'Column'} ({index + 1})")
    return labels


def _choices(chosen: Mapping[str, str], labels: list[str]) -> dict[str, str]:
    by_lower = {label.casefold(): label for label in labels}
    for header, meaning in chosen.items():
        if header not in labels and header.casefold() not in by_lower:
            raise InputError(f"There is no column {quoted(header)}. The columns are {listed(map(quoted, labels))}.")
        if meaning not in MEANINGS:
            raise InputError(f"A column cannot hold {quoted(meaning)}. Choose {listed(MEANINGS, 'or', most=30)}.")
    return {header if header in labels else by_lower[header.casefold()]: meaning for header, meaning in chosen.items()}


def _assign(result: Columns, cells: dict[str, list[str]], chosen: dict[str, str], top: int) -> None:
    claims: dict[str, list[tuple[int, str]]] = {}
    for label, texts in cells.items():
        header = read_header(re.sub(r" \(\d+\)$", "", label))
        meaning, rank = (chosen[label], -1) if label in chosen else (header.meaning, header.rank)
        if meaning in ("eta", "etd") and any(texts) and all(map(is_date, filter(None, texts))):
            meaning = f"{meaning}_date" if _has_rival(meaning, label, cells) else meaning
        if meaning not in (None, KEEP):
            claims.setdefault(str(meaning), []).append((rank, label))
    for meaning, rivals in claims.items():
        (rank, label), *others = sorted(rivals, key=lambda claim: claim[0])
        result.sources[meaning] = label
        if others and others[0][0] == rank:
            text = f"{quoted(label)} and {quoted(others[0][1])} both seem to hold {meaning}. Rename or remove one."
            result.problems.append(Problem(text, top))
    _settle_dates(result.sources, cells)
    meaning_of = {label: meaning for meaning, label in result.sources.items()}
    result.meanings = {label: meaning_of.get(label, KEEP) for label in cells}
    missing = [(column, words) for column, words in _NEEDED.items() if column not in result.sources]
    if not {"etd", "cargo_time"} & result.sources.keys():
        missing.append(("cargo_time", "the cargo time or the departure time"))
    for column, words in missing:
        result.problems.append(Problem(f"No column holds {words}. Head one {quoted(column)}, or say which it is.", top))
    if renamed := [
        f"{quoted(label)} as {to}" for label, to in result.meanings.items() if to not in (KEEP, label.lower())
    ]:
        result.notes.append(f"Columns were read: {listed(renamed, most=20)}.")
    if kept := [quoted(label) for label, meaning in result.meanings.items() if meaning == KEEP]:
        result.notes.append(f"Carried along, with no effect on the plan: {listed(kept, most=20)}.")


def _has_rival(meaning: str, label: str, cells: Mapping[str, list[str]]) -> bool:
    return any(read_header(other).meaning == meaning for other in cells if other != label)


def _settle_dates(sources: dict[str, str], cells: Mapping[str, list[str]]) -> None:
    """A date column counts only beside times that have no date of their own."""
    for time in ("eta", "etd"):
        if time not in sources and f"{time}_date" in sources:
            sources[time] = sources.pop(f"{time}_date")
    bare = [
        time for time in ("eta", "etd") if not all(map(has_date, filter(None, cells.get(sources.get(time, ""), []))))
    ]
    for column in DATES:
        if not (bare if column == "date" else column[:3] in bare):
            sources.pop(column, None)


def _record(sources: Mapping[str, str], kept: Sequence[str], row: Mapping[str, str]) -> dict[str, str]:
    record = {column: row[sources[column]] for column in COLUMNS if column in sources}
    # The day that all share is the arrival's: an ETD without a date is the first such time after it.
    for time, dates in (("eta", ("eta_date", "date")), ("etd", ("etd_date",))):
        if time in record and (date := next((row[sources[column]] for column in dates if column in sources), "")):
            record[time] = with_date(date, record[time])
    return record | {f"{label} (kept)" if label in (*COLUMNS, OVERFLOW) else label: row[label] for label in kept}
