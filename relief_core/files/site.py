"""The site file."""

import re
import tomllib
from dataclasses import asdict, replace
from functools import cache
from typing import Any
from zoneinfo import available_timezones

import tomli_w

from relief_core.files.decoding import FilePath, decode, read_bytes
from relief_core.files.keyed import Section, given, is_number
from relief_core.files.limits import MAX_COST, MAX_FLIGHTS, MAX_HANGAR_METRES, MAX_NAME_CHARACTERS
from relief_core.model import (
    SIZES,
    AircraftType,
    Closure,
    Costs,
    Curfew,
    Hangar,
    InputError,
    OuterWing,
    Runways,
    Site,
    catalogue,
    clean_time,
    closest,
    planforms,
    quoted,
)

FORMAT = 1
MAX_RUNWAYS = 10
MAX_SEPARATION = 240
MAX_LIST = 1_000
AIRCRAFT_METRES = (1, 200)

_KEYS = {
    "hangar": ("width", "length", "clearance", "wall_clearance", "vertical_clearance", "move_gap"),
    "runways": ("count", "separation", "closed", "curfew"),
    "apron": ("capacity",),
    "costs": ("reject", "stranded", "late", "wait"),
    "plan": ("timezone", "end"),
}
_HOMES = {key: f"[{table}]" for table, keys in _KEYS.items() for key in keys}
_AIRCRAFT_KEYS = ("code", "name", "wingspan", "length", "size", "planform", "outer_wing", "source")


def read_site(path: FilePath) -> Site:
    """Read a site file. Raises InputError with every problem in it."""
    return parse_site(read_bytes(path))


def parse_site(data: bytes | str) -> Site:
    """Read the content of a site file."""
    text = re.sub(r"\r+\n?", "\n", decode(data)[0])
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"The site file is not valid TOML: {error}. Write numbers as 2.5, text in straight quotation marks, "
            "and times as 2027-03-08 22:00:00."
        ) from None
    return site_from_dict(values)


def site_from_dict(data: dict[str, Any]) -> Site:
    """Check and convert the tables of a site file. Each problem's `column` is its dotted key."""
    top = Section(data)
    if (top.whole("format", 1, 1000) or FORMAT) > FORMAT:
        raise InputError(f"This site file has format {data['format']}. Update Relief Planner to read it.")
    top.allow(("format", *_KEYS, "aircraft"), _HOMES)
    tables = {name: top.section(name) for name in _KEYS}
    for name, table in tables.items():
        table.allow(_KEYS[name], _HOMES)
    timezone = _timezone(tables["plan"])
    site = Site(
        hangar=_hangar(tables["hangar"]),
        runways=_runways(tables["runways"], timezone),
        apron_capacity=tables["apron"].whole("capacity", 0, MAX_FLIGHTS),
        costs=Costs(**given(**{key: tables["costs"].number(key, 0, MAX_COST) for key in _KEYS["costs"]})),
        timezone=timezone,
        end=tables["plan"].time("end", timezone),
        aircraft=_own_types(top),
    )
    if top.problems:
        raise InputError(top.problems)
    return site


@cache
def zone_names() -> dict[str, str]:
    """Every time zone, by its name in lower case."""
    return {name.lower(): name for name in available_timezones() - {"localtime"} | {"UTC"}}


def _timezone(table: Section) -> str:
    name = table.text("timezone")
    if name is None:
        return "UTC"
    zones, key = zone_names(), name.strip().lower().replace(" ", "_")
    if key in zones:
        return zones[key]
    # Etc/GMT+3 lies three hours behind UTC, so it is never the answer to "GMT+3".
    places = [zone for zone in zones.values() if "/" in zone and not zone.startswith("Etc/")]
    meant = next((zone for zone in sorted(places) if zone.lower().endswith(f"/{key}")), None) or closest(key, places)
    hint = f"Did you mean {quoted(meant)}?" if meant else "Give a name such as Asia/Kathmandu, or UTC."
    table.fault("timezone", f"{quoted(name)} is not a time zone. {hint}")
    return "UTC"


def _hangar(table: Section) -> Hangar:
    known = len(table.problems)
    sides = {key: table.number(key, 1, MAX_HANGAR_METRES, "metres") for key in ("width", "length")}
    gaps = {key: table.number(key, 0, 100, "metres") for key in _KEYS["hangar"] if key.endswith("clearance")}
    hangar = Hangar(**given(**sides, **gaps, move_gap=table.whole("move_gap", 0, 24 * 60, "minutes")))
    if len(table.problems) == known and 2 * hangar.wall_clearance >= min(hangar.width, hangar.length):
        table.fault("wall_clearance", f"{hangar.wall_clearance:g} m from each wall leaves no floor. Make it smaller.")
    return hangar


def _runways(table: Section, timezone: str) -> Runways:
    count = table.whole("count", 1, MAX_RUNWAYS)
    closures = [_closure(entry, count or Runways.count, timezone) for entry in table.sections("closed", MAX_LIST)]
    values = given(count=count, separation=_separation(table), curfew=_curfew(table))
    return Runways(**values, closed=tuple(filter(None, closures)))


def _curfew(table: Section) -> Curfew | None:
    if (text := table.text("curfew")) is None:
        return None
    if match := re.fullmatch(r"\s*([01]?\d|2[0-4]):?([0-5]\d)\s*(?:-|–|to)\s*([01]?\d|2[0-4]):?([0-5]\d)\s*", text):
        start, end = ((60 * int(match[k]) + int(match[k + 1])) % (24 * 60) for k in (1, 3))
        if start != end:
            return Curfew(start, end)
    table.fault("curfew", f"{quoted(text)} cannot be used. Give two different times of day, such as 22:00-05:00.")
    return None


