"""The timeline's rows: by flight, by place or by resource."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple

from relief_core.analysis import LONG_HOLD, minutes_held
from relief_core.exports.pictures.spells import IN_PLACE, Spell, place_title
from relief_core.model import Flight, Minute, Plan, Scenario, Shift, Site, Visit, minutes_late, spoken_duration

_MOST_IDLE_ROWS = 12  # of a resource that is never used up


class Row(NamedTuple):
    """Rows of one `band` belong together, and are shaded alike."""

    label: str
    band: int


class Bar(NamedTuple):
    """`kind` is a key of `looks.BARS`."""

    row: int
    kind: str
    start: Minute
    end: Minute


class Stay(NamedTuple):
    """All of a flight in one row. `label` is written on its bar from `label_start` to `label_end`, `note` after it.

    It has an `eta` and an `etd` only where the row is its own.
    """

    row: int
    flight: str
    start: Minute
    end: Minute
    label: str = ""
    label_start: Minute = 0
    label_end: Minute = 0
    note: str = ""
    eta: Minute | None = None
    etd: Minute | None = None


class Shade(NamedTuple):
    """A time in which `rows` rows from `row` on cannot be used."""

    row: int
    rows: int
    start: Minute
    end: Minute
    text: str


@dataclass
class Rows:
    rows: list[Row] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    stays: list[Stay] = field(default_factory=list)
    shades: list[Shade] = field(default_factory=list)

    def add_band(self, labels: Iterable[str]) -> int:
        """Returns its first row."""
        first, band = len(self.rows), self.rows[-1].band + 1 if self.rows else 0
        self.rows += [Row(label, band) for label in labels]
        return first

    def add_stay(self, row: int, flight: str, spells: Sequence[Spell], label: str, **own_row: Any) -> None:
        self.bars += [Bar(row, *spell) for spell in spells]
        start, end = min(spell.start for spell in spells), max(spell.end for spell in spells)
        main = next((spell for spell in spells if spell.kind == "work"), Spell("", start, start))
        self.stays.append(Stay(row, flight, start, end, label, main.start, main.end, **own_row))


def by_flight(
    scenario: Scenario, plan: Plan, spells: Mapping[str, list[Spell]], ghosts: Mapping[str, list[Spell]]
) -> Rows:
    """In order of ETA. Each bar names its place, where there is a choice."""
    found, site = Rows(), scenario.site
    for flight in sorted(scenario.flights, key=lambda flight: flight.eta):
        visit, own = plan.by_name[flight.name], spells[flight.name]
        drawn = [Spell("ghost", old[0].start, old[-1].end)] if (old := ghosts.get(flight.name)) else []
        drawn += own or [Spell("work", flight.eta, flight.eta)]
        if visit.takeoff is not None and visit.takeoff > flight.etd:
            drawn.append(Spell("late", flight.etd, visit.takeoff))
        label = place_title(site, visit.place) if len(site.places) > 1 or visit.place is None else ""
        found.add_stay(
            found.add_band([flight.name]),
            flight.name,
            drawn,
            label,
            note=outcome(flight, visit),
            eta=flight.eta,
            etd=flight.etd,
        )
    return found


def by_place(scenario: Scenario, plan: Plan, spells: Mapping[str, list[Spell]], span: tuple[Minute, Minute]) -> Rows:
    """A row for each stand, as many for an area as it holds at once, and then the apron."""
    found, site = Rows(), scenario.site
    held: dict[str | None, list[tuple[str, list[Spell]]]] = {name: [] for name in (*site.places, None)}
    for visit in plan.flights:
        if inside := [spell for spell in spells[visit.flight] if spell.kind in IN_PLACE]:
            held[visit.place].append((visit.flight, inside))
        held[None] += [(visit.flight, [spell]) for spell in spells[visit.flight] if spell.kind == "apron"]
    for name, stays in held.items():
        if name is None and not stays:
            continue
        pieces = list(_in_lanes([(own[0].start, own[-1].end, number) for number, (_, own) in enumerate(stays)]))
        lanes = 1 + max((lane for lane, *_ in pieces), default=0)
        first = found.add_band([place_title(site, name) if name else "Apron", *[""] * (lanes - 1)])
        for lane, _, _, number in pieces:
            found.add_stay(first + lane, *stays[number], label=stays[number][0])
        if name is not None:
            found.shades += _shades(first, lanes, site.places[name].closed, "closed", span)
            rivals = [stay for rival in site.rivals.get(name, ()) if rival != name for _, stay in held[rival]]
            found.bars += [Bar(first, "blocked", *one) for one in _joined((s[0].start, s[-1].end) for s in rivals)]
    return found


def by_resource(scenario: Scenario, spells: Mapping[str, list[Spell]], span: tuple[Minute, Minute]) -> Rows:
    """A row for each team or machine. They are alike, so work passes to another row when a shift ends."""
    found, flights = Rows(), scenario.flights
    needs = [scenario.site.needs(flight) for flight in flights]
    for resource in scenario.site.resources:
        jobs = [
            (spell.start, spell.end, number)
            for number, flight in enumerate(flights)
            for spell in spells[flight.name]
            if spell.kind == "work"
            for _ in range(needs[number].get(resource.name, 0))
        ]
        shifts = [shift for shift in resource.shifts() if shift.start < span[1] and shift.end > span[0]]
        pieces = list(_in_lanes(jobs, shifts))
        most = min(_MOST_IDLE_ROWS, max((shift.count for shift in shifts), default=0))
        lanes = max(1, most, *(lane + 1 for lane, *_ in pieces))
        first = found.add_band(f"{resource.name} {lane + 1}" if lanes > 1 else resource.name for lane in range(lanes))
        for lane, start, end, number in pieces:
            found.add_stay(first + lane, flights[number].name, [Spell("work", start, end)], flights[number].name)
        for start, end, count in shifts:
            if count < lanes:
                found.shades += _shades(first + count, lanes - count, [(start, end)], "off shift", span)
    return found


def outcome(flight: Flight, visit: Visit) -> str:
    """What is worth a word beside the flight's bar."""
    if visit.status != "served":
        return "stranded" if visit.status == "stranded" else "turned away"
    hold, late = minutes_held(flight, visit), minutes_late(flight, visit)
    notes = [f"{spoken_duration(late)} late"] if late else []
    return ", ".join(notes + ([f"held {spoken_duration(hold)}"] if hold >= LONG_HOLD else []))


