"""The kinds of cell: from what is typed to a value of the site file, and back. Ranges are for the file's reader."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from relief_core.model import CellError, plain_number, quoted

_NOTHING = {"-", "–", "—", "n/a", "none", "any", "no limit", "unlimited"}
_NUMBER = re.compile(r"([-+]?(?:\d[\d., '’]*|[.,]\d+)(?:e[-+]?\d\d?)?) ?(\D*)")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([., '’])\d{3}(\1\d{3})*")


class Text:
    def read(self, text: str) -> Any:
        """`text` is not empty and has single spaces. Raises CellError."""
        return text

    def show(self, value: Any) -> str:
        return "; ".join(value) or "none" if isinstance(value, list) else str(value)


class Optional(Text):
    def read(self, text: str) -> Any:
        return None if text.lower() in _NOTHING else text


class CodeLetter(Optional):
    def read(self, text: str) -> Any:
        return super().read(re.sub(r"(?i)^(icao |code |cat\.? )+", "", text))


class YesNo(Text):
    def show(self, value: Any) -> str:
        return "yes" if value else "no"


class Time(Text):
    """Read along with the rest of its row, which may say the day."""


@dataclass(frozen=True)
class Number(Text):
    """`units` has the worth of each unit that may follow it. `words` are values of the file that are no numbers."""

    advice: str = "Write one such as 2 or 2.5."
    units: Mapping[str, float] = field(default_factory=dict)
    words: tuple[str, ...] = ()
    often_thousands: bool = False

    def read(self, text: str) -> Any:
        lower = text[:60].lower()
        if lower in _NOTHING or lower in self.words:
            return lower if lower in self.words else None
        match = _NUMBER.fullmatch(lower)
        if match is None or (worth := {"": 1, **self.units}.get(match[2].rstrip("."))) is None:
            raise CellError(f"{quoted(text)} is not a number that can be used here. {self.advice}")
        digits = match[1].strip()
        if grouped := _THOUSANDS.fullmatch(digits):
            whole = digits.replace(grouped[1], "")
            # Nobody weighs an aircraft to the gram.
            if grouped[2] or grouped[1] not in ".," or worth < 0.01:
                digits = whole
            elif grouped[1] == "," or self.often_thousands:
                raise CellError(f"{quoted(text)} could be {whole} or {int(whole) / 1000:g}. Write the one you mean.")
        try:
            value = float(digits.replace(",", "."))
        except ValueError:
            raise CellError(f"{quoted(text)} is not a number. {self.advice}") from None
        value = value if worth == 1 else round(value * worth, 3)
        return int(value) if value.is_integer() else value

    def show(self, value: Any) -> str:
        return value if isinstance(value, str) else plain_number(value)


class Minutes(Number):
    def read(self, text: str) -> Any:
        if match := re.fullmatch(r"(\d{1,5})(?::| ?h ?)([0-5]\d)(?::00| ?min)?", text.lower()):
            return 60 * int(match[1]) + int(match[2])
        return super().read(text)


class Share(Number):
    """Typed in per cent."""

    def read(self, text: str) -> Any:
        percent = super().read(text)
        if percent is not None and not 1 <= percent <= 100 and percent != 0:
            raise CellError(f"{quoted(text)} cannot be used. Give a percentage from 1 to 100.")
        return percent and percent / 100

    def show(self, value: Any) -> str:
        return f"{100 * value:.10g}"


class RunwayNumber(Number):
    def read(self, text: str) -> Any:
        return None if text.lower() == "all" else super().read(re.sub(r"(?i)^(runway|rwy) ?", "", text))


def _worths(**worths: tuple[float, str]) -> dict[str, float]:
    return {word: worth for unit, (worth, more) in worths.items() for word in (unit, *more.split())}


_LENGTHS = _worths(m=(1, "metre metres meter meters"), ft=(0.3048, "feet"))
_WEIGHTS = _worths(t=(1, "tonne tonnes"), kg=(0.001, "kgs"), lb=(0.00045359237, "lbs"))
METRES = Number("Write metres, as 36 or 35.8, or add ft.", _LENGTHS)
TONNES = Number("Write tonnes, as 80 or 22.5, or add kg or lb.", _WEIGHTS)
METRES_OR_UNKNOWN = Number(METRES.advice, _LENGTHS, ("unknown",))
TONNES_OR_UNKNOWN = Number(TONNES.advice, _WEIGHTS, ("unknown",))
MINUTES = Minutes("Write minutes, as 5, or 1:30.", _worths(min=(1, "mins minute minutes"), h=(60, "hr hrs hour hours")))
COUNT = Number("Write a whole number, such as 6.")
COST = Number(often_thousands=True)
PERCENT = Share("Write a percentage, such as 70.", {"%": 1})
