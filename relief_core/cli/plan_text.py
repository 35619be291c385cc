"""The plan as a table for the terminal. The totals come last, where the eye lands."""

from collections.abc import Mapping
from itertools import groupby

from relief_core.analysis import cost_text, explain, summarise, totals_text
from relief_core.cli.columns import aligned, paragraphs
from relief_core.model import (
    Flight,
    Minute,
    Plan,
    Scenario,
    Site,
    Visit,
    minutes_late,
    short_time,
    spoken_duration,
    to_datetime,
)

_HEADER = ("Flight", "Type", "Lands", "Rolls in", "x", "y", "Rolls out", "Takes off", "Late", "Why")


def plan_text(scenario: Scenario, plan: Plan) -> str:
    reasons = {name: reason.text for name, reason in explain(scenario, plan).items()}
    turned_away = [
        (flight.name, flight.aircraft.code, short_time(flight.eta, scenario.site.timezone), reasons[flight.name])
        for flight in scenario.flights
        if plan.by_name[flight.name].status == "rejected"
    ]
    return paragraphs(
        _timetable(scenario, plan, reasons),
        aligned(("Turned away", "Type", "ETA", "Why"), turned_away) if turned_away else (),
        verdict(scenario, plan),
    )


def verdict(scenario: Scenario, plan: Plan) -> tuple[str, str]:
    return totals_text(summarise(scenario, plan)), cost_text(plan)


def _timetable(scenario: Scenario, plan: Plan, reasons: Mapping[str, str]) -> list[str]:
    site = scenario.site
    placed = sorted(((f, v) for f in scenario.flights if (v := plan.by_name[f.name]).position), key=_arrival)
    if not placed:
        return []
    rows = [_row(flight, visit, site, reasons.get(flight.name, "")) for flight, visit in placed]
    header, *body = aligned(_HEADER, rows, right=("x", "y", "Late"))
    days = (to_datetime(_arrival(pair), site.timezone).date() for pair in placed)
    lines = []
    for day, group in groupby(zip(days, body, strict=True), key=lambda pair: pair[0]):
        lines += [f"{day:%A} {day.day} {day:%B %Y}", header, *(line for _, line in group), ""]
    runways = " R1 is runway 1." if site.runways.count > 1 else ""
    return [
        *lines,
        f"Times are in {site.timezone}; +1 is the next day.{runways}",
        "x and y place the tail, in metres from the left and back walls.",
    ]


def _arrival(pair: tuple[Flight, Visit]) -> Minute:
    flight, visit = pair
    return flight.eta if visit.landing is None else visit.landing


def _row(flight: Flight, visit: Visit, site: Site, reason: str) -> tuple[str, ...]:
    day = to_datetime(_arrival((flight, visit)), site.timezone).date()

    def clock(time: Minute | None, runway: int | None = None) -> str:
        if time is None:
            return ""
        moment = to_datetime(time, site.timezone)
        days = (moment.date() - day).days
        on_runway = f" R{runway}" if runway and site.runways.count > 1 else ""
        return f"{moment:%H:%M}{f'{days:+}' if days else ''}{on_runway}"

    late = minutes_late(flight, visit)
    return (
        flight.name,
        flight.aircraft.code,
        clock(visit.landing, visit.landing_runway),
        clock(visit.roll_in) or "parked",
        f"{visit.x:.1f}",
        f"{visit.y:.1f}",
        clock(visit.roll_out) or "stranded",
        clock(visit.takeoff, visit.takeoff_runway),
        spoken_duration(late) if late else "",
        reason,
    )
