"""Checked access to the nested tables of a TOML or JSON file."""

from collections.abc import Collection, Iterable, Mapping
from datetime import datetime
from typing import Any

from relief_core.files.zones import moment_to_minute
from relief_core.model import CellError, Minute, Problem, closest, listed, plain_number, quoted


class KeyProblem(Problem):
    """A fault whose `column` is a dotted key."""

    def __str__(self) -> str:
        return f"{self.column}: {self.message}" if self.column else self.message


class Section:
    """One table. A getter gives None for a missing or faulty value, and adds each fault to `problems`."""

    def __init__(self, values: object, path: str = "", problems: list[Problem] | None = None) -> None:
        self.path = path
        self.problems = [] if problems is None else problems
        self.values: Mapping[str, Any] = {}
        if isinstance(values, Mapping):
            self.values = {str(key): value for key, value in values.items() if value is not None}
        else:
            self.fault("", f"{quoted(values)} should be a table of keys and values.")

    def _path_of(self, key: str) -> str:
        return ".".join(filter(None, (self.path, key)))

    def fault(self, key: str, message: str) -> None:
        """Record a fault at a key of this table."""
        self.problems.append(KeyProblem(message, column=self._path_of(key) or None))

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
            if key not in self.values:
                self.fault(key, f"This key is missing. {hint}")

    def section(self, key: str) -> "Section":
        """The table under a key; an empty one if it is left out."""
        return Section(self.values.get(key, {}), self._path_of(key), self.problems)

    def sections(self, key: str, most: int) -> list["Section"]:
        """The list of tables under a key, numbered from 1."""
        items = self.values.get(key, [])
        items = [items] if isinstance(items, Mapping) else items
        if not isinstance(items, list | tuple) or len(items) > most:
            self.fault(key, f"This should be a list of at most {most:,} tables.")
            return []
        return [Section(item, f"{self._path_of(key)}[{n}]", self.problems) for n, item in enumerate(items, 1)]

    def number(self, key: str, low: float, high: float, unit: str = "") -> float | None:
        """A number from `low` to `high`."""
        value = self.values.get(key)
        if value is None or (is_number(value) and low <= value <= high):
            return value
        span = f"from {plain_number(low)} to {plain_number(high)} {unit}".strip()
        marks = ", without quotation marks" if isinstance(value, str) else ""
        self.fault(key, f"{quoted(value)} cannot be used. Give a number {span}{marks}.")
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
        if not isinstance(value, str):
            self.fault(key, f"{quoted(value)} should be text. Put it in quotation marks.")
            return None
        if choices is None or value in choices:
            return value
        meant = closest(value.strip(), choices)
        if meant and meant.lower() == value.strip().lower():
            return meant
        hint = f"Did you mean {quoted(meant)}?" if meant else f"Choose {listed(choices, 'or')}."
        self.fault(key, f"{quoted(value)} is not known. {hint}")
        return None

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
        self.fault(key, f"{quoted(value)} is not a date with a time. Write it as 2027-03-08 22:00:00.")
        return None


def is_number(value: object) -> bool:
    """Python counts True as a number; a file does not."""
    return isinstance(value, int | float) and not isinstance(value, bool)


def given(**values: Any) -> dict[str, Any]:
    """The values that are not None, so that the rest take their defaults."""
    return {key: value for key, value in values.items() if value is not None}
