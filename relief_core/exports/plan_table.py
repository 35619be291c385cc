"""The lists that staff work from. The CSV file, the workbook and the briefing share them."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from functools import cached_property
from typing import NamedTuple, TypeAlias

from relief_core.analysis import Reason, explain, moves_in_order, place_groups
from relief_core.checker import movements
from relief_core.files import csv_text, extra_columns
from relief_core.model import (
    EVENT_WORDS,
    HANGAR,
    Flight,
    Minute,
    Plan,
    Scenario,
    Visit,
    clean_time,
    minutes_late,
    minutes_waiting,
    to_datetime,
    to_minute,
    visit_cost,
    work_period,
)

Cell: TypeAlias = str | float | datetime | None

_PLAN_HEADER = (
    "flight aircraft status eta etd landing landing_runway roll_in place x y work_start work_end roll_out takeoff "
    "takeoff_runway minutes_waiting minutes_late cost reason"
)
_LAST_FOR_ONE_HANGAR = ("place", "work_start", "work_end")


class Listing(NamedTuple):
    """Times are aware datetimes in the site's zone."""

    header: list[str]
    rows: list[list[Cell]]


class Listings:
    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        self._scenario, self._plan, self._site = scenario, plan, scenario.site
        self._extras = extra_columns(scenario.flights)
        self._one_hangar = list(self._site.places) == [HANGAR]

    @cached_property
    def explained(self) -> Mapping[str, Reason]:
        return explain(self._scenario, self._plan)

    @cached_property
    def reasons(self) -> Mapping[str, str]:
        return {name: reason.text for name, reason in self.explained.items()}

    def flights(self) -> Listing:
        """One row for each flight, in the list's order."""
        own = _PLAN_HEADER.split()
        carried = [f"{name} (flight list)" if name in own else name for name in self._extras]
        rows = []
        for flight, visit in self._visits():
            at, cost = self._at, round(visit_cost(flight, visit, self._site), 2)
            row: list[Cell] = [flight.name, flight.aircraft.code, visit.status, at(flight.eta), at(flight.etd)]
            row += [at(visit.landing), visit.landing_runway, at(visit.roll_in), visit.place, visit.x, visit.y]
            row += [*self._work(flight, visit), at(visit.roll_out), at(visit.takeoff), visit.takeoff_runway]
            row += [minutes_waiting(flight, visit), minutes_late(flight, visit), cost, self.reasons.get(flight.name)]
            rows.append(row + self._carried(flight))
        header = own + carried
        # Programs that read a hangar's table by position find each of their columns where it has always been.
        order = sorted(range(len(header)), key=lambda n: self._one_hangar and header[n] in _LAST_FOR_ONE_HANGAR)
        return Listing([header[n] for n in order], [[row[n] for n in order] for row in rows])

    def slots(self) -> dict[int, Listing]:
        """Each runway's movements by time."""
        header = ["Time", "Movement", "Flight", "Type", *["Place"] * (not self._one_hangar), *self._extras]
        lists = {runway + 1: Listing(header, []) for runway in range(self._site.runways.count)}
        for use in movements(self._plan.flights):
            flight = self._scenario.by_name[use.flight]
            row: list[Cell] = [self._at(use.time), EVENT_WORDS[use.event].capitalize(), *_named(flight)]
            row += [] if self._one_hangar else [self._plan.by_name[use.flight].place]
            lists[use.runway].rows.append(row + self._carried(flight))
        return lists

    def stays(self) -> dict[str, Listing]:
        """For each group of stands and each area: who comes, by time."""
        lists = {}
        for title, names in place_groups(self._site).items():
            stands = self._site.places[names[0]].kind == "stand"
            where = ["Stand"] if stands else ["From the left (m)", "From the back (m)"]
            header = ["Rolls in", *where, "Flight", "Type", "Work starts", "Work ends", "Rolls out"]
            rows = []
            here = [pair for pair in self._visits() if pair[1].place in names]
            for flight, visit in sorted(here, key=lambda pair: pair[1].stay):
                row: list[Cell] = [self._at(visit.roll_in) or "Here already"]
                row += [visit.place] if stands else _metres(visit)
                row += [*_named(flight), *self._work(flight, visit), self._at(visit.roll_out) or "Stays"]
                rows.append((flight, row))
            lists[title] = self._with_cargo(header, rows)
        return lists

    def work(self) -> dict[str, Listing]:
        """For each resource: its jobs by time."""
        spells = [(spell, *pair) for pair in self._visits() if (spell := work_period(*pair)) and pair[0].cargo_time]
        jobs: dict[str, list[tuple[Flight, list[Cell]]]] = {resource.name: [] for resource in self._site.resources}
        for _, flight, visit in sorted(spells, key=lambda job: job[0]):
            for name, number in self._site.needs(flight).items():
                jobs[name].append((flight, [*self._work(flight, visit), visit.place, *_named(flight), number]))
        header = ["Work starts", "Work ends", "Place", "Flight", "Type", "How many"]
        return {name: self._with_cargo(header, rows) for name, rows in jobs.items()}

    def moves(self) -> Listing:
        """Those within areas, in working order, which matters where moves share a minute."""
        rows: list[list[Cell]] = []
        for number, move in enumerate(moves_in_order(self._scenario, self._plan), 1):
            flight, visit = self._scenario.by_name[move.flight], self._plan.by_name[move.flight]
            row: list[Cell] = [number, self._at(move.time), f"Roll {move.direction}", *_named(flight)]
            rows.append(row + [visit.place] * (not self._one_hangar) + _metres(visit))
        where = ["From left wall (m)", "From back wall (m)"]
        where = where if self._one_hangar else ["Place", "From the left (m)", "From the back (m)"]
        return Listing(["Order", "Time", "Move", "Flight", "Type", *where], rows)

    def not_served(self) -> Listing:
        """The flights that are turned away or stranded, and why."""
        rows = []
        for flight, visit in self._visits():
            if visit.status != "served":
                outcome = "Stranded" if visit.status == "stranded" else "Turned away"
                row = [*_named(flight), self._at(flight.eta), flight.priority, outcome, self.reasons[flight.name]]
                rows.append((flight, row))
        return self._with_cargo(["Flight", "Type", "ETA", "Priority", "Outcome", "Why"], rows)

    def notes(self) -> Listing:
        """The rules and promises that facts have broken."""
        return Listing(["Flights", "Note"], [[", ".join(note.flights), note.message] for note in self._plan.notes])

    def _visits(self) -> Iterator[tuple[Flight, Visit]]:
        return ((flight, self._plan.by_name[flight.name]) for flight in self._scenario.flights)

    def _with_cargo(self, header: list[str], rows: Iterable[tuple[Flight, list[Cell]]]) -> Listing:
        """Adds the tonnes as a number, where the list has them, and the columns that travel."""
        if all(flight.tonnes is None for flight in self._scenario.flights):
            return Listing([*header, *self._extras], [row + self._carried(flight) for flight, row in rows])
        extras = [column for column in self._extras if column.casefold() != "tonnes"]
        cells = [[*row, flight.tonnes, *map(dict(flight.extras).get, extras)] for flight, row in rows]
        return Listing([*header, "Tonnes", *extras], cells)

    def _at(self, time: Minute | None) -> datetime | None:
        return None if time is None else to_datetime(time, self._site.timezone)

    def _work(self, flight: Flight, visit: Visit) -> list[Cell]:
        return [self._at(time) for time in work_period(flight, visit) or (None, None)]

    def _carried(self, flight: Flight) -> list[Cell]:
        return list(map(dict(flight.extras).get, self._extras))


def _named(flight: Flight) -> list[Cell]:
    return [flight.name, flight.aircraft.code]


def _metres(visit: Visit) -> list[Cell]:
    return [round(metres, 2) for metres in visit.position or ()]


def plan_csv(scenario: Scenario, plan: Plan) -> str:
    """One row for each flight, with times in the site's zone."""
    header, rows = Listings(scenario, plan).flights()

    def written(cell: Cell) -> Cell:
        return clean_time(to_minute(cell), scenario.site.timezone) if isinstance(cell, datetime) else cell

    return csv_text([header, *(map(written, row) for row in rows)])
