"""A place, group or resource that gets another name is still the same one, in the site, the flights and the plan."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from relief_core import Site
from relief_core.model import HANGAR
from relief_ui.service.site_editor.conversion import Contents, Values, contents_of, site_of
from relief_ui.service.site_editor.references import replace_names
from relief_ui.service.workspace import Draft, Planned, Version

_PLACES = ("stands", "areas")


@dataclass(frozen=True)
class Renames:
    """From old names to new ones."""

    places: Mapping[str, str] = field(default_factory=dict)
    groups: Mapping[str, str] = field(default_factory=dict)
    resources: Mapping[str, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.places or self.groups or self.resources)

    @staticmethod
    def between(before: Contents, after: Contents) -> "Renames":
        """A group is renamed when its last members go to another."""

        def changed(tables: tuple[str, ...], key: str) -> dict[str, str]:
            pairs = ((old.get(key), after[t].get(row, {}).get(key)) for t in tables for row, old in before[t].items())
            return {old: new for old, new in pairs if old and new and old != new}

        left = {values.get("group") for table in _PLACES for values in after[table].values()}
        groups = {old: new for old, new in changed(_PLACES, "group").items() if old not in left}
        return Renames(changed(_PLACES, "name"), groups, changed(("resources",), "name"))

    def references_in(self, contents: Contents) -> Contents:
        """With the new names where one row names another."""
        return _replaced(
            contents,
            {
                ("stands", "blocks"): self.places,
                ("closed", "place"): self.places,
                ("shifts", "resource"): self.resources,
            },
        )

    def of_flights(self, draft: Draft) -> Draft:
        renamed = replace_names(draft, {**self.groups, **self.places}, self.resources)
        if HANGAR not in self.places:
            return renamed
        # A position alone has meant the place "Hangar".
        cells = {"parked_at": self.places[HANGAR]}
        rows = (row.changed(cells) if row["parked_x"] and not row["parked_at"] else row for row in renamed.rows)
        return replace(renamed, rows=tuple(rows))

    def of_version(self, version: Version, site: Site) -> Version:
        """On the new `site`. The last plan takes the new names too, so that nobody loses a stand over it."""
        draft, planned = replace(self.of_flights(version.draft), site=site), version.planned
        if planned is None or not self:
            return Version(draft, planned)
        return Version(draft, self._of_planned(planned) or planned)

    def _of_planned(self, planned: Planned) -> Planned | None:
        names = {(table, "name"): self.places for table in _PLACES} | {("resources", "name"): self.resources}
        names |= {(table, "group"): self.groups for table in _PLACES}
        old = planned.draft.site
        site = site_of(_replaced(self.references_in(contents_of(old)), names), old.timezone)
        if not isinstance(site, Site) or (draft := replace(self.of_flights(planned.draft), site=site)).scenario is None:
            return None
        visits = (
            replace(visit, place=self.places.get(visit.place or "", visit.place)) for visit in planned.plan.flights
        )
        return Planned(draft, replace(planned.plan, flights=tuple(visits)))


def _replaced(contents: Contents, names: Mapping[tuple[str, str], Mapping[str, str]]) -> Contents:
    """`names` are by table and column."""

    def row(values: Values, column: str, new: Mapping[str, str]) -> Values:
        if (old := values.get(column)) is None:
            return values
        return values | {column: [new.get(name, name) for name in old] if isinstance(old, list) else new.get(old, old)}

    contents = dict(contents)
    for (table, column), new in names.items():
        if new:
            contents[table] = {key: row(values, column, new) for key, values in contents[table].items()}
    return contents
