"""Share out a flight's delay among its causes.

From the minute at which the flight is ready, each obstacle is followed to its end, until one minute is free of
them all. Whatever delay is left after that, nothing forces.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import groupby

from relief_core.analysis.reason import Kind
from relief_core.analysis.traffic import Obstacle, Traffic
from relief_core.analysis.wording import name_list
from relief_core.checker import stands_in_path
from relief_core.model import Flight, Minute, Move, Visit, short_time, spoken_duration

_WORDING: dict[Kind, str] = {
    "waits": "waits {time} for {others} to leave",
    "rolls in behind": "waits {time} for {others} to roll in behind it first",
    "held in": "held in by {others} for {time}",
    "separation": "runway separation behind {others} {leg} ({time})",
    "runway closed": "runway closed {leg} ({time})",
    "move gap": "gap between hangar moves, after {others} ({time})",
    "promised slot": "its promised landing slot is {time} after its ETA",
    "recorded": "{time} of recorded delay {leg}",
    "now": "nothing new can be planned before {now} ({time})",
    "tight ETD": "ETD leaves less than its cargo time ({time} short)",
    "unforced": "waits {time} {leg} with nothing in its way{grid}",
}


@dataclass(frozen=True)
class Cause:
    """Minutes lost to one kind of obstacle, on arrival or on departure."""

    kind: Kind
    minutes: int
    others: tuple[str, ...] = ()
    leg: str = ""
    note: str = ""

    def text(self, traffic: Traffic) -> str:
        now, grid = traffic.plan.now, traffic.plan.stats.get("grid")
        wording = _WORDING[self.kind].format(
            time=spoken_duration(self.minutes),
            others=name_list(self.others),
            leg=self.leg,
            now="" if now is None else short_time(now, traffic.site.timezone),
            grid=f" (the plan is on a {grid}-minute grid)" if grid else "",
        )
        return wording + self.note


def follow(start: Minute, end: Minute, obstacle_at: Callable[[Minute], Obstacle | None], leg: str) -> list[Cause]:
    """Causes whose minutes add up to the time from `start` to `end`."""
    causes: dict[Kind, Cause] = {}
    while start < end:
        obstacle = obstacle_at(start) or Obstacle("unforced", end)
        until = int(min(obstacle.until, end))
        known = causes.get(obstacle.kind, Cause(obstacle.kind, 0))
        others = tuple(dict.fromkeys(obstacle.others + known.others))
        causes[obstacle.kind] = Cause(obstacle.kind, known.minutes + until - start, others, leg)
        start = until
    return list(causes.values())


def arrival_causes(traffic: Traffic, flight: Flight, visit: Visit) -> list[Cause]:
    """Why it rolls in after its ETA."""
    landing, roll_in = visit.landing, visit.roll_in
    if landing is None or roll_in is None:
        return []
    fixed = _last_record(flight.actual_landing, flight.actual_roll_in)
    if flight.landing_slot is not None and flight.actual_landing is None:
        fixed.insert(0, Obstacle("promised slot", flight.landing_slot))
    turn = _turn_in_hangar(traffic, flight, visit, roll_in)

    def obstacle_at(time: Minute) -> Obstacle | None:
        return (
            next((obstacle for obstacle in (*fixed, *turn) if time < obstacle.until), None)
            or (traffic.closure(time) if time < landing else None)
            or _past(traffic, time, roll_in)
            or (traffic.separation(flight, time) if time < landing else None)
            or traffic.move_gap(flight, time)
        )

    causes = follow(flight.eta, roll_in, obstacle_at, "on arrival")
    if turn and not fixed and traffic.apron_fills(flight.eta, min(landing, int(turn[0].until))):
        causes[0] = replace(causes[0], note=", and lands later as the apron is full")
    return causes


def departure_causes(traffic: Traffic, flight: Flight, visit: Visit, until: Minute) -> list[Cause]:
    """Why it has not taken off between the end of its cargo work and `until`."""
    ready, roll_out = cargo_done(flight, visit), visit.stay[1]
    if ready >= until:
        return []
    fixed = _last_record(flight.actual_roll_out, flight.actual_takeoff)
    in_front = [
        other
        for other in (traffic.inside(ready, roll_out) if ready < roll_out else ())
        if other is not visit and stands_in_path(traffic.scenario, other, visit)
    ]

    def obstacle_at(time: Minute) -> Obstacle | None:
        return (
            next((obstacle for obstacle in fixed if time < obstacle.until), None)
            or _held_in(in_front, time)
            or traffic.closure(time)
            or _past(traffic, time, until)
            or traffic.separation(flight, time)
            or (traffic.move_gap(flight, time) if time < roll_out else None)
        )

    return follow(ready, until, obstacle_at, "on departure")


def cargo_done(flight: Flight, visit: Visit) -> Minute:
    """When the cargo work of a flight with a place ends."""
    return (flight.eta if visit.roll_in is None else visit.roll_in) + flight.cargo_time


def _last_record(*times: Minute | None) -> list[Obstacle]:
    return [Obstacle("recorded", time) for time in times if time is not None][-1:]


def _past(traffic: Traffic, time: Minute, planned: Minute) -> Obstacle | None:
    now = traffic.plan.now
    return Obstacle("now", now) if now is not None and time < now <= planned else None


def _held_in(in_front: list[Visit], time: Minute) -> Obstacle | None:
    blockers = [other for other in in_front if other.stay[0] < time < other.stay[1]]
    if not blockers:
        return None
    until = max(other.stay[1] for other in blockers)
    return Obstacle("held in", until, tuple(other.flight for other in blockers if other.stay[1] == until))


def _turn_in_hangar(traffic: Traffic, flight: Flight, visit: Visit, roll_in: Minute) -> list[Obstacle]:
    """The last hangar move, if there is one after the flight's ETA, that has to come before its roll-in."""

    def comes_first(move: Move) -> bool:
        other = traffic.plan.by_name[move.flight]
        return other is not visit and (
            stands_in_path(traffic.scenario, visit, other)
            or (move.direction == "out" and stands_in_path(traffic.scenario, other, visit))
        )

    for time, moves in groupby(traffic.moves_back(flight.eta, roll_in), key=lambda move: move.time):
        if earlier := list(filter(comes_first, moves))[::-1]:
            if leaving := tuple(move.flight for move in earlier if move.direction == "out"):
                return [Obstacle("waits", time, leaving)]
            return [Obstacle("rolls in behind", time, tuple(move.flight for move in earlier))]
    return []
