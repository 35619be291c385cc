"""Checked access to the nested tables of a TOML or JSON file."""

import json
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from relief_core.files.limits import MAX_NAME_CHARACTERS
from relief_core.files.zones import moment_to_minute
from relief_core.model import (
    FOREVER,
    CellError,
    InputError,
    Minute,
    Period,
    Problem,
    clean_time,
    closest,
    listed,
    plain_number,
    quoted,
)

MAX_LIST = 1_000
_MOST_ALIKE = 3
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
# Beyond this a number is absurd, whatever it counts.
_HUGE = 1e30


@dataclass(frozen=True)
class KeyProblem(Problem):
    """A fault whose `column` is a dotted key. `entry` is the name of the stand, flight or the like that has it."""

    entry: str | None = None

    def __str__(self) -> str:
        entry = f" (of {quoted(self.entry)})" if self.entry else ""
        return f"{self.column}{entry}: {self.message}" if self.column else self.message


class TypedFloat(float):
    """A number that remembers how it was typed: stand 4.10 is not stand 4.1."""

    def __init__(self, text: str) -> None:
        self.text = text


class Section:
    """One table. A getter gives None for a missing or faulty value, and adds each fault to `problems`."""

    def __init__(
        self, values: object, path: str = "", problems: list[Problem] | None = None, entry: str | None = None
    ) -> None:
        self.path = path
        self.entry = entry
        self.problems = [] if problems is None else problems
        self.values: Mapping[str, Any] = {}
        self._is_table = isinstance(values, Mapping)
        if isinstance(values, Mapping):
            self.values = {str(key): value for key, value in values.items() if value is not None}
        else:
            self.fault("", f"{shown(values)} cannot be used. Give a table of keys and values.")

    def _path_of(self, key: str) -> str:
        return ".".join(filter(None, (self.path, key)))

    def fault(self, key: str, message: str) -> None:
        """Record a fault at a key of this table."""
        self.problems.append(KeyProblem(message, column=self._path_of(key) or None, entry=self.entry))

    def raise_problems(self) -> None:
        """Raise InputError if there are any. A fault that many entries of a list share is said once."""
        alike: dict[tuple[str, str], list[Problem]] = {}
        for problem in self.problems:
            alike.setdefault((re.sub(r"\[\d+]", "", problem.column or ""), problem.message), []).append(problem)
        problems: list[Problem] = []
        for first, *more in alike.values():
            if len(more) < _MOST_ALIKE:
                problems += [first, *more]
            else:
                problems.append(replace(first, message=f"{first.message} {len(more):,} more entries have this fault."))
        if problems:
            raise InputError(problems)

    def allow(self, keys: Collection[str], homes: Mapping[str, str] | None = None) -> None:
        """Any other key is a fault. `homes` names the table that each known key belongs in."""
        for key in self.values:
            if key in keys:
                continue
            if homes and key in homes:
                hint = f"Move it under {homes[key]}."
            elif meant := closest(key, keys):
                hint = f"Did you mean {quoted(meant)}?"
            else:
                hint = f"The keys are {listed(keys, most=12)}."
            self.fault(key[:100], f"There is no key {quoted(key)} here. {hint}")

    def require(self, keys: Iterable[str], hint: str = "Add it.") -> None:
        """Each of these keys must be given."""
        for key in keys:
            if key not in self.values and self._is_table:
                self.fault(key, f"This key is missing. {hint}")

    def section(self, key: str) -> "Section":
        """The table under a key; an empty one if it is left out."""
        return Section(self.values.get(key, {}), self._path_of(key), self.problems, self.entry)

    def sections(self, key: str, most: int = MAX_LIST, named_by: str = "") -> list["Section"]:
        """The list of tables under a key, numbered from 1. Their faults quote what they hold under `named_by`."""
        items = self.values.get(key, [])
        items = [items] if isinstance(items, Mapping) else items
        if not isinstance(items, list | tuple):
            self.fault(key, f"{shown(items)} cannot be used. Give a list of entries, each with its keys and values.")
            return []
        if len(items) > most:
            self.fault(key, f"There are {len(items):,} entries, and the limit is {most:,}. Remove some.")
            return []
        tables = [
            Section(item, f"{self._path_of(key)}[{n}]", self.problems, self.entry) for n, item in enumerate(items, 1)
        ]
        for table in tables:
            table.entry = as_name(table.values.get(named_by)) or self.entry
        return tables

    def number(self, key: str, low: float = -_HUGE, high: float = _HUGE, unit: str = "") -> float | None:
        """A number from `low` to `high`, also in quotation marks unless its point may mark thousands."""
        value = self.values.get(key)
        if isinstance(value, str) and re.fullmatch(r"-?\d{1,12}(\.\d\d?)?", value.strip()):
            value = float(value) if "." in value else int(value)
        if value is None or (is_number(value) and low <= value <= high):
            return float(value) if isinstance(value, TypedFloat) else value
        span = f"from {low:,.10g} to {high:,.10g} {unit}".strip() if high < _HUGE else "such as 38.5"
        marks = ", without quotation marks" if isinstance(value, str) and re.search(r"\d", value) else ""
        self.fault(key, f"{shown(value)} cannot be used. Give a number {span}{marks}.")
        return None

    def whole(self, key: str, low: int, high: int, unit: str = "") -> int | None:
        """A whole number from `low` to `high`."""
        value = self.number(key, low, high, unit)
        if value is not None and value % 1:
            self.fault(key, f"{quoted(value)} has a fraction. Give a whole number.")
            return None
        return None if value is None else int(value)

    def text(self, key: str, choices: Collection[str] | None = None) -> Any:
        """Any text, or one of `choices` in any letter case."""
        value = self.values.get(key)
        if value is None:
            return None
        wanted = "Give text in quotation marks." if choices is None else f"Choose {listed(choices, 'or')}."
        if not isinstance(value, str):
            self.fault(key, f"{shown(value)} cannot be used. {wanted}")
            return None
        if choices is None or value in choices:
            return value
        meant = closest(value.strip(), choices)
        if meant and meant.lower() == value.strip().lower():
            return meant
        hint = f"Did you mean {quoted(meant)}?" if meant else wanted
        self.fault(key, f"{quoted(value)} is not known. {hint}")
        return None

    def name(self, key: str) -> str | None:
        """A short text, or a bare number as text."""
        if (value := self.values.get(key)) is None:
            return None
        if (name := as_name(value)) is None:
            self.fault(key, f"{shown(value)} cannot be used. Give a name in quotation marks.")
        elif not 0 < len(name) <= MAX_NAME_CHARACTERS:
            self.fault(key, f"Give 1 to {MAX_NAME_CHARACTERS} characters.")
            return None
        return name

    def names(self, key: str, known: Collection[str]) -> list[str]:
        """A list of names, or one text that lists them. Each is spelled as in `known` if only its case differs."""
        spelled = {name.casefold(): name for name in known}
        items = self.values.get(key, [])
        if not isinstance(items, list | tuple):
            text = as_name(items)
            items = (
                [items] if text is None or text.casefold() in spelled else re.split(";" if ";" in text else ",", text)
            )
        names = [as_name(item) for item in items]
        if None in names or len(names) > MAX_LIST:
            self.fault(key, f'{shown(self.values[key])} cannot be used. Give a list of names, such as ["A", "B"].')
            return []
        return list(
            dict.fromkeys(name if name in known else spelled.get(name.casefold(), name) for name in names if name)
        )

    def flag(self, key: str) -> bool | None:
        """True or false, also as yes or no."""
        value = self.values.get(key)
        if value is None or isinstance(value, bool):
            return value
        if (flag := _FLAGS.get((as_name(value) or "").lower())) is None:
            self.fault(key, f"{shown(value)} cannot be used. Write true or false.")
        return flag

    def period(self, timezone: str) -> Period:
        """The keys `from` and `to`. One that is left out is an open end."""
        start, end = self.time("from", timezone), self.time("to", timezone)
        if start is not None and end is not None and end <= start:
            self.fault("to", f"It ends at {clean_time(end, timezone)}, not after it starts. Check both dates.")
        return Period(-FOREVER if start is None else start, FOREVER if end is None else end)

    def time(self, key: str, timezone: str) -> Minute | None:
        """A datetime, or ISO text with a date and a time."""
        value = moment = self.values.get(key)
        if value is None:
            return None
        try:
            if isinstance(value, str) and len(value.strip()) > len("2027-03-08"):
                moment = datetime.fromisoformat(value.strip())
            if isinstance(moment, datetime):
                return moment_to_minute(moment, timezone)
        except CellError as error:
            self.fault(key, f"{quoted(value)} {error}")
            return None
        except ValueError:
            pass
        self.fault(key, f"{shown(value)} is not a date with a time. Write it as 2027-03-08 22:00:00.")
        return None


def is_number(value: object) -> bool:
    """Python counts True as a number; a file does not."""
    return isinstance(value, int | float) and not isinstance(value, bool)


def shown(value: object) -> str:
    """A value as its file would have it, not as Python does."""
    if isinstance(value, Mapping):
        return "A table of keys and values"
    try:
        return quoted(
            json.dumps(value, ensure_ascii=False, default=str) if isinstance(value, bool | list | None) else value
        )
    except (ValueError, RecursionError):
        return "A value of this size"


def given(**values: Any) -> dict[str, Any]:
    """The values that are not None, so that the rest take their defaults."""
    return {key: value for key, value in values.items() if value is not None}


def as_name(value: object) -> str | None:
    """Text on one line with single spaces, or a number as it was typed. None for anything else."""
    if isinstance(value, TypedFloat):
        return value.text
    if isinstance(value, str):
        return " ".join(value.split())
    return plain_number(value) if isinstance(value, int | float) and is_number(value) and abs(value) < 1e15 else None


def period_keys(start: Minute, end: Minute, timezone: str) -> dict[str, str]:
    """What `Section.period` reads."""
    return {key: clean_time(time, timezone) for key, time in (("from", start), ("to", end)) if abs(time) < FOREVER}
