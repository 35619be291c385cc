"""The site file."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from relief_core.files.decoding import FilePath, decode, read_bytes
from relief_core.files.keyed import Section, given, is_number, shown
from relief_core.files.limits import MAX_COST, MAX_FLIGHTS, MAX_PERIOD_MINUTES
from relief_core.files.site_places import HANGAR_KEYS, places_to_dict, read_places
from relief_core.files.site_resources import read_resources, resource_to_dict
from relief_core.files.site_runways import read_runways, runways_to_dict
from relief_core.files.site_types import read_types, type_to_dict
from relief_core.files.toml_text import read_toml, write_toml
from relief_core.model import SIZES, Costs, Hangar, InputError, Site, catalogue, clean_time, closest, quoted

SITE_FORMAT = 2
MAX_PER_TONNE = 1_000

_FORMAT_1_KEYS = {
    "hangar": ("width", "length", "clearance", "wall_clearance", "vertical_clearance", "move_gap"),
    "runways": ("count", "separation", "closed", "curfew"),
    "apron": ("capacity",),
    "costs": ("reject", "stranded", "late", "wait"),
    "plan": ("timezone", "end"),
}
_KEYS = _FORMAT_1_KEYS | {
    "hangar": HANGAR_KEYS,
    "costs": (*_FORMAT_1_KEYS["costs"], "per_tonne"),
    "plan": (*_FORMAT_1_KEYS["plan"], "max_delay", "cargo_time"),
}
_HOMES = {key: f"[{table}]" for table, keys in _KEYS.items() for key in keys}


def read_site(path: FilePath, *, encoding: str | None = None, on_note: Callable[[str], None] | None = None) -> Site:
    """Read a site file. Raises InputError with every problem in it.

    Without `encoding`, that of a file which is not Unicode is guessed, and `on_note` is told the guess.
    It is also told of an empty file.
    """
    return parse_site(read_bytes(path), encoding=encoding, on_note=on_note)


def parse_site(data: bytes | str, *, encoding: str | None = None, on_note: Callable[[str], None] | None = None) -> Site:
    """Like `read_site`, for the file's content."""
    text, note = decode(data, encoding)
    if note and on_note is not None:
        on_note(f"Site file: {note} On the command line, that is --site-encoding.")
    tables = read_toml(text, "The site file")
    if not tables and on_note is not None:
        on_note(f"The site file is empty, so the site is one hangar of {Hangar.width} by {Hangar.length} m.")
    return site_from_dict(tables)


def site_from_dict(data: Any, path: str = "") -> Site:
    """Check and convert the tables of a site file. Each problem's `column` is its dotted key, below `path`."""
    return site_from_section(Section(data, path))


def site_from_section(top: Section) -> Site:
    """Like `site_from_dict`. After an InputError, `top.problems` has every fault singly."""
    version = top.whole("format", 1, 1000) or (1 if _is_format_1(top.values) else SITE_FORMAT)
    if version > SITE_FORMAT:
        raise InputError(f"This site file has format {version}. Update Relief Planner to read it.")
    top.allow(("format", *_KEYS, "areas", "stands", "resources", "aircraft"), _HOMES)
    tables = {name: top.section(name) for name in _KEYS}
    for name, table in tables.items():
        table.allow(_KEYS[name], _HOMES)
    plan, costs = tables["plan"], tables["costs"]
    timezone = _timezone(plan)
    types = read_types(top, _HOMES, version)
    rates = {key: costs.number(key, 0, MAX_PER_TONNE if key == "per_tonne" else MAX_COST) for key in _KEYS["costs"]}
    values = given(
        **read_places(top, tables["hangar"], timezone),
        resources=read_resources(top, [*catalogue(), *(kind.code for kind in types)], timezone),
        runways=read_runways(tables["runways"], timezone),
        apron_capacity=tables["apron"].whole("capacity", 0, MAX_FLIGHTS),
        costs=Costs(**given(**rates)),
        end=plan.time("end", timezone),
        max_delay=plan.whole("max_delay", 0, MAX_PERIOD_MINUTES, "minutes"),
        cargo_time=_cargo_time(plan),
    )
    top.raise_problems()
    return Site(**values, timezone=timezone, aircraft=types)


def _is_format_1(data: Mapping[str, Any]) -> bool:
    """Whether a file that does not name its format has only the tables and keys of the first."""
    top = Section(data)
    entries = [*top.section("runways").sections("closed"), *top.sections("aircraft")]
    return (
        top.values.keys() <= {*_FORMAT_1_KEYS, "aircraft"}
        and all(top.section(name).values.keys() <= set(keys) for name, keys in _FORMAT_1_KEYS.items())
        and not any(entry.values.keys() & {"over_weight", "height", "weight", "main_deck"} for entry in entries)
    )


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


def _cargo_time(table: Section) -> tuple[int, ...] | None:
    if (value := table.values.get("cargo_time")) is None:
        return None
    times = [value] * len(SIZES) if is_number(value) else value
    is_three = isinstance(times, list | tuple) and len(times) == len(SIZES)
    if is_three and all(is_number(time) and 1 <= time <= MAX_PERIOD_MINUTES and not time % 1 for time in times):
        return tuple(map(int, times))
    table.fault(
        "cargo_time",
        f"{shown(value)} cannot be used. Give whole minutes above 0: one number, or one each for small, medium and "
        "large aircraft, such as [60, 120, 180].",
    )
    return None


def site_to_dict(site: Site) -> dict[str, Any]:
    """The site in the shape of its file, with every default filled in and times as text."""
    zone = site.timezone
    end = None if site.end is None else clean_time(site.end, zone)
    return {
        "format": SITE_FORMAT,
        **places_to_dict(site),
        "resources": [resource_to_dict(resource, zone) for resource in site.resources],
        "runways": runways_to_dict(site.runways, zone),
        "apron": given(capacity=site.apron_capacity),
        "costs": asdict(site.costs),
        "plan": given(timezone=zone, end=end, max_delay=site.max_delay, cargo_time=list(site.cargo_time)),
        "aircraft": [type_to_dict(kind) for kind in site.aircraft],
    }


def site_toml(site: Site) -> str:
    """The site as the text of its file."""
    data = site_to_dict(site)
    # An empty list here would clash with a [[table]] that the user adds by hand.
    for table in (data, data["runways"]):
        for key in [key for key, value in table.items() if value == []]:
            del table[key]
    return write_toml(data)
