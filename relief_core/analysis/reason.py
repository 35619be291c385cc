"""A reason, and the wording that reasons share."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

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
