"""A slot for one more flight, with the checked plan that it leads to."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from relief_core.analysis.compare import changes
from relief_core.model import Flight, Minute, Plan, Scenario, Visit
from relief_core.planners import Run


@dataclass(frozen=True, kw_only=True)
class Offer:
    """`visit` is the new flight's. `moved` says how each other flight would change, by name, the worst hit first.

    To book it, go on with `scenario`, in which the flight is promised this landing, and `plan`, which has passed
    `check`. `broken` names the flights whose promised landing that scenario moves or lifts; only an emergency has any.
    """

    visit: Visit
    moved: Mapping[str, str]
    broken: tuple[str, ...] = ()
    scenario: Scenario = field(repr=False)
    plan: Plan = field(repr=False)

    @property
    def flight(self) -> Flight:
        return self.scenario.by_name[self.visit.flight]

    @property
    def landing(self) -> Minute:
        assert self.visit.landing is not None
        return self.visit.landing

    @property
    def turned_away(self) -> list[str]:
        return [name for name in self.moved if self.plan.by_name[name].status == "rejected"]


def offer_of(
    scenario: Scenario, plan: Plan, flight: Flight, visits: Iterable[Visit], now: Minute | None
) -> Offer | None:
    """The offer in which these visits, the new flight's among them, replace the plan's. None if that is not valid."""
    whole = with_flight(scenario, flight)
    if (booked := checked_plan(whole, (*plan.flights, *visits), plan, now)) is None:
        return None
    found = changes(plan, booked, scenario.site.timezone, site=scenario.site)
    found.sort(key=lambda one: (booked.by_name[one.flight].status == "served", -max(one.shifts.values(), default=0)))
    moved = {change.flight: change.text for change in found if change.flight != flight.name}
    return Offer(visit=booked.by_name[flight.name], moved=moved, scenario=whole, plan=booked)


def checked_plan(scenario: Scenario, visits: Iterable[Visit], previous: Plan, now: Minute | None) -> Plan | None:
    """Of two visits of one flight, the later counts. None unless they keep every rule and the past."""
    run = Run(scenario=scenario, method=previous.method, time_limit=0, previous=previous, now=now)
    run.offer(visits)
    return run.best


def with_flight(scenario: Scenario, flight: Flight) -> Scenario:
    return replace(scenario, flights=(*scenario.flights, flight))


def as_booked(flight: Flight, visit: Visit) -> Flight:
    """Whoever takes a slot comes for that time, and is not late for leaving when they were told to."""
    assert visit.landing is not None and visit.takeoff is not None
    return replace(flight, eta=visit.landing, etd=visit.takeoff, landing_slot=visit.landing)
