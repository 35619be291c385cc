"""From a site to the values in the editor's tables, and back through the site file's reader."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

from relief_core import InputError, Problem, Site
from relief_core.files import SITE_FORMAT, Section, site_from_section, site_to_dict
from relief_core.model import HANGAR, SIZES, closest, quoted

Values: TypeAlias = dict[str, Any]
# By table, then by the row's id.
Contents: TypeAlias = dict[str, dict[str, Values]]

_WING = ("from", "underside", "top")
_PATHS_OF_FIELDS = {
    "runways.count": ("airside", "runways"),
    "runways.curfew": ("airside", "curfew"),
    "apron.capacity": ("airside", "capacity"),
    "plan.cargo_time": ("plan", ""),
}


class Fault(NamedTuple):
    """What is not known of its whereabouts is empty."""

    table: str
    row: str
    column: str
    message: str


def contents_of(site: Site) -> Contents:
    """The same site always gives the same ids."""
    data = site_to_dict(site)
    runways, plan = data["runways"], data["plan"]
    hangar = [{"name": HANGAR, "kind": "hangar", **data["hangar"]}] if "hangar" in data else []
    areas = [*hangar, *data["areas"]]
    for kind in data["aircraft"]:
        kind |= {f"wing_{key}": value for key, value in kind.pop("outer_wing", {}).items()}
    tables = {
        "stands": data["stands"],
        "areas": areas,
        "closed": [{"place": p["name"], **each} for p in (*areas, *data["stands"]) for each in p.pop("closed", ())],
        "resources": data["resources"],
        "shifts": [{"resource": r["name"], **each} for r in data["resources"] for each in r.pop("periods", ())],
        "airside": [{"runways": runways["count"], "curfew": runways.get("curfew"), **data["apron"]}],
        "runway_closed": runways["closed"],
        "separation": [{"leader": a, **_by_size(row)} for a, row in zip(SIZES, runways["separation"], strict=True)],
        "costs": [data["costs"]],
        "plan": [{"end": plan.get("end"), "max_delay": plan.get("max_delay"), **_by_size(plan["cargo_time"])}],
        "aircraft": data["aircraft"],
    }
    return {name: {str(number): row for number, row in enumerate(rows)} for name, rows in tables.items()}


def _by_size(values: list[int]) -> Values:
    return dict(zip(SIZES, values, strict=True))


def site_of(contents: Contents, timezone: str) -> Site | list[Fault]:
    """The site, or all that is wrong with it."""
    file = _File(contents, timezone)
    top = Section(file.data)
    with suppress(InputError):
        site = site_from_section(top)
        if not file.faults:
            return site
    return [*file.faults, *map(file.located, top.problems)]


class _File:
    """The tables of a site file, and the row that each of its entries came from."""

    def __init__(self, contents: Contents, timezone: str) -> None:
        self.faults: list[Fault] = []
        self._contents = contents
        self._rows = {"costs": ("costs", "0"), "plan": ("plan", "0")}
        airside, plan = contents["airside"]["0"], contents["plan"]["0"]
        self.data: dict[str, Any] = {
            "format": SITE_FORMAT,
            **{table: self._entries(table, table) for table in ("areas", "stands", "resources", "aircraft")},
            "runways": {
                "count": airside["runways"],
                "curfew": airside.get("curfew"),
                "separation": [[row[size] for size in SIZES] for row in contents["separation"].values()],
                "closed": self._entries("runway_closed", "runways.closed"),
            },
            "apron": {"capacity": airside.get("capacity")},
            "costs": contents["costs"]["0"],
            "plan": {key: plan.get(key) for key in ("end", "max_delay")}
            | {"timezone": timezone, "cargo_time": [plan[size] for size in SIZES]},
        }
        for kind in self.data["aircraft"]:
            wing = {key: kind.pop(f"wing_{key}", None) for key in _WING}
            kind["outer_wing"] = wing if any(value is not None for value in wing.values()) else None
        self._hand_out("closed", "place", ("areas", "stands"), "closed")
        self._hand_out("shifts", "resource", ("resources",), "periods")

    def _entries(self, table: str, path: str) -> list[Values]:
        rows = self._contents[table]
        self._rows |= {f"{path}[{number}]": (table, row) for number, row in enumerate(rows, 1)}
        return [dict(values) for values in rows.values()]

    def _hand_out(self, table: str, column: str, owners: tuple[str, ...], key: str) -> None:
        """Put each period under the place or resource that it names."""
        entries = {
            entry["name"].casefold(): (f"{owner}[{number}]", entry)
            for owner in owners
            for number, entry in enumerate(self.data[owner], 1)
        }
        for row, values in self._contents[table].items():
            if (found := entries.get(values[column].casefold())) is None:
                meant = closest(values[column], (entry["name"] for _, entry in entries.values()))
                hint = f"Did you mean {quoted(meant)}?" if meant else "Add it above first."
                self.faults.append(Fault(table, row, column, f"There is no {quoted(values[column])}. {hint}"))
                continue
            path, entry = found
            entry.setdefault(key, []).append(_without(values, column))
            self._rows[f"{path}.{key}[{len(entry[key])}]"] = table, row

    def located(self, problem: Problem) -> Fault:
        path = (problem.column or "").replace("outer_wing.", "wing_")
        message = problem.message.removeprefix("This key is missing. ")
        if path in _PATHS_OF_FIELDS:
            table, column = _PATHS_OF_FIELDS[path]
            return Fault(table, "0", column, message)
        entry, _, column = path.rpartition(".")
        return Fault(*self._rows.get(entry, ("", "")), column, message)


def _without(values: Mapping[str, Any], column: str) -> Values:
    return {key: value for key, value in values.items() if key != column}
