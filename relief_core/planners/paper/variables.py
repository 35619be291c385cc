"""The decision variables of one flight (section 3.3.2)."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from relief_core.model import Minute
from relief_core.planners.paper.model import Linear, Model, total
from relief_core.planners.paper.time_points import Points
from relief_core.planners.paper.windows import Window


@dataclass(frozen=True)
class Steps:
    """A time-indexed move. `done[k]` is 1 if it is made by `points[k]`, so the paper's rollin[i, t] is a difference.

    A branch on one of these parts earlier from later, where a branch on rollin[i, t] rules out a single point.
    """

    points: Sequence[Minute]
    done: Sequence[Linear]
    before: int = 0

    def by(self, time: Minute) -> Linear:
        passed = bisect_right(self.points, time)
        return self.done[passed - 1] if passed else self.before

    def at(self, time: Minute) -> Linear:
        return self.by(time) - self.by(time - 1)


@dataclass(frozen=True, kw_only=True, eq=False)
class FlightVariables:
    """A time is None where the flight cannot have it. Where it could but does not, its value means nothing.

    `accepted` is the paper's 1 - RJF, and `served` its 1 - RJF - MDF. `entered` and `left` have points only in a
    time-indexed model.
    """

    window: Window
    accepted: Linear
    served: Linear
    landing: Linear | None
    roll_in: Linear | None
    roll_out: Linear | None
    takeoff: Linear | None
    entered: Steps
    left: Steps

    @property
    def number(self) -> int:
        return self.window.number

    def inside(self, time: Minute) -> Linear:
        """(54), (55), (62): p[i, t], once the moves of that minute are made."""
        return self.entered.by(time) - self.left.by(time)


def flight_variables(model: Model, window: Window, points: Points | None) -> FlightVariables:
    """(13), (23), (28) to (31), (59), (65). Hangar moves are tied to `points` if given, else free in the window."""
    i, flight = window.number, window.flight
    accepted = served = model.binary(f"accepted_{i}") if window.may_reject else 1
    if not window.roll_out:
        served = 0
    elif window.may_strand:
        served = model.binary(f"served_{i}")
        model.at_most(served, accepted)
    landing = roll_in = roll_out = takeoff = None
    entered, left = Steps((), (), before=1 if flight.parked else 0), Steps((), ())
    if window.roll_in:
        landing = flight.landing_slot
        if landing is None:
            landing = model.minute(f"landing_{i}", flight.eta, min(window.roll_in[-1], window.last_landing))
        if points:
            roll_in, entered = _indexed_move(model, f"in_{i}", points.roll_in, accepted)
        else:
            roll_in = _free_move(model, f"in_{i}", window.roll_in)
    if window.roll_out:
        takeoff = _free_move(model, f"takeoff_{i}", window.takeoff)
        if points:
            roll_out, left = _indexed_move(model, f"out_{i}", points.roll_out, served)
        else:
            roll_out = _free_move(model, f"out_{i}", window.roll_out)
    return FlightVariables(
        window=window,
        accepted=accepted,
        served=served,
        landing=landing,
        roll_in=roll_in,
        roll_out=roll_out,
        takeoff=takeoff,
        entered=entered,
        left=left,
    )


def _free_move(model: Model, name: str, times: range) -> Linear:
    return model.minute(name, times[0], times[-1], times.step)


def _indexed_move(model: Model, name: str, points: Sequence[Minute], happens: Linear) -> tuple[Linear, Steps]:
    """(56), (57), (63), (64): the move is made at one point if it happens, and otherwise at none."""
    first = points[0]
    done = [*(model.binary(f"{name}_by_{time - first}") for time in points[:-1]), happens]
    for earlier, later in pairwise(done):
        model.at_most(earlier, later)
    delay = model.number(f"{name}_delay", 0, points[-1] - first)
    model.equal(delay, total((b - a) * (happens - step) for (a, b), step in zip(pairwise(points), done, strict=False)))
    return first + delay, Steps(points, done)
