"""What the checker reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Violation:
    """One broken rule: its short name, the flights concerned, and a sentence for the user."""

    rule: str
    flights: tuple[str, ...]
    message: str

    def __str__(self) -> str:
        return self.message
