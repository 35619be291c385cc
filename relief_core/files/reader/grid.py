"""Finds the table in a sheet: its headers, its rows, and the titles, headings, units and totals around them."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from string import ascii_lowercase

from relief_core.files.formulas import unguarded
from relief_core.files.reader.cancellation import is_cancelling
from relief_core.files.reader.header_rows import combined, header_of, header_rows, is_unit
from relief_core.files.reader.headers import OVERFLOW, Header, header_score, read_header
from relief_core.files.reader.stamps import dates_in, has_date, is_date, stamp_of, weekday_alone
from relief_core.files.reader.table import Table
from relief_core.files.reader.words import any_of, is_placeholder, is_word, key, unaccented, which_word
from relief_core.files.reader.zone_words import stated_zone
from relief_core.model import InputError, in_rows, quoted

_REMARK = re.compile(rf"[#*]|{any_of('remark')}|\S+\s+\S+\s+\S")
_TOTAL = re.compile(rf"(?:\w+ )?{any_of('total')}(?!\W?\d+$)|{any_of('total')}(?::|$)")
_CLOCK = re.compile(r"\d:\d\d")
_PRINTED = re.compile(any_of("printed"))
_LABEL = re.compile(rf"{any_of('remark')}|{any_of('printed')}(?: \w+)?$|\D+:$|\d+ (?:flights?|vols?|vuelos?|fluge)$")
_HEADING = re.compile(any_of("heading"))
_ANOTHER_DAY = re.compile(f"{any_of('another_day')}|{any_of('next_day')}")
_FOLLOWING = re.compile(any_of("following"))
_SHORT_DAY = re.compile(rf"{any_of('header_date')}(?: \d\d?)?[ :(–-]+(\d\d?/\d\d)\)?$")
_MOST_NAMED = 5


@dataclass
class Line:
    """A row that may be a flight, with its cells by label, and what the headings above it say."""

    number: int
    cells: dict[str, str]
    day: str = ""
    section: str | None = None
    struck: Collection[str] = ()
    merged: Collection[str] = ()


@dataclass
class Grid:
    """`around` is the text above and below the lines. `top` is the row of the headers."""

    top: int
    headers: dict[str, Header] = field(default_factory=dict)
    lines: list[Line] = field(default_factory=list)
    around: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def column(self, label: str) -> list[str]:
        return [line.cells.get(label, "") for line in self.lines]


def find_grid(table: Table, mapped: Collection[str]) -> Grid:
    """`mapped` are headers that the user has named."""
    if not table.rows:
        raise InputError("The file is empty. It needs a row of headers, and then a row for each flight.")
    return _Finder(table, {header.casefold() for header in mapped}).grid


def stated_days(line: str) -> list[str]:
    """The dates in a title or heading, but for that on which the list was made."""
    return [day for before, day in dates_in(line) if not _PRINTED.search(before[-30:])]


def only_day(lines: Iterable[str]) -> str:
    """Empty unless these titles name just one."""
    days = [day for line in lines for day in ([line] if is_date(line) else stated_days(line))]
    return days[0] if len(set(map(key, days))) == 1 else ""


def side_named(text: str) -> str | None:
    """Whether a short heading is over the inbound or the outbound flights."""
    words = _words(text)
    sides = {which_word(word, "inbound", "outbound") for word in words if len(word) > 3 or text == word} - {None}
    return sides.pop() if len(sides) == 1 and len(words) <= 5 else None


class _Finder:
    def __init__(self, table: Table, mapped: Collection[str]) -> None:
        self._table = table
        self._day = ""
        self._section: str | None = None
        self._section_start = 0
        self._passed: list[int] = []
        self._day_headings: set[str] = set()
        self._labels: list[str] = []
        head = header_rows(table, mapped)
        self.grid = grid = Grid(head[-1])
        self._head = [table.rows[number] for number in head]
        titles = [number for number in table.rows if number < head[0]]
        for number in titles:
            self._heading(" ".join(filter(None, table.rows[number])))
        if titles:
            grid.notes.append(f"Left out as a title: {in_rows(titles)}, {quoted(' '.join(grid.around))}.")
        self._title_day, self._day = self._day, ""
        self._take_headers(combined(*self._head) if len(head) == 2 else [(cell,) for cell in self._head[0]])
        for number, row in table.rows.items():
            if number > head[-1]:
                self._row(number, row)
        self._finish()

    def _take_headers(self, names: Sequence[tuple[str, ...]]) -> None:
        # Past a comma file's last header, a cell is most likely the rest of a number with a decimal comma.
        width = len(names) if self._table.delimiter == "," else max(map(len, self._table.rows.values()))
        self._labels = []
        for index, each in enumerate([*names, *[("",)] * (width - len(names))]):
            label = " ".join(" ".join(map(unguarded, each)).split())
            label = label if label and label not in self._labels else f"{label or 'Column'} ({index + 1})"
            self._labels.append(label)
            self.grid.headers.setdefault(label, header_of(each))
        self._named = {label for label, each in zip(self._labels, names, strict=False) if any(each)}
        meanings = [self.grid.headers[label].meaning for label in self._labels]
        self._needed = [k for k, meaning in enumerate(meanings) if meaning in ("aircraft", "eta", "etd")]
        self._naming = [k for k, meaning in enumerate(meanings) if meaning in ("flight", "registration")]

    def _row(self, number: int, row: list[str]) -> None:
        filled = [cell for cell in row if cell]
        if row in self._head:
            pass
        elif (
            self._is_total(row, filled)
            or all(map(is_placeholder, filled))
            or not any(map(_has_letter_or_digit, filled))
        ):
            self.grid.around.append(" ".join(filled))
        elif self._is_heading(row, filled):
            self._heading(" ".join(dict.fromkeys(filled)))
        elif not self.grid.lines and _are_column_numbers(filled):
            pass
        elif not self.grid.lines and all(map(is_unit, filled)):
            self._take_units(row)
        elif not any(map(_has_digit, filled)) and header_score(row) >= max(3, len(filled) / 2):
            self._take_headers([(cell,) for cell in row])
        else:
            self._line(number, row)
            return
        self._passed.append(number)

    def _is_total(self, row: Sequence[str], filled: Sequence[str]) -> bool:
        """Or a signature. TOTAL1 may be a callsign, so the row must also lack a time."""
        nameless = self._needed and not any(row[index] for index in (*self._needed, *self._naming) if index < len(row))
        if nameless and all(re.fullmatch(r"[\d.,' ]+", cell) and not is_date(cell) for cell in filled):
            return True
        labelled = len(filled) > 1 and _LABEL.match(unaccented(filled[0][:40])) and not re.search(r"\D\d", filled[0])
        if not labelled and not any(_TOTAL.match(unaccented(cell[:40])) for cell in filled[:2]):
            return False
        times = (row[index] for index in self._needed if index < len(row))
        return not any((labelled or ":" in text) and stamp_of(text) for text in times)

    def _is_heading(self, row: Sequence[str], filled: Sequence[str]) -> bool:
        if len(set(filled)) > 1:
            labels = filled[0].endswith(":") or (weekday_alone(filled[0]) is not None and is_date(filled[1]))
            return len(filled) == 2 and labels and not any(map(has_date, filled))
        text = filled[0]
        if _CLOCK.search(text) and not is_date(text):
            return bool(stated_zone(text) or _PRINTED.match(unaccented(text)))
        is_section = len(text) > 2 and (
            is_word(text, "inbound", "outbound", "granted")
            or is_cancelled_section(text)
            or weekday_alone(text) is not None
            or _is_group(text)
        )
        return bool(
            is_section or _REMARK.match(unaccented(text)) or is_date(text) or dates_in(text) or stated_zone(text)
        )

    def _heading(self, text: str) -> None:
        """A day or a word such as DEPARTURES holds for the rows below it."""
        self.grid.around.append(text)
        self._take_day(text)
        if self._labels and is_cancelled_section(text):
            self._section, self._section_start = "cancelled", len(self.grid.lines)
        elif side := side_named(text):
            self._section = side
        elif self._section == "cancelled" and not _is_group(text):
            self._section = None
        elif self._section == "cancelled" and len(self.grid.lines) > self._section_start:
            self._section = None
            self.grid.notes.append(f"The cancelled flights were taken to end at the heading {quoted(text)}. Check it.")

    def _take_day(self, text: str) -> None:
        """A long line with a date is a remark, unless it starts as an earlier day's heading did."""
        days = [text] if is_date(text) else stated_days(text) or _SHORT_DAY.findall(unaccented(text[:100]))
        words, lines = _words(text), self.grid.lines
        if len(days) == 1 and (len(words) <= 5 or not lines or " ".join(words[:3]) in self._day_headings):
            self._day = days[0]
            self._day_headings.add(" ".join(words[:3]))
        elif weekday_alone(text) is not None and self._day == (lines[-1].day if lines else ""):
            self._day = text

    def _take_units(self, row: Sequence[str]) -> None:
        for label, text in zip(self._labels, row, strict=False):
            header, longer = self.grid.headers[label], read_header(f"{label} ({text})")
            if text and longer.meaning and header.meaning in (None, longer.meaning):
                self.grid.headers[label] = longer._replace(rank=header.rank) if header.meaning else longer

    def _line(self, number: int, row: list[str]) -> None:
        table, labels = self._table, self._labels
        cells = dict(zip(labels, map(unguarded, row), strict=False))
        if row[len(labels) :]:
            cells[OVERFLOW] = ",".join(row[len(labels) :])
        struck, merged = (
            {labels[index] for index in marked[number] if index < len(labels)} if number in marked else ()
            for marked in (table.struck, table.merged)
        )
        self.grid.lines.append(Line(number, cells, self._day, self._section, struck, merged))

    def _finish(self) -> None:
        grid = self.grid
        if any(line.day for line in grid.lines):
            # The first day's heading stands above the headers.
            for line in grid.lines:
                line.day = line.day or self._title_day
        grid.headers = {
            label: header for label, header in grid.headers.items() if label in self._named or any(grid.column(label))
        }
        for number in self._passed[:_MOST_NAMED]:
            grid.notes.append(
                f"Left out as no flight: row {number}, {quoted(' '.join(filter(None, self._table.rows[number])))}."
            )
        if more := self._passed[_MOST_NAMED:]:
            grid.notes.append(f"Also left out as headings, remarks or totals: {in_rows(more)}.")


