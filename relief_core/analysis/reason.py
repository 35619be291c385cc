"""A reason, and the wording that reasons share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from relief_core.model import listed

Kind: TypeAlias = Literal[
    "waits",
    "rolls in behind",
    "held in",
    "separation",
    "runway closed",
    "move gap",
    "promised slot",
    "recorded",
    "now",
    "tight ETD",
    "too large",
    "plan ends",
    "delay too dear",
    "no room",
    "unforced",
]


@dataclass(frozen=True)
class Reason:
    """One line, to follow the flight's name. `kind` is its main cause; `others` are the flights that it blames."""

    kind: Kind
    text: str
    others: tuple[str, ...] = ()


def name_list(names: Sequence[str]) -> str:
    """`A`, `A, B and C` or `A, B and 4 more`."""
    return listed(names, most=3)


def counted(number: int, noun: str) -> str:
    """`1 flight` or `1,200 flights`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
