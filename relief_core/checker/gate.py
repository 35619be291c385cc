"""Replays a plan on the real outlines and names each broken rule."""

from collections import Counter
from collections.abc import Iterator, Sequence

from relief_core.checker.airside import check_apron, check_runways
from relief_core.checker.flight import check_complete, check_promises, check_sequence
from relief_core.checker.hangar import check_hangar, check_move_order
from relief_core.model import Minute, Plan, Scenario, Violation, Visit, check_past, happened, total_cost

_COST_TOLERANCE = 0.01


def check(
    scenario: Scenario, plan: Plan, *, previous: Plan | None = None, now: Minute | None = None
) -> list[Violation]:
    """Every rule that the plan breaks; empty if it is valid.

    With `now`, it must also keep all that `previous` did before then, and put nothing new before then.
    """
    faults = list(_check_listing(scenario, plan))
    if faults:
        return faults
    for flight in scenario.flights:
        faults += check_complete(flight, plan.by_name[flight.name])
    if faults:
        return faults
    for flight in scenario.flights:
        faults += check_promises(flight, plan.by_name[flight.name], scenario.site)
    faults += check_visits(scenario, plan.flights)
    if not faults:
        faults += check_move_order(scenario, plan.flights, plan.moves)
    if now is not None:
        for flight in scenario.flights:
            settled = happened(flight, previous, now)
            faults += check_past(flight, plan.by_name[flight.name], settled, now, scenario.site.timezone)
    return faults + list(_check_figures(scenario, plan))


def check_visits(scenario: Scenario, visits: Sequence[Visit]) -> Iterator[Violation]:
    """The physical rules, for any of the scenario's flights. A visit may be unfinished: its later times are None."""
    for visit in visits:
        yield from check_sequence(scenario.by_name[visit.flight], visit, scenario.site)
    yield from check_hangar(scenario, visits)
    yield from check_runways(scenario, visits)
    yield from check_apron(scenario, visits)


def _check_listing(scenario: Scenario, plan: Plan) -> Iterator[Violation]:
    counts = Counter(visit.flight for visit in plan.flights)
    for name in scenario.by_name:
        if counts[name] != 1:
            yield Violation("listing", (name,), f"The plan lists {name} {counts[name]} times, not once.")
    for name in counts:
        if name not in scenario.by_name:
            yield Violation("listing", (name,), f"The plan lists {name}, which is not in the flight list.")


def _check_figures(scenario: Scenario, plan: Plan) -> Iterator[Violation]:
    cost = total_cost(scenario, plan.flights)
    if not abs(cost - plan.cost) <= _COST_TOLERANCE:
        yield Violation("cost", (), f"The plan states a cost of {plan.cost:,.2f}, but costs {cost:,.2f}.")
    if not plan.bound <= cost + _COST_TOLERANCE:
        yield Violation("bound", (), f"The plan's lower bound of {plan.bound:,.2f} is above its cost.")
    elif plan.status == "optimal" and plan.bound < cost - _COST_TOLERANCE:
        yield Violation("bound", (), f"The plan is called optimal, but its lower bound is only {plan.bound:,.2f}.")
