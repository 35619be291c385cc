"""The apron's capacity, which the paper takes as unlimited."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from relief_core.planners.paper.model import Linear, Model, Solution, highest, lowest, total
from relief_core.planners.paper.variables import FlightVariables


class _Spell(NamedTuple):
    name: str
    start: Linear
    end: Linear
    happens: Linear


def limit_apron(model: Model, flights: Sequence[FlightVariables], capacity: int | None) -> None:
    """Not in the paper: whenever a spell on the apron starts, no more than `capacity` spells are under way."""
    if capacity is None or capacity >= len(flights):
        return
    spells = list(_spells(flights))
    for spell in spells:
        if capacity == 0:
            model.at_most(spell.end, spell.start, when=spell.happens)
        else:
            model.rule(partial(_limit, model, spell, spells, capacity), partial(_overfull, spell, spells, capacity))


def _limit(model: Model, spell: _Spell, spells: Sequence[_Spell], capacity: int) -> None:
    model.at_most(total(_under_way(model, other, spell) for other in spells), capacity)


def _overfull(spell: _Spell, spells: Sequence[_Spell], capacity: int, solution: Solution) -> bool:
    whole, time = solution.whole, solution.whole(spell.start)
    return sum(whole(other.happens) and whole(other.start) <= time < whole(other.end) for other in spells) > capacity


def _spells(flights: Sequence[FlightVariables]) -> Iterator[_Spell]:
    for flight in flights:
        if flight.landing is not None:
            yield _Spell(f"arrival_{flight.number}", flight.landing, flight.roll_in, flight.accepted)
        if flight.takeoff is not None:
            yield _Spell(f"departure_{flight.number}", flight.roll_out, flight.takeoff, flight.served)


def _under_way(model: Model, spell: _Spell, other: _Spell) -> Linear:
    """At least 1 if `spell` is under way as `other` starts."""
    if highest(spell.end) <= lowest(other.start) or highest(other.start) < lowest(spell.start):
        return 0
    name = f"{spell.name}_at_{other.name}"
    over, to_come = model.binary(f"{name}_over"), model.binary(f"{name}_to_come")
    model.at_most(spell.end, other.start, when=over)
    model.at_most(other.start + 1, spell.start, when=to_come)
    counted = model.number(f"{name}_counted", 0, 1)
    model.at_most(spell.happens - over - to_come, counted)
    return counted
