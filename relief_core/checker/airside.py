"""The rules of the runways and the apron."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from relief_core.model import Minute, Scenario, Violation, Visit, short_time


class Movement(NamedTuple):
    """One use of a runway. `event` is `landing` or `takeoff`."""

    runway: int
    time: Minute
    flight: str
    event: str


def movements(visits: Iterable[Visit]) -> list[Movement]:
    """Every landing and take-off, by runway and then by time."""
    found = []
    for visit in visits:
        if visit.landing is not None and visit.landing_runway is not None:
            found.append(Movement(visit.landing_runway, visit.landing, visit.flight, "landing"))
        if visit.takeoff is not None and visit.takeoff_runway is not None:
            found.append(Movement(visit.takeoff_runway, visit.takeoff, visit.flight, "takeoff"))
    return sorted(found)


def apron_stays(visits: Iterable[Visit]) -> Iterator[tuple[Minute, float, str]]:
    """(from, until, flight) for each spell on the ground outside the hangar."""
    for visit in visits:
        for start, end in ((visit.landing, visit.roll_in), (visit.roll_out, visit.takeoff)):
            if start is not None and (end is None or start < end):
                yield start, float("inf") if end is None else end, visit.flight


def check_runways(scenario: Scenario, visits: Sequence[Visit]) -> Iterator[Violation]:
    """Each movement is on a runway that exists and is open, and is separated from all others on it."""
    runways, uses = scenario.site.runways, movements(visits)
    longest = runways.longest_gap

    def where(use: Movement) -> str:
        return f"runway {use.runway} at {short_time(use.time, scenario.site.timezone)}"

    for index, use in enumerate(uses):
        if not 1 <= use.runway <= runways.count:
            yield Violation("runway", (use.flight,), f"{use.flight} uses runway {use.runway}, which does not exist.")
        if any(closure.covers(use.runway, use.time) for closure in runways.closed):
            yield Violation("closure", (use.flight,), f"{use.flight} uses {where(use)}, while it is closed.")
        for later in islice(uses, index + 1, None):
            apart = later.time - use.time
            if later.runway != use.runway or apart >= longest:
                break
            needed = runways.gap(scenario.by_name[use.flight].aircraft, scenario.by_name[later.flight].aircraft)
            if later.flight != use.flight and apart < needed:
                yield Violation(
                    "separation",
                    (use.flight, later.flight),
                    f"{later.flight} follows {use.flight} by {apart} min on {where(later)}; it needs {needed} min.",
                )


def check_apron(scenario: Scenario, visits: Sequence[Visit]) -> Iterator[Violation]:
    """The apron never holds more aircraft than it may."""
    capacity = scenario.site.apron_capacity
    if capacity is None:
        return
    waiting: list[tuple[float, str]] = []
    for start, end, flight in sorted(apron_stays(visits)):
        waiting = [stay for stay in waiting if stay[0] > start] + [(end, flight)]
        if len(waiting) > capacity:
            names = tuple(name for _, name in waiting)
            yield Violation(
                "apron",
                names,
                f"{flight} finds the apron full at {short_time(start, scenario.site.timezone)}: "
                f"it has room for {capacity}.",
            )
