"""What changed from one plan to another, and what serving a turned-away flight does to the rest."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from relief_core.analysis.wording import name_list
from relief_core.checker import TOLERANCE
from relief_core.model import EVENTS, Plan, Scenario, Visit, minutes_late, short_time, spoken_duration, total_cost

ChangeKind: TypeAlias = Literal["added", "removed", "now served", "now turned away", "now stranded", "moved"]

_VERBS = {"landing": "lands", "roll_in": "rolls in", "roll_out": "rolls out", "takeoff": "takes off"}
_RUNWAY_EVENT = {"roll_in": "landing", "roll_out": "takeoff"}
_NEW_STATUS: dict[str, ChangeKind] = {"served": "now served", "rejected": "now turned away", "stranded": "now stranded"}


@dataclass(frozen=True)
class Change:
    """How one flight differs. `shifts` has the minutes by which each moved event is later; `tell` who must know."""

    flight: str
    kind: ChangeKind
    shifts: Mapping[str, int]
    text: str
    tell: tuple[str, ...]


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


def changes(before: Plan, after: Plan, timezone: str) -> list[Change]:
    """The flights that differ, in the order of `after`, and then those removed."""
    names = dict.fromkeys([*after.by_name, *before.by_name])
    pairs = ((name, before.by_name.get(name), after.by_name.get(name)) for name in names)
    return [change for name, old, new in pairs if (change := _change(name, old, new, timezone))]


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


def _change(name: str, before: Visit | None, after: Visit | None, timezone: str) -> Change | None:
    old, new = before or Visit(flight=name), after or Visit(flight=name)
    times = {event: (getattr(old, event), getattr(new, event)) for event in EVENTS}
    shifts = {event: now - was for event, (was, now) in times.items() if None not in (was, now) and now != was}
    details = list(_event_texts(old, new, shifts, timezone))
    moved = bool(old.position and new.position and math.dist(old.position, new.position) > TOLERANCE)
    if moved:
        details.append("new place in the hangar")
    kind: ChangeKind
    if after is None:
        kind, heading = "removed", "removed from the list"
    elif before is None:
        kind, heading = (
            "added",
            "added" + {"rejected": " and turned away", "stranded": " and stranded"}.get(new.status, ""),
        )
    elif old.status != new.status:
        kind = heading = _NEW_STATUS[new.status]
    elif details:
        kind, heading = "moved", ""
    else:
        return None
    airside = _differ(old, new, "landing", "landing_runway", "takeoff", "takeoff_runway")
    audience = {
        "flight crew": airside or (kind != "moved" and after is not None),
        "tower": airside,
        "tow crew": moved or _differ(old, new, "roll_in", "roll_out", "status"),
    }
    text = ": ".join(filter(None, (heading, "; ".join(details))))
    return Change(name, kind, shifts, text, tuple(who for who, affected in audience.items() if affected))


def _differ(old: Visit, new: Visit, *keys: str) -> bool:
    return any(getattr(old, key) != getattr(new, key) for key in keys)


def _event_texts(old: Visit, new: Visit, shifts: Mapping[str, int], timezone: str) -> Iterator[str]:
    for event, verb in _VERBS.items():
        time = getattr(new, event)
        if time is None or _goes_with_runway_event(old, new, event):
            continue
        runway = getattr(new, f"{event}_runway", None)
        new_runway = runway != getattr(old, f"{event}_runway", None)
        on_runway, when = f", runway {runway}" if new_runway else "", short_time(time, timezone)
        if getattr(old, event) is None:
            yield f"{verb} {when}{on_runway}"
        elif shift := shifts.get(event):
            yield f"{verb} {spoken_duration(abs(shift))} {'later' if shift > 0 else 'earlier'} ({when}){on_runway}"
        elif new_runway:
            yield f"{verb} on runway {runway}"


def _goes_with_runway_event(old: Visit, new: Visit, event: str) -> bool:
    """Whether this is a tow that, in both plans, is in the minute of its landing or take-off."""
    partner = _RUNWAY_EVENT.get(event)
    return partner is not None and all(getattr(visit, event) == getattr(visit, partner) for visit in (old, new))
