"""A flight's way through the airport: (14) to (16), (53) and (58), and the gap between hangar moves."""

from collections.abc import Sequence
from itertools import combinations

from relief_core.planners.paper.model import Model, highest, lowest
from relief_core.planners.paper.variables import FlightVariables


def keep_sequence(model: Model, flight: FlightVariables) -> None:
    """(15), (16): it lands before it rolls in, and rolls out before it takes off."""
    if flight.landing is not None:
        model.at_most(flight.landing, flight.roll_in)
    if flight.takeoff is not None:
        model.at_most(flight.roll_out, flight.takeoff)


def work_cargo(model: Model, flight: FlightVariables) -> None:
    """(14), (53), (58), (69): it stays for its cargo time. A parked aircraft's window sees to that."""
    if flight.roll_in is None or flight.roll_out is None:
        return
    stay = flight.window.stay
    if not flight.left.points:
        model.at_most(flight.roll_in + stay, flight.roll_out, when=flight.served)
    for time in flight.left.points:
        model.at_most(flight.left.by(time), flight.entered.by(time - stay))


def keep_move_gap(model: Model, flights: Sequence[FlightVariables], gap: int) -> None:
    """Not in the paper: hangar moves of different aircraft are `gap` minutes apart."""
    moves = [
        (flight, f"{direction}_{flight.number}", time, happens)
        for flight in flights
        for direction, time, happens in (
            ("in", flight.roll_in, flight.accepted),
            ("out", flight.roll_out, flight.served),
        )
        if gap and time is not None
    ]
    for (one, name, a, a_happens), (other, other_name, b, b_happens) in combinations(moves, 2):
        if one is not other and lowest(a) < highest(b) + gap and lowest(b) < highest(a) + gap:
            first = model.binary(f"{name}_before_{other_name}")
            model.at_most(a + gap, b, when=first)
            model.at_most(b + gap, a, when=a_happens + b_happens - 1 - first)
