"""A plan indexed by time, to ask what would have stopped a flight at a given minute."""

from collections import defaultdict

from relief_core.analysis.place_use import AreaUse, StandUse
from relief_core.analysis.reason import Obstacle, Wait
from relief_core.analysis.resource_use import ResourceUse
from relief_core.analysis.runway_use import RunwayUse
from relief_core.analysis.spare_room import Stay
from relief_core.model import FOREVER, Area, Flight, Minute, Period, Place, Plan, Scenario, work_period


class Traffic:
    """The plan's use of the runways, of each place and of each resource. Nothing before `now` can be planned anew."""

    def __init__(self, scenario: Scenario, plan: Plan, now: Minute | None = None) -> None:
        self.scenario, self.plan, self.site = scenario, plan, scenario.site
        self.now = plan.now if now is None else now
        self.runways = RunwayUse(scenario, plan)
        stays: dict[str, list[Stay]] = defaultdict(list)
        work: dict[str, dict[str, tuple[Period, int]]] = defaultdict(dict)
        for flight in scenario.flights:
            visit = plan.by_name[flight.name]
            if visit.place is not None and (visit.roll_in is not None or flight.parked_place):
                start, end = int(max(visit.stay[0], -FOREVER)), int(min(visit.stay[1], FOREVER))
                stays[visit.place].append(Stay(flight.name, flight.aircraft, start, end, *(visit.position or (0, 0))))
            if (spell := work_period(flight, visit)) and spell.start < spell.end:
                for name, number in self.site.needs(flight).items():
                    work[name][flight.name] = spell, number
        self.stays = stays
        self._admitted: dict[object, list[Place]] = {}
        self.resources = {one.name: ResourceUse(one, work[one.name]) for one in self.site.resources}
        self.places = {
            name: AreaUse(place, stays[name])
            if isinstance(place, Area)
            else StandUse(place, self.site.rivals[name], stays)
            for name, place in self.site.places.items()
        }

    def places_for(self, flight: Flight) -> list[Place]:
        """As the site's, worked out once for each type."""
        if (key := (flight.aircraft, flight.places)) not in self._admitted:
            self._admitted[key] = self.site.places_for(flight)
        return self._admitted[key]

    def area(self, place: str | None) -> AreaUse | None:
        use = self.places.get(place or "")
        return use if isinstance(use, AreaUse) else None

    def resource_wait(self, flight: Flight, start: Minute, limit: Minute) -> Wait | None:
        """The longest wait for anything that the flight's cargo work takes."""
        waits = (
            self.resources[name].wait(flight.name, number, start, flight.cargo_time, limit)
            for name, number in self.site.needs(flight).items()
        )
        return max(filter(None, waits), key=lambda wait: wait.over, default=None)

    def settled(self, planned: Minute, until: Minute) -> Obstacle | None:
        """The step was taken before now, for reasons that later edits may have removed."""
        return Obstacle("earlier plan", until) if self.now is not None and planned < self.now else None

    def past(self, time: Minute, planned: Minute = FOREVER) -> Obstacle | None:
        """The time has gone by, for a step that is still to come."""
        return Obstacle("now", self.now, at=self.now) if self.now is not None and time < self.now <= planned else None
