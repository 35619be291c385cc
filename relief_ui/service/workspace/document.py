"""The scenario file: one JSON document, both for the store and for downloads."""

import itertools
import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from relief_core import InputError, Plan, check, to_datetime
from relief_core.files import (
    MAX_CELL_CHARACTERS,
    MAX_COLUMNS,
    MAX_FLIGHTS,
    Section,
    plan_from_dict,
    plan_to_dict,
    site_from_dict,
    site_to_dict,
)
from relief_core.model import quoted
from relief_ui.service.workspace import format_1, stored_types
from relief_ui.service.workspace.model import Draft, Planned, Row, Version, Workspace
from relief_ui.service.workspace.stored_records import LARGEST_ID, read_records, records_dict

FORMAT = 2
KIND = "relief-planner scenario"
MAX_ALTERNATIVES = 20
MAX_NAME_LENGTH = 80

_NOT_A_SCENARIO = "This is not a scenario file. Choose one that was saved with Download, Whole scenario."


def to_json(workspace: Workspace) -> str:
    current = workspace.current
    data = {"kind": KIND, "format": FORMAT, "name": workspace.name, **_draft_dict(current.draft)}
    if current.planned is not None:
        data |= _plan_dict(current.planned)
        if replace(current.planned.draft, former_types=()) != current.draft:
            data["plan_made_for"] = _draft_dict(current.planned.draft)
    data["baseline"] = workspace.baseline
    data["alternatives"] = [
        {"name": name, **_draft_dict(planned.draft), **_plan_dict(planned)}
        for name, planned in workspace.alternatives.items()
    ]
    return json.dumps(data | {"answers": dict(workspace.answers)} | records_dict(workspace))


def from_json(text: str | bytes, *, trust_proofs: bool = True) -> tuple[Workspace, list[str]]:
    """The workspace, and a note for each plan that was left out or is out of date. Raises InputError.

    A file from outside may have been edited since its plan was proven best: for those, `trust_proofs` is False.
    """
    top, old = _top(text)
    draft = _draft(top, old)
    made_for = _draft(top.section("plan_made_for"), old, draft) if "plan_made_for" in top.values else draft
    notes = []

    def planned(entry: Section, draft: Draft, title: str) -> Planned | None:
        if "plan" not in entry.values:
            return None
        plan = plan_from_dict(entry.values["plan"], f"{entry.path}.plan".lstrip("."))
        former = format_1.former_types(draft) if old else stored_types.former_types(entry, draft.site)
        # A proof holds only for the sizes that it was made with.
        plan = plan if trust_proofs and not former else _unproven(plan)
        for candidate in (draft, replace(draft, former_types=former)):
            if candidate.scenario is not None and not check(candidate.scenario, plan):
                return Planned(candidate, plan)
        notes.append(f"{title} does not fit its flights and site, and was left out.")
        return None

    current = Version(draft, planned(top, made_for, "The saved plan"))
    if current.planned is not None and (why := stored_types.why_out_of_date(current.planned)):
        notes.append(why)
    alternatives = {}
    for number, entry in enumerate(top.sections("alternatives", MAX_ALTERNATIVES), 1):
        name = tidy_name(entry.text("name") or "") or f"Alternative {number}"
        if kept := planned(entry, _draft(entry, old, draft), f"The plan {quoted(name)}"):
            alternatives[name] = kept
    name, baseline = tidy_name(top.text("name") or "") or "Scenario", top.text("baseline")
    answers, records = top.section("answers").values, read_records(top)
    if top.problems:
        raise InputError(top.problems)
    baseline = baseline if baseline in alternatives else None
    workspace = Workspace(name, current, alternatives, baseline, answers, **records)
    return format_1.with_told(workspace) if old else workspace, notes


def tidy_name(text: str) -> str:
    return " ".join(text.split())[:MAX_NAME_LENGTH].strip()


def _top(text: str | bytes) -> tuple[Section, bool]:
    """The document, and whether it has format 1."""
    try:
        data = json.loads(text)
        json.dumps(data, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        raise InputError(_NOT_A_SCENARIO) from None
    if not isinstance(data, dict) or data.get("kind") != KIND:
        raise InputError(_NOT_A_SCENARIO)
    top = Section(data)
    if (version := top.whole("format", 1, 1000) or 1) > FORMAT:
        raise InputError(f"This scenario file has format {version}. Update Relief Planner to open it.")
    return top, version == 1


def _draft_dict(draft: Draft) -> dict[str, Any]:
    now = None if draft.now is None else to_datetime(draft.now, draft.site.timezone).isoformat(timespec="minutes")
    return {
        "flights": [dict(row.cells) for row in draft.rows],
        "row_ids": [row.id for row in draft.rows],
        # Most rows are still as listed, and true says so.
        "listed": [row.listed == row.cells or (row.listed and dict(row.listed)) for row in draft.rows],
        "site": site_to_dict(draft.site),
        "now": now,
    }


def _plan_dict(planned: Planned) -> dict[str, Any]:
    return {
        "plan": plan_to_dict(planned.plan, planned.draft.site.timezone),
        "plan_types": stored_types.types_dict(planned.scenario),
    }


def _draft(entry: Section, old: bool, current: Draft | None = None) -> Draft:
    entry.require(("flights",))
    site = site_from_dict(entry.values.get("site", {}), f"{entry.path}.site".lstrip("."))
    cells = [_cells(row) for row in entry.sections("flights", MAX_FLIGHTS)]
    if len({column for row in cells for column in row}) > MAX_COLUMNS:
        entry.fault("flights", f"There are more than {MAX_COLUMNS} columns. Remove some.")
    cells = format_1.with_free_text_kept(cells) if old else cells
    rows = tuple(map(Row, cells, _ids(entry, cells, current), _listed(entry, cells)))
    now = entry.time("now", site.timezone)
    if entry.problems:
        raise InputError(entry.problems)
    return Draft(rows, site, now)


def _ids(entry: Section, cells: list[Mapping[str, str]], current: Draft | None) -> list[int]:
    """Where none are stored, rows are numbered, and a flight of the current draft has its id in every other."""
    ids = entry.values.get("row_ids")
    usable = isinstance(ids, list) and all(type(one) is int and 0 <= one <= LARGEST_ID for one in ids)
    if usable and ids is not None and len(ids) == len(set(ids)) == len(cells):
        return list(ids)
    known = {row.name: row.id for row in current.rows} if current else {}
    taken = {row.id for row in current.rows} if current else set()
    free = (number for number in itertools.count(1) if number not in taken)
    return [known.pop(Row(row).name, 0) or next(free) for row in cells]


def _listed(entry: Section, cells: list[Mapping[str, str]]) -> list[Mapping[str, str] | None]:
    stored = entry.values.get("listed")
    if not isinstance(stored, list) or len(stored) != len(cells):
        return [None] * len(cells)
    return [
        row if one is True else _cells(Section(one, "listed", entry.problems)) if one else None
        for row, one in zip(cells, stored, strict=True)
    ]


def _cells(row: Section) -> Mapping[str, str]:
    cells = {column: row.text(column) or "" for column in row.values}
    for column, text in cells.items():
        if len(text) > MAX_CELL_CHARACTERS:
            row.fault(column, f"This text has over {MAX_CELL_CHARACTERS:,} characters. Shorten it.")
    return cells


def _unproven(plan: Plan) -> Plan:
    return replace(plan, bound=0, most_served=None, status="feasible" if plan.cost else "optimal", stats={})
