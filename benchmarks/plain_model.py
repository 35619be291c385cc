"""A plain CP-SAT interval model of an airport, as a yardstick. It shares no code with the planner.

Aircraft stand side by side and never wait on the apron. It knows no parked aircraft, promises, facts or end.
"""

from collections import defaultdict
from itertools import combinations
from math import ceil
from typing import Any

from ortools.sat.python import cp_model

from relief_core import Flight, Plan, Scenario, Site, Visit, check
from relief_core.model import Area, flight_rates, total_cost

_LONGEST_DELAY = 3 * 24 * 60
# Tenths of a metre.
_UNITS = 10


class _Model(cp_model.CpModel):
    def __init__(self, site: Site) -> None:
        super().__init__()
        self.site, self.flights, self.costs = site, [], []
        self.stays: dict[str, list[Any]] = defaultdict(list)
        self.lanes: dict[str, list[Any]] = defaultdict(list)
        self.work: dict[str, list[tuple[Any, int]]] = defaultdict(list)
        self.uses: list[Any] = []

    def add_flight(self, flight: Flight) -> None:
        site, rates, last = self.site, flight_rates(flight, self.site), flight.etd + _LONGEST_DELAY
        closures = [[c.start, c.end - 1] for c in site.closures(flight.eta, last) if c.bars(flight.aircraft)]
        is_open = cp_model.Domain.from_intervals(closures).complement()
        landing, roll_in, work, roll_out, takeoff, late = (self.new_int_var(flight.eta, last, "") for _ in range(6))
        served, places = self.new_bool_var(""), {}
        for time in (landing, takeoff):
            self.add_linear_expression_in_domain(time, is_open).only_enforce_if(served)
            self.uses.append(self.new_optional_fixed_size_interval_var(time, site.runways.longest_gap, served, ""))
        self.add(landing <= site.latest_landing(flight))
        self.add(roll_in <= work)
        self.add(work + flight.cargo_time <= roll_out)
        for place in site.places_for(flight):
            there, x = self.new_bool_var(""), None
            self.add(landing + place.taxi == roll_in).only_enforce_if(there)
            self.add(roll_out + place.taxi == takeoff).only_enforce_if(there)
            gap, length = getattr(place, "gap", 0), self.new_int_var(0, last - flight.eta + 60, "")
            self.stays[place.name].append(self.new_optional_interval_var(roll_in, length, roll_out + gap, there, ""))
            for start, end in place.closed:
                before = self.new_bool_var("")
                self.add(roll_out <= start).only_enforce_if(there, before)
                self.add(roll_in >= end).only_enforce_if(there, ~before)
            if isinstance(place, Area):
                x = self.new_int_var(
                    0, int(_UNITS * (place.x_range(flight.aircraft)[1] - place.x_range(flight.aircraft)[0])), ""
                )
                width = ceil(_UNITS * (flight.aircraft.wingspan + place.clearance))
                self.lanes[place.name].append(self.new_optional_fixed_size_interval_var(x, width, there, ""))
            places[place.name] = there, x
        self.add(sum(there for there, _ in places.values()) == served)
        for name, amount in site.needs(flight).items():
            self.work[name].append(
                (self.new_optional_fixed_size_interval_var(work, flight.cargo_time, served, ""), amount)
            )
        self.add(late >= takeoff).only_enforce_if(served)
        self.add(late >= flight.etd)
        self.costs.append(rates.reject * (1 - served) + rates.late / 60 * (late - flight.etd))
        self.flights.append((flight, places, (landing, roll_in, work, roll_out, takeoff)))

    def add_airport(self) -> None:
        site = self.site
        self.add_cumulative(self.uses, [1] * len(self.uses), 1)
        for name, lanes in self.lanes.items():
            self.add_no_overlap_2d(self.stays[name], lanes)
        for stand in site.stands:
            self.add_no_overlap(self.stays[stand.name])
        for one, other in combinations(site.stands, 2):
            if other.name in site.rivals[one.name]:
                self.add_no_overlap(self.stays[one.name] + self.stays[other.name])
        for resource in site.resources:
            most = max(count for _, _, count in resource.shifts())
            spells = [
                (self.new_fixed_size_interval_var(a, b - a, ""), most - n) for a, b, n in resource.shifts() if n < most
            ]
            spells += self.work[resource.name]
            self.add_cumulative([spell for spell, _ in spells], [amount for _, amount in spells], most)
        self.minimize(sum(self.costs))

    def visit(self, solver: cp_model.CpSolver, flight: Flight, places: dict[str, Any], times: tuple[Any, ...]) -> Visit:
        for name, (there, x) in places.items():
            if solver.value(there):
                values = dict(
                    zip(
                        ("landing", "roll_in", "work_start", "roll_out", "takeoff"),
                        map(solver.value, times),
                        strict=True,
                    )
                )
                if isinstance(area := self.site.places[name], Area):
                    values |= {
                        "x": area.x_range(flight.aircraft)[0] + solver.value(x) / _UNITS,
                        "y": area.wall_clearance,
                    }
                return Visit(
                    flight=flight.name, status="served", place=name, landing_runway=1, takeoff_runway=1, **values
                )
        return Visit(flight=flight.name)


def plain_cost(scenario: Scenario, seconds: float) -> float | None:
    """What its best plan costs, on two workers; None if it finds none."""
    model, solver = _Model(scenario.site), cp_model.CpSolver()
    for flight in scenario.flights:
        model.add_flight(flight)
    model.add_airport()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 2
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    visits = tuple(model.visit(solver, *flight) for flight in model.flights)
    plan = Plan(flights=visits, cost=total_cost(scenario, visits))
    if faults := check(scenario, plan):
        raise ValueError(f"The plain model does not cover this airport: {faults[0]}")
    return plan.cost
