"""A plan's totals, and how good it is known to be."""

import math
from collections import Counter
from dataclasses import dataclass

from relief_core.analysis.wording import counted, tonnes_text
from relief_core.checker import working_order
from relief_core.model import (
    Flight,
    Move,
    Plan,
    Scenario,
    Visit,
    minutes_late,
    minutes_waiting,
    spoken_duration,
)

# A wider gap says more about the bound than about the plan.
_WIDEST_USEFUL_GAP = 100
# A landing this many minutes after the ETA deserves notice, even if the flight leaves on time.
LONG_HOLD = 30


@dataclass(frozen=True, kw_only=True)
class Summary:
    """`flights` is `served` + `turned_away` + `stranded`, and `served` is `on_time` + `late`.

    The tonnes are None where the list gives none. `most_served` is set where it is proven that not all can be served.
    """

    flights: int
    served: int
    on_time: int
    late: int
    turned_away: int
    stranded: int
    minutes_late: int
    minutes_waiting: int
    cost: float
    tonnes_delivered: float | None = None
    tonnes_turned_away: float | None = None
    tonnes_stranded: float | None = None
    most_served: int | None = None


def minutes_held(flight: Flight, visit: Visit) -> int:
    """From ETA to landing; 0 if it is early or does not land."""
    return 0 if visit.landing is None else max(0, visit.landing - flight.eta)


def moves_in_order(scenario: Scenario, plan: Plan) -> tuple[Move, ...]:
    """The moves within areas. A plan from another program may give no order of its own."""
    return plan.moves or working_order(scenario, plan.flights)


def summarise(scenario: Scenario, plan: Plan) -> Summary:
    """Count the plan's flights by outcome, and add up their delays."""
    pairs = [(flight, plan.by_name[flight.name]) for flight in scenario.flights]
    statuses = Counter(visit.status for _, visit in pairs)
    delays = [delay for pair in pairs if (delay := minutes_late(*pair))]
    most_served = plan.most_served

    def tonnes(status: str) -> float | None:
        if all(flight.tonnes is None for flight in scenario.flights):
            return None
        return round(math.fsum(flight.tonnes or 0 for flight, visit in pairs if visit.status == status), 3)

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
        tonnes_delivered=tonnes("served"),
        tonnes_turned_away=tonnes("rejected"),
        tonnes_stranded=tonnes("stranded"),
        most_served=most_served if most_served is not None and most_served < len(pairs) else None,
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
    """`60 flights: 41 on time, 17 late (12 h 20 in all), 2 turned away.`, then the tonnes and what no plan can do."""
    delay = f" ({spoken_duration(summary.minutes_late)} in all)" if summary.late else ""
    stranded = f", {summary.stranded:,} stranded" if summary.stranded else ""
    flights = (
        f"{counted(summary.flights, 'flight')}: {summary.on_time:,} on time, {summary.late:,} late{delay}, "
        f"{summary.turned_away:,} turned away{stranded}."
    )
    return " ".join(filter(None, (flights, _cargo_text(summary), ceiling_text(summary))))


def ceiling_text(summary: Summary) -> str:
    """`No plan serves more than 91 of these 100.`, where that is proven."""
    if summary.most_served is None:
        return ""
    return f"No plan serves more than {summary.most_served:,} of these {summary.flights:,}."


def _cargo_text(summary: Summary) -> str:
    if summary.tonnes_delivered is None:
        return ""
    lost = {"turned away": summary.tonnes_turned_away, "stranded": summary.tonnes_stranded}
    others = "".join(f", {tonnes_text(tonnes)} {fate}" for fate, tonnes in lost.items() if tonnes)
    return f"{tonnes_text(summary.tonnes_delivered)} delivered{others}."


def cost_text(plan: Plan) -> str:
    """`Cost 1,392. Best possible.`"""
    return f"Cost {plan.cost:,.2f}".removesuffix(".00") + f". {proof_text(plan)}."