def names_another_day(text: str) -> bool:
    """`Tomorrow's flights` must not be passed over: the rows below it would get the wrong day."""
    return bool(_ANOTHER_DAY.search(unaccented(text[:100])))


def _is_group(text: str) -> bool:
    """A heading such as MILITARY, which changes nothing about its rows."""
    return not _has_digit(text) and bool(_HEADING.search(unaccented(text[:100]))) and not names_another_day(text)


def is_cancelled_section(text: str) -> bool:
    text = re.sub(r" \(\d+\)$", "", text)
    is_heading = len(text.split()) <= 3 or _FOLLOWING.search(unaccented(text[:100]))
    return bool(is_heading) and not _has_digit(text) and is_cancelling(text, "time")


def _are_column_numbers(cells: Sequence[str]) -> bool:
    """A form has 1, 2, 3 or (a), (b), (c) below its headers."""
    marks = [cell.strip("()").lower() for cell in cells]
    return len(marks) > 2 and marks in (list(ascii_lowercase[: len(marks)]), [str(k + 1) for k in range(len(marks))])


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d]{3,}", text[:200])


def _has_digit(text: str) -> bool:
    return re.search(r"\d", text) is not None


def _has_letter_or_digit(text: str) -> bool:
    return re.search(r"[^\W_]", text) is not None
