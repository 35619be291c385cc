"""A plan as a film: who is where at each moment."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from statistics import median
from typing import NamedTuple

from relief_core import Plan, Scenario, Visit
from relief_core.checker import working_order
from relief_core.model import Minute, Move, short_time

_MARGIN = 5  # minutes shown before the first event and after the last


class Moment(NamedTuple):
    """Moves may share a minute, so a moment also says how many are done."""

    time: Minute
    done: int


@dataclass(frozen=True)
class Replay:
    """The plan of a scenario, moment by moment."""

    scenario: Scenario
    plan: Plan

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        return self.plan.moves or working_order(self.scenario, self.plan.flights)

    @cached_property
    def span(self) -> tuple[Minute, Minute]:
        times = [time for flight in self.scenario.flights for time in (flight.eta, flight.etd)]
        times += [time for visit in self.plan.flights for time in (visit.landing, visit.roll_in, visit.takeoff) if time]
        return min(times, default=0) - _MARGIN, max(times, default=0) + _MARGIN

    @cached_property
    def usual_gap(self) -> float:
        """The median time between moves, which sets the pace of playing."""
        times = sorted({*self.span, *(move.time for move in self.moves)})
        return median(later - earlier for earlier, later in pairwise(times))

    def at(self, time: Minute) -> Moment:
        """That minute, or the nearest in the plan, with all its moves done."""
        time = min(max(time, self.span[0]), self.span[1])
        return Moment(time, bisect_right(self.moves, time, key=lambda move: move.time))

    def after(self, done: int) -> Moment:
        """The moment at which that many moves are done."""
        done = min(max(done, 0), len(self.moves))
        return Moment(self.moves[done - 1].time if done else self.span[0], done)

    def busiest(self) -> Moment:
        """The first moment with the most aircraft inside."""
        counts = list(accumulate((1 if move.direction == "in" else -1 for move in self.moves), initial=0))
        return self.after(counts.index(max(counts)))

    def showing(self, flight: str, moment: Moment) -> Moment:
        """A moment of the flight's stay: this one if it is inside, else its roll-in; its ETA if it is turned away."""
        visit = self.plan.by_name[flight]
        if visit.position is None:
            return self.at(self.scenario.by_name[flight].eta)
        if visit in self.inside(moment):
            return moment
        return self.after(0 if visit.roll_in is None else self.moves.index(Move(visit.roll_in, flight, "in")) + 1)

    def advance(self, moment: Moment, minutes: int) -> Moment:
        """Up to `minutes` later, but never past more than one move, so that each is seen on its own."""
        if moment.done < len(self.moves) and self.moves[moment.done].time <= moment.time + minutes:
            return self.after(moment.done + 1)
        return Moment(min(moment.time + minutes, self.span[1]), moment.done)

    def inside(self, moment: Moment) -> list[Visit]:
        names = {visit.flight: None for visit in self.plan.flights if visit.position and visit.roll_in is None}
        for move in self.moves[: moment.done]:
            if move.direction == "in":
                names[move.flight] = None
            else:
                del names[move.flight]
        return [self.plan.by_name[name] for name in names]

    def outside(self, moment: Moment) -> list[tuple[Visit, str]]:
        """Those on the `apron`, then those `holding`: past their ETA, and yet to land."""
        inside, time = {visit.flight for visit in self.inside(moment)}, moment.time
        entered = {move.flight for move in self.moves[: moment.done]}
        waiting = []
        for visit in self.plan.flights:
            if visit.position is None or visit.flight in inside:
                continue
            if visit.flight in entered:
                if visit.takeoff is not None and time < visit.takeoff:
                    waiting.append((visit, "apron"))
            elif visit.landing is not None and visit.landing <= time:
                waiting.append((visit, "apron"))
            elif self.scenario.by_name[visit.flight].eta <= time:
                waiting.append((visit, "holding"))
        return sorted(waiting, key=lambda pair: (pair[1], pair[0].stay))

    def describe(self, moment: Moment) -> str:
        """What is happening, in one line."""
        last, coming = self.moves[: moment.done][-1:], self.moves[moment.done :][:1]
        parts = [f"{move.flight} rolls {move.direction}" for move in last if move.time == moment.time]
        parts.append(f"{len(self.inside(moment)) or 'none'} inside")
        today = short_time(moment.time, self.scenario.site.timezone)[:-5]
        for move in coming:
            when = short_time(move.time, self.scenario.site.timezone).removeprefix(today)
            parts.append(f"next: {move.flight} {move.direction} at {when}")
        return " · ".join(parts)
