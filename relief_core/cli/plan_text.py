"""The plan as a table for the terminal. The totals come last, where the eye lands."""

from collections.abc import Mapping
from itertools import groupby

from relief_core.analysis import LONG_HOLD, cost_text, minutes_held, reason_texts, summarise, tonnes_text, totals_text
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
    work_period,
)

_HEADER = (
    "Flight",
    "Type",
    "Lands",
    "Held",
    "Rolls in",
    "Place",
    "x",
    "y",
    "Work",
    "Rolls out",
    "Takes off",
    "Late",
    "Why",
)


def plan_text(scenario: Scenario, plan: Plan) -> str:
    reasons = reason_texts(scenario, plan)
    turned_away = [
        (
            flight.name,
            flight.aircraft.code,
            short_time(flight.eta, scenario.site.timezone),
            "" if flight.tonnes is None else tonnes_text(flight.tonnes),
            reasons[flight.name],
        )
        for flight in scenario.flights
        if plan.by_name[flight.name].status == "rejected"
    ]
    return paragraphs(
        _timetable(scenario, plan, reasons),
        aligned(("Turned away", "Type", "ETA", "Cargo", "Why"), turned_away, right=["Cargo"]) if turned_away else (),
        verdict(scenario, plan),
    )


def verdict(scenario: Scenario, plan: Plan) -> tuple[str, str]:
    return totals_text(summarise(scenario, plan)), cost_text(plan)


def _timetable(scenario: Scenario, plan: Plan, reasons: Mapping[str, str]) -> list[str]:
    site = scenario.site
    placed = sorted(
        ((f, v) for f in scenario.flights if (v := plan.by_name[f.name]).status != "rejected"), key=_arrival
    )
    if not placed:
        return []
    rows = [_row(flight, visit, site, reasons.get(flight.name, "")) for flight, visit in placed]
    header, *body = aligned(_HEADER, rows, right=("Held", "x", "y", "Late"))
    days = (to_datetime(_arrival(pair), site.timezone).date() for pair in placed)
    lines = []
    for day, group in groupby(zip(days, body, strict=True), key=lambda pair: pair[0]):
        lines += [f"{day:%A} {day.day} {day:%B %Y}", header, *(line for _, line in group), ""]
    runways = " R1 is runway 1." if site.runways.count > 1 else ""
    lines.append(f"Times are in {site.timezone}; +1 is the next day.{runways}")
    if any(minutes_held(*pair) >= LONG_HOLD for pair in placed):
        lines.append(f"Held is from the ETA to the landing, where that is {LONG_HOLD} min or more.")
    if any(visit.position for _, visit in placed):
        lines.append("x and y place the tail, in metres from the left and from the back.")
    return lines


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

    late, held, work = minutes_late(flight, visit), minutes_held(flight, visit), work_period(flight, visit)
    x, y = (f"{metres:.1f}" for metres in visit.position) if visit.position else ("", "")
    return (
        flight.name,
        flight.aircraft.code,
        clock(visit.landing, visit.landing_runway),
        spoken_duration(held) if held >= LONG_HOLD else "",
        clock(visit.roll_in) or "parked",
        "none" if visit.place is None else visit.place if len(site.places) > 1 else "",
        x,
        y,
        "-".join(map(clock, work)) if work and (site.resources or visit.work_start) else "",
        clock(visit.roll_out) or "stranded",
        clock(visit.takeoff, visit.takeoff_runway),
        spoken_duration(late) if late else "",
        reason,
    )
