"""The site file's places: the hangar, other areas, and stands."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from relief_core.files.keyed import Section, given, period_keys
from relief_core.files.limits import MAX_HANGAR_METRES
from relief_core.files.site_types import MEASURE_RANGES
from relief_core.model import HANGAR, MEASURES, SPAN_UNDER, Area, Hangar, Place, Ramp, Site, Stand, closest, quoted

MAX_PLACES = 500
MAX_PLACE_MINUTES = 24 * 60
AREA_KINDS: dict[str, type[Area]] = {"ramp": Ramp, "hangar": Hangar}

_PLACE_KEYS = ("group", "code", *(f"max_{measure}" for measure in MEASURES), "taxi", "closed")
_CLEARANCES = ("clearance", "wall_clearance", "vertical_clearance")
HANGAR_KEYS = ("width", "length", *_CLEARANCES, "move_gap", "stacking", *_PLACE_KEYS)
_STAND_KEYS = ("name", "gap", "blocks", *_PLACE_KEYS)


def read_places(top: Section, hangar: Section, timezone: str) -> dict[str, Any]:
    """A site's `hangar`, `areas` and `stands`."""
    areas, stands = (top.sections(key, MAX_PLACES, named_by="name") for key in ("areas", "stands"))
    hangars = [hangar] if "hangar" in top.values else []
    tables = [*hangars, *areas, *stands]
    if len(tables) > MAX_PLACES:
        top.fault("stands", f"There are {len(tables):,} places, and the limit is {MAX_PLACES}. Remove some.")
        return {}
    stand_names = {table.entry: None for table in stands if table.entry}
    places: list[Place] = [
        *(_area(table, Hangar, HANGAR, timezone) for table in hangars),
        *(_named_area(table, timezone) for table in areas),
        *(_stand(table, stand_names, timezone) for table in stands),
    ]
    check_unique(tables, [place.name for place in places], "place")
    places = _with_groups_checked(tables, places)
    main = next((place for place in places if isinstance(place, Hangar) and place.name == HANGAR), None)
    return {
        "hangar": main,
        "areas": tuple(place for place in places if isinstance(place, Area) and place is not main),
        "stands": tuple(place for place in places if isinstance(place, Stand)),
    }


def cell_name(table: Section, key: str) -> str | None:
    """A name that a cell of the flight list can hold among others."""
    name = table.name(key)
    if name and ";" in name:
        table.fault(key, f"{quoted(name)} has a semicolon, which a flight list puts between names. Leave it out.")
    elif name and any(character < " " for character in name):
        table.fault(key, "This has a control character, which nobody can type. Type the name again.")
    return name


def check_unique(tables: Sequence[Section], names: Sequence[str], what: str) -> None:
    """Flight lists are read in any letter case, so that alone tells no two names apart."""
    seen: dict[str, str] = {}
    for table, name in zip(tables, names, strict=True):
        if name and name.casefold() in seen:
            table.fault("name", f"Another {what} is already named {quoted(seen[name.casefold()])}. Rename one of them.")
        seen.setdefault(name.casefold(), name)


def _with_groups_checked(tables: Sequence[Section], places: Sequence[Place]) -> list[Place]:
    """The places, with each group spelled as its first member spells it."""
    named = {place.name.casefold(): place for place in places}
    groups: dict[str, str] = {}
    for table, place in zip(tables, places, strict=True):
        if place.group is not None:
            groups.setdefault(place.group.casefold(), place.group)
            if named.get(place.group.casefold(), place) is not place:
                table.fault(
                    "group",
                    f"{quoted(place.group)} is also the name of a place, so a flight that asks for it could mean "
                    "either. Give the group another name.",
                )
    return [replace(place, group=groups[place.group.casefold()]) if place.group else place for place in places]


def _shared(table: Section, timezone: str) -> dict[str, Any]:
    closed = table.sections("closed")
    for entry in closed:
        entry.allow(("from", "to"))
    return given(
        group=None if table.values.get("group") == "" else cell_name(table, "group"),
        code=table.text("code", SPAN_UNDER),
        **{f"max_{measure}": table.number(f"max_{measure}", *MEASURE_RANGES[measure]) for measure in MEASURES},
        taxi=table.whole("taxi", 0, MAX_PLACE_MINUTES, "minutes"),
        closed=tuple(entry.period(timezone) for entry in closed),
    )


def _named_area(table: Section, timezone: str) -> Area:
    table.allow(("name", "kind", *HANGAR_KEYS))
    table.require(("name",), 'Give the area a name, as in name = "South ramp".')
    return _area(table, AREA_KINDS[table.text("kind", AREA_KINDS) or "ramp"], cell_name(table, "name") or "", timezone)


def _area(table: Section, kind: type[Area], name: str, timezone: str) -> Area:
    known = len(table.problems)
    values = given(
        **{key: table.number(key, 1, MAX_HANGAR_METRES, "metres") for key in ("width", "length")},
        **{key: table.number(key, 0, 100, "metres") for key in _CLEARANCES},
        move_gap=table.whole("move_gap", 0, MAX_PLACE_MINUTES, "minutes"),
        stacking=table.flag("stacking"),
    )
    area = kind(name=name, **values, **_shared(table, timezone))
    if len(table.problems) == known and 2 * area.wall_clearance >= min(area.width, area.length):
        table.fault("wall_clearance", f"{area.wall_clearance:g} m from each wall leaves no floor. Make it smaller.")
    return area


def _stand(table: Section, stands: Collection[str], timezone: str) -> Stand:
    table.allow(_STAND_KEYS, {"width": "[[areas]], or write max_wingspan", "length": "[[areas]], or write max_length"})
    table.require(("name",), 'Give the stand a name, as in name = "1".')
    name, blocks = cell_name(table, "name") or "", table.names("blocks", stands)
    if name in blocks:
        table.fault("blocks", f"A stand cannot block itself. Take {quoted(name)} out of the list.")
    if unknown := next((other for other in blocks if other not in stands), None):
        meant = closest(unknown, (other for other in stands if other != name))
        hint = f"Did you mean {quoted(meant)}?" if meant else "Add that stand, or take it out of the list."
        table.fault("blocks", f"There is no stand {quoted(unknown)}. {hint}")
    gap = table.whole("gap", 0, MAX_PLACE_MINUTES, "minutes")
    return Stand(name=name, blocks=tuple(blocks), **given(gap=gap), **_shared(table, timezone))


def places_to_dict(site: Site) -> dict[str, Any]:
    """The tables `hangar`, `areas` and `stands`."""
    data: dict[str, Any] = {"areas": [], "stands": []}
    for place in site.places.values():
        if place is site.hangar and place.name == HANGAR:
            data = {"hangar": _place_to_dict(place, HANGAR_KEYS, site.timezone)} | data
        elif isinstance(place, Stand):
            data["stands"].append(_place_to_dict(place, _STAND_KEYS, site.timezone))
        else:
            data["areas"].append(_place_to_dict(place, ("name", "kind", *HANGAR_KEYS), site.timezone))
    return data


def _place_to_dict(place: Place, keys: Sequence[str], timezone: str) -> dict[str, Any]:
    values = {key: getattr(place, key) for key in keys}
    values["closed"] = [period_keys(*period, timezone) for period in place.closed] or None
    values["blocks"] = list(values.get("blocks", ())) or None
    return given(**values)
