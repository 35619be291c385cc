"""The briefing: one HTML file that needs no network and prints on A4."""

from datetime import datetime
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from relief_core.analysis import proof_text, summarise
from relief_core.exports import briefing_charts
from relief_core.exports.briefing_player import player
from relief_core.exports.plan_table import Cell, Listings
from relief_core.model import Plan, Scenario, minutes_late, short_time, spoken_duration, to_minute


@cache
def _templates() -> Environment:
    loader = FileSystemLoader(Path(__file__).parent / "templates")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)


def briefing_html(scenario: Scenario, plan: Plan, title: str) -> str:
    zone, lists = scenario.site.timezone, Listings(scenario, plan)
    delays = [(minutes_late(flight, plan.by_name[flight.name]), flight) for flight in scenario.flights]

    def shown(cell: Cell) -> str:
        if isinstance(cell, datetime):
            return short_time(to_minute(cell), zone)
        return "" if cell is None else cell if isinstance(cell, str) else f"{cell:g}"

    template = _templates().get_template("briefing.html")
    return template.render(
        title=title,
        zone=zone,
        now=plan.now and short_time(plan.now, zone),
        totals=summarise(scenario, plan),
        proof=proof_text(plan),
        late=[
            (flight.name, flight.aircraft.code, spoken_duration(minutes), lists.reasons[flight.name])
            for minutes, flight in sorted(delays, key=lambda delay: -delay[0])
            if minutes
        ],
        lists=lists,
        sheets=list(briefing_charts.sheets(scenario, plan)),
        axis=(briefing_charts.LEFT, briefing_charts.RIGHT),
        hangar=scenario.site.hangar,
        player=player(scenario, plan),
        shown=shown,
        spoken_duration=spoken_duration,
    )
