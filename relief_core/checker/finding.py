"""A broken rule, and whether facts excuse it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from relief_core.model import Flight, Minute, Scenario, Site, Violation, Visit, has_happened, short_time


class Finding(NamedTuple):
    """`steps` are (flight, step) for the parts of the plan that clash; a step is an event, `place` or `work`.

    One that is `excused` is a note and no fault. If the checker cannot tell that it was unavoidable, it is a
    `concession`, which the plan must own up to in its notes.
    """

    rule: str
    steps: Sequence[tuple[str, str]]
    message: str
    excused: bool = False
    strain: float = 0
    concession: bool = False

    @property
    def violation(self) -> Violation:
        return Violation(self.rule, tuple(dict.fromkeys(flight for flight, _ in self.steps)), self.message)


@dataclass(frozen=True)
class Setting:
    """What a plan is checked in."""

    scenario: Scenario
    now: Minute | None = None

    @property
    def site(self) -> Site:
        return self.scenario.site

    def flight(self, visit: Visit) -> Flight:
        return self.scenario.by_name[visit.flight]

    def happened(self, name: str, event: str) -> bool:
        return has_happened(self.scenario.by_name[name], event)

    def is_past(self, visit: Visit, event: str) -> bool:
        """Whether the event is a fact, or is taken to have happened because it lies before now."""
        time = getattr(visit, event)
        return self.happened(visit.flight, event) or (self.now is not None and time is not None and time < self.now)

    def at(self, time: float) -> str:
        return short_time(int(time), self.site.timezone)
