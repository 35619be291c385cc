"""Errors whose text is written for the user."""

from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Problem:
    """One fault in the input. `message` says what is wrong and how to mend it.

    `kind` is a short name for the sort of fault, such as `date-order`, by which a program can offer the mend.
    """

    message: str
    row: int | None = None
    column: str | None = None
    flights: tuple[str, ...] = ()
    kind: str = field(default="input", compare=False)

    def __str__(self) -> str:
        place = [f"row {self.row}"] if self.row is not None else []
        place += [f"column {self.column}"] if self.column else []
        text = ", ".join(place)
        return f"{text[0].upper()}{text[1:]}: {self.message}" if text else self.message


class InputError(ValueError):
    """The input cannot be planned as it stands. `problems` lists every fault found."""

    def __init__(self, problems: str | Iterable[Problem]) -> None:
        self.problems = (Problem(problems),) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class NoPlanError(RuntimeError):
    """No valid plan was found before the time limit or the stop request."""
