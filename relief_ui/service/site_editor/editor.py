"""One visitor's site tables, and what each edit from the browser does to them and to the scenario."""

import itertools
import secrets
import threading
from collections.abc import Mapping
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from relief_core import InputError, Site, to_minute
from relief_core.model import listed, quoted
from relief_ui.service.site_editor.conversion import contents_of, site_of
from relief_ui.service.site_editor.pasting import read_pasted
from relief_ui.service.site_editor.references import LostName, lost_names, names_of
from relief_ui.service.site_editor.renaming import Renames
from relief_ui.service.site_editor.repeating import following_days, stands_like
from relief_ui.service.site_editor.settling import Settling, accepted
from relief_ui.service.site_editor.sheet import Sheet, SheetRow
from relief_ui.service.site_editor.tables import TABLES
from relief_ui.service.workspace import Desk

_PLACES = ("stands", "areas")
# The table and column in which other rows name a row of this table.
_PERIODS_OF = {"stands": ("closed", "place"), "areas": ("closed", "place"), "resources": ("shifts", "resource")}


class SiteEditor:
    """`token` tells a browser when the editor is a new one, which has lost the cells that the site did not take."""

    def __init__(self, desk: Desk) -> None:
        self.desk, self.token = desk, secrets.token_hex(8)
        self.sheets = {name: Sheet(table) for name, table in TABLES.items()}
        self._site: Site | None = None
        self._names: set[tuple[str, bool]] = set()
        self._lock = threading.RLock()

    def follow(self) -> None:
        """Take over a site that was changed elsewhere: by undo, a file or another tab."""
        with self._lock:
            if self._site != self.desk.site:
                self._site = self.desk.site
                for name, contents in contents_of(self._site).items():
                    self.sheets[name].load(contents)
            self._names |= names_of(self.desk.site)

    def start_afresh(self, site: Site) -> None:
        """What was typed for the old site is not meant for this one."""
        with self._lock:
            self.follow()
            self.sheets, self._site = {name: Sheet(table) for name, table in TABLES.items()}, None
            self.desk.change_site(site)
            self.follow()

    def lost_names(self) -> list[LostName]:
        return lost_names(self.desk.draft, self._names)

    def apply(self, edit: Mapping[str, Any]) -> None:
        """One step of undo. `edit` has a `table`, the `row`'s id, the cells that it `was` shown with, and one of
        `cells` (with `hold` while a new row is being typed), `paste` (with its `column`), `repeat` and `remove`."""
        with self._lock:
            if self.desk.view_only:
                return
            self.follow()
            for each in self.sheets.values():
                each.notes = []
            name, before = edit["table"], accepted(self.sheets)
            sheet, site = self.sheets[name], self.desk.site
            row = sheet.find(edit["row"], edit["was"])
            try:
                if "cells" in edit:
                    self._type(name, row, edit)
                elif "paste" in edit:
                    self._paste(name, row, edit["paste"], edit["column"])
                elif row is not None and "repeat" in edit:
                    self._repeat(name, row, edit["repeat"])
                elif row is not None and sheet.table.grows:
                    site = self._remove(name, row)
            except InputError as error:
                sheet.notes.append(str(error))
            sheet.rows = [row for row in sheet.rows if row.values is not None or row.typed]
            day = self.desk.draft.start or to_minute(datetime.now(UTC))
            self._site = Settling(self.sheets, site, day).settle()
            self._change(self._site, Renames.between(before, accepted(self.sheets)), sheet)

    def _change(self, site: Site, renames: Renames, sheet: Sheet) -> None:
        old, lost = self.desk.draft.rows, self.lost_names()
        self.desk.change(lambda workspace: replace(workspace, current=renames.of_version(workspace.current, site)))
        if flights := [new.name for row, new in zip(old, self.desk.draft.rows, strict=True) if row != new]:
            sheet.notes.append(f"The new name was also put into the flight list, for {listed(flights, most=5)}.")
        self.follow()
        if names := [quoted(each.name) for each in self.lost_names() if each not in lost]:
            sheet.notes.append(f"The flight list still names {listed(names)}. Choose another by the picture, or undo.")

    def _type(self, name: str, row: SheetRow | None, edit: Mapping[str, Any]) -> None:
        sheet = self.sheets[name]
        if row is None:
            (row,) = self._add(name, [edit["was"]])
            row.id = edit["row"]
        sheet.write(row, edit["cells"])
        row.held = row.values is None and bool(edit.get("hold"))

    def _paste(self, name: str, start: SheetRow | None, text: str, column: str) -> None:
        """Rows that are pasted at the end, or under a header, update the rows of their names. Others overwrite."""
        sheet, table = self.sheets[name], TABLES[name]
        pasted = read_pasted(text, table, column)
        targets: list[SheetRow | None] = [*sheet.rows[sheet.rows.index(start) :]] if start else []
        if table.grows and (start is None or pasted.has_header) and any(table.first in row for row in pasted.rows):
            named = {sheet.identity(sheet.cells(row)): row for row in sheet.rows}
            targets = [named.pop(sheet.identity(cells), None) for cells in pasted.rows]
        pairs = list(zip(pasted.rows, itertools.chain(targets, itertools.repeat(None)), strict=False))
        added = self._add(name, [cells for cells, row in pairs if row is None])
        for cells, row in pairs:
            if row is not None:
                sheet.write(row, cells)
                row.held = False
        sheet.notes += [f"Rows pasted: {len(added)} new, {len(pairs) - len(added)} replaced.", *pasted.notes]

    def _repeat(self, name: str, row: SheetRow, count: int) -> None:
        sheet = self.sheets[name]
        if row.values is None or row.typed:
            raise InputError("Mend that row first, and then add more like it.")
        if name == "stands":
            places = (self.sheets[table].cells(each) for table in _PLACES for each in self.sheets[table].rows)
            more = stands_like(sheet.cells(row), {cells["name"].casefold() for cells in places})
        else:
            more = following_days(sheet.cells(row))
        self._check_room(name, count)
        self._add(name, list(itertools.islice(more, max(0, count))))

    def _add(self, name: str, rows: list[Mapping[str, str]]) -> list[SheetRow]:
        self._check_room(name, len(rows))
        added = [SheetRow() for _ in rows]
        for row, cells in zip(added, rows, strict=True):
            self.sheets[name].write(row, cells)
        self.sheets[name].rows += added
        return added

    def _check_room(self, name: str, more: int) -> None:
        table = TABLES[name]
        count = more + sum(len(self.sheets[each].rows) for each in (_PLACES if name in _PLACES else (name,)))
        most = table.most if table.grows else len(self.sheets[name].rows)
        if more and count > most:
            what = "places" if name in _PLACES else "rows"
            raise InputError(f"That would make {count:,} {what}, and the limit is {most:,}. Nothing was added.")

    def _remove(self, name: str, row: SheetRow) -> Site:
        """Its closures or shifts go with it, and no stand blocks it any more."""
        contents, gone = accepted(self.sheets), (row.values or {}).get("name", "").casefold()
        contents[name].pop(row.id, None)
        if not any(contents[table] for table in _PLACES):
            raise InputError("A site needs at least one place. Add another before you remove this one.")
        if name in _PERIODS_OF:
            table, column = _PERIODS_OF[name]
            contents[table] = {key: each for key, each in contents[table].items() if each[column].casefold() != gone}
        for key, stand in contents["stands"].items() if name == "stands" else ():
            blocks = [other for other in stand.get("blocks") or () if other.casefold() != gone]
            contents["stands"][key] = stand | {"blocks": blocks or None}
        site = site_of(contents, self.desk.site.timezone)
        if not isinstance(site, Site):
            user = contents[site[0].table][site[0].row]
            raise InputError(f"It is still named in the row of {quoted(user['name'])}. Take it out there first.")
        for table, sheet in self.sheets.items():
            sheet.rows = [r for r in sheet.rows if r is not row and (r.values is None or r.id in contents[table])]
            for each in sheet.rows:
                each.values = contents[table].get(each.id)
        return site
