"""Where a flight stood, and which runway it used, when its record does not say."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product

from relief_core.checker.areas import check_area_pair
from relief_core.checker.finding import Setting
from relief_core.checker.flight import check_place
from relief_core.checker.past.settled import Settled, shortened
from relief_core.checker.stands import check_stand_pair
from relief_core.model import Area, Flight, Plan, Visit, has_happened, is_in_place

_DAY = 24 * 60


def choose_runways(setting: Setting, flights: Mapping[str, Settled], previous: Plan | None) -> None:
    """Give each movement without one the runway where it clashes least; of those, the one it was planned on."""
    runways, by_name = setting.site.runways, setting.scenario.by_name
    uses: dict[tuple[int, int], int] = defaultdict(int)
    unknown = []
    for (name, settled), event in product(flights.items(), ("landing", "takeoff")):
        if (time := getattr(settled, event)) is None:
            continue
        if (runway := getattr(settled, f"{event}_runway")) is None:
            unknown.append((time, name, event))
        else:
            uses[runway, time] += 1
    for time, name, event in sorted(unknown):
        planned = getattr(previous and previous.by_name.get(name), f"{event}_runway", None)
        near = range(time - runways.longest_gap + 1, time + runways.longest_gap)
        *_, runway = min(
            (
                any(closure.covers(runway, time, by_name[name].aircraft) for closure in runways.closed),
                sum(uses.get((runway, minute), 0) for minute in near),
                runway != planned,
                runway,
            )
            for runway in range(1, runways.count + 1)
        )
        setattr(flights[name], f"{event}_runway", runway)
        uses[runway, time] += 1


def choose_places(setting: Setting, flights: dict[str, Settled], previous: Plan | None, left_open: set[str]) -> None:
    """Place each flight that has rolled in by its record: where it clashes with the fewest facts, then assumptions.

    With no recorded place and no earlier plan to go by, or with no room, the choice is left to the planner.
    """
    ground, waiting = _Ground(setting), []
    for name, settled in flights.items():
        flight = setting.scenario.by_name[name]
        if settled.placed:
            flights[name] = _in_place(setting, flight, settled, settled.place, settled.position)
            ground.add(flights[name].visit(name))
        elif has_happened(flight, "roll_in"):
            waiting.append((flight.actual_place is None, settled.roll_in or settled.landing, name))
    for unrecorded, _, name in sorted(waiting):
        flight = setting.scenario.by_name[name]
        planned = previous.by_name.get(name) if previous is not None else None
        if unrecorded and (planned is None or setting.now is None or name in left_open):
            continue
        best: tuple[tuple[int, int], Settled] | None = None
        for choice in _choices(setting, ground, flight, flights[name], planned):
            clashes = ground.clashes(choice.visit(name))
            if best is None or clashes < best[0]:
                best = clashes, choice
            if clashes == (0, 0):
                break
        if best is not None and not (unrecorded and best[0][0]):
            flights[name] = replace(best[1], guessed=unrecorded or best[1].position is not None)
            ground.add(flights[name].visit(name))


def _in_place(
    setting: Setting, flight: Flight, settled: Settled, place: str | None, position: tuple[float, float] | None
) -> Settled:
    """With the roll-in and roll-out that the flight's facts imply there."""
    steps = shortened(flight, settled, setting.site.taxi(place))
    roll_in, roll_out = settled.roll_in, settled.roll_out
    if roll_in is None and settled.landing is not None:
        roll_in = settled.landing + steps.taxi_in
    if roll_out is None and settled.takeoff is not None:
        roll_out = settled.takeoff - steps.taxi_out
    return replace(settled, placed=True, place=place, position=position, roll_in=roll_in, roll_out=roll_out)


def _choices(
    setting: Setting, ground: "_Ground", flight: Flight, settled: Settled, planned: Visit | None
) -> Iterator[Settled]:
    site = setting.site
    places = [site.places[flight.actual_place]] if flight.actual_place else site.places_for(flight)
    for place in sorted(places, key=lambda place: planned is None or place.name != planned.place):
        there = _in_place(setting, flight, settled, place.name, None)
        if not isinstance(place, Area):
            yield there
            continue
        if planned is not None and planned.place == place.name and planned.position is not None:
            yield replace(there, position=planned.position)
        for position in _positions(setting, flight, place, ground.around(there.visit(flight.name), place.name)):
            yield replace(there, position=position)


def _positions(setting: Setting, flight: Flight, area: Area, others: list[Visit]) -> Iterator[tuple[float, float]]:
    """At a wall or beside another aircraft, at the back and then ahead of the others."""
    (left, right), (back, front) = area.x_range(flight.aircraft), area.y_range(flight.aircraft)
    if left > right:
        left = right = area.width / 2
    across, depths = {left, right}, {back, max(back, front)}
    for other in others:
        kind, (x, y) = setting.flight(other).aircraft, other.position or (0, 0)
        reach = (kind.wingspan + flight.aircraft.wingspan) / 2 + area.clearance
        across |= {value for value in (x - reach, x + reach) if left <= value <= right}
        depths |= {value for value in [y + kind.length + area.clearance] if back <= value <= front}
    for y, x in product(sorted(depths, reverse=not area.stacking), sorted(across)):
        yield round(x, 4), round(y, 4)


class _Ground:
    """The settled stays, by place and by day."""

    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._stays: dict[str | None, dict[int | None, list[Visit]]] = defaultdict(lambda: defaultdict(list))

    def add(self, visit: Visit) -> None:
        days: list[int | None] = [*self._days(visit)]
        for day in days or [None]:
            self._stays[visit.place][day].append(visit)

    def around(self, visit: Visit, place: str, margin: int = 0) -> list[Visit]:
        by_day, (came, left) = self._stays[place], visit.stay
        days = self._days(visit, margin)
        near = {other.flight: other for day in ([None, *days] if days else by_day) for other in by_day.get(day, ())}
        return [other for other in near.values() if other.stay[0] < left + margin and came < other.stay[1] + margin]

    def clashes(self, visit: Visit) -> tuple[int, int]:
        """With facts, and with what is only assumed."""
        setting, name = self._setting, visit.place or ""
        if name in setting.site.rivals:
            near = [
                other for stand, gap in setting.site.rivals[name].items() for other in self.around(visit, stand, gap)
            ]
            hit = [other for other in near if any(check_stand_pair(setting, other, visit))]
        else:
            hit = [other for other in self.around(visit, name) if any(check_area_pair(setting, other, visit))]
        flights = map(setting.flight, hit)
        facts = sum(is_in_place(flight) or has_happened(flight, "roll_in") for flight in flights)
        return facts + sum(not one.excused for one in check_place(setting, visit)), len(hit) - facts

    @staticmethod
    def _days(visit: Visit, margin: int = 0) -> list[int]:
        if visit.roll_in is None or visit.roll_out is None:
            return []
        return list(range((visit.roll_in - margin) // _DAY, (visit.roll_out + margin) // _DAY + 1))
