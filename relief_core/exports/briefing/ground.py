"""The airport at the film's opening moment, which is what a printout or a reader without scripts shows."""

from collections.abc import Iterable
from typing import NamedTuple

from relief_core.exports.pictures.airport_map import AirportMap, Point
from relief_core.exports.pictures.film import Actor, Film
from relief_core.exports.pictures.spells import IN_PLACE

_WIDTH, _HEIGHT = 720, 440  # the most pixels that the drawing takes


class Figure(NamedTuple):
    """An aircraft with a place. `state` is a key of `looks.PAINTS`, or None if it is not there at the opening."""

    number: int
    actor: Actor
    state: str | None


def pixel_size(ground: AirportMap) -> float:
    """In metres. Text and lines are measured in these."""
    left, bottom, right, top = ground.bounds
    return round(max((right - left) / _WIDTH, (top - bottom) / _HEIGHT), 4)


def figures(film: Film) -> list[Figure]:
    time, done = film["opening"]

    def state(actor: Actor) -> str | None:
        if not actor["enters"] <= done < actor["leaves"]:
            return None
        own = [spell for spell in actor["spells"] if spell.kind in IN_PLACE]
        return next((spell.kind for spell in own if time < spell.end), own[-1].kind if own else "done")

    return [Figure(number, actor, state(actor)) for number, actor in enumerate(film["actors"]) if actor["at"]]


def svg_points(points: Iterable[Point]) -> str:
    """SVG counts y downwards."""
    return " ".join(f"{x:g},{-y:g}" for x, y in points)
