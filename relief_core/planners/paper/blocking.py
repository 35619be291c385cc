"""Who stands in whose way to the door: (44) to (52) and (66)."""

from relief_core.geometry import side_distance
from relief_core.model import Hangar
from relief_core.planners.paper.model import Linear, Model, highest
from relief_core.planners.paper.parking import SLACK, Place
from relief_core.planners.paper.variables import FlightVariables


def pass_on_the_left(model: Model, left: Place, right: Place, hangar: Hangar) -> list[Linear]:
    """(44), (45), (66): with L[i, j], the two roll past each other. Returns it, unless the hangar is too narrow."""
    distance = side_distance(left.aircraft, right.aircraft, hangar) - SLACK
    if highest(right.x - left.x) < distance:
        return []
    beside = model.binary(f"left_{left.flight.number}_{right.flight.number}")
    model.at_most(left.x + distance, right.x, when=beside)
    return [beside]


def keep_path_clear(model: Model, back: FlightVariables, front: FlightVariables, blocks: Linear) -> None:
    """(46) to (52): an aircraft in another's path comes in no earlier than that one, and leaves no later."""
    if front.window.flight.parked and not back.window.flight.parked:
        model.at_most(blocks, 0)
        return
    for time in front.entered.points:
        model.at_most(front.entered.by(time), back.entered.by(time), when=blocks)
    for time in back.left.points:
        model.at_most(back.left.by(time), front.left.by(time), when=blocks)
