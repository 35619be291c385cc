"""The site file's aircraft types: new ones, and changes to those of the catalogue."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from relief_core.files.keyed import Section, as_name, given
from relief_core.model import (
    DATA_FOLDER,
    MEASURES,
    SIZES,
    AircraftType,
    OuterWing,
    catalogue,
    closest,
    planforms,
    quoted,
)

AIRCRAFT_METRES = (1, 200)
MEASURE_RANGES = {
    "wingspan": (*AIRCRAFT_METRES, "metres"),
    "length": (*AIRCRAFT_METRES, "metres"),
    "height": (0.5, 100, "metres"),
    "weight": (0.1, 1000, "tonnes"),
}
# In place of a height or weight, this keeps the catalogue's from being taken.
UNKNOWN = "unknown"

_KEYS = ("code", "name", *MEASURES, "main_deck", "size", "planform", "outer_wing", "source")


def read_types(top: Section, homes: Mapping[str, str], version: int) -> tuple[AircraftType, ...]:
    types: dict[str, AircraftType] = {}
    for table in top.sections("aircraft", named_by="code"):
        table.allow(_KEYS, homes)
        if kind := _own_type(table, version):
            if kind.code in types:
                table.fault("code", f"{quoted(kind.code)} is listed twice. Keep one entry.")
            types[kind.code] = kind
    return tuple(types.values())


@cache
def _codes_after_format_1() -> frozenset[str]:
    return frozenset((DATA_FOLDER / "types-after-format-1.txt").read_text(encoding="utf-8").split())


def _own_type(table: Section, version: int) -> AircraftType | None:
    table.require(("code",), 'Give the code that flight lists use, as in code = "M1".')
    if (code := table.name("code")) is None:
        return None
    is_sized = {"wingspan", "length"} <= table.values.keys()
    if version == 1 and is_sized and code in _codes_after_format_1():
        # It was the user's own type, and may be another aircraft than the one that the catalogue now gives that code.
        listed = None
    else:
        if not is_sized and code not in catalogue() and code.upper() in catalogue():
            code = code.upper()
        listed = catalogue().get(code)
    if listed is None:
        meant = closest(code, catalogue())
        other = f", or write {meant} to change that type" if meant else ""
        table.require(("wingspan", "length"), f"{quoted(code)} is a new type, so give it in metres{other}.")
    unknown = [key for key in ("height", "weight") if (as_name(table.values.get(key)) or "").lower() == UNKNOWN]
    figures = given(**{key: table.number(key, *MEASURE_RANGES[key]) for key in MEASURES if key not in unknown})
    more = given(
        name=table.text("name"),
        main_deck=table.flag("main_deck"),
        size=table.text("size", SIZES),
        planform=planforms().get(table.text("planform", planforms())),
        outer_wing=_outer_wing(table.section("outer_wing")) if "outer_wing" in table.values else None,
        source=table.text("source"),
    )
    if listed is None and not {"wingspan", "length"} <= figures.keys():
        return None
    return replace(_plain_type(code, listed, figures | dict.fromkeys(unknown)), **more)


def _plain_type(code: str, listed: AircraftType | None, figures: Mapping[str, Any]) -> AircraftType:
    """The type when only its code and figures are given. Changed figures lose the catalogue's source."""
    if listed is None:
        return AircraftType(code=code, **figures)
    resized = replace(listed, **figures)
    return listed if resized == listed else replace(resized, source=AircraftType.source)


def _outer_wing(table: Section) -> OuterWing | None:
    table.allow(("from", "underside", "top"))
    table.require(("from", "underside", "top"))
    start = table.number("from", 0, 1, "(a share of the half-span)")
    underside, top = table.number("underside", 0, 50, "metres"), table.number("top", 0, 50, "metres")
    if start is None or underside is None or top is None:
        return None
    if top < underside:
        table.fault("top", f"The top ({top:g} m) is below the underside ({underside:g} m). Check both heights.")
    return OuterWing(start, underside, top)


def type_to_dict(kind: AircraftType) -> dict[str, Any]:
    wing, listed = kind.outer_wing, catalogue().get(kind.code)
    figures = {key: getattr(kind, key) for key in MEASURES}
    unknown = {key: UNKNOWN for key in MEASURES if figures[key] is None and getattr(listed, key, None) is not None}
    return given(
        code=kind.code,
        name=kind.name,
        **figures | unknown,
        main_deck=kind.main_deck,
        size=kind.size,
        planform=kind.planform.name,
        outer_wing=wing and {"from": wing.start, "underside": wing.underside, "top": wing.top},
        source=None if kind.source == _plain_type(kind.code, listed, figures).source else kind.source,
    )
