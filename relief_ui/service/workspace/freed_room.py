"""Who has gained, and who still could, from the room that a flight has left unused."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from relief_core import FOREVER, Visit
from relief_core.model import Minute, clean_time, short_time, spoken_duration
from relief_core.planners import earliest_visits
from relief_ui.service.workspace import edits
from relief_ui.service.workspace.model import Draft, Planned

SECONDS = 5.0
_MOST_WAITING = 8


@dataclass(frozen=True)
class Taker:
    """A flight that could land at `landing`. It `had` a later landing, or none."""

    row: int
    name: str
    landing: Minute
    had: Minute | None


def gains(before: Planned, after: Planned, room: Visit) -> list[str]:
    """Of those who land while that visit would have lasted: who is served now, and then who lands sooner."""
    zone, found = after.draft.site.timezone, []
    for row, slot in after.slots.items():
        if (was := before.slots.get(row)) is None or slot.landing is None:
            continue
        if slot.landing > (room.takeoff or FOREVER):
            continue
        when = short_time(slot.landing, zone)
        if was.status == "rejected":
            found.append((FOREVER, f"{slot.flight} was turned away, and now lands at {when}."))
        elif was.landing is not None and (sooner := was.landing - slot.landing) > 0:
            found.append((sooner, f"{slot.flight} now lands at {when}, {spoken_duration(sooner)} sooner."))
    return [text for _, text in sorted(found, key=lambda gain: -gain[0])]


def takers(planned: Planned, room: Visit, *, should_stop: Callable[[], bool] = bool, **_: object) -> list[Taker]:
    """Flights that could land while that visit would have lasted. The planner moves no promised one by itself."""
    scenario, plan, now = planned.scenario, planned.plan, planned.draft.now
    opens, ends = max(room.landing or 0, now or 0), room.takeoff or FOREVER
    landings = {row: slot.landing or FOREVER for row, slot in planned.slots.items()}
    waiting = [
        (row, flight)
        for row, flight in planned.draft.flights.items()
        if max(opens, flight.eta) < landings[row]
        and max(opens, flight.eta) <= min(ends, scenario.site.latest_landing(flight))
        and flight.parked_place is None
    ]
    found = []
    for row, flight in sorted(waiting, key=lambda one: (-one[1].priority, -landings[one[0]]))[:_MOST_WAITING]:
        if should_stop():
            break
        others = tuple(one for one in scenario.flights if one is not flight)
        rest = replace(plan, flights=tuple(visit for visit in plan.flights if visit.flight != flight.name))
        free = replace(flight, landing_slot=None)
        [visit] = earliest_visits(replace(scenario, flights=others), rest, [free], now)
        if visit is not None and visit.landing is not None and visit.landing < min(ends, landings[row]):
            found.append(Taker(row, flight.name, visit.landing, planned.slots[row].landing))
    return found


def give(draft: Draft, taker: Taker) -> Draft:
    return edits.set_cells(draft, {taker.row: {"landing_slot": clean_time(taker.landing, draft.site.timezone)}})
