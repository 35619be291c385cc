"""One record for each visit, under the clean column names."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from relief_core.files.reader.columns import Columns
from relief_core.files.reader.headers import ACTUALS, COLUMNS
from relief_core.files.reader.shape import movements
from relief_core.files.reader.shape.clocks import run_past_midnight
from relief_core.files.reader.shape.entry import Entry, Movement, Pair, named
from relief_core.files.reader.shape.movements import ARRIVAL, DEPARTURE, side_of
from relief_core.files.reader.shape.pairing import pair_up
from relief_core.files.reader.stamps import dates_in, stamp_of, with_date
from relief_core.files.reader.words import is_dash, is_placeholder, is_word, key
from relief_core.model import Problem, in_rows, listed, quoted

_LEAVES_AS = "Leaves as"
# In the row of a departure, these are about what it takes away, or about its next airport.
_OF_ONE_LEG = ("tonnes", "cargo_time", "latest_landing", "landing_slot")


@dataclass
class Visits:
    """`records` are by the row of the arrival. `departure_rows` has the row of a departure that stands apart.

    `there_before` are the records whose arrival is before the list begins. `airports` are those of a list of legs.
    """

    records: dict[int, dict[str, str]] = field(default_factory=dict)
    departure_rows: dict[int, int] = field(default_factory=dict)
    there_before: list[int] = field(default_factory=list)
    airports: list[str] = field(default_factory=list)
    airport: str | None = None
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def find_visits(entries: Sequence[Entry], columns: Columns, airport: str | None, date_order: str | None) -> Visits:
    visits = Visits()
    single = None
    if not columns.is_clean_form:
        entries = _without_passing(entries, visits)
        if "direction" in columns.sources and "etd" not in columns.sources:
            run_past_midnight(entries, visits.notes)
        single = movements.row_movements(entries, columns)
        if (single is None or "direction" not in columns.sources) and movements.are_legs(entries, columns):
            single = _legs(entries, airport, visits)
    if single is None and not columns.is_clean_form and movements.are_inbound_legs(entries, columns):
        single = movements.leg_movements(entries, None)
        label = quoted(columns.sources["etd"])
        visits.notes.append(f"{label} is before each arrival, so it was taken for the departure from the last airport.")
    if single is None:
        run_past_midnight(entries, visits.notes)
        is_log = "block" in columns.header("eta").parts or columns.sources["eta"] == columns.sources.get(ACTUALS[0])
        pairs = [_turnaround(entry, is_log) for entry in entries]
    else:
        pairs = pair_up(single, date_order)
        how = "flight number, or else by operator and type"
        how = "registration" if any(entry["registration"] for entry in entries) else how
        if any(departure for _, departure in pairs):
            visits.notes.append(f"Each arrival was paired with that aircraft's next departure, by {how}.")
        if "direction" in columns.sources and "etd" not in columns.sources and not visits.airports:
            _note_unsaid_directions(entries, visits)
    for arrival, departure in pairs:
        _add(visits, arrival, departure, apart=single is not None)
    visits.records = dict(sorted(visits.records.items(), key=lambda item: (abs(item[0]), item[0])))
    return visits


def _without_passing(entries: Sequence[Entry], visits: Visits) -> Sequence[Entry]:
    if passing := [entry for entry in entries if entry["direction"] and is_word(entry["direction"], "passing")]:
        visits.notes.append(f"Left out, since they do not stop here: {named(passing)}.")
    numbers = {entry.number for entry in passing}
    return [entry for entry in entries if entry.number not in numbers]


def _note_unsaid_directions(entries: Sequence[Entry], visits: Visits) -> None:
    if unsaid := [
        each for each in entries if not each.section and not is_word(each["direction"], "inbound", "outbound")
    ]:
        visits.notes.append(f"Read as arrivals, though their rows do not say which they are: {named(unsaid)}.")


def _legs(entries: Sequence[Entry], airport: str | None, visits: Visits) -> list[Movement]:
    counts = movements.airports(entries)
    visits.airports = [name for name, _ in counts.most_common()]
    routed = sum(all(movements.ends(entry)) for entry in entries)
    everywhere = [name for name in visits.airports if counts[name] >= routed]
    choices = listed((f"{name} ({count})" for name, count in counts.most_common()), "or", 6)
    if airport is None and len(everywhere) != 1:
        text = f"Each row is a leg from one airport to another. Say which airport is yours: {choices}."
        visits.problems.append(Problem(text, kind="airport"))
        return []
    visits.airport = next((name for name in visits.airports if key(name) == key(airport or everywhere[0])), None)
    if visits.airport is None:
        visits.problems.append(
            Problem(f"No leg starts or ends at {quoted(airport)}. Choose {choices}.", kind="airport")
        )
        return []
    visits.notes.append(
        f"Each row is a leg. The list was read for {visits.airport}{'' if airport else ', which is in every row'}."
    )
    found = movements.leg_movements(entries, visits.airport)
    if elsewhere := {entry.number for entry in entries} - {movement.entry.number for movement in found}:
        visits.notes.append(f"Left out as legs that do not touch {visits.airport}: {in_rows(elsewhere)}.")
    return found


def _turnaround(entry: Entry, is_log: bool) -> Pair:
    """The day that all share is the arrival's: an ETD without a date is the first such time after it."""
    arrival, departure = side_of(entry, True), side_of(entry, False)
    text = entry["eta"]
    leaves_only = bool(entry["flight_out"]) and not entry["flight"] and not entry["origin"]
    says_none = is_dash(text) or is_word(text, "stays") if text else is_log or leaves_only
    stays_all_day = is_log and bool(text) and (not entry["etd"] or is_placeholder(entry["etd"]))
    if says_none and not arrival.when and (departure.when or stays_all_day) and not entry.cancelled:
        departure.day = departure.day or arrival.day
        return None, departure
    departure.day = entry["etd_date"] if not is_placeholder(entry["etd_date"]) else ""
    if all((stamp := stamp_of(side.when)) and stamp.days_later for side in (arrival, departure)):
        # In 01:00+1 to 03:00+1, both count from the row's date.
        departure.day = departure.day or arrival.day
    return arrival, departure


