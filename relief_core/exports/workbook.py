"""The plan as an XLSX workbook, with a sheet for each crew."""

from collections.abc import Iterator, Mapping

from relief_core.analysis import cost_text, limits, summarise, totals_text
from relief_core.exports.limit_tables import bottleneck_table, day_table, hour_table
from relief_core.exports.plan_table import Listing, Listings
from relief_core.exports.xlsx import xlsx_bytes
from relief_core.model import Plan, Scenario, short_time


def plan_workbook(scenario: Scenario, plan: Plan, more_sheets: Mapping[str, Listing] | None = None) -> bytes:
    """`more_sheets` come last, by title."""
    return xlsx_bytes([*_sheets(scenario, plan), *(more_sheets or {}).items()], scenario.site.timezone)


def _sheets(scenario: Scenario, plan: Plan) -> Iterator[tuple[str, Listing]]:
    listings, site = Listings(scenario, plan), scenario.site
    found, has_areas = limits(scenario, plan, listings.explained), len(site.stands) < len(site.places)
    yield "Plan", listings.flights()
    yield from ((f"Runway {runway}", slots) for runway, slots in listings.slots().items())
    yield from listings.stays().items()
    yield from listings.work().items()
    if has_areas:
        yield "Tow moves", listings.moves()
    yield "Turned away", listings.not_served()
    if (notes := listings.notes()).rows:
        yield "Notes", notes
    yield "Limits", bottleneck_table(found)
    yield "By day", day_table(found)
    yield "By hour", hour_table(found, site.timezone)
    about = [
        totals_text(summarise(scenario, plan)),
        cost_text(plan),
        found.finding,
        plan.now is not None and f"Planned from {short_time(plan.now, site.timezone)} on.",
        f"Times are in {site.timezone}.",
        has_areas and "A position is that of the middle of the tail end.",
        "A planning aid: confirm outlines and clearances on site.",
    ]
    yield "Summary", Listing(["Relief plan"], [[line] for line in about if isinstance(line, str)])
