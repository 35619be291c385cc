"""The difference between two workspaces, in the words of a log."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from relief_core import Site
from relief_core.analysis import counted, place_words
from relief_core.files import COLUMNS, site_to_dict
from relief_core.model import listed, quoted, short_time, to_minute
from relief_ui.service.workspace.model import Draft, Row, Workspace

_FACTS = {
    "actual_landing": "landed at",
    "actual_roll_in": "parked at",
    "actual_roll_out": "left its place at",
    "actual_takeoff": "departed at",
    "landing_slot": "is promised a landing at",
}
_FLAGS = {
    "cancelled": ("is cancelled", "is no longer cancelled"),
    "must_serve": ("must be served", "may be turned away"),
}
_NAMES = {
    "flight": "name",
    "aircraft": "type",
    "eta": "ETA",
    "etd": "ETD",
    "landing_slot": "promised landing",
    "actual_landing": "recorded landing",
    "actual_roll_in": "recorded roll-in",
    "actual_roll_out": "recorded roll-out",
    "actual_takeoff": "recorded take-off",
    "actual_place": "recorded place",
}
# More rows than this that come or go in one step share a line.
_FEW = 5
_MOST_NAMES, _MOST_SETTINGS = 60, 12


def flight_lines(before: Draft, after: Draft) -> list[str]:
    old, new = ({row.id: row for row in draft.rows} for draft in (before, after))
    added, removed = [new[one] for one in new if one not in old], [old[one] for one in old if one not in new]
    lines = [*_came_or_went("Added", added), *_came_or_went("Removed", removed)]
    # Another time zone writes every time anew, and changes none.
    if before.site.timezone == after.site.timezone:
        lines += [line for one, row in new.items() if one in old and (line := _edited(old[one], row, after.site))]
    return lines


def site_lines(before: Site, after: Site) -> list[str]:
    if before == after:
        return []
    old, new = (dict(_settings(site_to_dict(site), "")) for site in (before, after))
    changes = []
    for key in dict.fromkeys([*old, *new]):
        was, now = old.get(key), new.get(key)
        if was == now:
            continue
        if "" in (was, now):
            changes.append(f"{'Added' if was is None else 'Removed'} {key}")
        else:
            changes.append(f"{key}: {now or 'none'}" + (f" (was {was})" if was else ""))
    more = "; and more" * (len(changes) > _MOST_SETTINGS)
    return [f"Site changed. {'; '.join(changes[:_MOST_SETTINGS])}{more}."] if changes else []


def now_line(draft: Draft) -> str:
    return "Now was cleared." if draft.now is None else f"Now was set to {short_time(draft.now, draft.site.timezone)}."


def scenario_lines(before: Workspace, after: Workspace) -> Iterator[str]:
    if before.name != after.name:
        yield f"The scenario is now called {quoted(after.name)}."
    for name in dict.fromkeys([*before.alternatives, *after.alternatives]):
        if name not in after.alternatives:
            yield f"Deleted the kept plan {quoted(name)}."
        elif before.alternatives.get(name) is not after.alternatives[name]:
            yield f"Kept the plan as {quoted(name)}."
    if after.baseline not in (None, before.baseline):
        yield f"{quoted(after.baseline)} is the baseline."


def cell_words(text: str) -> str:
    """`8 Mar 06:00` for a time in its clean form, and any other text on one line and cut short."""
    if re.fullmatch(r"20\d\d-\d\d-\d\d \d\d:\d\d", text):
        with suppress(ValueError):
            return short_time(to_minute(text), "UTC")
    return quoted(text)[1:-1]


def _came_or_went(verb: str, rows: list[Row]) -> list[str]:
    if len(rows) > _FEW:
        return [f"{verb} {counted(len(rows), 'flight')}: {listed((row.name for row in rows), most=_MOST_NAMES)}."]
    return [
        f"{verb} {row.name or 'a row with no name'} ({row['aircraft']}, ETA {cell_words(row['eta'])}"
        + (f", promised a landing at {cell_words(row['landing_slot'])})." if row["landing_slot"] else ").")
        for row in rows
    ]


def _edited(old: Row, new: Row, site: Site) -> str:
    if old.cells is new.cells:
        return ""
    columns = [column for column in dict.fromkeys([*old.cells, *new.cells]) if old[column] != new[column]]
    changes = "; ".join(_cell(column, old[column], new[column], site) for column in columns)
    return changes and f"{old.name or new.name or 'A row with no name'} {changes}."


def _cell(column: str, was: str, text: str, site: Site) -> str:
    if column == "actual_place" and not was and text in site.places:
        return f"its place is {place_words(site.places[text])}"
    if column in _FLAGS:
        return _FLAGS[column][not text]
    if column in _FACTS and not was:
        return f"{_FACTS[column]} {cell_words(text)}"
    name = _NAMES.get(column, column.replace("_", " ") if column in COLUMNS else quoted(column))
    if not text:
        return f"has no {name} now (was {cell_words(was)})"
    return f"has the new {name} {cell_words(text)} (was {cell_words(was) or 'empty'})"


def _settings(table: Mapping[str, Any], path: str) -> Iterator[tuple[str, str]]:
    """Each setting of a site file under a readable name, such as `Loaders, count`. What only exists is empty."""
    for key, value in table.items():
        name = f"{path}, {key}".strip(", ").replace("_", " ")
        if isinstance(value, Mapping):
            yield from _settings(value, key.capitalize() if not path else name)
        elif not path and isinstance(value, list):
            for item in value:
                own = "code" if key == "aircraft" else "name"
                title = f"Stand {item[own]}" if key == "stands" else item[own]
                yield title, ""
                yield from _settings({field: one for field, one in item.items() if field != own}, title)
        elif key in ("periods", "closed"):
            yield from ((_period(period, path), "") for period in value)
        elif value != []:
            yield name, _value(value)


def _period(period: Mapping[str, Any], owner: str) -> str:
    times = "".join(f" {key} {cell_words(period[key])}" for key in ("from", "to") if key in period)
    if "count" in period:
        return f"a shift: {period['count']} {owner}{times}"
    what = f"Runway {period['runway']}" if "runway" in period else owner
    weight = f" to types over {period['over_weight']:g} t" if "over_weight" in period else ""
    return f"a closure: {what}{weight}{times}"


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return " ".join(f"{key.replace('_', ' ')} {_value(one)}" for key, one in value.items())
    if isinstance(value, list):
        return ", ".join(map(_value, value))
    return str(value)
