"""What the flight table shows: each flight's cells as typed, its faults, and what the plan does with it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from relief_core import Problem
from relief_ui.parts.browser import remembered
from relief_ui.parts.table.columns import OUTCOMES, table_columns
from relief_ui.parts.table.grid import row_blocks
from relief_ui.parts.table.outcome import RESULT, WHY, Outcome, outcome_of
from relief_ui.service.workspace import Desk, Draft, Planned, Row


class Contents(NamedTuple):
    """For grid.js. `ids` are those of the rows in `blocks`."""

    columns: list[dict[str, Any]]
    blocks: dict[str, tuple[int, str]]
    ids: set[int]


def table_contents(desk: Desk, *, search: str, all_columns: bool) -> Contents:
    """A row that keeps the list from being planned is shown whatever the search."""

    def contents(*_: object) -> Contents:
        rows, wanted = list(_rows(desk)), search.casefold()
        columns = table_columns(desk.draft, rows, all_columns)
        if wanted:
            rows = [
                r for r in rows if r.get("blocks") or any(wanted in text.casefold() for text in r["cells"].values())
            ]
        return Contents(columns, row_blocks(rows), {row["id"] for row in rows})

    ids = [row.id for row in desk.draft.rows]
    about = desk.draft, ids, desk.planned, desk.earlier, desk.obstacles, search, all_columns
    return remembered("table-contents", contents, *about)


def notes_by_flight(planned: Planned) -> Mapping[str, list[str]]:
    notes = defaultdict(list)
    for note in planned.plan.notes:
        for name in note.flights:
            notes[name].append(note.message)
    return dict(notes)


def _rows(desk: Desk) -> Iterator[dict[str, Any]]:
    draft, planned, effect = desk.draft, desk.planned, desk.effect
    reading = draft.reading
    faults = _by_row(draft, (*reading.problems, *desk.obstacles))
    skipped, ignored, cancelled = _by_row(draft, reading.skipped), _by_row(draft, reading.ignored), {*reading.cancelled}
    names, earlier_names = _planned_names(planned), _planned_names(desk.earlier)
    notes = notes_by_flight(planned) if planned else {}
    for number, row in enumerate(draft.rows, 1):
        name, marks = names.get(row.id, row.name), dict[str, Any]()
        outcome = _outcome(planned, name)
        if number in cancelled:
            outcome, marks = Outcome({RESULT: "Cancelled"}), {"cancelled": True}
        elif own := faults.get(number) or skipped.get(number):
            marks = {"faults": own, "blocks": number in faults}
            cells = {RESULT: "To mend" if number in faults else "Left out", WHY: " ".join(own.values())}
            outcome = Outcome(cells, tones={RESULT: "bad"})
        elif planned is not None:
            outcome.cells[WHY] = _why(planned.reasons.get(name), notes.get(name, []))
            if outcome.cells[WHY] and name not in notes and not any(outcome.tones.values()):
                outcome.tones[WHY] = "aside"
            outcome.hints[RESULT] = " ".join(notes.get(name, []))
            marks = {"noted": name in notes}
            if effect is not None and name in effect.changed:
                was = _outcome(desk.earlier, earlier_names.get(row.id, name)).cells
                marks["changed"] = [
                    "flight",
                    *(k for k in OUTCOMES if k != WHY and was.get(k) != outcome.cells.get(k)),
                ]
                outcome.hints["flight"] = f"Changed by the last edit: {effect.changed[name].text}."
        for column, message in ignored.get(number, {}).items():
            outcome.tones[column], outcome.hints[column] = "ignored", message
        yield _row(row, outcome, marks)


def _row(row: Row, outcome: Outcome, marks: dict[str, Any]) -> dict[str, Any]:
    """Whatever is empty is left out, to spare the line."""
    details = {"order": outcome.order, "tones": _filled(outcome.tones), "hints": _filled(outcome.hints)}
    return {"id": row.id, "cells": _filled({**row.cells, **outcome.cells}), **_filled(details | marks)}


def _filled(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}


def _why(reason: str | None, notes: list[str]) -> str:
    return " ".join([*notes, *([reason] if reason else [])])


def _planned_names(planned: Planned | None) -> dict[int, str]:
    return {row.id: row.name for row in planned.draft.rows} if planned else {}


def _outcome(planned: Planned | None, name: str) -> Outcome:
    if planned is None or name not in planned.plan.by_name:
        return Outcome()
    return outcome_of(planned.scenario.by_name[name], planned.plan.by_name[name], planned.draft.site)


def _by_row(draft: Draft, problems: Iterable[Problem]) -> dict[int, dict[str, str]]:
    """The messages by row number and column."""
    found: dict[int, dict[str, str]] = defaultdict(dict)
    numbers = {flight.name: n for flight, n in zip(draft.reading.flights, draft.reading.numbers, strict=True)}
    for problem in problems:
        for number in [problem.row] if problem.row else [numbers[n] for n in problem.flights if n in numbers]:
            found[number].setdefault(problem.column or "flight", problem.message)
    return found
