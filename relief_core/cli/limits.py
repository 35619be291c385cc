"""`relief limits`."""

import json
from argparse import Namespace
from dataclasses import asdict
from itertools import groupby

from relief_core.analysis import Limits, limits, summarise, totals_text
from relief_core.cli.columns import aligned, paragraphs
from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_scenario, load_valid_plan
from relief_core.exports import Listing, bottleneck_table, day_table
from relief_core.model import spoken_duration, to_datetime

_KEY = "Each hour shows the tenths in use: . is idle, 1 to 9, # is full (over 95%), and - is closed."


def run(options: Namespace) -> int:
    destination = Destination(options)
    scenario = load_scenario(options)
    plan = load_valid_plan(options.plan, scenario)
    found, zone = limits(scenario, plan), scenario.site.timezone
    if destination.format == "json":
        hours = [to_datetime(hour, zone).isoformat(timespec="minutes") for hour in found.hours]
        destination.write(json.dumps({"format": 1, **asdict(found), "hours": hours}, indent=1, default=str) + "\n")
    else:
        tables = _by_hour(found, zone), _in_all(found), _table(day_table(found)), _table(bottleneck_table(found))
        destination.write(paragraphs(*tables, [totals_text(summarise(scenario, plan)), found.finding]))
    return 0


def _table(listing: Listing) -> list[str]:
    rows = [[cell if isinstance(cell, str) else f"{cell:,}" for cell in row] for row in listing.rows]
    return aligned(listing.header, rows, right=listing.header[1:]) if rows else []


def _in_all(found: Limits) -> list[str]:
    header = ("In all", "How many", "In use", "90% full or more")
    rows = [(load.name, load.size, f"{load.mean:.0%}", spoken_duration(load.minutes_full)) for load in found.loads]
    return aligned(header, rows, right=header[1:]) if rows else []


def _by_hour(found: Limits, zone: str) -> list[str]:
    """A block for each day. A plan of over a month has no hours."""
    if found.step != 60 or not found.hours:
        return []
    lines = []
    moments = [to_datetime(hour, zone) for hour in found.hours]
    for day, group in groupby(range(len(moments)), key=lambda index: moments[index].date()):
        indices = list(group)
        header = (f"{day:%a} {day.day} {day:%b}", " ".join(f"{moments[index]:%H}" for index in indices))
        rows = [(load.name, " ".join(f"{_mark(load.hourly[index]):>2}" for index in indices)) for load in found.loads]
        lines += [*aligned(header, rows), ""]
    return [*lines, _KEY]


def _mark(share: float | None) -> str:
    if share is None:
        return "-"
    return "#" if share > 0.95 else str(min(9, max(1, round(10 * share)))) if share else "."
