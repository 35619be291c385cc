"""The briefing's hangar player. It counts in moves, so the browser needs no clock and no time zone."""

from itertools import accumulate
from typing import NamedTuple

from shapely import Polygon

from relief_core.checker import working_order
from relief_core.geometry import outline, silhouette
from relief_core.model import Plan, Scenario, short_time


class Aircraft(NamedTuple):
    """It is inside after move `enters`, counted from 1, and gone after move `leaves`. `shape` indexes the drawings."""

    name: str
    shape: int
    length: float
    x: float
    y: float
    enters: int
    leaves: int


class Player(NamedTuple):
    """`shapes` are the SVG points of each type's outline and silhouette. `fullest` is the move to open on."""

    shapes: list[tuple[str, str]]
    aircraft: list[Aircraft]
    captions: list[str]
    fullest: int


def player(scenario: Scenario, plan: Plan) -> Player:
    """All that the page needs to draw the hangar after any move."""
    moves = plan.moves or working_order(scenario, plan.flights)
    steps = {(move.flight, move.direction): step for step, move in enumerate(moves, 1)}
    placed = [(scenario.by_name[visit.flight], visit.position) for visit in plan.flights if visit.position]
    shapes = {kind: index for index, kind in enumerate(dict.fromkeys(flight.aircraft for flight, _ in placed))}
    aircraft = [
        Aircraft(
            flight.name,
            shapes[flight.aircraft],
            flight.aircraft.length,
            round(x, 2),
            round(y, 2),
            steps.get((flight.name, "in"), 0),
            steps.get((flight.name, "out"), len(moves) + 1),
        )
        for flight, (x, y) in placed
    ]
    captions = ["Before the first move"] + [
        f"Move {step} of {len(moves)}, {short_time(move.time, scenario.site.timezone)}: "
        f"{move.flight} rolls {move.direction}"
        for step, move in enumerate(moves, 1)
    ]
    inside = list(accumulate((1 if move.direction == "in" else -1 for move in moves), initial=0))
    drawings = [(_points(outline(kind)), _points(silhouette(kind))) for kind in shapes]
    return Player(drawings, aircraft, captions, inside.index(max(inside)))


def _points(shape: Polygon) -> str:
    """SVG counts y downwards, and the door is drawn at the top."""
    return " ".join(f"{x:.2f},{-y:.2f}" for x, y in shape.exterior.coords[:-1])
