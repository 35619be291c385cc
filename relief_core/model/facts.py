"""What a flight's recorded times and place say has happened."""

from relief_core.model.clock import Minute
from relief_core.model.flight import Flight
from relief_core.model.plan import EVENTS
from relief_core.model.scenario import Scenario


def recorded(flight: Flight, event: str) -> Minute | None:
    """The actual time of one of EVENTS."""
    return getattr(flight, f"actual_{event}")


def next_recorded(flight: Flight, event: str) -> Minute | None:
    """The actual time of this event or, failing that, of the first later one that has one."""
    for later in EVENTS[EVENTS.index(event) :]:
        if (time := recorded(flight, later)) is not None:
            return time
    return None


def has_happened(flight: Flight, event: str) -> bool:
    """Whether it or a later event is recorded: one that took off has landed."""
    return next_recorded(flight, event) is not None


def is_in_place(flight: Flight) -> bool:
    """Whether it is a fact that the flight has come to a certain place."""
    return flight.parked_place is not None or (flight.actual_place is not None and has_happened(flight, "roll_in"))


def is_under_way(scenario: Scenario, now: Minute | None) -> bool:
    """Whether there is a past, which may make a promise impossible."""
    return now is not None or any(f.actual_place is not None or has_happened(f, "landing") for f in scenario.flights)
