"""Fills the briefing's templates."""

from collections.abc import Sequence
from datetime import datetime
from functools import cache, partial
from itertools import takewhile
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from relief_core.analysis import ceiling_text, limits, proof_text, summarise, tonnes_text
from relief_core.exports.briefing import ground, sheets
from relief_core.exports.pictures import (
    BARS,
    COLOURS,
    PAINTS,
    PLAYER,
    airport_map,
    film,
    period_text,
    place_title,
    row_choices,
    state_keys,
    timeline,
)
from relief_core.exports.plan_table import Cell, Listing, Listings
from relief_core.files import extra_columns
from relief_core.model import Minute, Plan, Scenario, minutes_late, short_time, spoken_duration, to_minute, work_period


@cache
def _templates() -> Environment:
    loader = FileSystemLoader([Path(__file__).with_name("templates"), PLAYER])
    found = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    found.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    found.filters.update(points=ground.svg_points, duration=spoken_duration, tonnes=tonnes_text)
    found.globals.update(BARS=BARS, COLOURS=COLOURS, PAINTS=PAINTS, LEFT=sheets.LEFT, RIGHT=sheets.RIGHT)
    return found


def briefing_html(scenario: Scenario, plan: Plan, title: str) -> str:
    """The whole plan as one page to hand on: totals, the airport, the timelines and each crew's list."""
    site, zone = scenario.site, scenario.site.timezone
    lists, totals, played = Listings(scenario, plan), summarise(scenario, plan), film(scenario, plan)
    timelines = {by: timeline(scenario, plan, by) for by in row_choices(site) if by != "place" or len(site.places) > 1}

    def shown(cell: Cell) -> str:
        if isinstance(cell, datetime):
            return short_time(to_minute(cell), zone)
        return "" if cell is None else cell if isinstance(cell, str) else f"{cell:g}"

    return (
        _templates()
        .get_template("briefing.html")
        .render(
            title=title,
            site=site,
            now=plan.now,
            totals=totals,
            proof=f"{proof_text(plan)}. {ceiling_text(totals)}",
            notes=[note.message for note in plan.notes],
            late=_late(scenario, plan, lists),
            ways=_ways(scenario, plan),
            lists=lists,
            own=partial(_without, extra_columns(scenario.flights)),
            finding=limits(scenario, plan, lists.explained).finding,
            timelines={
                by: (drawn, list((sheets.flight_sheets if by == "flight" else sheets.period_sheets)(drawn, zone)))
                for by, drawn in timelines.items()
            },
            map=airport_map(site),
            pixel=ground.pixel_size(airport_map(site)),
            film=played,
            states=state_keys(played),
            figures=ground.figures(played),
            shown=shown,
            time=lambda minute: short_time(minute, zone),
        )
    )


def _without(carried: Sequence[str], listing: Listing) -> Listing:
    """The columns that only travel with the flight list come last, and a page has no room for them."""
    extras = iter(reversed(carried))
    width = len(listing.header) - len(
        list(takewhile(lambda name: name != "Tonnes" and name in extras, reversed(listing.header)))
    )
    return Listing(listing.header[:width], [row[:width] for row in listing.rows])


def _late(scenario: Scenario, plan: Plan, lists: Listings) -> Listing:
    delays = [(minutes_late(flight, plan.by_name[flight.name]), flight) for flight in scenario.flights]
    rows: list[list[Cell]] = [
        [flight.name, flight.aircraft.code, spoken_duration(minutes), lists.reasons.get(flight.name)]
        for minutes, flight in sorted(delays, key=lambda delay: -delay[0])
        if minutes
    ]
    return Listing(["Flight", "Type", "Late by", "Why"], rows)


def _ways(scenario: Scenario, plan: Plan) -> Listing:
    """A line for each flight that comes, in order of ETA."""
    site, rows = scenario.site, list[list[Cell]]()

    def at(time: Minute | None, otherwise: str) -> str:
        return otherwise if time is None else short_time(time, site.timezone)

    for flight in sorted(scenario.flights, key=lambda flight: flight.eta):
        if (visit := plan.by_name[flight.name]).status != "rejected":
            work = work_period(flight, visit)
            rows.append([flight.name, flight.aircraft.code, at(flight.eta, ""), at(visit.landing, "here already")])
            rows[-1] += [place_title(site, visit.place), period_text(*work, site.timezone) if work else "none"]
            rows[-1].append(at(visit.takeoff, "stays"))
    return Listing(["Flight", "Type", "ETA", "Lands", "Place", "Cargo work", "Takes off"], rows)
