"""What limits the airport, as tables for the workbook, the terminal and the page."""

from collections.abc import Iterable, Sequence

from relief_core.analysis import Limits
from relief_core.exports.plan_table import Cell, Listing
from relief_core.model import to_datetime


def day_table(found: Limits) -> Listing:
    header = ["Day", "Served", "Not served", "Tonnes delivered", "Tonnes not delivered"]
    rows: Iterable[Sequence[Cell]] = (
        [f"{one.day:%a} {one.day.day} {one.day:%b %Y}", one.served, one.not_served, *_tonnes(found, *tonnes)]
        for one in found.days
        for tonnes in [(one.tonnes_delivered, one.tonnes_not_delivered)]
    )
    return _listing(header if found.has_tonnes else header[:3], rows)


def bottleneck_table(found: Limits) -> Listing:
    header = ["Limit", "Not served", *["Tonnes not delivered"] * found.has_tonnes, "Flights waiting", "Hours waited"]
    rows: Iterable[Sequence[Cell]] = (
        [one.name, one.not_served, *_tonnes(found, one.tonnes_not_delivered), one.flights_waiting, hours]
        for one in found.bottlenecks
        for hours in [round(one.minutes_waiting / 60, 1)]
    )
    return _listing(header, rows)


def hour_table(found: Limits, timezone: str) -> Listing:
    """In per cent. What is closed has no figure."""
    rows = (
        (to_datetime(hour, timezone), *(None if share is None else round(100 * share) for share in shares))
        for hour, *shares in zip(found.hours, *(load.hourly for load in found.loads), strict=True)
    )
    return _listing(["From", *(f"{load.name} (% in use)" for load in found.loads)], rows)


def _tonnes(found: Limits, *amounts: float) -> list[float]:
    return [round(amount, 1) for amount in amounts if found.has_tonnes]


def _listing(header: list[str], rows: Iterable[Sequence[Cell]]) -> Listing:
    return Listing(header, [list(row) for row in rows])
