"""What limits the airport, as tables for the workbook, the terminal and the page."""

from relief_core.analysis import Limits
from relief_core.exports.plan_table import Cell, Listing
from relief_core.model import to_datetime


def day_table(found: Limits) -> Listing:
    header = ["Day", "Served", "Not served", *["Tonnes delivered", "Tonnes not delivered"] * found.has_tonnes]
    rows: list[list[Cell]] = []
    for one in found.days:
        tonnes = _tonnes(found, one.tonnes_delivered, one.tonnes_not_delivered)
        rows.append([f"{one.day:%a} {one.day.day} {one.day:%b %Y}", one.served, one.not_served, *tonnes])
    return Listing(header, rows)


def bottleneck_table(found: Limits) -> Listing:
    header = ["Limit", "Not served", *["Tonnes not delivered"] * found.has_tonnes, "Flights waiting", "Hours waited"]
    rows: list[list[Cell]] = []
    for one in found.bottlenecks:
        tonnes, hours = _tonnes(found, one.tonnes_not_delivered), round(one.minutes_waiting / 60, 1)
        rows.append([one.name, one.not_served, *tonnes, one.flights_waiting, hours])
    return Listing(header, rows)


def hour_table(found: Limits, timezone: str) -> Listing:
    """In per cent. What is closed has no figure."""
    rows: list[list[Cell]] = [
        [to_datetime(hour, timezone), *(None if share is None else round(100 * share) for share in shares)]
        for hour, *shares in zip(found.hours, *(load.hourly for load in found.loads), strict=True)
    ]
    return Listing(["From", *(f"{load.name} (% in use)" for load in found.loads)], rows)


def _tonnes(found: Limits, *amounts: float) -> list[float]:
    return [round(amount, 1) for amount in amounts if found.has_tonnes]
