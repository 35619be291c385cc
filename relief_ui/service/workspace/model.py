"""The immutable state of one scenario. Keeping an old value is all that undo takes."""

import itertools
import secrets
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from relief_core import Plan, Scenario, Site
from relief_core.analysis import Summary, explain, summarise
from relief_core.files import Cells, read_rows
from relief_core.model import Minute

# A page left open through a restart still holds old ids, which must not match new rows.
_row_ids = itertools.count(secrets.randbits(48))


@dataclass(frozen=True)
class Row:
    """One flight as typed, by column, so that a bad cell is never lost. `id` follows the row through edits."""

    cells: Mapping[str, str]
    id: int = field(default_factory=lambda: next(_row_ids), compare=False)

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    @property
    def name(self) -> str:
        return " ".join(self["flight"].split())

    def changed(self, cells: Mapping[str, str]) -> "Row":
        return replace(self, cells={**self.cells, **cells})


@dataclass(frozen=True)
class Draft:
    """All that the user has entered. With `now`, what the plan did before then is settled."""

    rows: tuple[Row, ...] = ()
    site: Site = field(default_factory=Site)
    now: Minute | None = None

    @cached_property
    def reading(self) -> Cells:
        return read_rows((row.cells for row in self.rows), self.site)

    @cached_property
    def scenario(self) -> Scenario | None:
        """None while a cell is bad, or there are no flights."""
        if not self.rows or self.reading.problems:
            return None
        return Scenario(tuple(self.reading.flights), self.site)

    @property
    def start(self) -> Minute | None:
        """Now if it is set, or else the first ETA."""
        return self.now or min((flight.eta for flight in self.reading.flights), default=None)


@dataclass(frozen=True)
class Planned:
    """A checked plan, with the draft that it was made for."""

    draft: Draft
    plan: Plan

    @property
    def scenario(self) -> Scenario:
        assert self.draft.scenario is not None
        return self.draft.scenario

    @cached_property
    def summary(self) -> Summary:
        return summarise(self.scenario, self.plan)

    @cached_property
    def reasons(self) -> Mapping[str, str]:
        """Why each late, waiting or turned-away flight is so."""
        return {name: reason.text for name, reason in explain(self.scenario, self.plan).items()}


@dataclass(frozen=True)
class Version:
    """A draft and the last good plan, which may belong to an earlier draft."""

    draft: Draft = field(default_factory=Draft)
    planned: Planned | None = None

    @property
    def up_to_date(self) -> bool:
        return self.planned is not None and self.planned.draft == self.draft


@dataclass(frozen=True)
class Workspace:
    """The version being worked on, and the alternatives kept by name. `baseline` names one of them."""

    name: str
    current: Version = field(default_factory=Version)
    alternatives: Mapping[str, Planned] = field(default_factory=dict)
    baseline: str | None = None


def rows_of(cells: Iterable[Mapping[str, str]]) -> tuple[Row, ...]:
    return tuple(Row(dict(each)) for each in cells)
