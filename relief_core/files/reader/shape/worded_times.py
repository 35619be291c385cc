"""Times that words decide: those beside them in the cell, a status, or the AM or PM of their row."""

import re
from collections.abc import Sequence
from itertools import pairwise

from relief_core.files.reader.columns import Columns
from relief_core.files.reader.headers import ACTUALS, CLOCKS
from relief_core.files.reader.shape.entry import Entry
from relief_core.files.reader.shape.movements import ARRIVAL
from relief_core.files.reader.spellings import DAY_ONE, respelled
from relief_core.files.reader.stamps import is_time_alone, stamp_of
from relief_core.files.reader.words import any_of, unaccented
from relief_core.model import in_rows, quoted

_HEDGE = re.compile(rf"\?|^[es]t[ad]\b|{any_of('time_hedge')}")
_NEW_TIME = re.compile(rf"{any_of('time_hedge')}(?: to| until| at)?\W*(\d\d?:\d\d(?: ?[ap]m)?|\d{{4}})")
_HALF = re.compile(r"(?<=[\d ])[ap]\.? ?m?\.?$", re.IGNORECASE)
_UNMARKED = re.compile(r"(?<![\d:.])(?:[1-9]|1[0-2])[:.][0-5]\d(?::00)?$")
_HALF_DAY = 12 * 3600
_MOST_EARLY, _MOST_LATE = 3600, 6 * 3600


def respell(entries: Sequence[Entry], meanings: Sequence[str], notes: list[str]) -> None:
    """`06:00 (TBC)`, `Landed 8:14`, `25:30`. Among the facts, an estimate is no fact yet."""
    example = None
    _mark_next_days(entries, meanings)
    for entry in entries:
        for meaning in meanings:
            if entry[meaning].lower() == "nan":
                entry.cells[meaning] = ""
            elif (text := entry[meaning]) and (plain := respelled(text)):
                hedged = meaning in ACTUALS and _HEDGE.search(unaccented(text))
                entry.cells[meaning], example = "" if hedged else plain, example or (text, plain)
    if example:
        notes.append(f"Times with words or marks in them were read like this: {quoted(example[0])} as {example[1]}.")


def _mark_next_days(entries: Sequence[Entry], meanings: Sequence[str]) -> None:
    """Among times that do not have it, 1 January 1900 is how a spreadsheet shows one past 24:00."""
    cells = [(entry, meaning) for entry in entries for meaning in meanings if entry[meaning]]
    late = [(entry, meaning, found[1]) for entry, meaning in cells if (found := DAY_ONE.match(entry[meaning]))]
    others = (entry[meaning] for entry, meaning in cells if not DAY_ONE.match(entry[meaning]))
    if late and any(is_time_alone(respelled(text) or text) for text in others):
        for entry, meaning, time in late:
            entry.cells[meaning] = f"{time} next day"


def take_new_times(entries: Sequence[Entry], columns: Columns, notes: list[str]) -> None:
    """An airport's board has one time in a row, and says `Delayed 08:30` in the status."""
    if "status" not in columns.sources or columns.sources.keys() & {"etd", "sta"}:
        return
    moved = []
    for entry in entries:
        if (new := _NEW_TIME.fullmatch(unaccented(entry["status"][:60]))) and _is_new_time(new[1], entry["eta"]):
            entry.cells |= {"sta": entry["eta"], "eta": new[1]}
            moved.append(entry.number)
    if moved:
        notes.append(f"The time in the status was read as the estimate in {in_rows(moved)}.")


def _is_new_time(text: str, eta: str) -> bool:
    """Far from the schedule, `Delayed 1:30` may be the length of the delay, or be on another clock."""
    new, old = stamp_of(text), stamp_of(eta)
    if new is None or old is None or old.offset is not None:
        return False
    return (new.seconds - old.seconds + _MOST_EARLY) % (2 * _HALF_DAY) <= _MOST_EARLY + _MOST_LATE


def settle_halves(entries: Sequence[Entry], columns: Columns, notes: list[str]) -> None:
    """Beside 11:30 AM, a bare 1:30 is on the same twelve-hour clock."""
    labels = list(columns.meanings)
    meanings = sorted((m for m in CLOCKS if m in columns.sources), key=lambda m: labels.index(columns.sources[m]))
    example, unsure, any_marked = None, [], False
    for entry in entries:
        times = {meaning: entry[meaning] for meaning in meanings if stamp_of(entry[meaning])}
        marked = [meaning for meaning, text in times.items() if _HALF.search(text)]
        bare = [meaning for meaning, text in times.items() if _UNMARKED.search(text)]
        any_marked |= bool(marked)
        unsure += [entry] if bare and not marked and len(bare) == len(times) else []
        # A row with 14:00 in it has a column on the other clock.
        for meaning in bare if marked and len(marked) + len(bare) == len(times) else ():
            beside = min(marked, key=lambda each: (each in ARRIVAL) != (meaning in ARRIVAL))
            same_event = (beside in ARRIVAL) == (meaning in ARRIVAL)
            step = 0 if same_event else 1 if meanings.index(meaning) > meanings.index(beside) else -1
            if same_event or is_time_alone(times[meaning]):
                entry.cells[meaning] = _nearer_half(times[meaning], times[beside], step)
                example = example or f"{quoted(times[meaning])} beside {quoted(times[beside])} as {entry[meaning]}"
    if example:
        notes.append(f"A time without AM or PM was read by the others of its row: {example}.")
    if unsure and (any_marked or (len(unsure) == len(entries) and _passes_noon(unsure))):
        notes.append(
            f"With no AM or PM in {in_rows(entry.number for entry in unsure)}, times were read on the 24-hour clock: "
            "1:30 is at night. Add PM where the afternoon is meant."
        )


def _nearer_half(text: str, beside: str, step: int) -> str:
    """`step` is 1 if it follows the other time, -1 if it comes first, and 0 if it may be either."""

    def gap(option: str) -> int:
        seconds = _seconds(option) - _seconds(beside)
        return min(sign * seconds % (2 * _HALF_DAY) for sign in ((step,) if step else (1, -1)))

    return min((f"{text} AM", f"{text} PM"), key=gap)


def _passes_noon(entries: Sequence[Entry]) -> bool:
    """Whether the clock goes back within a row, or far back from one arrival of a day to the next."""
    steps = [(entry["eta"], entry["etd"]) for entry in entries]
    arrivals = ((above["eta"], entry["eta"]) for above, entry in pairwise(entries) if above.day == entry.day)
    steps += [(first, then) for first, then in arrivals if _seconds(first) - _seconds(then) > _HALF_DAY / 2]
    return any(is_time_alone(then) and _seconds(then) < _seconds(first) for first, then in steps)


def _seconds(text: str) -> int:
    return stamp.seconds if (stamp := stamp_of(text)) else 0
