"""From records of text to flights. Every cell is read, so that all problems are known at once."""

import re
from collections import Counter
from collections.abc import Collection, Mapping

from relief_core.files import limits
from relief_core.files.reader import amounts
from relief_core.files.reader.assignments import read_assignments
from relief_core.files.reader.cancellation import is_cancelling
from relief_core.files.reader.headers import COLUMNS, NEWER, OVERFLOW, SCHEDULED, SKIP
from relief_core.files.reader.names import unique_names
from relief_core.files.reader.quantities import read_quantities, stay
from relief_core.files.reader.reading import Cells, Habits, Reading
from relief_core.files.reader.times import read_times
from relief_core.files.reader.type_names import read_types
from relief_core.files.reader.words import is_placeholder, is_word
from relief_core.model import (
    HANGAR,
    SIZES,
    Area,
    CellError,
    Flight,
    Site,
    Stand,
    clean_duration,
    in_rows,
    listed,
    quoted,
    spoken_duration,
)

_DAY = 24 * 60
_NEEDED = {"flight": "Give the flight a name.", "aircraft": "Give the aircraft type.", "eta": "Give the arrival time."}
_OPTIONAL = frozenset(COLUMNS) - _NEEDED.keys()
_OWN = frozenset((*COLUMNS, OVERFLOW))


def read_cells(
    records: Mapping[int, Mapping[str, str]], site: Site, habits: Habits, there_before: Collection[int] = ()
) -> Cells:
    """`flights` has only the rows that are not cancelled and have no problem."""
    rows = {number: {key: _trimmed(key, text) for key, text in row.items()} for number, row in records.items()}
    reading = Reading(rows, site, habits)
    result = reading.result
    _cancelled(reading)
    read_types(reading)
    undated_etds = read_times(reading)
    if habits.from_file:
        _lengthen_names(reading)
    _names(reading)
    read_quantities(reading)
    read_assignments(reading)
    _park(reading, there_before)
    for number in rows:
        _settle_schedule(reading, number)
        _check_row(reading, number, number in undated_etds)
    problems = sorted(result.problems, key=lambda problem: (problem.row or 0, problem.column != "flight"))
    result.problems = [problem for problem in problems if not rows[problem.row or 0].get(SKIP)]
    result.skipped = [problem for problem in problems if rows[problem.row or 0].get(SKIP)]
    left_out = reading.cancelled | {problem.row for problem in problems}
    result.numbers = [number for number in rows if number not in left_out]
    also = habits.extras
    if also is None:
        also = [column for column in NEWER if any(records[number].get(column) for number in result.numbers)]
    own = _OWN.difference(also).union(SCHEDULED if habits.from_file else ())
    result.flights = [_flight(reading, number, records[number], own) for number in result.numbers]
    _note_defaults(reading)
    return result


def _trimmed(column: str, text: str) -> str:
    text = text.strip()
    if text and column in _OPTIONAL and is_placeholder(text) and not (column == "needs" and is_word(text, "nothing")):
        return ""
    return "" if column == "needs" and "/" in text and is_placeholder(text) else text


def _cancelled(reading: Reading) -> None:
    def read(text: str) -> bool:
        return is_cancelling(text, "status") or amounts.read_yes_no(text)

    reading.read("cancelled", read, lambda yes: "yes" if yes else "", strict=False)
    reading.result.cancelled = [number for number, values in reading.values.items() if values.pop("cancelled", False)]
    reading.cancelled = set(reading.result.cancelled)


def _lengthen_names(reading: Reading) -> None:
    """Flights that will come have the first claim to a name."""
    numbers = sorted((number for number, _ in reading.filled("flight")), key=reading.cancelled.__contains__)
    given = [(" ".join(reading.rows[n]["flight"].split()), reading.values[n].get("eta")) for n in numbers]
    names = unique_names(given, reading.site.timezone)
    for number, name in zip(numbers, names, strict=True):
        reading.rows[number]["flight"] = name
    if longer := [new for (old, _), new in zip(given, names, strict=True) if new != old]:
        reading.notes.append(f"Names that repeat were lengthened: {listed(map(quoted, longer), most=4)}.")
    counts = Counter(each for n, each in zip(numbers, given, strict=True) if n not in reading.cancelled)
    if twice := [n for n, each in zip(numbers, given, strict=True) if counts[each] > 1 and each[1] is not None]:
        reading.notes.append(
            f"Name and ETA are the same in {in_rows(twice)}. Each row is planned: remove any that is listed twice."
        )


def _park(reading: Reading, numbers: Collection[int]) -> None:
    """One that was there before the list begins is parked, if its row names the stand."""
    taken = set()
    for number in numbers:
        places = reading.values[number].get("places", ())
        if len(places) == 1 and isinstance(reading.site.places.get(places[0]), Stand) and places[0] not in taken:
            reading.keep(number, "parked_at", places[0], places[0])
            taken.add(places[0])


def _names(reading: Reading) -> None:
    first: dict[str, int] = {}
    for number, text in reading.live("flight"):
        name = " ".join(text.split())
        if len(name) > limits.MAX_NAME_CHARACTERS or re.search(r"[\x00-\x1f\x7f]", name):
            fault = f"cannot be a name. Use up to {limits.MAX_NAME_CHARACTERS} printable characters."
            reading.refuse(number, "flight", CellError(fault))
        elif first.setdefault(name, number) != number:
            fault = f"is also the name in row {first[name]}. Give each flight its own name."
            reading.refuse(number, "flight", CellError(fault))
        else:
            reading.keep(number, "flight", name, name)


