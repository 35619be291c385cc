"""Lists in which an arrival and its departure stand in different rows."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from relief_core.files.reader.columns import Columns
from relief_core.files.reader.shape.entry import Entry, Movement
from relief_core.files.reader.shape.pairing import ordering, pair_up
from relief_core.files.reader.stamps import dates_in, has_date, stamp_of
from relief_core.files.reader.words import key, which_word

ARRIVAL = ("eta", "sta", "actual_landing")
DEPARTURE = ("etd", "std", "actual_takeoff")
_DAY = 24 * 3600
# Seconds. With each end on its own clock, a short leg to the west lands before it left.
_WESTWARD = 3 * 3600


def side_of(entry: Entry, arrives: bool) -> Movement:
    """A row's own arrival or departure."""
    estimate, schedule, fact = ARRIVAL if arrives else DEPARTURE
    day = entry["eta_date" if arrives else "etd_date"] or entry.day
    return Movement(entry, arrives, (entry[estimate], entry[schedule], entry[fact]), day)


def ends(entry: Entry) -> tuple[str, str]:
    """Where a leg starts and ends."""
    if entry["origin"] or entry["destination"]:
        return _airport(entry["origin"]), _airport(entry["destination"])
    stops = re.split(r"\s*(?:->|[-–—>→/])\s*|\s+TO\s+", entry["route"].upper())
    return (stops[0], stops[1]) if len(stops) == 2 else ("", "")


@lru_cache(maxsize=4096)
def _airport(text: str) -> str:
    """`Mumbai (BOM)`, `BOM - Mumbai` and `BOM/VABB` are BOM."""
    if match := re.search(r"\(([A-Z]{3,4})\)$", text):
        return match[1]
    codes = [part for part in re.split(r"\s*(?:[/()]| [-–] )\s*", text[:100]) if re.fullmatch("[A-Z]{3,4}", part)]
    shortest = [code for code in codes if len(code) == min(map(len, codes))]
    return shortest[0] if len(shortest) == 1 else text.upper()


def airports(entries: Sequence[Entry]) -> Counter[str]:
    """In how many rows each airport stands."""
    return Counter(airport for entry in entries for airport in dict.fromkeys(ends(entry)) if key(airport).isalnum())


def are_legs(entries: Sequence[Entry], columns: Columns) -> bool:
    """From and To are also where a turnaround came from and goes on to, but then it arrives before it leaves."""
    routed = [entry for entry in entries if all(ends(entry))]
    if 2 * len(routed) <= len(entries) or ("block" in columns.header("eta").parts and not _leaves_first(columns)):
        return False
    starts, stops = zip(*map(ends, routed), strict=True)
    hub, count = (airports(routed).most_common(1) or [("", 0)])[0]
    there_and_back = 2 * sum(start == stop for start, stop in zip(starts, stops, strict=True)) >= len(routed)
    through_hub = hub in starts and hub in stops and count == len(routed) and not there_and_back
    stamps = [(stamp_of(side_of(entry, False).when), stamp_of(side_of(entry, True).when), entry) for entry in routed]
    both = [(leaves, lands, entry) for leaves, lands, entry in stamps if leaves and lands]
    if not both:
        return through_hub and "cargo_time" not in columns.sources
    minute = ordering([side_of(entry, arrives).when for *_, entry in both for arrives in (True, False)])
    flown = 0
    for leaves, lands, entry in both:
        if entry["etd_date"] or has_date(entry["etd"] or entry["std"]):
            flown += minute(side_of(entry, True).when) > minute(side_of(entry, False).when)
        elif through_hub or _leaves_first(columns):
            flown += (lands.seconds - leaves.seconds) % _DAY < _DAY * (
                0.75 if through_hub and _leaves_first(columns) else 0.5
            )
    return 2 * flown > len(both)


def are_inbound_legs(entries: Sequence[Entry], columns: Columns) -> bool:
    """A list of arrivals may give, before each, the time at which it leaves the airport that it comes from."""
    if "etd" not in columns.sources or "destination" in columns.sources or not _leaves_first(columns):
        return False
    sides = [(side_of(entry, False), side_of(entry, True)) for entry in entries]
    for leaves, lands in sides:
        leaves.day = leaves.day or lands.day
    times = [(leaves.when, lands.when) for leaves, lands in sides if stamp_of(leaves.when) and stamp_of(lands.when)]
    minute = ordering([text for pair in times for text in pair])
    flown = sum(0 < minute(lands) - minute(leaves) < 12 * 60 for leaves, lands in times)
    return 3 * flown > 2 * len(times)


def _leaves_first(columns: Columns) -> bool:
    order = [meaning for meaning in columns.meanings.values() if meaning in (*ARRIVAL, *DEPARTURE)]
    return order[0] in DEPARTURE if order else False


def leg_movements(entries: Iterable[Entry], airport: str | None) -> list[Movement]:
    """A leg's date is that of its departure. With no airport, every leg ends here."""
    movements = []
    for entry in entries:
        start, stop = (key(end) == key(airport) for end in ends(entry)) if airport else (False, True)
        leaves, lands = side_of(entry, False), side_of(entry, True)
        leaves.day = leaves.day or lands.day
        left, landed = stamp_of(leaves.when), stamp_of(lands.when)
        if not entry["eta_date"]:
            lands.day = next((day for _, day in dates_in(leaves.when)), leaves.day)
            lands.days_later = int(bool(left and landed and landed.seconds < left.seconds - _WESTWARD))
        if start and "etd" not in entry.cells:
            leaves.times = lands.times
        movements += [leaves] * start + [lands] * stop
    return movements


def row_movements(entries: Sequence[Entry], columns: Columns) -> list[Movement] | None:
    """None unless each row is one movement, and some are departures."""
    sides = [(side_of(entry, True), side_of(entry, False)) for entry in entries]
    stated = [which_word(entry["direction"], "inbound", "outbound") or entry.section for entry in entries]
    if "etd" not in columns.sources and all(bool(entry["origin"]) != bool(entry["destination"]) for entry in entries):
        # Each row says only where it comes from, or only where it goes.
        stated = [
            side or ("inbound" if each["origin"] else "outbound") for side, each in zip(stated, entries, strict=True)
        ]
    both = sum(bool(lands.when and leaves.when) for lands, leaves in sides)
    if "outbound" in stated and ("inbound" in stated or "direction" in columns.sources):
        if both and not _leaves_first(columns):
            return None
    elif both or not any(leaves.when for _, leaves in sides):
        return None
    movements = []
    for (lands, leaves), side in zip(sides, stated, strict=True):
        if side == "outbound" and not leaves.when:
            leaves.times, leaves.day = lands.times, lands.day
        movements.append(leaves if side == "outbound" or (side != "inbound" and leaves.when) else lands)
    return movements if "outbound" in stated or any(all(pair) for pair in pair_up(movements, by_type=False)) else None
