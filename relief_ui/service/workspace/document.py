"""The scenario file: one JSON document, both for the store and for downloads."""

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
from relief_ui.service.workspace.model import Draft, Planned, Version, Workspace, rows_of

FORMAT = 1
KIND = "relief-planner scenario"
MAX_ALTERNATIVES = 20
MAX_NAME_LENGTH = 80

_NOT_A_SCENARIO = "This is not a scenario file. Choose one that was saved with Download, Whole scenario."


def to_json(workspace: Workspace) -> str:
    current = workspace.current
    data = {"kind": KIND, "format": FORMAT, "name": workspace.name, **_draft_dict(current.draft)}
    if current.planned is not None:
        data["plan"] = _plan_dict(current.planned)
        if not current.up_to_date:
            data["plan_made_for"] = _draft_dict(current.planned.draft)
    data["baseline"] = workspace.baseline
    data["alternatives"] = [
        {"name": name, **_draft_dict(planned.draft), "plan": _plan_dict(planned)}
        for name, planned in workspace.alternatives.items()
    ]
    return json.dumps(data)


def from_json(text: str | bytes, *, trust_proofs: bool = True) -> tuple[Workspace, list[str]]:
    """The workspace, and a note for each plan that was left out because it breaks a rule. Raises InputError.

    A file from outside may have been edited since its plan was proven best: for those, `trust_proofs` is False.
    """
    try:
        data = json.loads(text)
        json.dumps(data, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        raise InputError(_NOT_A_SCENARIO) from None
    if not isinstance(data, dict) or data.get("kind") != KIND:
        raise InputError(_NOT_A_SCENARIO)
    top = Section(data)
    if (top.whole("format", 1, 1000) or FORMAT) > FORMAT:
        raise InputError(f"This scenario file has format {data['format']}. Update Relief Planner to open it.")
    notes = []

    def planned(entry: Section, draft: Draft, title: str) -> Planned | None:
        if "plan" not in entry.values:
            return None
        plan = plan_from_dict(entry.values["plan"])
        if draft.scenario is None or check(draft.scenario, plan):
            notes.append(f"{title} does not fit its flights and site, and was left out.")
            return None
        return Planned(draft, plan if trust_proofs else _unproven(plan))

    draft = _draft(top)
    made_for = _draft(top.section("plan_made_for")) if "plan_made_for" in top.values else draft
    current = Version(draft, planned(top, made_for, "The saved plan"))
    alternatives = {}
    for number, entry in enumerate(top.sections("alternatives", MAX_ALTERNATIVES), 1):
        name = tidy_name(entry.text("name") or "") or f"Alternative {number}"
        if kept := planned(entry, _draft(entry), f"The plan {quoted(name)}"):
            alternatives[name] = kept
    name, baseline = tidy_name(top.text("name") or "") or "Scenario", top.text("baseline")
    if top.problems:
        raise InputError(top.problems)
    return Workspace(name, current, alternatives, baseline if baseline in alternatives else None), notes


def tidy_name(text: str) -> str:
    return " ".join(text.split())[:MAX_NAME_LENGTH].strip()


def _draft_dict(draft: Draft) -> dict[str, Any]:
    now = None if draft.now is None else to_datetime(draft.now, draft.site.timezone).isoformat(timespec="minutes")
    return {"flights": [dict(row.cells) for row in draft.rows], "site": site_to_dict(draft.site), "now": now}


def _plan_dict(planned: Planned) -> dict[str, Any]:
    return plan_to_dict(planned.plan, planned.draft.site.timezone)


def _draft(entry: Section) -> Draft:
    entry.require(("flights",))
    site = site_from_dict(entry.values.get("site", {}))
    rows = [_cells(row) for row in entry.sections("flights", MAX_FLIGHTS)]
    if len({column for row in rows for column in row}) > MAX_COLUMNS:
        entry.fault("flights", f"There are more than {MAX_COLUMNS} columns. Remove some.")
    now = entry.time("now", site.timezone)
    if entry.problems:
        raise InputError(entry.problems)
    return Draft(rows_of(rows), site, now)


def _cells(row: Section) -> Mapping[str, str]:
    cells = {column: row.text(column) or "" for column in row.values}
    for column, text in cells.items():
        if len(text) > MAX_CELL_CHARACTERS:
            row.fault(column, f"This text has over {MAX_CELL_CHARACTERS:,} characters. Shorten it.")
    return cells


def _unproven(plan: Plan) -> Plan:
    return replace(plan, bound=0, status="feasible" if plan.cost else "optimal", stats={})
