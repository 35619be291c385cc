"""What serving a turned-away flight does to the rest."""

from dataclasses import dataclass, replace

from relief_core.analysis.wording import name_list
from relief_core.model import Plan, Scenario, minutes_late, spoken_duration, total_cost


@dataclass(frozen=True, kw_only=True)
class Price:
    """What serving `flight` does. `extra_minutes_late` is net, over the other flights that both plans serve.

    `cost_to_others` leaves out the flight's own cost, and `cost_difference` is that of the whole plan.
    """

    flight: str
    own_minutes_late: int
    extra_minutes_late: int
    delayed: tuple[str, ...]
    turned_away: tuple[str, ...]
    stranded: tuple[str, ...]
    cost_to_others: float
    cost_difference: float
    text: str


def with_must_serve(scenario: Scenario, name: str) -> Scenario:
    """The scenario in which that flight has to be served."""
    marked = replace(scenario.by_name[name], must_serve=True)
    return replace(scenario, flights=tuple(marked if flight.name == name else flight for flight in scenario.flights))


def price_of_serving(scenario: Scenario, plan: Plan, served_plan: Plan, name: str) -> Price:
    """Compare `plan`, which turns the flight away, with `served_plan`, a plan for `with_must_serve`."""
    others = [(f, plan.by_name[f.name], served_plan.by_name[f.name]) for f in scenario.flights if f.name != name]
    extra = {
        flight.name: minutes_late(flight, new) - minutes_late(flight, old)
        for flight, old, new in others
        if old.status == new.status == "served"
    }

    def newly(status: str) -> tuple[str, ...]:
        return tuple(flight.name for flight, old, new in others if old.status != new.status == status)

    old_cost, new_cost = (total_cost(scenario, (v for v in p.flights if v.flight != name)) for p in (plan, served_plan))
    price = Price(
        flight=name,
        own_minutes_late=minutes_late(scenario.by_name[name], served_plan.by_name[name]),
        extra_minutes_late=sum(extra.values()),
        delayed=tuple(sorted((other for other in extra if extra[other] > 0), key=lambda other: -extra[other])),
        turned_away=newly("rejected"),
        stranded=newly("stranded"),
        cost_to_others=new_cost - old_cost,
        cost_difference=served_plan.cost - plan.cost,
        text="",
    )
    # Once the day is under way, a promise that cannot be kept gives a plan without it.
    if served_plan.by_name[name].status != "served":
        return replace(price, text=f"No plan was found that serves {name} and keeps what has happened.")
    return replace(price, text=_price_text(price))


def _price_text(price: Price) -> str:
    effects = [f"turns away {name_list(price.turned_away)}"] if price.turned_away else []
    if price.stranded:
        effects.append(f"strands {name_list(price.stranded)}")
    if price.extra_minutes_late > 0:
        effects.append(f"adds {spoken_duration(price.extra_minutes_late)} of delay to {name_list(price.delayed)}")
    elif price.delayed:
        effects.append(f"makes {name_list(price.delayed)} later, with no more delay in all")
    effect = ", and ".join(effects) or "delays no other flight"
    own = f"{spoken_duration(price.own_minutes_late)} late" if price.own_minutes_late else "on time"
    return f"Serving {price.flight} {effect}; it leaves {own}."
