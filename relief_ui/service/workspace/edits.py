"""What a user can do to the flight list, each as a function from one draft to the next."""

import itertools
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace

from relief_core import InputError
from relief_core.files import ACTUALS, MAX_FLIGHTS, SKIP, TIMES, is_time_alone, read_time, too_many_flights, with_date
from relief_core.model import Minute, clean_duration, clean_time, to_minute
from relief_ui.service.workspace.model import Draft, Row

# These belong to the one real flight, and not to a copy of it.
_NOT_COPIED = dict.fromkeys((*ACTUALS, "actual_place", "landing_slot", "parked_at", "parked_x", "parked_y"), "")
_ACROSS_MIDNIGHT, _LONGEST_LEAP = 16 * 60, 24 * 60


def set_cells(draft: Draft, cells_by_row: Mapping[int, Mapping[str, str]]) -> Draft:
    return replace(
        draft, rows=tuple(row.changed(cells_by_row[row.id]) if row.id in cells_by_row else row for row in draft.rows)
    )


def type_into(draft: Draft, row_id: int, column: str, text: str, *, moves_now: bool = True) -> Draft:
    """The cell takes its clean form if it can be read. With `moves_now`, now moves up to a time that is recorded."""
    number, row = next(((n, row) for n, row in enumerate(draft.rows, 1) if row.id == row_id), (0, None))
    if row is None:
        return draft
    if column == "eta" and is_time_alone(text):
        text = _dated_eta(draft, number, text.strip())
    # Once a row that was left out is mended, a slip in it must not take it out of the plan again.
    mended = {SKIP: ""} if row[SKIP] and number in draft.reading.numbers else {}
    typed = set_cells(draft, {row_id: {column: text} | mended})
    if column == "eta" and not row["cargo_time"] and _faults(typed, number) == {"etd"}:
        # An ETA that overtakes the ETD leaves no time between the two, but the cargo takes as long as it did.
        for flight in (flight for flight in draft.reading.flights if flight.name == row.name):
            typed = set_cells(typed, {row_id: {"cargo_time": clean_duration(flight.cargo_time)}})
    cleaned = set_cells(typed, {row_id: {column: typed.reading.rows[number].get(column, text)}})
    fact = _row_times(typed, number).get(column) if column in ACTUALS and moves_now else None
    # A time far beyond now is more likely a slip of the date, and the planner names it.
    if fact is not None and fact <= (draft.now or _row_times(typed, number).get("eta", fact)) + _LONGEST_LEAP:
        cleaned = replace(cleaned, now=_now_after(typed, fact))
    # A cell reads the same in its clean form, which spares reading the whole list again.
    vars(cleaned)["reading"] = typed.reading
    return cleaned


def add(draft: Draft, rows: Collection[Row]) -> Draft:
    if len(draft.rows) + len(rows) > MAX_FLIGHTS:
        raise too_many_flights()
    return replace(draft, rows=(*draft.rows, *rows))


def copy(draft: Draft, ids: Collection[int]) -> Draft:
    """Each copy comes straight after its original."""
    rows, names = [], {row.name for row in draft.rows}
    for row in draft.rows:
        rows.append(row)
        if row.id in ids:
            names.add(name := next(n for k in itertools.count(2) if (n := f"{row.name}-{k}") not in names))
            rows.append(Row({key: _NOT_COPIED.get(key, text) for key, text in row.cells.items()} | {"flight": name}))
    return add(replace(draft, rows=()), rows)


def remove(draft: Draft, ids: Collection[int]) -> Draft:
    return replace(draft, rows=tuple(row for row in draft.rows if row.id not in ids))


def cancel(draft: Draft, ids: Collection[int], cancelled: bool = True) -> Draft:
    """A cancelled row stays in the list and takes no room."""
    return set_cells(draft, {one: {"cancelled": "yes" if cancelled else ""} for one in ids})


def leave_out(draft: Draft, ids: Collection[int]) -> Draft:
    """Until these rows can be read, the others are planned without them."""
    return set_cells(draft, {one: {SKIP: "yes"} for one in ids})


def shift(draft: Draft, ids: Collection[int], minutes: int) -> Draft:
    """Moves ETA and ETD alike."""
    times = _times(draft)
    zone = draft.site.timezone
    return set_cells(
        draft,
        {
            one: {key: clean_time(time + minutes, zone) for key, time in times[one].items() if key in ("eta", "etd")}
            for one in ids
            if one in times
        },
    )


def move_to_zone(draft: Draft, zone: str) -> Draft:
    """The same moments, written in another zone."""
    cells = {one: {key: clean_time(time, zone) for key, time in times.items()} for one, times in _times(draft).items()}
    rows = tuple(
        replace(row.changed(cells[row.id]), listed=row.listed and _relisted(row.listed, draft.site.timezone, zone))
        for row in draft.rows
    )
    return replace(draft, rows=rows, site=replace(draft.site, timezone=zone))


def _relisted(listed: Mapping[str, str], old_zone: str, zone: str) -> dict[str, str]:
    """Or the next list would seem to change every time."""
    cells = dict(listed)
    for key in TIMES:
        with suppress(ValueError):
            cells |= {key: clean_time(to_minute(listed[key], old_zone), zone)} if key in listed else {}
    return cells


def record(draft: Draft, row_id: int, event: str, time: Minute, place: str | None = None) -> Draft:
    """Record an actual time, and perhaps the place. It is a fact, so now moves up to it."""
    cells = {f"actual_{event}": clean_time(time, draft.site.timezone)} | ({"actual_place": place} if place else {})
    return replace(set_cells(draft, {row_id: cells}), now=_now_after(draft, time))


def last_fact(draft: Draft) -> Minute | None:
    """The latest time that is recorded."""
    facts = (getattr(flight, column) for flight in draft.reading.flights for column in ACTUALS)
    return max((fact for fact in facts if fact is not None), default=None)


def _now_after(draft: Draft, fact: Minute) -> Minute:
    """A list may come with facts and no now. None of them may then lie in the future."""
    return max(fact, draft.now or last_fact(draft) or fact)


def _dated_eta(draft: Draft, number: int, text: str) -> str:
    """A time of day alone keeps the cell's date, unless it plainly crosses midnight, as from 23:40 to 00:15."""
    zone, old = draft.site.timezone, _row_times(draft, number).get("eta")
    if old is None:
        # The cell has no date to keep. The list's is taken if it has only one.
        days = {clean_time(flight.eta, zone)[:10] for flight in draft.reading.flights}
        return with_date(days.pop() if len(days) == 1 else draft.rows[number - 1]["eta"][:10], text)
    same_day = with_date(clean_time(old, zone)[:10], text)
    with suppress(InputError):
        if abs(read_time(same_day, zone) - old) >= _ACROSS_MIDNIGHT:
            return clean_time(read_time(text, zone, old), zone)
    return same_day


def _faults(draft: Draft, number: int) -> set[str | None]:
    return {problem.column for problem in draft.reading.problems if problem.row == number}


def _times(draft: Draft) -> dict[int, dict[str, Minute]]:
    """The times in each row's readable cells, by row id."""
    return {row.id: _row_times(draft, number) for number, row in enumerate(draft.rows, 1)}


def _row_times(draft: Draft, number: int) -> dict[str, Minute]:
    """A cell that can be read is in its clean form, even in a row that is cancelled or left out."""
    times, zone = {}, draft.site.timezone
    for key in TIMES:
        if text := draft.reading.rows[number].get(key):
            with suppress(ValueError, OverflowError):
                if clean_time(time := to_minute(text, zone), zone) == text:
                    times[key] = time
    return times
