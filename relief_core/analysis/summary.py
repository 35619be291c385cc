"""A plan's totals, and how good it is known to be."""

import math
from collections import Counter
from dataclasses import dataclass

from relief_core.analysis.reason import counted
from relief_core.model import Plan, Scenario, minutes_late, minutes_waiting, spoken_duration

# A wider gap says more about the bound than about the plan.
_WIDEST_USEFUL_GAP = 100


@dataclass(frozen=True, kw_only=True)
class Summary:
    """`flights` is `served` + `turned_away` + `stranded`, and `served` is `on_time` + `late`."""

    flights: int
    served: int
    on_time: int
    late: int
    turned_away: int
    stranded: int
    minutes_late: int
    minutes_waiting: int
    cost: float


def summarise(scenario: Scenario, plan: Plan) -> Summary:
    """Count the plan's flights by outcome, and add up their delays."""
    pairs = [(flight, plan.by_name[flight.name]) for flight in scenario.flights]
    statuses = Counter(visit.status for _, visit in pairs)
    delays = [delay for pair in pairs if (delay := minutes_late(*pair))]
    return Summary(
        flights=len(pairs),
        served=statuses["served"],
        on_time=statuses["served"] - len(delays),
        late=len(delays),
        turned_away=statuses["rejected"],
        stranded=statuses["stranded"],
        minutes_late=sum(delays),
        minutes_waiting=sum(minutes_waiting(*pair) for pair in pairs),
        cost=plan.cost,
    )


def proof_text(plan: Plan) -> str:
    """What is proven about the plan's cost, in a few words."""
    scope = "" if plan.now is None else " from now on"
    if plan.status == "optimal":
        return f"Best possible{scope}"
    if plan.stats.get("optimal_on_grid") and plan.stats.get("grid"):
        return f"Best on its {plan.stats['grid']}-minute grid{scope}"
    if plan.bound > 0:
        # Rounding first keeps float noise from turning exactly 10% into 11%.
        percent = max(1, math.ceil(round(100 * (plan.cost - plan.bound) / plan.bound, 9)))
        if percent <= _WIDEST_USEFUL_GAP:
            return f"At most {percent}% above the best possible{scope}"
    return f"Best found{scope}; not proven best"


def totals_text(summary: Summary) -> str:
    """`60 flights: 41 on time, 17 late (12 h 20 in all), 2 turned away.`"""
    delay = f" ({spoken_duration(summary.minutes_late)} in all)" if summary.late else ""
    stranded = f", {summary.stranded:,} stranded" if summary.stranded else ""
    return (
        f"{counted(summary.flights, 'flight')}: {summary.on_time:,} on time, {summary.late:,} late{delay}, "
        f"{summary.turned_away:,} turned away{stranded}."
    )


def cost_text(plan: Plan) -> str:
    """`Cost 1,392. Best possible.`"""
    return f"Cost {plan.cost:,.2f}".removesuffix(".00") + f". {proof_text(plan)}."
