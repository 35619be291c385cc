"""The rows behind the schedule. Users' text travels only here, as data, and never enters an expression."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise, zip_longest
from typing import Any, TypeAlias

from relief_core import Flight, Plan, Scenario, Visit
from relief_core.checker import apron_stays, movements
from relief_core.model import EVENT_WORDS, EVENTS, Minute, short_time, spoken_duration
from relief_ui.parts.timeline.axis import TimeAxis
from relief_ui.parts.timeline.layout import Layout
from relief_ui.parts.timeline.periods import Period, extent

Row: TypeAlias = dict[str, Any]

# Each phase is drawn from the first column to the second.
PHASES = {
    "holding": ("eta", "holding_end"),
    "apron_in": ("landing", "roll_in"),
    "cargo": ("cargo_start", "cargo_end"),
    "held": ("cargo_end", "held_end"),
    "apron_out": ("roll_out", "takeoff"),
    "late": ("etd", "takeoff"),
    "away": ("eta", "away_end"),
    "ghost": ("ghost_start", "ghost_end"),
}


def flight_rows(
    scenario: Scenario, plan: Plan, period: Period, axis: TimeAxis, reasons: Mapping[str, str], baseline: Plan | None
) -> Iterator[Row]:
    """One row per flight of the period, with its times on the axis and its tooltip."""
    for name in period.flights:
        flight, visit = scenario.by_name[name], plan.by_name[name]
        before = baseline.by_name.get(name) if baseline else None
        moved = before if before and _events(before) != _events(visit) else None
        first, last = extent(scenario, flight, plan, baseline)
        times = {"first": first, "last": last, **_times(flight, visit, scenario), **_ghost(flight, moved, scenario)}
        yield {
            "flight": name,
            "status": visit.status,
            "note": _note(flight, visit),
            "title": f"{name} · {flight.aircraft.code}",
            "asked": _span(flight.eta, flight.etd, axis.timezone),
            "ground": _ground(visit, axis.timezone),
            "hangar": _span(visit.roll_in, visit.roll_out, axis.timezone) if visit.position else "",
            "baseline": _ground(moved, axis.timezone) if moved else "",
            "why": reasons.get(name, ""),
            **{column: axis.at(time) for column, time in times.items()},
        }


def movement_rows(scenario: Scenario, plan: Plan, axis: TimeAxis, layout: Layout) -> Iterator[Row]:
    """Every landing and take-off in view, with the separation that the next movement must keep behind it."""
    runways, uses = scenario.site.runways, movements(plan.flights)
    closures = [closure for closure in runways.closed if axis.start < closure.start < axis.end]
    for use, following in zip_longest(uses, uses[1:]):
        if not axis.start - runways.longest_gap <= use.time <= axis.end:
            continue
        follower = following if following and following.runway == use.runway else None
        gap = runways.gap(scenario.by_name[use.flight].aircraft, scenario.by_name[(follower or use).flight].aircraft)
        closes = (c.start for c in closures if c.start > use.time and c.covers(use.runway, c.start))
        yield {
            "flight": use.flight,
            "event": EVENT_WORDS[use.event],
            "at": axis.at(use.time),
            "clear": axis.at(use.time + gap),
            "next": axis.at(min([follower.time if follower else axis.end, *closes])),
            "y": layout.lane_middle(use.runway),
            "when": f"{short_time(use.time, axis.timezone)}, runway {use.runway}",
            "gap": gap,
        }


def closure_rows(scenario: Scenario, axis: TimeAxis, layout: Layout) -> Iterator[Row]:
    """A closure shades its lane; one of every runway shades the flights too."""
    runways = scenario.site.runways
    for closure in runways.closed:
        if closure.end <= axis.start or closure.start >= axis.end or (closure.runway or 1) > runways.count:
            continue
        first, last = (closure.runway,) * 2 if closure.runway else (1, runways.count)
        lanes_end = layout.lane_middle(last) + layout.lane / 2
        yield {
            "at": axis.at(closure.start),
            "until": axis.at(closure.end),
            "y": layout.lane_middle(first) - layout.lane / 2,
            "y2": lanes_end,
            "reach": layout.bottom if last - first + 1 == runways.count else lanes_end,
            "title": f"Runway {closure.runway} closed" if closure.runway else "All runways closed",
            "when": _span(closure.start, closure.end, axis.timezone),
        }


def occupancy_rows(plan: Plan, axis: TimeAxis) -> Iterator[Row]:
    """How many aircraft are in the hangar and on the apron, from each change to the next."""
    stays: dict[str, list[tuple[float, float]]] = {
        "hangar": [visit.stay for visit in plan.flights if visit.position],
        "apron": [(start, end) for start, end, _ in apron_stays(plan.flights)],
    }
    steps: dict[str, Counter[float]] = {place: Counter() for place in stays}
    for place, spells in stays.items():
        for start, end in spells:
            if end > axis.start and start < axis.end:
                steps[place][max(start, axis.start)] += 1
                steps[place][end] -= 1
    times = sorted({axis.start, *(int(time) for step in steps.values() for time in step if time < axis.end)})
    counts = dict.fromkeys(stays, 0)
    # The last row, of no length, carries the curve to the edge.
    for time, until in pairwise([*times, axis.end, axis.end]):
        counts = {place: count + (steps[place][time] if time < axis.end else 0) for place, count in counts.items()}
        yield {"at": axis.at(time), "until": axis.at(until), "when": short_time(time, axis.timezone), **counts}


def _times(flight: Flight, visit: Visit, scenario: Scenario) -> dict[str, Minute | None]:
    inside = visit.position is not None
    start = flight.eta if visit.roll_in is None else visit.roll_in
    leaves = max(start, scenario.site.end or start) if visit.roll_out is None else visit.roll_out
    return {
        "eta": flight.eta,
        "etd": flight.etd,
        "holding_end": visit.landing,
        "landing": visit.landing,
        "roll_in": visit.roll_in,
        "cargo_start": start if inside else None,
        "cargo_end": min(start + flight.cargo_time, leaves) if inside else None,
        "held_end": leaves if inside else None,
        "roll_out": visit.roll_out,
        "takeoff": visit.takeoff,
        "away_end": None if inside else flight.etd,
    }


def _events(visit: Visit) -> list[Minute | None]:
    return [getattr(visit, event) for event in EVENTS]


def _ghost(flight: Flight, before: Visit | None, scenario: Scenario) -> dict[str, Minute | None]:
    if before is None or before.position is None:
        return {"ghost_start": None, "ghost_end": None}
    return {"ghost_start": before.landing or flight.eta, "ghost_end": before.takeoff or scenario.site.end}


def _note(flight: Flight, visit: Visit) -> str:
    if visit.takeoff is None:
        return "stranded" if visit.status == "stranded" else "turned away"
    return f"{spoken_duration(visit.takeoff - flight.etd)} late" if visit.takeoff > flight.etd else ""


def _ground(visit: Visit, timezone: str) -> str:
    return "turned away" if visit.status == "rejected" else _span(visit.landing, visit.takeoff, timezone)


def _span(start: Minute | None, end: Minute | None, timezone: str) -> str:
    first = "here already" if start is None else short_time(start, timezone)
    last = "stays" if end is None else short_time(end, timezone)
    same_day = start is not None and first[:-5] == last[:-5]
    return f"{first} – {last[-5:] if same_day else last}"
