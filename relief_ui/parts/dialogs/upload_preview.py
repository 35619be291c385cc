"""A list as it was read: its rows, what was assumed, and what could not be read."""

import streamlit as st

from relief_core import Site
from relief_core.analysis import counted
from relief_core.files import COLUMNS, SKIP, USUAL
from relief_core.model import listed, short_time
from relief_ui.parts.labels import LOOKS
from relief_ui.parts.text_table import show_text_table
from relief_ui.service.workspace.uploading import Uploading
from relief_ui.shell.theme import plain

_PREVIEW_ROWS = 200
_OPEN = {
    "column": "which column is which",
    "airport": "your airport",
    "zone": "the time zone",
    "date": "the day",
    "date-order": "the order of day and month",
    "unit": "a column's unit",
}


def summary(uploading: Uploading) -> str:
    """One line of Markdown."""
    cells, site = uploading.upload.cells, uploading.site
    if uploading.waiting:
        kinds = {problem.kind for problem in uploading.upload.problems}
        return f"**Still to say:** {listed(words for kind, words in _OPEN.items() if kind in kinds)}."
    parts = [f"**{counted(len(cells.flights), 'flight')}**"]
    if etas := [flight.eta for flight in cells.flights]:
        times = dict.fromkeys(short_time(pick(etas), site.timezone) for pick in (min, max))
        parts[0] += plain(f", arriving {' to '.join(times)} ({site.timezone})")
    if cells.cancelled:
        parts.append(f"{len(cells.cancelled):,} cancelled")
    if unread := {problem.row for problem in (*cells.problems, *cells.skipped)}:
        parts.append(f":red[{counted(len(unread), 'row')} cannot be read]")
    return " · ".join(parts)


def site_line(site: Site, is_own: bool) -> str:
    """A first list is planned on the sample's airport, which nobody should take for theirs."""
    parts = [counted(len(site.places), "place"), counted(site.runways.count, "runway")]
    parts += [f"{resource.name}: {resource.count}" for resource in site.resources[:4]]
    whose = "the airport in your site file" if is_own else "the airport that is open now"
    return plain(
        f"It is planned for {whose} ({', '.join(parts)}; times in {site.timezone}). Change it on the Site page."
    )


def show_reading(uploading: Uploading) -> None:
    upload = uploading.upload
    if not upload.cells.rows:
        return
    flights, assumed = st.columns([3, 2])
    with flights:
        _show_rows(uploading)
    with assumed:
        show_text_table(("How it was read",), ((note,) for note in upload.notes or ["As it stands."]), 260)


def _show_rows(uploading: Uploading) -> None:
    cells = uploading.upload.cells
    rows = dict(list(cells.rows.items())[:_PREVIEW_ROWS])
    used = [
        c for c in COLUMNS if c in USUAL[:4] or (c not in ("cancelled", SKIP) and any(r.get(c) for r in rows.values()))
    ]
    states = dict.fromkeys(cells.cancelled, "cancelled") | {p.row or 0: "cannot be read" for p in cells.skipped}
    lines = [
        (f"{abs(number)}, {states[number]}" if number in states else abs(number), *(row.get(c, "") for c in used))
        for number, row in rows.items()
    ]
    show_text_table(("Row", *(LOOKS[column][0] for column in used)), lines, 260)
    if len(cells.rows) > len(rows):
        st.caption(f"The first {len(rows)} of {len(cells.rows):,} rows.")
