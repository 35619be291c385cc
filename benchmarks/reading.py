"""The time to read 5,000 rows in each layout, and to hold them against a scenario. All synthetic."""

import csv
import io
import random
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from datetime import datetime, timedelta
from multiprocessing import get_context

import openpyxl
from openpyxl.styles import Font

from benchmarks.common import header, row
from relief_core import Site
from relief_core.files import ReadOptions, read_upload
from relief_ui.service.workspace import Draft
from relief_ui.service.workspace.list_update import ListUpdate
from relief_ui.service.workspace.uploading import Uploading

_ROWS = 5000
_TYPES = ("C130", "Il-76TD", "B 733", "ATR 72", "C-17", "738", "An-12", "Boeing 757-200F", "G IV", "EMB 135")
Rows = Iterator[Sequence[object]]


@dataclass(frozen=True)
class _Stay:
    number: int
    tail: str
    kind: str
    lands: datetime
    leaves: datetime


def _stays(count: int) -> Iterator[_Stay]:
    rng = random.Random(1)
    for number in range(count):
        lands = datetime(2027, 3, 13) + timedelta(minutes=11 * number + rng.randrange(10))
        leaves = lands + timedelta(minutes=rng.randrange(40, 240))
        yield _Stay(2 * (number % 400), f"XX-{number % 200:03}", _TYPES[number % 10], lands, leaves)


def _turnarounds() -> Rows:
    yield "Callsign", "Type", "ETA", "ETD", "Payload (kg)", "Status"
    for k, one in enumerate(_stays(_ROWS)):
        times = (f"{moment:%d/%m/%Y %H:%M}" for moment in (one.lands, one.leaves))
        yield f"RLF{one.number}", one.kind, *times, 9000 + k, "Cancelled" if k % 50 == 0 else "Approved"


def _two_headers() -> Rows:
    yield "", "", "Arrival", "", "", "Departure", ""
    yield "Flight", "Type", "Date", "Scheduled", "Estimated", "Scheduled", "Estimated"
    for one in _stays(_ROWS):
        late = f"{one.lands + timedelta(minutes=20):%H%M}" if one.number % 3 == 0 else ""
        yield f"RLF{one.number}", one.kind, f"{one.lands:%d %b %Y}", f"{one.lands:%H%M}", late, f"{one.leaves:%H%M}", ""


def _legs() -> Rows:
    yield "Date", "Flight", "Reg", "Type", "From", "To", "STD", "STA"
    flying = timedelta(hours=2)
    for one in _stays(_ROWS // 2):
        other = f"K{one.number % 30:03}"
        for step, ends, start in ((0, (other, "MTPP"), one.lands - flying), (1, ("MTPP", other), one.leaves)):
            times = f"{start:%H:%M}", f"{start + flying:%H:%M}"
            yield f"{start:%Y-%m-%d}", f"RLF{one.number + step}", one.tail, one.kind, *ends, *times


def _movements() -> Rows:
    yield "Time", "A/D", "Flight", "Type"
    for one in _stays(_ROWS // 2):
        yield f"{one.lands:%Y-%m-%d %H:%M}", "A", f"RLF{one.number}", one.kind
        yield f"{one.leaves:%Y-%m-%d %H:%M}", "D", f"RLF{one.number + 1}", one.kind


def _apron_log() -> Rows:
    yield "REGISTRATION", "TYPE", "ON BLOCK", "OFF BLOCK", "PARKING STAND", "FROM", "TO"
    for one in _stays(_ROWS):
        yield one.tail, one.kind, f"{one.lands:%H:%M}", f"{one.leaves:%H:%M}", f"B{one.number % 13}", "WAAA", "WADD"


def _text(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def _workbook() -> bytes:
    book, file = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.append(("Date", "Flight", "Type", "ETA", "ETD", "Remarks"))
    for one in _stays(_ROWS):
        sheet.append((one.lands.date(), f"RLF{one.number}", one.kind, one.lands.time(), one.leaves, "Tents"))
    for first in range(2, _ROWS, 50):
        sheet.merge_cells(start_row=first, end_row=first + 1, start_column=1, end_column=1)
        sheet.cell(first + 2, 2).font = Font(strike=True)
    book.save(file)
    return file.getvalue()


def _timed(work: Callable[[], int]) -> tuple[int, str, str]:
    wall, processor = time.perf_counter(), time.process_time()
    return work(), f"{time.perf_counter() - wall:.2f}", f"{time.process_time() - processor:.2f}"


def _read(data: bytes) -> tuple[int, str, str]:
    def work() -> int:
        upload = read_upload(data, Site(), ReadOptions(date="2027-03-13"))
        if upload.problems:
            raise SystemExit(str(upload.problems[0]))
        return len(upload.cells.flights)

    return _timed(work)


def _update(data: bytes) -> tuple[int, str, str]:
    draft = Draft(Uploading(data, Site(), {}).rows())
    later = Uploading(data.replace(b"5,", b"9,"), Site(), {}).upload.cells
    draft.reading  # noqa: B018 - an open scenario has been read already.
    return _timed(lambda: len(ListUpdate(draft, later).draft.reading.flights))


def main() -> None:
    layouts = {
        "Turnarounds": _turnarounds,
        "Two header rows": _two_headers,
        "Legs": _legs,
        "Movements": _movements,
        "Apron log": _apron_log,
    }
    jobs = [(title, _read, _text(rows())) for title, rows in layouts.items()]
    jobs += [("XLSX, merged and struck cells", _read, _workbook()), ("Update from a new list", _update, jobs[0][2])]
    header("5,000 rows", "flights", "seconds", "processor seconds")
    for title, measure, data in jobs:
        # A process of its own, so that nothing is cached.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            row(title, *pool.submit(measure, data).result())


if __name__ == "__main__":
    main()
