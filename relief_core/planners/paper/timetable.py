"""The best runway and move times for a given layout: the "adjusted schedule" of section 4.3."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from relief_core.checker import stands_in_path
from relief_core.model import Visit
from relief_core.planners.paper import cbc
from relief_core.planners.paper.assembly import AirportModel
from relief_core.planners.paper.model import Infeasible, Solution, total
from relief_core.planners.paper.variables import FlightVariables
from relief_core.planners.paper.windows import Window
from relief_core.planners.run import COST_EPSILON, Run

# Among plans of equal cost: early take-offs first, then early moves, and landings just in time.
_TIE_WEIGHTS = {"takeoff": 4, "roll_in": 2, "roll_out": 1, "landing": -1}
_TIE_SECONDS = 1


def cheapest_then_earliest(model: AirportModel, run: Run, seconds: float) -> Solution | None:
    """Solve a model with free times. `optimal` speaks of the cost alone. The model is used up."""
    cheapest = cbc.solve(model, run, seconds)
    if cheapest is None:
        return None
    model.at_most(model.cost, cheapest.value(model.cost) + 100 * COST_EPSILON)
    for flight in model.flights:
        for outcome in (flight.accepted, flight.served):
            model.equal(outcome, cheapest.whole(outcome))
    times = [(weight, getattr(flight, event)) for flight in model.flights for event, weight in _TIE_WEIGHTS.items()]
    model.minimise(total(weight * (time - cheapest.whole(time)) for weight, time in times if time is not None))
    try:
        earliest = cbc.solve(model, run, min(seconds, _TIE_SECONDS))
    except Infeasible:
        # Only rounding can cut off the solution that is in hand.
        earliest = None
    # The limit on cost is no difference of times, so it can leave a time between two minutes.
    if earliest and any(abs(earliest.value(t) - earliest.whole(t)) > 0.01 for _, t in times if t is not None):
        earliest = None
    return replace(earliest or cheapest, optimal=cheapest.optimal)


def timetable(run: Run, windows: Sequence[Window], layout: Sequence[Visit], seconds: float) -> list[Visit] | None:
    """A whole plan that keeps the layout's places, and its order of moves wherever two aircraft share a path."""
    if run.over:
        return None
    places = {visit.flight: visit for visit in layout}
    model = AirportModel(run.scenario, [window for window in windows if window.flight.name in places])
    model.add_airside()
    for one, other in permutations(model.flights, 2):
        a, b = places[one.window.flight.name], places[other.window.flight.name]
        if a.stay[1] <= b.stay[0]:
            if stands_in_path(run.scenario, a, b) or stands_in_path(run.scenario, b, a):
                _leave_first(model, one, other)
        elif a.stay[0] < b.stay[1] and stands_in_path(run.scenario, a, b):
            _stay_within(model, one, other)
    try:
        solution = cheapest_then_earliest(model, run, seconds)
    except Infeasible:
        return None
    return [placed_like(visit, places[visit.flight]) for visit in model.visits(solution)] if solution else None


def placed_like(visit: Visit, in_hangar: Visit) -> Visit:
    return replace(visit, place=in_hangar.place, x=in_hangar.x, y=in_hangar.y)


def _leave_first(model: AirportModel, first: FlightVariables, second: FlightVariables) -> None:
    both = first.accepted + second.accepted - 1
    model.at_most(both, first.served)
    model.at_most(first.roll_out, second.roll_in, when=both)


def _stay_within(model: AirportModel, front: FlightVariables, back: FlightVariables) -> None:
    if back.roll_in is not None:
        model.at_most(back.roll_in, front.roll_in, when=front.accepted + back.accepted - 1)
    back_leaves = front.accepted + back.served - 1
    model.at_most(back_leaves, front.served)
    if front.roll_out is not None and back.roll_out is not None:
        model.at_most(front.roll_out, back.roll_out, when=back_leaves)
