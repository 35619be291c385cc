"""Replays a plan on the real outlines and names each broken rule."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from relief_core.checker.finding import Finding, Setting
from relief_core.checker.flight import check_complete, check_outcome, unknown_sizes
from relief_core.checker.move_order import check_move_order
from relief_core.checker.past import Past, check_past, settle
from relief_core.checker.physical import findings
from relief_core.model import Minute, Plan, Scenario, Violation, is_under_way, listed, total_cost

_COST_TOLERANCE = 0.01


class Review(NamedTuple):
    """`notes` are the rules that facts have broken, and `concessions` those of them that a plan must own up to."""

    faults: list[Violation]
    notes: tuple[Violation, ...] = ()
    concessions: tuple[Violation, ...] = ()
    strain: float = 0


def check(
    scenario: Scenario, plan: Plan, *, previous: Plan | None = None, now: Minute | None = None
) -> list[Violation]:
    """Every rule that the plan breaks; empty if it is valid. A rule that facts have broken is no fault.

    With `now`, it must also keep what `previous` did before then and no fact contradicts, and put nothing new there.
    """
    verdict = review(scenario, plan, None if now is None else settle(scenario, previous, now))
    named = {(note.rule, note.flights) for note in plan.notes}
    unnamed = [one for one in verdict.concessions if (one.rule, one.flights) not in named]
    return verdict.faults + unnamed


def review(scenario: Scenario, plan: Plan, past: Past | None = None) -> Review:
    """The plan's faults and notes. With `past`, also whether it keeps that."""
    setting = Setting(scenario, plan.now if past is None or past.now is None else past.now)
    faults = list(_check_listing(scenario, plan))
    faults = faults or [fault for visit in plan.flights for fault in check_complete(setting, visit)]
    if faults:
        return Review(faults)
    under_way = is_under_way(scenario, setting.now)
    found = [finding for visit in plan.flights for finding in check_outcome(setting, visit, under_way)]
    found += findings(setting, plan.flights)
    faults = [finding.violation for finding in found if not finding.excused]
    if not faults:
        faults += check_move_order(scenario, plan.flights, plan.moves)
    if past is not None:
        faults += check_past(setting, plan, past)
    excused = [finding for finding in found if finding.excused]
    return Review(
        faults + list(_check_figures(scenario, plan)),
        (*(finding.violation for finding in sorted(excused, key=_gravest_first)), *_unknown_sizes(setting, plan)),
        tuple(finding.violation for finding in excused if finding.concession),
        sum(finding.strain for finding in excused),
    )


def _gravest_first(finding: Finding) -> tuple[float, bool]:
    return -finding.strain, finding.rule in ("eta", "cargo-time", "taxi")


def _unknown_sizes(setting: Setting, plan: Plan) -> Iterator[Violation]:
    unknown = defaultdict(list)
    for visit in plan.flights:
        for measure in unknown_sizes(setting, visit):
            unknown[setting.flight(visit).aircraft.code, measure].append(visit.flight)
    for (code, measure), names in unknown.items():
        text = f"The {measure} of {code} is not known, so {listed(names)} may be over a limit. Enter it for this site."
        yield Violation("unknown-size", tuple(names), text)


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
    served = sum(visit.status == "served" for visit in plan.flights)
    if plan.most_served is not None and served > plan.most_served:
        yield Violation(
            "bound", (), f"The plan serves {served} flights, and says that none serves over {plan.most_served}."
        )