def _add(visits: Visits, arrival: Movement | None, departure: Movement | None, *, apart: bool) -> None:
    first = arrival or departure
    assert first is not None
    entry, last = first.entry, (departure or first).entry
    record = {
        column: entry[column] or (last[column] if column not in _OF_ONE_LEG else "")
        for column in COLUMNS
        if column in entry.cells
    }
    record["flight"] = next(
        (text for text in (entry["flight"], entry["registration"], entry["flight_out"]) if text and not is_dash(text)),
        entry["flight"],
    )
    if apart:
        record |= dict.fromkeys((column for column in (*ARRIVAL, *DEPARTURE) if column in record), "")
    for movement in filter(None, (arrival, departure)):
        record |= _times(movement, record)
    if apart and record.get("etd") and record["etd"] == record.get("eta") and not record.get("cargo_time"):
        record["cargo_time"] = "0:01"
    number = entry.number
    if number in visits.records:
        # A leg from this airport back to it ends one visit and starts the next. The first keeps a number of its own.
        visits.records[-number] = visits.records[number]
        visits.there_before = [-each if each == number else each for each in visits.there_before]
    if entry.cancelled:
        record["cancelled"] = "yes"
    elif arrival is None:
        day = next((day for _, day in dates_in(first.when or with_date(first.day, "00:00"))), "")
        record["eta"] = with_date(day, "00:00") if day or first.when else ""
        visits.there_before.append(number)
    # What travels keeps the file's order.
    travelling = {label: record.pop(label, text) for label, text in entry.kept.items()}
    visits.records[number] = record | travelling
    if last is not entry:
        visits.departure_rows[number] = last.number
    if apart:
        visits.records[number].setdefault(_LEAVES_AS, (last["flight_out"] or last["flight"]) if departure else "")


def _times(movement: Movement, record: dict[str, str]) -> dict[str, str]:
    """An estimate is filled in only where it differs from the schedule, and takes its day from that."""
    estimate, schedule, fact = movement.times
    names = ARRIVAL if movement.arrives else DEPARTURE

    def dated(text: str) -> str:
        return with_date(movement.day, text, movement.days_later)

    if not movement.arrives and is_word(estimate, "stays"):
        estimate = ""
    times = {names[0]: dated(estimate)}
    if schedule and not is_placeholder(schedule) and (not estimate or is_placeholder(estimate)):
        times = {names[0]: dated(schedule), names[1]: dated(schedule)}
    elif stamp_of(schedule):
        times = {names[0]: estimate, names[1]: dated(schedule)}
    elif movement.arrives and stamp_of(fact) and (not estimate or is_placeholder(estimate)):
        times = {names[0]: dated(fact)}
    if fact:
        times[names[2]] = dated(fact) if fact == estimate else fact
    return {column: text for column, text in times.items() if text or column in record}
