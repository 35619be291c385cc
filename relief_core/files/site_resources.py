"""The site file's teams and equipment."""

import re
from collections.abc import Collection
from typing import Any

from relief_core.files.keyed import Section, given, period_keys
from relief_core.files.site_places import cell_name, check_unique
from relief_core.model import Resource, Shift, closest, quoted

MAX_RESOURCES = 30
MAX_RESOURCE_COUNT = 1_000

_USERS: dict[str, str | tuple[str, ...]] = {"all": "all", "maindeck": "main-deck", "none": ()}


def read_resources(top: Section, codes: Collection[str], timezone: str) -> tuple[Resource, ...]:
    """`codes` are the aircraft types that the site knows."""
    tables = top.sections("resources", MAX_RESOURCES, named_by="name")
    resources = [_resource(table, codes, timezone) for table in tables]
    names = [resource.name for resource in resources]
    check_unique(tables, names, "resource")
    for table, name in zip(tables, names, strict=True):
        counted = re.fullmatch(r"\d+ (.+)", name)
        if name.casefold() == "none":
            table.fault("name", "In a flight list, “none” means that a flight needs nothing. Choose another name.")
        elif counted and counted[1].casefold() in map(str.casefold, names):
            table.fault("name", f"In a flight list, this means so many of {quoted(counted[1])}. Choose another name.")
    return tuple(resources)


def _resource(table: Section, codes: Collection[str], timezone: str) -> Resource:
    table.allow(("name", "count", "needed_by", "periods"))
    table.require(("name",), 'Give it a name, as in name = "Loaders".')
    return Resource(
        name=cell_name(table, "name") or "",
        **given(count=table.whole("count", 0, MAX_RESOURCE_COUNT), needed_by=_needed_by(table, codes)),
        periods=tuple(_shift(entry, timezone) for entry in table.sections("periods")),
    )


def _needed_by(table: Section, codes: Collection[str]) -> str | tuple[str, ...] | None:
    if "needed_by" not in table.values:
        return None
    names = table.names("needed_by", codes)
    unknown = [name for name in names if name not in codes]
    if len(names) == 1 and unknown and (word := re.sub(r"[\s_-]", "", names[0].lower())) in _USERS:
        return _USERS[word]
    if unknown:
        meant = closest(unknown[0], [*codes, "main-deck"] if len(names) == 1 else codes)
        hint = f"Did you mean {quoted(meant)}?" if meant else "Write “all”, “main-deck” or codes such as B744."
        table.fault("needed_by", f"There is no aircraft type {quoted(unknown[0])}. {hint}")
    return tuple(names)


def _shift(table: Section, timezone: str) -> Shift:
    table.allow(("from", "to", "count"))
    table.require(("count",), "Say how many there are in this period, as in count = 0.")
    return Shift(*table.period(timezone), table.whole("count", 0, MAX_RESOURCE_COUNT) or 0)


def resource_to_dict(resource: Resource, timezone: str) -> dict[str, Any]:
    users = resource.needed_by
    periods = [period_keys(shift.start, shift.end, timezone) | {"count": shift.count} for shift in resource.periods]
    return given(
        name=resource.name,
        count=resource.count,
        needed_by=users if isinstance(users, str) else list(users),
        periods=periods or None,
    )