def _settle_schedule(reading: Reading, number: int) -> None:
    """A flight that is expected only after it was to leave needs the time on the ground that its schedule gave it."""
    values, row = reading.values[number], reading.rows[number]
    arrives, leaves = (values.pop(column, None) for column in SCHEDULED)
    for column in SCHEDULED:
        row.pop(column, None)
    if arrives is not None and leaves is not None and leaves > arrives and not row.get("cargo_time"):
        minutes = stay(reading, number)
        if minutes is not None and minutes <= 0:
            work = _work_in(leaves - arrives, reading.site)
            reading.keep(number, "cargo_time", work, clean_duration(work))


def _check_row(reading: Reading, number: int, undated_etd: bool) -> None:
    row, values, minutes = reading.rows[number], reading.values[number], stay(reading, number)
    for column, mend in _NEEDED.items():
        if not row.get(column):
            reading.fault(number, column, f"The cell is empty. {mend}")
    _check_parked(reading, number)
    parked = row.get("parked_x") or "parked_at" in values
    # A fact is never refused, and a stay of no minutes is how a log shows a brief stop.
    shortest = -_DAY if row.get("cargo_time") or "actual_landing" in values else 0 if undated_etd else 1
    if minutes is not None and minutes < shortest and not (parked and row.get("cargo_time")):
        reading.fault(number, "etd", f"The ETD {quoted(row['etd'])} is not after the ETA. Check both.")
    elif minutes == 0 and not row.get("cargo_time"):
        reading.keep(number, "cargo_time", 1, clean_duration(1))
    elif undated_etd and values.get("cargo_time", 0) >= _DAY:
        reading.fault(number, "etd", "The stay is over a day, so the ETD needs its date. Add it.")
    if (
        "eta" in values
        and values.get("latest_landing", values["eta"]) < values["eta"]
        and "actual_landing" not in values
    ):
        reading.refuse(number, "latest_landing", CellError("is before the ETA, so it could never land. Check both."))
    for column, text in row.items():
        if column == OVERFLOW and text:
            mend = "A comma inside a cell needs quotation marks round it. Check the row's cells, and clear this one."
            reading.fault(number, column, f"{quoted(text)} has no header. {mend}")
        elif len(text) > limits.MAX_CELL_CHARACTERS:
            reading.fault(number, column, f"This text has over {limits.MAX_CELL_CHARACTERS:,} characters. Shorten it.")


def _check_parked(reading: Reading, number: int) -> None:
    row, name = reading.rows[number], reading.values[number].get("parked_at")
    lacking = [column for column in ("parked_x", "parked_y") if not row.get(column)]
    place = reading.site.places.get(name or HANGAR)
    if len(lacking) == 1:
        reading.fault(number, lacking[0], "A parked aircraft needs both parked_x and parked_y. Give both, or neither.")
    elif name and lacking and isinstance(place, Area):
        reading.fault(
            number, "parked_x", f"In {quoted(name)} a parked aircraft needs parked_x and parked_y. Give both."
        )
    elif not lacking and name and not isinstance(place, Area):
        reading.fault(number, "parked_x", f"{quoted(name)} is a stand, which takes no position. Clear both cells.")
    elif not lacking and not isinstance(place, Area):
        reading.fault(number, "parked_at", "The site has no area named Hangar. Name the area that this position is in.")


def _work_in(minutes: int, site: Site) -> int:
    return max(1, minutes - 2 * site.longest_taxi)


def _flight(reading: Reading, number: int, record: Mapping[str, str], own: frozenset[str]) -> Flight:
    values, site, minutes = dict(reading.values[number]), reading.site, stay(reading, number)
    if "cargo_time" not in values:
        usual = site.cargo_time[SIZES.index(values["aircraft"].size)]
        values["cargo_time"] = usual if minutes is None else _work_in(minutes, site)
    values.setdefault("etd", values["eta"] + values["cargo_time"] + 2 * site.longest_taxi)
    parked = (values.pop("parked_x"), values.pop("parked_y")) if "parked_x" in values else None
    extras = tuple(
        (key.removesuffix(" (kept)") if key.removesuffix(" (kept)") in NEWER else key, text.strip())
        for key, text in record.items()
        if key not in own
    )
    return Flight(name=values.pop("flight"), parked=parked, extras=extras, **values)


def _note_defaults(reading: Reading) -> None:
    numbers = reading.result.numbers
    if early := [number for number in numbers if (stay(reading, number) or 0) < 0]:
        reading.notes.append(f"The ETD is before the ETA in {in_rows(early)}. Check it: such a flight is always late.")
    whole_stay = [number for number in numbers if "cargo_time" not in reading.values[number] and stay(reading, number)]
    if whole_stay and reading.site.resources:
        reading.notes.append(
            f"With no cargo time in {in_rows(whole_stay)}, cargo work takes its teams and equipment for the whole stay."
        )
    if assumed := [number for number in numbers if not {"etd", "cargo_time"} & reading.values[number].keys()]:
        usual = listed(
            f"{spoken_duration(t)} for {size}" for size, t in zip(SIZES, reading.site.cargo_time, strict=True)
        )
        reading.notes.append(
            f"With no ETD and no cargo time in {in_rows(assumed)}, the site's usual cargo time was assumed: "
            f"{usual} aircraft."
        )
