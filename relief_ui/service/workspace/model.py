"""The immutable state of one scenario. Keeping an old value is all that undo takes."""

import itertools
import secrets
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from relief_core import AircraftType, Flight, Plan, Scenario, Site
from relief_core.analysis import Summary, reason_texts, summarise
from relief_core.files import Cells, read_rows
from relief_core.model import Minute
from relief_ui.service.workspace.records import Entry, Moved, Slot

# Ids are stored, so a new row's must not match any that an earlier run of the server gave out.
_row_ids = itertools.count(secrets.randbits(48))
_LASTING = {"lasting": True}


@dataclass(frozen=True)
class Row:
    """One flight as typed, by column, so that a bad cell is never lost. `id` follows the row through edits.

    `listed` has the cells as the last uploaded list gave them, and is None for a flight that the desk added.
    """

    cells: Mapping[str, str]
    id: int = field(default_factory=lambda: next(_row_ids), compare=False)
    listed: Mapping[str, str] | None = None

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    @property
    def name(self) -> str:
        return " ".join(self["flight"].split())

    def changed(self, cells: Mapping[str, str]) -> "Row":
        return replace(self, cells={**self.cells, **cells})


@dataclass(frozen=True)
class Draft:
    """All that the user has entered. With `now`, what the plan did before then is settled.

    Only the draft of a stored plan has `former_types`: catalogue types as they were when that plan was made.
    """

    rows: tuple[Row, ...] = ()
    site: Site = field(default_factory=Site)
    now: Minute | None = None
    former_types: tuple[AircraftType, ...] = ()

    @cached_property
    def _site_as_planned(self) -> Site:
        if not self.former_types:
            return self.site
        types = {kind.code: kind for kind in (*self.site.aircraft, *self.former_types)}
        return replace(self.site, aircraft=tuple(types.values()))

    @cached_property
    def reading(self) -> Cells:
        return read_rows((row.cells for row in self.rows), self._site_as_planned)

    @cached_property
    def scenario(self) -> Scenario | None:
        """None while a cell is bad, or there are no flights. Cancelled and skipped rows are none."""
        if not self.reading.flights or self.reading.problems:
            return None
        return Scenario(tuple(self.reading.flights), self._site_as_planned)

    @cached_property
    def flight_rows(self) -> tuple[Row, ...]:
        """The rows that give a flight."""
        return tuple(self.rows[number - 1] for number in self.reading.numbers)

    @cached_property
    def flights(self) -> Mapping[int, Flight]:
        """By row id, for the rows that give one."""
        return {row.id: flight for row, flight in zip(self.flight_rows, self.reading.flights, strict=True)}

    @cached_property
    def cancelled(self) -> Mapping[int, Flight]:
        """By row id, the flights that the cancelled rows would give."""
        rows = [self.rows[number - 1] for number in sorted(self.reading.cancelled)]
        reading = read_rows(({**row.cells, "cancelled": ""} for row in rows), self._site_as_planned)
        return {rows[number - 1].id: flight for number, flight in zip(reading.numbers, reading.flights, strict=True)}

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
        assert not self.draft.reading.problems
        return self.draft.scenario or Scenario((), self.draft.site)

    @cached_property
    def slots(self) -> Mapping[int, Slot]:
        """By row id, for the rows that are flights."""
        visits = self.plan.by_name
        return {row.id: Slot.of(visits[row.name]) for row in self.draft.flight_rows}

    @cached_property
    def summary(self) -> Summary:
        return summarise(self.scenario, self.plan)

    @cached_property
    def reasons(self) -> Mapping[str, str]:
        """Why each late, waiting or turned-away flight is so."""
        return reason_texts(self.scenario, self.plan)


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
    """The version being worked on, and the alternatives kept by name. `baseline` names one of them.

    `answers` are those given for the uploaded list, as JSON values. `receipts` has the number of each browser page's
    last edit. `told` and `moved` are by row id, and a change of under `threshold` minutes is not worth telling.
    """

    name: str
    current: Version = field(default_factory=Version)
    alternatives: Mapping[str, Planned] = field(default_factory=dict)
    baseline: str | None = None
    answers: Mapping[str, Any] = field(default_factory=dict)
    receipts: Mapping[str, int] = field(default_factory=dict, compare=False, metadata=_LASTING)
    log: tuple[Entry, ...] = field(default=(), metadata=_LASTING)
    told: Mapping[int, Slot] = field(default_factory=dict, metadata=_LASTING)
    moved: Mapping[int, Moved] = field(default_factory=dict, metadata=_LASTING)
    threshold: int = field(default=5, metadata=_LASTING)
    follows_clock: bool = field(default=False, metadata=_LASTING)


def rows_of(cells: Iterable[Mapping[str, str]]) -> tuple[Row, ...]:
    return tuple(Row(dict(each)) for each in cells)


def numbered_rows(cells: Iterable[Mapping[str, str]]) -> tuple[Row, ...]:
    """For a whole list that is not stored, such as a sample: its ids are the same after a restart."""
    return tuple(Row(dict(each), number, dict(each)) for number, each in enumerate(cells, 1))
