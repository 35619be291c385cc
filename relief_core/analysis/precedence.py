"""A plan as a network: its events, and which of them must come how long after which."""

from collections import deque
from dataclasses import dataclass, field

from relief_core.checker import stands_in_path, working_order
from relief_core.model import EVENTS, Flight, Minute, Plan, Scenario

# Within a minute, those who leave go first.
_TURN = ("roll_out", "takeoff", "landing", "roll_in")


@dataclass
class Event:
    """`after` maps the index of each event that comes first to the least minutes since it."""

    flight: Flight
    name: str
    time: Minute
    runway: int | None
    after: dict[int, int] = field(default_factory=dict)
    settled: bool = False

    def follow(self, index: int, minutes: int = 0) -> None:
        self.after[index] = max(minutes, self.after.get(index, 0))


class Network:
    """The events in the plan's order. Only within one minute can an event follow one that is later in the list."""

    def __init__(self, scenario: Scenario, plan: Plan) -> None:
        self.scenario, self.plan = scenario, plan
        steps = {
            (move.flight, f"roll_{move.direction}"): step
            for step, move in enumerate(working_order(scenario, plan.flights))
        }
        self.events = [
            Event(scenario.by_name[visit.flight], name, time, getattr(visit, f"{name}_runway", None))
            for visit in plan.flights
            for name in EVENTS
            if (time := getattr(visit, name)) is not None
        ]
        self.events.sort(key=lambda e: (e.time, _TURN.index(e.name), steps.get((e.flight.name, e.name), 0)))
        self.index = {(event.flight.name, event.name): index for index, event in enumerate(self.events)}
        self._link_flights()
        self._link_runways()
        self._link_apron()
        self._link_hangar()
        self._settle()

    def _link_flights(self) -> None:
        for event in self.events:
            step = EVENTS.index(event.name)
            if step and (earlier := self.index.get((event.flight.name, EVENTS[step - 1]))) is not None:
                event.follow(earlier, event.flight.cargo_time if event.name == "roll_out" else 0)

    def _link_runways(self) -> None:
        """With the order kept, separation from the last aircraft of each size gives separation from all."""
        runways = self.scenario.site.runways
        if not runways.longest_gap:
            return
        last: dict[int, dict[str, int]] = {}
        for index, event in enumerate(self.events):
            if event.runway is None:
                continue
            for earlier in last.setdefault(event.runway, {}).values():
                leader = self.events[earlier].flight
                event.follow(
                    earlier, 0 if leader is event.flight else runways.gap(leader.aircraft, event.flight.aircraft)
                )
            last[event.runway][event.flight.aircraft.size] = index

    def _link_apron(self) -> None:
        """Each spell on the apron takes the stand that has been free longest. One that finds none may not wait."""
        capacity = self.scenario.site.apron_capacity
        if capacity is None:
            return
        spells = [
            (start, self.index[event.flight.name, EVENTS[EVENTS.index(event.name) + 1]])
            for start, event in enumerate(self.events)
            if event.name in ("landing", "roll_out")
        ]
        spells.sort(key=lambda spell: [self.events[index].time for index in spell])
        leavers: list[int] = []
        for start, end in spells:
            if len(leavers) < capacity:
                leavers.append(end)
            elif leavers and self.events[leaver := min(leavers)].time <= self.events[start].time:
                self.events[start].follow(leaver)
                leavers[leavers.index(leaver)] = end
            else:
                self.events[start].follow(end)

    def _link_hangar(self) -> None:
        """Aircraft that share floor or path keep the order of their moves; with a move gap, all do."""
        gap = self.scenario.site.hangar.move_gap
        # Sets of events as bits: an order that other links already imply needs no geometry and no link.
        ancestors: list[int] = []
        moves = 0
        for index, event in enumerate(self.events):
            implied = 1 << index
            for earlier in event.after:
                implied |= ancestors[earlier] if earlier < index else 0
            if event.runway is None:
                unknown = moves if gap else moves & ~implied
                while unknown:
                    earlier = unknown.bit_length() - 1
                    other = self.events[earlier].flight
                    if gap or self._share_path(other, event.flight):
                        event.follow(earlier, 0 if other is event.flight else gap)
                        implied |= ancestors[earlier]
                    unknown &= ~(implied | 1 << earlier)
                moves |= 1 << index
            ancestors.append(implied)

    def _share_path(self, first: Flight, second: Flight) -> bool:
        one, other = self.plan.by_name[first.name], self.plan.by_name[second.name]
        return stands_in_path(self.scenario, one, other) or stands_in_path(self.scenario, other, one)

    def _settle(self) -> None:
        """Mark what is past or recorded, and with it all that had to come first."""
        now = self.plan.now
        queue = deque(
            event
            for event in self.events
            if (now is not None and event.time < now) or getattr(event.flight, f"actual_{event.name}") is not None
        )
        while queue:
            if not (event := queue.popleft()).settled:
                event.settled = True
                queue.extend(self.events[earlier] for earlier in event.after)
