"""The plan file."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

from relief_core.files.decoding import FilePath, decode, read_bytes
from relief_core.files.keyed import Section, given, shown
from relief_core.files.limits import MAX_FLIGHTS
from relief_core.model import EVENTS, InputError, Minute, Move, Plan, Violation, Visit, quoted, to_datetime

FORMAT = 1
_MAX_NOTES = 100 * MAX_FLIGHTS


def plan_to_dict(plan: Plan, timezone: str = "UTC") -> dict[str, Any]:
    """The plan in the shape of its file. Times carry the offset of `timezone`."""

    def stamp(minute: Minute | None) -> str | None:
        return None if minute is None else to_datetime(minute, timezone).isoformat(timespec="minutes")

    def entry(visit: Visit) -> dict[str, Any]:
        values = {field.name: getattr(visit, field.name) for field in fields(visit)}
        work_start = visit.roll_in if visit.work_start is None and visit.status == "served" else visit.work_start
        return values | {event: stamp(values[event]) for event in EVENTS} | {"work_start": stamp(work_start)}

    return {
        "format": FORMAT,
        "method": plan.method,
        "status": plan.status,
        "cost": float(plan.cost),
        "bound": float(plan.bound),
        "most_served": plan.most_served,
        "seconds": float(plan.seconds),
        "stats": dict(plan.stats),
        "now": stamp(plan.now),
        "flights": [entry(visit) for visit in plan.flights],
        "moves": [{"time": stamp(m.time), "flight": m.flight, "direction": m.direction} for m in plan.moves],
        "notes": [{"rule": n.rule, "flights": list(n.flights), "message": n.message} for n in plan.notes],
    }


def plan_json(plan: Plan, timezone: str = "UTC") -> str:
    """The plan as the text of its file."""
    return json.dumps(plan_to_dict(plan, timezone), indent=1) + "\n"


def write_plan(plan: Plan, path: FilePath, timezone: str = "UTC") -> None:
    """Write a plan file, with times that carry the offset of `timezone`."""
    Path(path).write_text(plan_json(plan, timezone), encoding="utf-8")


def read_plan(path: FilePath) -> Plan:
    """Read a plan file. Raises InputError if it is not one; `check` says whether the plan keeps the rules."""
    text, _ = decode(read_bytes(path))
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        where = f" at line {error.lineno}, column {error.colno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"The plan file is not valid JSON{where}. Export the plan as JSON again.") from None
    return plan_from_dict(data)


def plan_from_dict(data: Any, path: str = "") -> Plan:
    """Check and convert the content of a plan file, which lies under the key `path` if it is part of another file.

    Unknown keys are ignored, and a time without an offset is UTC. Whether a value keeps the rules is for the checker.
    """
    if not path and not (isinstance(data, Mapping) and {"format", "flights"} & data.keys()):
        raise InputError("This is not a plan file: it has no “format” and no “flights”. Export the plan as JSON.")
    top = Section(data, path)
    if (top.whole("format", 1, 1000) or FORMAT) > FORMAT:
        raise InputError(f"This plan file has format {data['format']}. Update Relief Planner to read it.")
    top.require(("flights",), "Give a list with an entry for each flight.")
    top.require(("cost",), "Give the plan's cost as a number.")
    visits = [_visit(entry) for entry in top.sections("flights", MAX_FLIGHTS, named_by="flight")]
    moves = [_move(entry) for entry in top.sections("moves", 2 * MAX_FLIGHTS, named_by="flight")]
    notes = [_note(entry) for entry in top.sections("notes", _MAX_NOTES)]
    for name, count in Counter(visit["flight"] for visit in visits if "flight" in visit).items():
        if count > 1:
            top.fault("flights", f"{quoted(name)} is listed {count} times. Keep one entry.")
    values = given(
        **{key: top.number(key) for key in ("cost", "bound", "seconds")},
        most_served=top.whole("most_served", 0, MAX_FLIGHTS),
        status=top.text("status", ("optimal", "feasible")),
        method=top.text("method"),
        now=top.time("now", "UTC"),
    )
    stats = top.values.get("stats")
    top.raise_problems()
    return Plan(
        flights=tuple(Visit(**visit) for visit in visits),
        moves=tuple(Move(**move) for move in moves),
        notes=tuple(notes),
        stats=dict(stats) if isinstance(stats, Mapping) else {},
        **values,
    )


def _visit(entry: Section) -> dict[str, Any]:
    entry.require(("flight",), "Give the flight's name.")
    entry.require(("status",), "Choose served, rejected or stranded.")
    return given(
        flight=entry.text("flight"),
        status=entry.text("status", ("served", "rejected", "stranded")),
        place=entry.name("place"),
        **{key: entry.number(key, -(10**6), 10**6, "metres") for key in "xy"},
        **{key: entry.whole(key, -1000, 1000) for key in ("landing_runway", "takeoff_runway")},
        **{event: entry.time(event, "UTC") for event in (*EVENTS, "work_start")},
    )


def _move(entry: Section) -> dict[str, Any]:
    entry.require(("time", "flight", "direction"), "A move has a time, a flight's name, and the direction in or out.")
    return given(
        time=entry.time("time", "UTC"), flight=entry.text("flight"), direction=entry.text("direction", ("in", "out"))
    )


def _note(entry: Section) -> Violation:
    entry.require(("rule", "message"), "A note has a rule and a message, both as text.")
    flights = entry.values.get("flights", [])
    if not isinstance(flights, list | tuple) or not all(isinstance(name, str) for name in flights):
        entry.fault("flights", f'{shown(flights)} cannot be used. Give a list of flight names, such as ["RLF101"].')
        flights = []
    return Violation(entry.text("rule"), tuple(flights), entry.text("message"))
