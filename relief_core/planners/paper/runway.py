"""Runway assignment, sequencing and separation: (1) to (12) and (17) to (27)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations

from relief_core.model import Runways, Site
from relief_core.planners.paper.model import Linear, Model, Solution, highest, lowest, total
from relief_core.planners.paper.variables import FlightVariables


@dataclass(frozen=True, eq=False)
class Movement:
    """A landing or a take-off. `on[r]` is 1 if it is on runway r + 1."""

    name: str
    event: str
    flight: FlightVariables
    time: Linear
    on: Sequence[Linear]


def add_runways(model: Model, flights: Sequence[FlightVariables], site: Site) -> list[Movement]:
    """Separation is a rule that the model may put off until it is broken."""
    runways = site.runways
    movements = list(assign_runways(model, flights, runways))
    for first, second in combinations(movements, 2):
        if first.flight is not second.flight:
            model.rule(partial(separate, model, first, second, runways), partial(_too_close, first, second, runways))
    for movement in movements:
        avoid_closures(model, movement, site)
    return movements


def assign_runways(model: Model, flights: Sequence[FlightVariables], runways: Runways) -> Iterator[Movement]:
    """(17) to (22), (24), (26): one runway to land unless turned away, and one to take off unless also stranded."""
    for flight in flights:
        for event, happens in (("landing", flight.accepted), ("takeoff", flight.served)):
            if (time := getattr(flight, event)) is not None:
                name, on = f"{event}_{flight.number}", [happens]
                if runways.count > 1:
                    on = [model.binary(f"{name}_on_{runway + 1}") for runway in range(runways.count)]
                    model.equal(total(on), happens)
                yield Movement(name, event, flight, time, on)


def separate(model: Model, a: Movement, b: Movement, runways: Runways) -> None:
    """(1) to (12), (25), (27): of two movements on one runway, one follows the other by the separation.

    Two landings are (1) to (3), two take-offs (4) to (6), and one of each (7) to (12).
    """
    kind_a, kind_b = a.flight.window.flight.aircraft, b.flight.window.flight.aircraft
    after_a, after_b = runways.gap(kind_a, kind_b), runways.gap(kind_b, kind_a)
    if not after_a or highest(a.time) + after_a <= lowest(b.time) or highest(b.time) + after_b <= lowest(a.time):
        return
    a_first, b_first = model.binary(f"{a.name}_before_{b.name}"), model.binary(f"{b.name}_before_{a.name}")
    model.at_most(a.time + after_a, b.time, when=a_first)
    model.at_most(b.time + after_b, a.time, when=b_first)
    model.at_most(a_first + b_first, 1)
    for a_on, b_on in zip(a.on, b.on, strict=True):
        model.at_most(a_on + b_on, 1 + a_first + b_first)


def _too_close(a: Movement, b: Movement, runways: Runways, solution: Solution) -> bool:
    kind_a, kind_b = a.flight.window.flight.aircraft, b.flight.window.flight.aircraft
    return -runways.gap(kind_b, kind_a) < solution.whole(b.time - a.time) < runways.gap(kind_a, kind_b) and any(
        solution.whole(a_on + b_on) == 2 for a_on, b_on in zip(a.on, b.on, strict=True)
    )


def avoid_closures(model: Model, movement: Movement, site: Site) -> None:
    """Not in the paper: a movement on a runway comes before or after each of its closures and curfew nights."""
    first, last = round(lowest(movement.time)), round(highest(movement.time))
    for number, closure in enumerate(site.closures(first, last)):
        if closure.bars(movement.flight.window.flight.aircraft):
            affected = total(on for runway, on in enumerate(movement.on, 1) if closure.runway in (None, runway))
            after = model.binary(f"{movement.name}_after_closure_{number}")
            # Cut to the movement's window, because an open end would make the big M huge.
            model.at_most(min(closure.end, last + 1), movement.time, when=after)
            model.at_most(movement.time, max(closure.start, first) - 1, when=affected - after)
