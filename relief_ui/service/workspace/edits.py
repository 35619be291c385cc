"""What a user can do to the flight list, each as a function from one draft to the next."""

import itertools
from collections.abc import Collection, Mapping
from dataclasses import replace

from relief_core.files import ACTUALS, MAX_FLIGHTS, TIMES, is_time_alone, too_many_flights, with_date
from relief_core.model import Minute, clean_time, to_minute
from relief_ui.service.workspace.model import Draft, Row

# These belong to the one real flight, and not to a copy of it.
_NOT_COPIED = dict.fromkeys((*ACTUALS, "landing_slot", "parked_x", "parked_y"), "")


def set_cells(draft: Draft, cells_by_row: Mapping[int, Mapping[str, str]]) -> Draft:
    return replace(
        draft, rows=tuple(row.changed(cells_by_row[row.id]) if row.id in cells_by_row else row for row in draft.rows)
    )


def type_into(draft: Draft, row_id: int, column: str, text: str) -> Draft:
    """The cell takes its clean form if it can be read. A new time of day alone keeps the cell's date."""
    number, row = next(((n, row) for n, row in enumerate(draft.rows, 1) if row.id == row_id), (0, None))
    if row is None:
        return draft
    if column == "eta" and is_time_alone(text):
        text = with_date(row[column][:10], text.strip())
    typed = set_cells(draft, {row_id: {column: text}})
    clean = typed.reading.rows[number][column]
    return typed if clean == text else set_cells(draft, {row_id: {column: clean}})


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
    return replace(set_cells(draft, cells), site=replace(draft.site, timezone=zone))


def record(draft: Draft, row_id: int, event: str, time: Minute, place: str | None = None) -> Draft:
    """Record an actual time, and perhaps the place. It is a fact, so now moves up to it."""
    cells = {f"actual_{event}": clean_time(time, draft.site.timezone)} | ({"actual_place": place} if place else {})
    return replace(set_cells(draft, {row_id: cells}), now=max(time, draft.now or time))


def _times(draft: Draft) -> dict[int, dict[str, Minute]]:
    """The times in each row's readable cells."""
    reading = draft.reading
    faulty = {(problem.row, problem.column) for problem in reading.problems}
    times: dict[int, dict[str, Minute]] = {row.id: {} for row in draft.rows}
    for row, (number, cells) in zip(draft.rows, reading.rows.items(), strict=True):
        for key in TIMES:
            if cells.get(key) and (number, key) not in faulty and not is_time_alone(cells[key]):
                times[row.id][key] = to_minute(cells[key], draft.site.timezone)
    return times