def row_choices(site: Site) -> list[str]:
    """What this site's rows can be."""
    return ["flight", "place", *(["resource"] if site.resources else [])]


def _shades(
    row: int, rows: int, periods: Iterable[tuple[Minute, Minute]], text: str, span: tuple[Minute, Minute]
) -> list[Shade]:
    cut = [(max(start, span[0]), min(end, span[1])) for start, end in periods]
    return [Shade(row, rows, start, end, text) for start, end in cut if start < end]


def _joined(periods: Iterable[tuple[Minute, Minute]]) -> list[tuple[Minute, Minute]]:
    """Those that overlap become one."""
    found: list[tuple[Minute, Minute]] = []
    for start, end in sorted(periods):
        if found and start <= found[-1][1]:
            found[-1] = found[-1][0], max(end, found[-1][1])
        else:
            found.append((start, end))
    return found


def _in_lanes(
    jobs: list[tuple[Minute, Minute, int]], shifts: Sequence[Shift] = ()
) -> Iterator[tuple[int, Minute, Minute, int]]:
    """Each (start, end, number) in the lowest free lane, and cut where a shift takes that lane away."""
    heapify(jobs)
    free_from: list[Minute] = []
    while jobs:
        start, end, number = heappop(jobs)
        lane = next((lane for lane, time in enumerate(free_from) if time <= start), len(free_from))
        until = next((shift.start for shift in shifts if start < shift.start < end and shift.count <= lane), end)
        if until < end:
            heappush(jobs, (until, end, number))
        free_from[lane : lane + 1] = [until]
        yield lane, start, until, number
