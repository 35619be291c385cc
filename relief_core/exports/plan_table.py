"""The lists that staff work from. The CSV file, the workbook and the briefing share them."""

from datetime import datetime
from typing import NamedTuple, TypeAlias

from relief_core.analysis import explain
from relief_core.checker import movements, working_order
from relief_core.files import csv_text, extra_columns
from relief_core.model import (
    EVENT_WORDS,
    Flight,
    Minute,
    Plan,
    Scenario,
    clean_time,
    minutes_late,
    minutes_waiting,
    to_datetime,
    to_minute,
    visit_cost,
)

Cell: TypeAlias = str | float | datetime | None

_PLAN_HEADER = (
    "flight aircraft status eta etd landing landing_runway roll_in x y roll_out takeoff takeoff_runway "
    "minutes_waiting minutes_late cost reason"
)


class Listing(NamedTuple):
    """Times are aware datetimes in the site's zone."""

    header: list[str]
    rows: list[list[Cell]]


class Listings:
    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        self._scenario, self._plan = scenario, plan
        self.reasons = {name: reason.text for name, reason in explain(scenario, plan).items()}
        self._extras = extra_columns(scenario.flights)

    def flights(self) -> Listing:
        """One row for each flight, in the list's order."""
        rows: list[list[Cell]] = []
        for flight in self._scenario.flights:
            visit, at = self._plan.by_name[flight.name], self._at
            cost = round(visit_cost(flight, visit, self._scenario.site), 2)
            row: list[Cell] = [flight.name, flight.aircraft.code, visit.status, at(flight.eta), at(flight.etd)]
            row += [at(visit.landing), visit.landing_runway, at(visit.roll_in), visit.x, visit.y]
            row += [at(visit.roll_out), at(visit.takeoff), visit.takeoff_runway]
            row += [minutes_waiting(flight, visit), minutes_late(flight, visit), cost, self.reasons.get(flight.name)]
            rows.append(row + self._carried(flight))
        own = _PLAN_HEADER.split()
        return Listing(own + [f"{name} (flight list)" if name in own else name for name in self._extras], rows)

    def slots(self) -> dict[int, Listing]:
        """Each runway's movements by time."""
        header, runways = ["Time", "Movement", "Flight", "Type"], range(1, self._scenario.site.runways.count + 1)
        lists = {runway: Listing(header + self._extras, []) for runway in runways}
        for use in movements(self._plan.flights):
            flight = self._scenario.by_name[use.flight]
            row: list[Cell] = [
                self._at(use.time),
                EVENT_WORDS[use.event].capitalize(),
                flight.name,
                flight.aircraft.code,
            ]
            lists[use.runway].rows.append(row + self._carried(flight))
        return lists

    def moves(self) -> Listing:
        """In working order, which matters where moves share a minute."""
        rows: list[list[Cell]] = []
        for number, move in enumerate(self._plan.moves or working_order(self._scenario, self._plan.flights), 1):
            kind, place = self._scenario.by_name[move.flight].aircraft, self._plan.by_name[move.flight].position or ()
            rows.append([number, self._at(move.time), f"Roll {move.direction}", move.flight, kind.code])
            rows[-1] += [round(metres, 2) for metres in place]
        return Listing(["Order", "Time", "Move", "Flight", "Type", "From left wall (m)", "From back wall (m)"], rows)

    def not_served(self) -> Listing:
        """The flights that are turned away or stranded, and why."""
        rows: list[list[Cell]] = []
        for flight in self._scenario.flights:
            if (status := self._plan.by_name[flight.name].status) != "served":
                outcome = "Stranded" if status == "stranded" else "Turned away"
                rows.append([flight.name, flight.aircraft.code, self._at(flight.eta), flight.priority, outcome])
                rows[-1] += [self.reasons[flight.name], *self._carried(flight)]
        return Listing(["Flight", "Type", "ETA", "Priority", "Outcome", "Why", *self._extras], rows)

    def _at(self, time: Minute | None) -> datetime | None:
        return None if time is None else to_datetime(time, self._scenario.site.timezone)

    def _carried(self, flight: Flight) -> list[Cell]:
        extras = dict(flight.extras)
        return [extras.get(column) for column in self._extras]


def plan_csv(scenario: Scenario, plan: Plan) -> str:
    """One row for each flight, with times in the site's zone."""
    header, rows = Listings(scenario, plan).flights()

    def written(cell: Cell) -> Cell:
        return clean_time(to_minute(cell), scenario.site.timezone) if isinstance(cell, datetime) else cell

    return csv_text([header, *(map(written, row) for row in rows)])
