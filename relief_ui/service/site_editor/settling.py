"""Takes as much of what was typed as gives a valid site. The rest stays in its cells, each with its fault."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from relief_core import InputError, Site, catalogue
from relief_core.files import AREA_KINDS, read_time
from relief_core.model import CellError, Minute, clean_time, to_minute
from relief_ui.service.site_editor.cells import Time
from relief_ui.service.site_editor.conversion import Contents, Fault, Values, contents_of, site_of
from relief_ui.service.site_editor.renaming import Renames
from relief_ui.service.site_editor.sheet import Sheet, SheetRow

# New values by table and row id.
_Changes: TypeAlias = dict[tuple[str, str], Values]
_HALF_DAY = 12 * 60
_SET_BY_KIND = ("clearance", "wall_clearance", "stacking")


def accepted(sheets: Mapping[str, Sheet]) -> Contents:
    return {
        name: {row.id: row.values for row in sheet.rows if row.values is not None} for name, sheet in sheets.items()
    }


@dataclass
class Settling:
    """`day` is a moment of the day that a time without a date lies in."""

    sheets: Mapping[str, Sheet]
    site: Site
    day: Minute

    def settle(self) -> Site:
        self._rows = {(name, row.id): row for name, sheet in self.sheets.items() for row in sheet.rows}
        changes: _Changes = {}
        for key, row in self._rows.items():
            row.faults = {}
            if row.typed and not row.held and (change := self._read(self.sheets[key[0]], row)):
                changes[key] = change
        self._take(changes)
        return self.site

    def _read(self, sheet: Sheet, row: SheetRow) -> Values:
        """A new row is taken whole or not at all: without its code letter, a stand would take any aircraft."""
        change: Values = {}
        for column in sheet.table.columns:
            text = row.typed.get(column.key)
            if text is None and row.values is not None:
                continue
            try:
                if isinstance(column.kind, Time) and text:
                    start = ((row.values or {}) | change).get("from") if column.key == "to" else None
                    value: Any = self._time(text, start)
                else:
                    value = column.kind.read(text) if text else None
                if value is None and column.required:
                    raise CellError("This cannot be left empty. Fill it in.")
                change[column.key] = value
            except (CellError, InputError) as error:
                row.faults[column.key] = str(error)
        return {} if row.faults and row.values is None else change

    def _time(self, text: str, start: str | None) -> str:
        """A time of day alone is the first such after `start`."""
        zone = self.site.timezone
        after = to_minute(start, zone) + 1 if start else to_minute(clean_time(self.day, zone)[:10], zone)
        return clean_time(read_time(text, zone, after + _HALF_DAY), zone)

    def _take(self, changes: _Changes) -> None:
        while changes:
            contents = self._with(changes)
            found = site_of(contents, self.site.timezone)
            if isinstance(found, Site):
                self._keep(found, contents, changes)
                return
            if own := [fault for fault in found if fault.column in changes.get(fault[:2], ())]:
                for fault in own:
                    self._withhold(fault, changes)
            elif len(changes) == 1:
                self._blame(*changes.popitem(), found)
            else:
                # The fault shows in a cell that nobody touched, so halve the changes until its cause stands alone.
                items = list(changes.items())
                self._take(dict(items[: len(items) // 2]))
                changes = dict(items[len(items) // 2 :])

    def _withhold(self, fault: Fault, changes: _Changes) -> None:
        row, change = self._rows[fault[:2]], changes.get(fault[:2], {})
        row.faults.setdefault(fault.column, fault.message)
        change.pop(fault.column, None)
        if row.values is None or not change:
            changes.pop(fault[:2], None)

    def _blame(self, key: tuple[str, str], change: Values, faults: list[Fault]) -> None:
        for fault in faults:
            message = fault.message
            if fault.row and fault[:2] != key and fault.column != "name":
                sheet = self.sheets[fault.table]
                message = f"It does not fit another row, a {sheet.table.noun}: {message}"
            column = fault.column if fault[:2] == key and fault.column else next(iter(change))
            self._rows[key].faults.setdefault(column, message)

    def _with(self, changes: _Changes) -> Contents:
        """What names a renamed row follows it, unless it was typed just now."""
        before = accepted(self.sheets)
        after = {name: dict(rows) for name, rows in before.items()}
        for (table, row), change in changes.items():
            after[table][row] = before[table].get(row, {}) | change
        followed = Renames.between(before, after).references_in(before)
        contents: Contents = {name: {} for name in self.sheets}
        for table, row in self._rows:
            if (table, row) in changes:
                contents[table][row] = _changed(table, followed[table].get(row, {}), changes[table, row])
            elif row in followed[table]:
                contents[table][row] = followed[table][row]
        return contents

    def _keep(self, site: Site, contents: Contents, changes: _Changes) -> None:
        """Rows take the site's own values, which have the defaults filled in and the spelling mended."""
        self.site = site
        spelled = {
            "place": {name.casefold(): name for name in site.places},
            "resource": {resource.name.casefold(): resource.name for resource in site.resources},
        }
        for name, rows in contents_of(site).items():
            table = self.sheets[name].table
            named = {values.get(table.first): values for values in rows.values()} if table.shape == "named" else {}
            for row, values in contents[name].items():
                if named:
                    values = named.get(values[table.first]) or named[values[table.first].upper()]
                elif table.first in spelled:
                    values = values | {table.first: spelled[table.first][values[table.first].casefold()]}
                self._rows[name, row].values = values if table.grows else rows[row]
        for key, change in changes.items():
            for column in change:
                self._rows[key].typed.pop(column, None)


def _changed(table: str, old: Values, change: Values) -> Values:
    if table == "aircraft" and "code" in change and old.get("code") in catalogue():
        # One catalogue type's figures must never pass for another's.
        return dict(change)
    if table == "areas" and not old and change["kind"] is None and "hangar" in change["name"].lower():
        return change | {"kind": "hangar"}
    if table == "areas" and old and "kind" in change:
        usual: Any = AREA_KINDS[old["kind"]]
        old = {key: value for key, value in old.items() if key not in _SET_BY_KIND or value != getattr(usual, key)}
    return old | change
