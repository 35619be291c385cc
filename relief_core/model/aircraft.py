"""Aircraft types and the built-in catalogue."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Literal, TypeAlias, cast

Size: TypeAlias = Literal["small", "medium", "large"]
SIZES: tuple[Size, ...] = ("small", "medium", "large")
DATA_FOLDER = Path(__file__).parent.parent / "data"


@dataclass(frozen=True)
class Planform:
    """Outline proportions: widths in half-spans, the rest in lengths from the tail. The default is a box."""

    name: str = "box"
    nose_width: float = 1
    front_root: float = 1
    front_tip: float = 1
    tail_width: float = 1
    rear_root: float = 0
    rear_tip: float = 0


@dataclass(frozen=True)
class OuterWing:
    """The wing beyond `start` of the half-span, with its heights above the floor in metres."""

    start: float
    underside: float
    top: float


@dataclass(frozen=True, kw_only=True)
class AircraftType:
    """A type's size in metres, and where those figures come from.

    `weight` is its maximum take-off weight in tonnes. `main_deck` marks a type that needs a high loader.
    """

    code: str
    wingspan: float
    length: float
    height: float | None = None
    weight: float | None = None
    main_deck: bool = False
    name: str = ""
    size: Size = "medium"
    planform: Planform = Planform()
    outer_wing: OuterWing | None = None
    source: str = "entered for this site"


def _read(name: str) -> list[dict[str, str]]:
    with (DATA_FOLDER / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def planforms() -> Mapping[str, Planform]:
    """The built-in outlines by name."""
    forms = [
        Planform(row.pop("planform"), **{key: float(value) for key, value in row.items()})
        for row in _read("planforms.csv")
    ]
    return MappingProxyType({form.name: form for form in forms})


@cache
def catalogue() -> Mapping[str, AircraftType]:
    """The built-in aircraft types by code."""
    types = [
        AircraftType(
            code=row["code"],
            name=row["name"],
            wingspan=float(row["wingspan"]),
            length=float(row["length"]),
            height=float(row["height"]) if row["height"] else None,
            weight=float(row["weight"]) if row["weight"] else None,
            main_deck=row["main_deck"] == "yes",
            size=cast(Size, row["size"]),
            planform=planforms()[row["planform"]],
            source=row["source"],
        )
        for row in _read("aircraft.csv")
    ]
    return MappingProxyType({kind.code: kind for kind in types})
