"""What a workspace remembers of its own steps: the log, what operators expect, and which slots have moved."""

import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from relief_core import to_datetime
from relief_core.exports import Listing
from relief_core.files import MAX_FLIGHTS
from relief_core.model import listed
from relief_ui.service.workspace import clock, log_words
from relief_ui.service.workspace.model import Workspace
from relief_ui.service.workspace.records import MAX_ENTRIES, NEW, Entry, Moved, Slot
from relief_ui.service.workspace.steps import Step
from relief_ui.service.workspace.stored_types import why_out_of_date
from relief_ui.service.workspace.telling import asked_for

# A board shows a change for this long.
MOVED_SECONDS = 3600
# The plans that one search finds after another are one change.
_SAME_SEARCH_SECONDS = 90


def noted(step: Step) -> Workspace:
    """The workspace to go on with, and to save. Every step of a Desk passes through here."""
    after = replace(with_entries(step.after, _lines(step)), told=_told(step), moved=_moved(step))
    return after if step.kind == "plan" else clock.aligned(after)


def with_entries(workspace: Workspace, texts: Iterable[str]) -> Workspace:
    at = clock.clock_time()
    return replace(workspace, log=(*workspace.log, *(Entry(at, text) for text in texts))[-MAX_ENTRIES:])


def log_sheet(workspace: Workspace) -> Listing:
    zone = workspace.current.draft.site.timezone
    return Listing(["Time", "Entry"], [[to_datetime(entry.at, zone), entry.text] for entry in workspace.log])


def _lines(step: Step) -> list[str]:
    if step.kind == "plan":
        return list(_plan_lines(step))
    before, after = step.before.current.draft, step.after.current.draft
    flights = log_words.flight_lines(before, after)
    # The caller's words say all there is to say of one flight.
    lines = [*step.words.splitlines(), *(flights if flights[1:] else ())] if step.words else flights
    lines += [*log_words.site_lines(before.site, after.site), *log_words.scenario_lines(step.before, step.after)]
    if not lines and before.now != after.now and not step.after.follows_clock:
        lines.append(log_words.now_line(after))
    return [f"{step.kind.capitalize()}: {line}" for line in lines] if step.kind in ("undo", "redo") else lines


def _plan_lines(step: Step) -> Iterator[str]:
    before, after = step.before.current.planned, step.after.current.planned
    if before is not None and (why := why_out_of_date(before)):
        yield f"{why} A new plan has replaced it."
    # Until the desk has done something, the first plans are only the search's own business.
    if before is None or after is None or not step.before.log:
        return
    was_rejected = {one: slot.status == "rejected" for one, slot in before.slots.items()}
    for rejected, verb in ((True, "turns away"), (False, "serves")):
        names = [
            slot.flight
            for one, slot in after.slots.items()
            if (slot.status == "rejected") == rejected != was_rejected.get(one, False)
        ]
        if names:
            yield f"The plan now {verb} {listed(names, most=20)}."


def _told(step: Step) -> Mapping[int, Slot]:
    """An edit at the desk does not change what an operator who was never told expects, but their new list does."""
    told = dict(step.after.told)
    before, after = step.before.current.draft, step.after.current.draft
    if step.kind == "change" and before.rows is not after.rows:
        old, new = ({row.id: row for row in draft.rows} for draft in (before, after))
        for row in before.flight_rows:
            edited = new.get(row.id, row)
            if edited.listed == row.listed and (edited["eta"], edited["etd"]) != (row["eta"], row["etd"]):
                told.setdefault(row.id, asked_for(row, before.flights[row.id]))
        for row in after.rows:
            if row.id not in old and row.listed is None:
                told.setdefault(row.id, Slot(row.name, NEW))
        if len(told) > 5 * MAX_FLIGHTS:
            told = {one: slot for one, slot in told.items() if one in new}
    return told


def _moved(step: Step) -> Mapping[int, Moved]:
    before, after = step.before.current.planned, step.after.current.planned
    if before is None or after is None or before is after:
        return step.after.moved
    now = time.time()
    moved = {one: last for one, last in step.after.moved.items() if now - last.at < MOVED_SECONDS}
    same_search = step.kind == "plan" and before.draft == after.draft
    for one in {*before.slots, *after.slots}:
        was, slot = before.slots.get(one), after.slots.get(one)
        if was == slot:
            continue
        last = moved.get(one)
        # An undo takes a change off the board, as does a search that ends where it began.
        if last is not None and (step.kind == "undo" or (same_search and now - last.at < _SAME_SEARCH_SECONDS)):
            was = last.was
        moved[one] = Moved(now, was or Slot(after.slots[one].flight, NEW))
    return moved
