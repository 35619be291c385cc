"""One row of the file, by meaning."""

from collections.abc import Sequence
from dataclasses import dataclass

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


def named(entries: Sequence[Entry]) -> str:
    """`RLF2 (row 3) and RLF5 (row 6)`."""
    return listed((f"{entry['flight'][:40] or 'a flight'} (row {entry.number})" for entry in entries), most=12)
