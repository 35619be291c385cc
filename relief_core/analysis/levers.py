"""What this site could get. Each change only loosens the rules, so a plan that was valid before it stays so."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from relief_core.analysis.wording import counted, more_words, stand_words
from relief_core.model import HANGAR, Area, Curfew, Flight, Plan, Resource, Scenario, Site, Stand, work_begins

_DAY = 24 * 60
# A large site has more of these than are worth the wait. The busiest are tried.
_MOST_OF_A_SORT = 4


class Step(NamedTuple):
    label: str
    scenario: Scenario


def levers(scenario: Scenario, plan: Plan) -> dict[str, list[Step]]:
    """Each lever's steps. A step has all that the one before it has."""
    site, found = scenario.site, {}
    use = Counter(visit.place for visit in plan.flights)
    for lever, steps in (*_resources(scenario), *_stands(site, use), *_areas(site, use), *_airside(scenario)):
        found[lever] = [Step(label, replace(scenario, site=changed)) for label, changed in steps]
    found["faster cargo work"] = [
        Step(f"{percent}% less cargo time", Scenario(tuple(_faster(f, plan, percent) for f in scenario.flights), site))
        for percent in (10, 20, 30)
    ]
    return found if scenario.flights else {}


_Lever = tuple[str, list[tuple[str, Site]]]


def _resources(scenario: Scenario) -> Iterator[_Lever]:
    site, work = scenario.site, Counter[str]()
    for flight in scenario.flights:
        work.update({name: number * flight.cargo_time for name, number in site.needs(flight).items()})

    def with_one(changed: Resource) -> Site:
        return replace(site, resources=tuple(changed if one.name == changed.name else one for one in site.resources))

    needed = [resource for resource in site.resources if work[resource.name]]
    for one in sorted(needed, key=lambda one: -work[one.name] / max(one.count, 0.1))[:_MOST_OF_A_SORT]:
        yield f"more {one.name}", [(more_words(one, extra), with_one(_more(one, extra))) for extra in (1, 2)]
        if any(shift.count < one.count for shift in one.periods):
            full = replace(one, periods=tuple(s._replace(count=max(s.count, one.count)) for s in one.periods))
            yield f"longer shifts of {one.name}", [(f"{one.name}: {one.count} on every shift", with_one(full))]


def _more(resource: Resource, extra: int) -> Resource:
    """They work the hours that the others work."""
    periods = tuple(shift._replace(count=shift.count + extra * bool(shift.count)) for shift in resource.periods)
    works_outside_periods = resource.count or not any(shift.count for shift in periods)
    return replace(resource, count=resource.count + extra * bool(works_outside_periods), periods=periods)


def _stands(site: Site, use: Counter[str | None]) -> Iterator[_Lever]:
    """A new stand is like one that the site has, on ground of its own."""
    sorts: dict[Stand, list[str]] = {}
    for stand in sorted(site.stands, key=lambda stand: stand.taxi):
        sorts.setdefault(replace(stand, name="", blocks=(), closed=(), taxi=0, gap=0), []).append(stand.name)
    busiest = sorted(sorts.items(), key=lambda sort: -sum(use[name] for name in sort[1]) / len(sort[1]))
    for sort, names in busiest[:_MOST_OF_A_SORT]:
        model = next(stand for stand in site.stands if stand.name == names[0])
        free = (name for number in count(1) if (name := f"New {number}") not in site.places)
        new = [replace(model, name=next(free), blocks=(), closed=()) for _ in range(2)]
        traits = ", ".join(filter(None, (sort.group, sort.code and f"code {sort.code}")))
        like = f" like {stand_words(model.name)}{f' ({traits})' if traits else ''}" if len(sorts) > 1 else ""
        steps = [(counted(n, "more stand") + like, replace(site, stands=(*site.stands, *new[:n]))) for n in (1, 2)]
        yield f"more stands{like}", steps


def _areas(site: Site, use: Counter[str | None]) -> Iterator[_Lever]:
    areas = [place for place in site.places.values() if isinstance(place, Area)]
    for area in sorted(areas, key=lambda area: -use[area.name])[:_MOST_OF_A_SORT]:
        title = "hangar" if area.name == HANGAR else area.name
        for word, side in (("wider", "width"), ("deeper", "length")):
            size, steps = getattr(area, side), []
            for tenths in (1, 2, 4):
                metres = tenths * 5 * max(1, round(size / 50))
                label = f"+{metres} m {word}" if len(site.places) == 1 else f"{area.name} {metres} m {word}"
                steps.append((label, _with_area(site, area, **{side: size + metres})))
            # Without stacking, depth only lets longer types in.
            yield f"{word} {title}", steps if area.stacking or side == "width" else steps[-1:]


def _with_area(site: Site, area: Area, **sizes: float) -> Site:
    if site.hangar is area:
        return replace(site, hangar=replace(site.hangar, **sizes))  # type: ignore[arg-type]
    return replace(site, areas=tuple(replace(one, **sizes) if one is area else one for one in site.areas))  # type: ignore[arg-type]


def _airside(scenario: Scenario) -> Iterator[_Lever]:
    site, runways = scenario.site, scenario.site.runways
    if curfew := runways.curfew:
        steps = []
        for hours in (1, 2):
            if (curfew.end - curfew.start) % _DAY > 2 * 60 * hours:
                shorter = Curfew((curfew.start + 60 * hours) % _DAY, (curfew.end - 60 * hours) % _DAY)
                steps.append((f"A day {2 * hours} h longer (curfew {shorter})", replace(runways, curfew=shorter)))
        steps.append(("No curfew", replace(runways, curfew=None)))
        yield "longer day", [(label, replace(site, runways=changed)) for label, changed in steps]
    limits = [closure for closure in runways.closed if closure.over_weight is not None]
    if any(limit.bars(flight.aircraft) for limit in limits for flight in scenario.flights):
        stronger = replace(runways, closed=tuple(closure for closure in runways.closed if closure not in limits))
        yield "stronger runway", [("No weight limit on the runway", replace(site, runways=stronger))]
    if site.apron_capacity is not None:
        roomier = replace(site, apron_capacity=site.apron_capacity + 1)
        yield "more apron", [("Room for 1 more to wait on the apron", roomier)]
    yield "more runways", [("+1 runway", replace(site, runways=replace(runways, count=runways.count + 1)))]


def _faster(flight: Flight, plan: Plan, percent: int) -> Flight:
    """Only the work that is still to do gets shorter."""
    start, to_do = work_begins(flight, plan.by_name[flight.name]), flight.cargo_time
    if flight.actual_roll_out is not None or flight.actual_takeoff is not None:
        return flight
    if plan.now is not None and start is not None:
        to_do = min(to_do, max(0, start + flight.cargo_time - plan.now))
    return replace(flight, cargo_time=flight.cargo_time - to_do * percent // 100)
