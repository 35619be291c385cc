"""The desk's records in the scenario file."""

from typing import Any

from relief_core import to_datetime
from relief_core.files import MAX_FLIGHTS, Section
from relief_core.model import Minute
from relief_ui.service.workspace.model import Workspace
from relief_ui.service.workspace.records import ASKED, MAX_ENTRIES, MAX_THRESHOLD, NEW, WITHDRAWN, Entry, Moved, Slot

# A browser counts exactly up to here.
LARGEST_ID = 2**53
_STATUSES = ("served", "rejected", "stranded", WITHDRAWN, ASKED, NEW)
# Flights that have left the list may still have to be told so.
_MOST_SLOTS = 10 * MAX_FLIGHTS


def records_dict(workspace: Workspace) -> dict[str, Any]:
    return {
        "receipts": dict(workspace.receipts),
        "log": [{"at": _stamp(entry.at), "text": entry.text} for entry in workspace.log],
        "told": [_slot_dict(row, slot) for row, slot in workspace.told.items()],
        "moved": [_slot_dict(row, moved.was) | {"at": moved.at} for row, moved in workspace.moved.items()],
        "threshold": workspace.threshold,
        "follows_clock": workspace.follows_clock,
    }


def read_records(top: Section) -> dict[str, Any]:
    """As arguments of a Workspace. Faults go to the section's problems."""
    receipts, threshold = top.section("receipts"), top.whole("threshold", 0, MAX_THRESHOLD, "minutes")
    return {
        "receipts": {page: receipts.whole(page, 0, LARGEST_ID) or 0 for page in receipts.values},
        "log": tuple(_entry(line) for line in top.sections("log", MAX_ENTRIES)),
        "told": {_row(one): _slot(one) for one in top.sections("told", _MOST_SLOTS)},
        "moved": {
            _row(one): Moved(one.number("at", 0, 2**33) or 0, _slot(one)) for one in top.sections("moved", _MOST_SLOTS)
        },
        "threshold": Workspace.threshold if threshold is None else threshold,
        "follows_clock": top.values.get("follows_clock") is True,
    }


def _stamp(minute: Minute | None) -> str | None:
    return None if minute is None else to_datetime(minute).isoformat(timespec="minutes")


def _slot_dict(row: int, slot: Slot) -> dict[str, Any]:
    return {"row": row, **vars(slot), "landing": _stamp(slot.landing), "takeoff": _stamp(slot.takeoff)}


def _entry(line: Section) -> Entry:
    line.require(("at", "text"))
    return Entry(line.time("at", "UTC") or 0, line.text("text") or "")


def _row(stored: Section) -> int:
    return stored.whole("row", 0, LARGEST_ID) or 0


def _slot(stored: Section) -> Slot:
    stored.require(("row", "flight", "status"))
    times = (stored.time("landing", "UTC"), stored.time("takeoff", "UTC"))
    return Slot(stored.text("flight"), stored.text("status", _STATUSES), *times, stored.text("place"))
