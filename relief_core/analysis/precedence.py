"""A plan as a network: its events, and which of them must come how long after which."""

from collections import defaultdict, deque
from dataclasses import dataclass, field
from itertools import pairwise

from relief_core.analysis.summary import moves_in_order
from relief_core.checker import stands_in_path
from relief_core.model import EVENTS, Area, Flight, Minute, Plan, Scenario, Visit, work_period

_STEPS = ("landing", "roll_in", "work", "roll_out", "takeoff")
# Within a minute, those who leave go first.
_TURN = ("roll_out", "takeoff", "landing", "roll_in", "work")


@dataclass
class Event:
    """`work` is the start of cargo work. `after` maps the index of another event to the least minutes since it.

    Those minutes are negative where this event may come that much before the other, but no more.
    """

    flight: Flight
    visit: Visit
    name: str
    time: Minute
    after: dict[int, int] = field(default_factory=dict)
    settled: bool = False

    @property
    def runway(self) -> int | None:
        return getattr(self.visit, f"{self.name}_runway", None)


class Network:
    """The events in the plan's order."""

    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        self._scenario, self._site = scenario, scenario.site
        order = {(move.flight, f"roll_{move.direction}"): n for n, move in enumerate(moves_in_order(scenario, plan))}
        self.events = [event for visit in plan.flights for event in _events(scenario.by_name[visit.flight], visit)]
        self.events.sort(key=lambda e: (e.time, _TURN.index(e.name), order.get((e.flight.name, e.name), 0)))
        self.index = {(event.flight.name, event.name): index for index, event in enumerate(self.events)}
        self._link_flights(plan)
        self._link_runways()
        self._link_apron()
        self._link_stands()
        self._link_work()
        self._link_areas()
        self._settle(plan.now)

    def _link(self, earlier: int, later: int, minutes: int = 0) -> None:
        """Where facts have left less time than the rules ask, no more is asked than the plan has."""
        event = self.events[later]
        minutes = min(minutes, event.time - self.events[earlier].time)
        event.after[earlier] = max(minutes, event.after.get(earlier, minutes))

    def _link_flights(self, plan: Plan) -> None:
        for visit in plan.flights:
            taxi, cargo = self._site.taxi(visit.place), self._scenario.by_name[visit.flight].cargo_time
            steps = [(step, self.index[visit.flight, step]) for step in _STEPS if (visit.flight, step) in self.index]
            for (step, earlier), (_, later) in pairwise(steps):
                self._link(earlier, later, {"roll_in": 0, "work": cargo}.get(step, taxi))

    def _link_runways(self) -> None:
        """With the order kept, separation from the last aircraft of each size gives separation from all."""
        runways = self._site.runways
        if not runways.longest_gap:
            return
        last: dict[int, dict[str, int]] = defaultdict(dict)
        for index, event in enumerate(self.events):
            if (runway := event.runway) is None:
                continue
            for earlier in last[runway].values():
                leader = self.events[earlier].flight
                gap = 0 if leader is event.flight else runways.gap(leader.aircraft, event.flight.aircraft)
                self._link(earlier, index, gap)
            last[runway][event.flight.aircraft.size] = index

    def _link_apron(self) -> None:
        """Each spell on the apron takes the spot that has been free longest. One that finds none may not wait."""
        if (capacity := self._site.apron_capacity) is None:
            return
        spells = []
        for start, event in enumerate(self.events):
            next_step = {"landing": "roll_in", "roll_out": "takeoff"}.get(event.name, "")
            if (end := self.index.get((event.flight.name, next_step))) is not None:
                taxi = self._site.taxi(event.visit.place)
                spells.append((event.time + taxi, self.events[end].time, start, end, taxi))
        leavers: list[int] = []
        for since, _, start, end, taxi in sorted(spells):
            if len(leavers) < capacity:
                leavers.append(end)
            elif leavers and self.events[leaver := min(leavers)].time <= since:
                self._link(leaver, start, -taxi)
                leavers[leavers.index(leaver)] = end
            else:
                self._link(end, start, -taxi)

    def _link_stands(self) -> None:
        """Each roll-in follows the last roll-out from the same ground."""
        left: dict[str, int] = {}
        for index, event in enumerate(self.events):
            if (stand := event.visit.place or "") not in self._site.rivals:
                continue
            if event.name == "roll_out":
                left[stand] = index
            elif event.name == "roll_in":
                for rival, gap in self._site.rivals[stand].items():
                    if rival in left and self.events[left[rival]].flight is not event.flight:
                        self._link(left[rival], index, gap)

    def _link_work(self) -> None:
        """Each resource begins its work in the planned order."""
        last: dict[str, int] = {}
        for index, event in enumerate(self.events):
            for resource in self._site.needs(event.flight) if event.name == "work" and event.flight.cargo_time else ():
                if resource in last:
                    self._link(last[resource], index)
                last[resource] = index

    def _link_areas(self) -> None:
        """Aircraft that share floor or path keep the order of their moves; with a move gap, all in the area do."""
        # Sets of events as bits: an order that other links already imply needs no geometry and no link.
        ancestors: list[int] = []
        moves: dict[str, int] = defaultdict(int)
        for index, event in enumerate(self.events):
            implied = 1 << index
            for earlier, minutes in event.after.items():
                implied |= ancestors[earlier] if earlier < index and minutes >= 0 else 0
            area = self._site.places.get(event.visit.place or "")
            if isinstance(area, Area) and event.name in ("roll_in", "roll_out"):
                unknown = moves[area.name] if area.move_gap else moves[area.name] & ~implied
                while unknown:
                    earlier = unknown.bit_length() - 1
                    other = self.events[earlier]
                    if area.move_gap or self._share_path(other.visit, event.visit):
                        self._link(earlier, index, 0 if other.flight is event.flight else area.move_gap)
                        implied |= ancestors[earlier]
                    unknown &= ~(implied | 1 << earlier)
                moves[area.name] |= 1 << index
            ancestors.append(implied)

    def _share_path(self, one: Visit, other: Visit) -> bool:
        return stands_in_path(self._scenario, one, other) or stands_in_path(self._scenario, other, one)

    def _settle(self, now: Minute | None) -> None:
        """Mark what is past or recorded, and with it all that had to come first."""
        queue = deque(
            event
            for event in self.events
            if (now is not None and event.time < now) or getattr(event.flight, f"actual_{event.name}", None) is not None
        )
        while queue:
            if not (event := queue.popleft()).settled:
                event.settled = True
                queue.extend(self.events[earlier] for earlier, minutes in event.after.items() if minutes >= 0)


def _events(flight: Flight, visit: Visit) -> list[Event]:
    times = {name: getattr(visit, name) for name in EVENTS}
    if work := work_period(flight, visit):
        times["work"] = work.start
    return [Event(flight, visit, name, time) for name, time in times.items() if time is not None]
