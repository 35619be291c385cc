"""The plan over time as plain data, which the page draws with Vega-Lite and the briefing as SVG."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise, zip_longest
from statistics import median
from typing import NamedTuple

from relief_core.checker import movements
from relief_core.exports.pictures.spells import IN_PLACE, Spell, flight_spells, plan_span
from relief_core.exports.pictures.timeline_rows import Bar, Row, Shade, Stay, by_flight, by_place, by_resource
from relief_core.model import EVENTS, Closure, Minute, Plan, Scenario, Site, Visit


class RunwayUse(NamedTuple):
    """A landing or take-off. The next movement must keep `gap` minutes behind it, and comes at `following`."""

    runway: int
    time: Minute
    flight: str
    event: str
    gap: int
    following: Minute


class RunwayClosure(NamedTuple):
    """Of the runways from `first` to `last`. It is `total` if nothing at all can land or take off."""

    first: int
    last: int
    start: Minute
    end: Minute
    text: str
    total: bool


class Load(NamedTuple):
    """How many aircraft are in places and wait on the apron."""

    start: Minute
    end: Minute
    parked: int
    waiting: int


class Timeline(NamedTuple):
    """`span` holds all that is drawn, with a margin. `usual_stay` is in minutes, and suggests a scale."""

    span: tuple[Minute, Minute]
    usual_stay: float
    rows: list[Row]
    bars: list[Bar]
    stays: list[Stay]
    shades: list[Shade]
    uses: list[RunwayUse]
    closures: list[RunwayClosure]
    loads: list[Load]


def timeline(scenario: Scenario, plan: Plan, by: str = "flight", baseline: Plan | None = None) -> Timeline:
    """Rows are `by` flight, place or resource. Rows of flights also show where `baseline` had those that moved."""
    site, (first, last) = scenario.site, plan_span(scenario, plan)
    spells = {flight.name: flight_spells(flight, plan.by_name[flight.name], site, last) for flight in scenario.flights}
    ghosts = {
        name: [Spell("ghost", old.landing or scenario.by_name[name].eta, old.takeoff or last)]
        for name, old in moved_since(baseline, plan).items()
        if old.status != "rejected"
    }
    edges = [first, last, *(edge for (ghost,) in ghosts.values() for edge in ghost[1:])]
    usual = median([own[-1].end - own[0].start for own in spells.values() if own] or [60])
    length = max(edges) - min(edges)
    margin = int(min(length / 40, usual / 2)) + 2
    # A flight's own row has words after its bar.
    span = min(edges) - margin, max(edges) + margin * (4 if by == "flight" else 1)
    if by == "flight":
        rows = by_flight(scenario, plan, spells, ghosts)
    else:
        rows = by_place(scenario, plan, spells, span) if by == "place" else by_resource(scenario, spells, span)
    uses, closures = list(_uses(scenario, plan, span[1])), list(_closures(site, *span))
    return Timeline(span, usual, rows.rows, rows.bars, rows.stays, rows.shades, uses, closures, _loads(spells, span))


def moved_since(baseline: Plan | None, plan: Plan) -> dict[str, Visit]:
    """The baseline's visits of the flights whose times differ."""
    return {
        old.flight: old
        for old in (baseline.flights if baseline else ())
        if (new := plan.by_name.get(old.flight)) and any(getattr(old, one) != getattr(new, one) for one in EVENTS)
    }


def closure_title(closure: Closure, site: Site) -> str:
    """`Runway 2 closed`, or `Runway closed over 196 t`."""
    which = "Runway" if site.runways.count == 1 else f"Runway {closure.runway}" if closure.runway else "All runways"
    return f"{which} closed" + ("" if closure.over_weight is None else f" over {closure.over_weight:g} t")


def _uses(scenario: Scenario, plan: Plan, end: Minute) -> Iterator[RunwayUse]:
    uses, flights = movements(plan.flights), scenario.by_name
    for use, after in zip_longest(uses, uses[1:]):
        follower = after if after and after.runway == use.runway else None
        gap = scenario.site.runways.gap(flights[use.flight].aircraft, flights[(follower or use).flight].aircraft)
        yield RunwayUse(use.runway, use.time, use.flight, use.event, gap, follower.time if follower else end)


def _closures(site: Site, start: Minute, end: Minute) -> Iterator[RunwayClosure]:
    count = site.runways.count
    for closure in site.closures(start, end):
        first, last = (closure.runway,) * 2 if closure.runway else (1, count)
        if last <= count:
            total = closure.over_weight is None and last - first + 1 == count
            text = closure_title(closure, site)
            yield RunwayClosure(first, last, max(start, closure.start), min(end, closure.end), text, total)


def _loads(spells: Mapping[str, list[Spell]], span: tuple[Minute, Minute]) -> list[Load]:
    parked: Counter[Minute] = Counter()
    waiting: Counter[Minute] = Counter()
    for kind, start, end in (spell for own in spells.values() for spell in own):
        if kind in IN_PLACE or kind == "apron":
            steps = waiting if kind == "apron" else parked
            steps[start] += 1
            steps[end] -= 1
    changes = {time for steps in (parked, waiting) for time, step in steps.items() if step}
    loads = [Load(0, 0, 0, 0)]
    for start, end in pairwise(sorted({*span, *changes})):
        loads.append(Load(start, end, loads[-1].parked + parked[start], loads[-1].waiting + waiting[start]))
    return loads[1:]
