"""The cells of the flight list that name the site's places, groups and resources."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from relief_core import Site
from relief_ui.service.workspace import Draft, Row

_PLACE_COLUMNS = ("places", "parked_at", "actual_place")


@dataclass(frozen=True)
class LostName:
    """A name that flights use, and that the site had but has no more."""

    name: str
    is_resource: bool
    flights: tuple[str, ...]

    def replaced(self, draft: Draft, name: str) -> Draft:
        new = {self.name: name}
        return replace_names(draft, {}, new) if self.is_resource else replace_names(draft, new, {})


def names_of(site: Site) -> set[tuple[str, bool]]:
    """Each with whether it is a resource's."""
    places = {(name, False) for place in site.places.values() for name in (place.name, place.group) if name}
    return places | {(resource.name, True) for resource in site.resources}


def lost_names(draft: Draft, once_known: Collection[tuple[str, bool]]) -> list[LostName]:
    """The reader takes a column that names nothing of the site for free text, so it may not object itself."""
    users: dict[tuple[str, bool], list[str]] = {name: [] for name in sorted(set(once_known) - names_of(draft.site))}
    resources = {name for name, is_resource in once_known if is_resource}
    for row, cells in _clean_rows(draft) if users else ():
        named = {(name, False) for column in _PLACE_COLUMNS for name in _parts(cells, column)}
        named |= {(_counted(part, resources)[1], True) for part in _parts(cells, "needs")}
        for name in named & users.keys():
            users[name].append(row.name)
    return [LostName(*name, tuple(flights)) for name, flights in users.items() if flights]


def replace_names(draft: Draft, places: Mapping[str, str], resources: Mapping[str, str]) -> Draft:
    if not places and not resources:
        return draft
    known = {*resources, *(resource.name for resource in draft.site.resources)}
    rows = []
    for row, cells in _clean_rows(draft):
        new = {column: [places.get(name, name) for name in _parts(cells, column)] for column in _PLACE_COLUMNS}
        needs = (_counted(part, known) for part in _parts(cells, "needs"))
        new["needs"] = [count + resources.get(name, name) for count, name in needs]
        changed = {column: "; ".join(parts) for column, parts in new.items() if parts != _parts(cells, column)}
        rows.append(row.changed(changed) if changed else row)
    return replace(draft, rows=tuple(rows))


def _clean_rows(draft: Draft) -> Iterator[tuple[Row, Mapping[str, str]]]:
    """In the clean form, `Bay 04` has become the stand `4`."""
    return zip(draft.rows, draft.reading.rows.values(), strict=True)


def _parts(cells: Mapping[str, str], column: str) -> list[str]:
    return [part.strip() for part in cells.get(column, "").split(";") if part.strip()]


def _counted(part: str, resources: Collection[str]) -> tuple[str, str]:
    """`2 Teams` as `2 ` and `Teams`, but `40 t loader` whole."""
    match = None if part in resources else re.fullmatch(r"(\d+ )(.+)", part)
    return (match[1], match[2]) if match else ("", part)
