"""One row of the file, by meaning, and the arrival or departure in it."""

from collections.abc import Sequence
from dataclasses import dataclass

from relief_core.files.reader.stamps import stamp_of, with_date
from relief_core.model import listed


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


@dataclass(eq=False)
class Movement:
    """`times` are the estimate, the schedule and the fact, and `day` and `days_later` place those without a date."""

    entry: Entry
    arrives: bool
    times: tuple[str, str, str]
    day: str
    days_later: int = 0

    @property
    def when(self) -> str:
        """The time that the row's date belongs to."""
        estimate, schedule, fact = self.times
        for text in (schedule, estimate, fact):
            if text and stamp_of(text):
                return with_date(self.day, text, self.days_later)
        return ""


Pair = tuple[Movement | None, Movement | None]


def named(entries: Sequence[Entry]) -> str:
    """`RLF2 (row 3) and RLF5 (row 6)`."""
    return listed((f"{entry['flight'][:40] or 'a flight'} (row {entry.number})" for entry in entries), most=12)
