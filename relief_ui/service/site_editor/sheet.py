"""One table as the user sees it: what the site has, under whatever was typed and has not been taken."""

import itertools
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field

from relief_ui.service.site_editor.conversion import Values
from relief_ui.service.site_editor.tables import Table


@dataclass
class SheetRow:
    """`values` is None until the site has the row. A `held` one is still being typed, and is not tried yet."""

    id: str = field(default_factory=lambda: secrets.token_hex(6))
    values: Values | None = None
    typed: dict[str, str] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    held: bool = False


@dataclass
class Sheet:
    """`notes` say what else the last edit did, or why it was refused."""

    table: Table
    rows: list[SheetRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def stored(self, values: Values | None) -> dict[str, str]:
        found = ((column, (values or {}).get(column.key)) for column in self.table.columns)
        return {column.key: "" if value is None else column.kind.show(value) for column, value in found}

    def cells(self, row: SheetRow) -> dict[str, str]:
        return self.stored(row.values) | row.typed

    def write(self, row: SheetRow, cells: Mapping[str, str]) -> None:
        """Typing a cell's old text again takes back what was typed there."""
        stored = self.stored(row.values)
        for key, text in cells.items():
            if key in stored:
                row.typed[key] = " ".join(str(text).encode(errors="replace").decode().split())
                if row.typed[key] == stored[key]:
                    del row.typed[key]

    def identity(self, cells: Mapping[str, str]) -> str:
        """What tells a row from the others, when its id does not."""
        if self.table.shape == "timed":
            return "|".join(cells.get(column.key, "") for column in self.table.columns).strip("|")
        return "" if self.table.shape == "fields" else cells.get(self.table.first, "").casefold()

    def find(self, row_id: str, cells: Mapping[str, str]) -> SheetRow | None:
        """A browser may show a row under an id that a restart of the server has forgotten."""
        wanted = self.identity(cells)
        alike = (row for row in self.rows if wanted and self.identity(self.cells(row)) == wanted)
        return next(itertools.chain((row for row in self.rows if row.id == row_id), alike), None)

    def load(self, contents: Mapping[str, Values]) -> None:
        """Show another site. Rows that it still has keep their ids and what was typed into them."""
        known: dict[str, list[SheetRow]] = {}
        for row in self.rows:
            if row.values is not None:
                known.setdefault(self.identity(self.stored(row.values)), []).append(row)
        taken, rows = {row.id for row in self.rows}, []
        for number, values in contents.items():
            identity = self.identity(self.stored(values))
            if known.get(identity):
                row = known[identity].pop(0)
            else:
                ids = (f"{count} {identity}" for count in itertools.count())
                row = SheetRow(next(each for each in ids if each not in taken) if self.table.grows else number)
                taken.add(row.id)
            row.values = values
            rows.append(row)
        self.rows, self.notes = [*rows, *(row for row in self.rows if row.values is None)], []
