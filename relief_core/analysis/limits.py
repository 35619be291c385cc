"""What limits this airport: what it gets through each day, how full it is, and what flights lose their time to."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

from relief_core.analysis.explain import explain
from relief_core.analysis.fullness import Load, loads, place_groups, runway_title
from relief_core.analysis.reason import RESOURCE_KINDS, Kind, Reason
from relief_core.analysis.traffic import Traffic
from relief_core.analysis.wording import counted, tonnes_text, total_time
from relief_core.model import EVENTS, Flight, Minute, Plan, Scenario, listed, to_datetime, work_period

_HOUR, _DAY = 60, 24 * 60
_MOST_HOURS = 31 * 24
_TITLES: dict[Kind, str] = {
    "runway closed": "Runway closures",
    "curfew": "Curfew",
    "too heavy": "Runway weight limit",
    "too large": "Size of the places",
    "no place": "Size of the places",
    "plan ends": "End of the plan",
}


@dataclass(frozen=True, kw_only=True)
class Day:
    """A flight is served on the day on which its cargo work ends, and turned away or stranded on that of its ETA."""

    day: date
    served: int
    not_served: int
    tonnes_delivered: float
    tonnes_not_delivered: float


@dataclass(frozen=True, kw_only=True)
class Bottleneck:
    """The flights whose root cause this is, and the minutes that the served flights wait for it."""

    name: str
    not_served: int
    tonnes_not_delivered: float
    flights_waiting: int
    minutes_waiting: int


@dataclass(frozen=True, kw_only=True)
class Limits:
    """`hours` has the start of each of the loads' hours. In a plan of over a month they are `step` minutes long.

    The worst bottleneck comes first.
    """

    finding: str
    has_tonnes: bool
    days: tuple[Day, ...]
    bottlenecks: tuple[Bottleneck, ...]
    hours: tuple[Minute, ...]
    step: int
    loads: tuple[Load, ...]


def limits(scenario: Scenario, plan: Plan, reasons: Mapping[str, Reason] | None = None) -> Limits:
    """For a valid plan. `reasons` are those of `explain`, if they are at hand."""
    edges = _edges(scenario, plan)
    found = loads(Traffic(scenario, plan), edges) if edges else []
    worst = _bottlenecks(scenario, plan, explain(scenario, plan) if reasons is None else reasons)
    return Limits(
        finding=_finding(worst, found),
        has_tonnes=any(flight.tonnes is not None for flight in scenario.flights),
        days=tuple(_days(scenario, plan)),
        bottlenecks=tuple(worst),
        hours=tuple(edges[:-1]),
        step=edges.step,
        loads=tuple(found),
    )


def _edges(scenario: Scenario, plan: Plan) -> range:
    """Whole hours on the site's clock, from the first ETA to the last movement."""
    times = [flight.eta for flight in scenario.flights]
    times += [time for visit in plan.flights for event in EVENTS if (time := getattr(visit, event)) is not None]
    if not times:
        return range(0, 0, _HOUR)
    first, clock = min(times), to_datetime(min(times), scenario.site.timezone)
    step = _HOUR
    if max(times) - first > _MOST_HOURS * _HOUR:
        step = _DAY * math.ceil((max(times) - first) / (_MOST_HOURS * _DAY))
        first -= _HOUR * clock.hour
    return range(first - clock.minute, max(times) + step + 1, step)


def _tonnes(flights: list[Flight]) -> float:
    return round(math.fsum(flight.tonnes or 0 for flight in flights), 3)


def _days(scenario: Scenario, plan: Plan) -> Iterator[Day]:
    days: dict[date, tuple[list[Flight], list[Flight]]] = defaultdict(lambda: ([], []))
    for flight in scenario.flights:
        visit = plan.by_name[flight.name]
        work = work_period(flight, visit) if visit.status == "served" else None
        days[to_datetime(work.end if work else flight.eta, scenario.site.timezone).date()][not work].append(flight)
    for day, (served, lost) in sorted(days.items()):
        yield Day(
            day=day,
            served=len(served),
            not_served=len(lost),
            tonnes_delivered=_tonnes(served),
            tonnes_not_delivered=_tonnes(lost),
        )


def _bottlenecks(scenario: Scenario, plan: Plan, reasons: Mapping[str, Reason]) -> list[Bottleneck]:
    groups = {name: title for title, names in place_groups(scenario.site).items() for name in names}
    titles = {**_TITLES, "separation": runway_title(scenario.site)}

    def title(kind: Kind, subject: str) -> str | None:
        return subject if kind in RESOURCE_KINDS else titles.get(kind) or groups.get(subject)

    lost: dict[str | None, list[Flight]] = defaultdict(list)
    waits: dict[str | None, dict[str, int]] = defaultdict(lambda: defaultdict(int))
    for name, reason in reasons.items():
        if plan.by_name[name].status != "served":
            lost[title(reason.kind, reason.subject)].append(scenario.by_name[name])
            continue
        for part in reason.parts:
            waits[title(part.kind, part.subject)][name] += part.minutes
    found = [
        Bottleneck(
            name=name,
            not_served=len(lost[name]),
            tonnes_not_delivered=_tonnes(lost[name]),
            flights_waiting=len(waits[name]),
            minutes_waiting=sum(waits[name].values()),
        )
        for name in dict.fromkeys([*lost, *waits])
        if name is not None
    ]
    # The site's own costs say how many hours of waiting weigh as much as a flight that is turned away.
    costs = scenario.site.costs
    hourly = (costs.late + costs.wait) / _HOUR
    return sorted(found, key=lambda one: (-one.not_served * costs.reject - one.minutes_waiting * hourly, one.name))


def _at_worst(load: Load) -> str:
    if load.minutes_full:
        return f", full for {total_time(load.minutes_full)}"
    return f", up to {max(share or 0 for share in load.hourly):.0%} full"


def _finding(worst: list[Bottleneck], found: list[Load]) -> str:
    if not worst:
        fullest = max(found, key=lambda load: load.mean, default=None)
        spare = f" Fullest: {fullest.name}, {fullest.mean:.0%} in use." if fullest else ""
        return f"No flight waits for the airport.{spare}"
    first, effects = worst[0], []
    if first.not_served:
        tonnes = f" ({tonnes_text(first.tonnes_not_delivered)})" if first.tonnes_not_delivered else ""
        effects.append(f"{counted(first.not_served, 'flight')} not served{tonnes}")
    if first.minutes_waiting:
        flights = counted(first.flights_waiting, "flight")
        effects.append(f"{total_time(first.minutes_waiting)} of waiting by {flights}")
    use = next((_at_worst(load) for load in found if load.name == first.name), "")
    return f"The tightest limit: {first.name}{use}. That means {listed(effects)}."
