"""Puts the families of constraints together. Both parts make the full model, and each alone makes one stage."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from relief_core.checker import blocks
from relief_core.model import Scenario, Visit, flight_rates
from relief_core.planners.paper import apron, blocking, cargo, parking, runway
from relief_core.planners.paper.model import Linear, Model, Solution, total
from relief_core.planners.paper.objective import flight_cost, least_cost
from relief_core.planners.paper.sites import only_hangar
from relief_core.planners.paper.time_points import TimePoints
from relief_core.planners.paper.variables import FlightVariables, flight_variables
from relief_core.planners.paper.windows import Window


class AirportModel(Model):
    """The flights, their own constraints and their cost. With `points`, hangar moves are time-indexed."""

    def __init__(
        self,
        scenario: Scenario,
        windows: Sequence[Window],
        points: TimePoints | None = None,
        out_of_time: Callable[[], bool] = lambda: False,
    ) -> None:
        super().__init__(out_of_time)
        self.site, self.hangar = scenario.site, only_hangar(scenario.site)
        self.flights = [flight_variables(self, w, points[w.number] if points else None) for w in windows]
        self.movements: list[runway.Movement] = []
        self.places: dict[int, parking.Place] = {}
        # For two flight numbers, the binaries that say how they stand to each other.
        self.relations: dict[tuple[int, int], list[Linear]] = {}
        for flight in self.flights:
            cargo.keep_sequence(self, flight)
            cargo.work_cargo(self, flight)
        cargo.keep_move_gap(self, self.flights, self.hangar.move_gap)
        present = {window.number for window in windows}
        absent = [flight for number, flight in enumerate(scenario.flights) if number not in present]
        self.cost = total(flight_cost(self, flight, self.site) for flight in self.flights)
        turned_away = sum(flight_rates(flight, self.site).reject for flight in absent)
        self.cost += turned_away
        self.least_cost = turned_away + sum(least_cost(window, self.site) for window in windows)
        self.minimise(self.cost)

    def add_airside(self) -> None:
        """(1) to (31), closures and the apron."""
        self.movements = runway.add_runways(self, self.flights, self.site)
        apron.limit_apron(self, self.flights, self.site.apron_capacity)

    def add_hangar(self) -> None:
        """(32) to (66). It needs time points."""
        self.places = {f.number: parking.place_within_walls(self, f, self.hangar) for f in self.flights}
        for one, other in combinations(self.places.values(), 2):
            if one.flight.window.flight.parked and other.flight.window.flight.parked:
                self._relate_parked(one, other)
            elif _may_meet(one.flight, other.flight) and _may_meet(other.flight, one.flight):
                self._relate(one, other)

    def visits(self, solution: Solution) -> list[Visit]:
        """The flights that come, with as much of each visit as this model decides."""
        visits = {f.number: self._hangar_visit(f, solution) for f in self.flights if solution.whole(f.accepted)}
        for movement in self.movements:
            for number, on in enumerate(movement.on, 1):
                if solution.whole(on):
                    facts: dict[str, Any] = {movement.event: solution.whole(movement.time)}
                    facts[f"{movement.event}_runway"] = number
                    visits[movement.flight.number] = replace(visits[movement.flight.number], **facts)
        return list(visits.values())

    def _hangar_visit(self, flight: FlightVariables, solution: Solution) -> Visit:
        served, place = solution.whole(flight.served), self.places.get(flight.number)
        x = y = None
        if place:
            x, y = flight.window.flight.parked or (round(solution.value(place.x), 4), round(solution.value(place.y), 4))
        return Visit(
            flight=flight.window.flight.name,
            status="served" if served else "stranded",
            # Also where the model has no positions: a visit without a place would cost as much as turning it away.
            place=self.hangar.name,
            x=x,
            y=y,
            roll_in=None if flight.roll_in is None else solution.whole(flight.roll_in),
            roll_out=solution.whole(flight.roll_out) if served else None,
        )

    def _relate(self, one: parking.Place, other: parking.Place) -> None:
        hangar = self.hangar
        ahead, behind = parking.choose_slice(self, one, other, hangar)
        ways = ahead + behind
        ways += blocking.pass_on_the_left(self, one, other, hangar)
        ways += blocking.pass_on_the_left(self, other, one, hangar)
        name = f"{one.flight.number}_{other.flight.number}"
        self.relations[one.flight.number, other.flight.number] = ways
        parking.apart_when_together(self, one.flight, other.flight, self._any_of(f"apart_{name}", ways))
        blocking.keep_path_clear(self, one.flight, other.flight, self._any_of(f"ahead_{name}", ahead))
        blocking.keep_path_clear(self, other.flight, one.flight, self._any_of(f"behind_{name}", behind))

    def _relate_parked(self, one: parking.Place, other: parking.Place) -> None:
        for back, front in ((one, other), (other, one)):
            if blocks((front.aircraft, (front.x, front.y)), (back.aircraft, (back.x, back.y)), self.hangar):
                blocking.keep_path_clear(self, back.flight, front.flight, 1)

    def _any_of(self, name: str, binaries: Sequence[Linear]) -> Linear:
        """One variable for their sum keeps the rows of each time point short."""
        if not binaries:
            return 0
        chosen = self.binary(name)
        self.equal(chosen, total(binaries))
        return chosen


def _may_meet(first: FlightVariables, second: FlightVariables) -> bool:
    """Whether `second` can come in before `first` has left."""
    return first.window.may_strand or not second.entered.points or second.entered.points[0] < first.left.points[-1]