def _separation(table: Section) -> tuple[tuple[int, ...], ...] | None:
    value = table.values.get("separation")
    if value is None:
        return None

    def is_three(items: object) -> bool:
        return isinstance(items, list | tuple) and len(items) == len(SIZES)

    rows = [[value] * 3] * 3 if is_number(value) else value
    if is_three(rows) and all(map(is_three, rows)):
        gaps = [gap for row in rows for gap in row]
        if all(is_number(gap) and 0 <= gap <= MAX_SEPARATION and not gap % 1 for gap in gaps):
            return tuple(tuple(map(int, row)) for row in rows)
    table.fault(
        "separation",
        f"{quoted(value)} cannot be used. Give whole minutes from 0 to {MAX_SEPARATION}: one number, or three rows "
        "of three, such as [[3, 4, 4], [4, 4, 4], [4, 4, 4]].",
    )
    return None


def _closure(table: Section, runways: int, timezone: str) -> Closure | None:
    table.allow(("runway", "from", "to"))
    table.require(("from", "to"))
    runway = table.whole("runway", 1, runways)
    start, end = table.time("from", timezone), table.time("to", timezone)
    if start is None or end is None:
        return None
    if end <= start:
        table.fault("to", f"The closure ends at {clean_time(end, timezone)}, not after it starts. Check both dates.")
    return Closure(start, end, runway)


def _own_types(top: Section) -> tuple[AircraftType, ...]:
    types: dict[str, AircraftType] = {}
    for table in top.sections("aircraft", MAX_LIST):
        if kind := _own_type(table):
            if kind.code in types:
                table.fault("code", f"{quoted(kind.code)} is listed twice. Keep one entry.")
            types[kind.code] = kind
    return tuple(types.values())


def _own_type(table: Section) -> AircraftType | None:
    table.allow(_AIRCRAFT_KEYS, _HOMES)
    table.require(("code",))
    if (code := table.text("code")) is None:
        return None
    if not 0 < len(code := code.strip()) <= MAX_NAME_CHARACTERS:
        table.fault("code", f"Give a code of 1 to {MAX_NAME_CHARACTERS} characters.")
    if code not in catalogue():
        meant = closest(code, catalogue())
        other = f", or write {meant} to change that type" if meant else ""
        table.require(("wingspan", "length"), f"{quoted(code)} is a new type, so give it in metres{other}.")
    size = given(**{key: table.number(key, *AIRCRAFT_METRES, "metres") for key in ("wingspan", "length")})
    more = given(
        name=table.text("name"),
        size=table.text("size", SIZES),
        planform=planforms().get(table.text("planform", planforms())),
        outer_wing=_outer_wing(table.section("outer_wing")) if "outer_wing" in table.values else None,
        source=table.text("source"),
    )
    return replace(_plain_type(code, **size), **more) if code in catalogue() or len(size) == 2 else None


def _plain_type(code: str, **size: float) -> AircraftType:
    """The type when only its code and size are given. Changed figures lose the catalogue's source."""
    if (listed := catalogue().get(code)) is None:
        return AircraftType(code=code, wingspan=size["wingspan"], length=size["length"])
    resized = replace(listed, wingspan=size.get("wingspan", listed.wingspan), length=size.get("length", listed.length))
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


def site_to_dict(site: Site) -> dict[str, Any]:
    """The site in the shape of its file, with every default filled in and times as text."""
    zone, curfew = site.timezone, site.runways.curfew
    closed = [
        given(runway=closure.runway) | {"from": clean_time(closure.start, zone), "to": clean_time(closure.end, zone)}
        for closure in site.runways.closed
    ]
    separation = [list(row) for row in site.runways.separation]
    return {
        "format": FORMAT,
        "hangar": {
            key: getattr(site.hangar, key)
            for key in ("width", "length", "clearance", "wall_clearance", "vertical_clearance", "move_gap")
        },
        "runways": given(count=site.runways.count, separation=separation, curfew=curfew and str(curfew), closed=closed),
        "apron": given(capacity=site.apron_capacity),
        "costs": {key: value for key, value in asdict(site.costs).items() if key != "per_tonne"},
        "plan": given(timezone=zone, end=None if site.end is None else clean_time(site.end, zone)),
        "aircraft": [_type_to_dict(kind) for kind in site.aircraft],
    }


def _type_to_dict(kind: AircraftType) -> dict[str, Any]:
    wing = kind.outer_wing
    implied = _plain_type(kind.code, wingspan=kind.wingspan, length=kind.length)
    return given(
        code=kind.code,
        name=kind.name,
        wingspan=kind.wingspan,
        length=kind.length,
        size=kind.size,
        planform=kind.planform.name,
        outer_wing=wing and {"from": wing.start, "underside": wing.underside, "top": wing.top},
        source=None if kind.source == implied.source else kind.source,
    )


def site_toml(site: Site) -> str:
    """The site as the text of its file."""
    data = site_to_dict(site)
    # An empty list here would clash with a [[table]] that the user adds by hand.
    for table, key in ((data, "aircraft"), (data["runways"], "closed")):
        if not table[key]:
            del table[key]
    return tomli_w.dumps(data)
