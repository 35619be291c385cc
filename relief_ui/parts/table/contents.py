"""What the flight table shows: each flight's cells as typed, its faults, and what the plan does with it."""

from collections.abc import Collection, Iterable
from typing import Any

from relief_core import Problem
from relief_core.files import COLUMNS, MAX_CELL_CHARACTERS, USUAL
from relief_core.model import Minute, minutes_late, short_time, spoken_duration
from relief_ui.parts.labels import LOOKS
from relief_ui.service.workspace import Draft, Planned

# A carried column may have any name, but none with a line break.
_RESULT, _LANDS, _LEAVES, _WHY = "\nresult", "\nlands", "\nleaves", "\nwhy"
_OUTCOMES = {_RESULT: ("Plan", 108), _LANDS: ("Lands", 116), _LEAVES: ("Takes off", 116), _WHY: ("Why", 280)}


def table_contents(
    draft: Draft,
    planned: Planned | None,
    obstacles: Iterable[Problem],
    *,
    search: str,
    all_columns: bool,
    editable: bool,
) -> dict[str, Any]:
    """The columns and rows for grid.js. A row with a fault is shown whatever the search."""
    faults = _faults(draft, obstacles)
    stale = planned is None or planned.draft != draft
    planned_names = {row.id: row.name for row in planned.draft.rows} if planned else {}
    rows = []
    for row, own in zip(draft.rows, faults, strict=True):
        outcome, order, tone = _outcome(planned, planned_names.get(row.id, row.name))
        if own:
            outcome, tone = outcome | {_RESULT: "To mend", _WHY: " ".join(own.values())}, "bad"
        cells = {**row.cells, **outcome}
        if own or not search or any(search.casefold() in text.casefold() for text in cells.values()):
            rows.append(
                {"id": row.id, "cells": cells, "faults": own, "order": order, "tone": tone, "stale": stale and not own}
            )
    used = dict.fromkeys(key for row in draft.rows for key, text in row.cells.items() if text or key not in COLUMNS)
    optional = [
        key for key in LOOKS if key not in USUAL and (all_columns or key in used or any(key in f for f in faults))
    ]
    columns = [
        *(_input_column(key, draft, editable) for key in USUAL),
        *(_outcome_column(key) for key in _OUTCOMES),
        *(_input_column(key, draft, editable) for key in (*optional, *(key for key in used if key not in COLUMNS))),
    ]
    return {"columns": columns, "rows": rows, "longest_cell": MAX_CELL_CHARACTERS}


def _faults(draft: Draft, obstacles: Iterable[Problem]) -> list[dict[str, str]]:
    faults: list[dict[str, str]] = [{} for _ in draft.rows]
    index = {row.name: place for place, row in enumerate(draft.rows)}
    for problem in (*draft.reading.problems, *obstacles):
        places: Collection[int] = (
            [problem.row - 1] if problem.row else [index[n] for n in problem.flights if n in index]
        )
        for place in places:
            faults[place].setdefault(problem.column or "flight", problem.message)
    return faults


def _outcome(planned: Planned | None, name: str) -> tuple[dict[str, str], dict[str, str], str]:
    """The outcome's cells, their keys for sorting, and its tone."""
    if planned is None or name not in planned.plan.by_name:
        return {}, {}, ""
    visit, site = planned.plan.by_name[name], planned.draft.site
    late = minutes_late(planned.scenario.by_name[name], visit)

    def movement(time: Minute | None, runway: int | None) -> str:
        return "" if time is None else short_time(time, site.timezone) + f" R{runway}" * (site.runways.count > 1)

    served = visit.status == "served"
    result = {"rejected": "Turned away", "stranded": "Stranded"}.get(visit.status) or (
        f"{spoken_duration(late)} late" if late else "On time"
    )
    cells = {
        _RESULT: result,
        _LANDS: movement(visit.landing, visit.landing_runway),
        _LEAVES: movement(visit.takeoff, visit.takeoff_runway),
        _WHY: planned.reasons.get(name, ""),
    }
    order = {_RESULT: str(late) if served else result, _LANDS: str(visit.landing), _LEAVES: str(visit.takeoff)}
    return cells, order, ("warn" if late else "") if served else "bad"


def _input_column(key: str, draft: Draft, editable: bool) -> dict[str, Any]:
    title, width, note = LOOKS.get(key, (key, 120, "Carried along, with no effect on the plan."))
    column: dict[str, Any] = {"field": key, "title": title, "width": width, "help": note, "editable": editable}
    if key == "aircraft":
        column["choices"] = [(code, kind.name) for code, kind in draft.site.types.items()]
    return column | {"pinned": key == "flight"}


def _outcome_column(key: str) -> dict[str, Any]:
    title, width = _OUTCOMES[key]
    looks = {"outcome": True, "toned": key == _RESULT, "stretch": key == _WHY}
    return {"field": key, "title": title, "width": width, "editable": False, **looks}
