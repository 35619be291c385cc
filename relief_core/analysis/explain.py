"""A true one-line reason for every flight that is late, waits, is held in, is stranded or is turned away."""

from dataclasses import replace

from relief_core.analysis.delays import DEPARTURE, Delays, merged
from relief_core.analysis.phrases import UNFINISHED, Phrases
from relief_core.analysis.reason import Cause, Reason
from relief_core.analysis.too_large import why_too_large
from relief_core.analysis.traffic import Traffic
from relief_core.analysis.turned_away import why_turned_away
from relief_core.analysis.wording import name_list
from relief_core.model import FOREVER, Flight, Plan, Scenario, Visit, flight_rates, minutes_late

_CHOSEN = ("unforced", "earlier plan")


def explain(scenario: Scenario, plan: Plan) -> dict[str, Reason]:
    """The reasons by flight name, for a valid plan. Flights with nothing to explain are absent."""
    traffic = Traffic(scenario, plan)
    delays = Delays(traffic)
    reasons = {flight.name: _reason(traffic, delays, flight, plan.by_name[flight.name]) for flight in scenario.flights}
    return {name: reason for name, reason in reasons.items() if reason}


def reason_texts(scenario: Scenario, plan: Plan) -> dict[str, str]:
    """The reasons' words by flight name."""
    return {name: reason.text for name, reason in explain(scenario, plan).items()}


def _reason(traffic: Traffic, delays: Delays, flight: Flight, visit: Visit) -> Reason | None:
    if visit.status == "rejected":
        return why_turned_away(traffic, delays, flight)
    if visit.takeoff is None:
        return _why_stranded(traffic, delays, flight, visit)
    parts = delays.of_served(flight, visit)
    reason = _why_delayed(traffic, flight, visit, parts)
    if visit.place is not None:
        return reason
    why = "no place is free for it" if traffic.site.places_for(flight) else why_too_large(traffic.site, flight)
    text = f"is worked where it stands: {why}" + (f"; {reason.text}" if reason else "")
    return Reason("no place", text, parts=tuple(parts))


def _why_delayed(traffic: Traffic, flight: Flight, visit: Visit, parts: list[Cause]) -> Reason | None:
    told = parts
    if not minutes_late(flight, visit):
        # Staying on until the ETD needs no excuse, and without a delay there is no sum to make.
        told = [p for p in parts if p.minutes > 0 and not (p.kind in _CHOSEN and p.leg == DEPARTURE)]
        told = [part for part in told if part.kind != "tight ETD"]
    if not told:
        return None
    text = Phrases(traffic, flight).sum_of(told)
    held = visit.landing is not None and flight.actual_landing is None and flight.landing_slot is None
    if held and traffic.site.apron_capacity and traffic.runways.apron_fills(flight.eta, visit.landing or 0):
        text += ", and lands later as the apron is full"
    others = dict.fromkeys(name for part in told for name in part.others)
    return Reason(told[0].kind, text, tuple(others), told[0].subject, tuple(parts))


def _why_stranded(traffic: Traffic, delays: Delays, flight: Flight, visit: Visit) -> Reason:
    site, phrases, taxi = traffic.site, Phrases(traffic, flight), traffic.site.taxi(visit.place)
    # A take-off in the plan's last minute still counts.
    end = FOREVER if site.end is None else site.end + 1
    if closure := traffic.runways.closed_for_good(flight.aircraft):
        shut = closure.costing(0)
        if site.end is None or (closure.at or 0) < min(end, flight.eta + flight.cargo_time + 2 * taxi + 1):
            return Reason(shut.kind, f"cannot take off: {phrases.state(shut, endless=True)}", subject=shut.subject)
    if flight.eta + flight.cargo_time + (taxi if flight.parked_place else 2 * taxi) >= end:
        return Reason("plan ends", UNFINISHED)
    start = flight.eta if visit.roll_in is None else visit.roll_in
    while start < FOREVER and (wait := traffic.resource_wait(flight, start, FOREVER)):
        start, last = wait.over, wait.first
    if start >= FOREVER:
        lacking = last.costing(0)
        return Reason(last.kind, f"is never worked on: {phrases.state(lacking, endless=True)}", subject=last.subject)
    done = start + flight.cargo_time
    if done + taxi >= end:
        parts = merged([*delays.arrival(flight, visit), *delays.before_work(flight, visit, start)])
        text = f"{UNFINISHED}: {phrases.full(parts[0])}"
        return Reason("plan ends", text, parts[0].others, parts[0].subject, tuple(parts))
    causes = delays.departure(flight, visit, done, end)
    if causes[-1].kind != "unforced":
        return _cannot_leave(phrases, merged(causes), site.end is not None)
    rates, free = flight_rates(flight, site), end - causes[-1].minutes
    if rates.late * (free - flight.etd) / 60 > rates.stranded:
        return Reason("delay too dear", "leaving so late would cost more than staying until the plan ends")
    return Reason("unforced", "stays until the plan ends with nothing in its way")


def _cannot_leave(phrases: Phrases, parts: list[Cause], plan_ends: bool) -> Reason:
    main = parts[0]
    reason = Reason(main.kind, "", main.others, main.subject, tuple(parts) if plan_ends else ())
    if not plan_ends:
        return replace(reason, text=f"cannot leave: {phrases.state(main, endless=True)}")
    if len(parts) == 1 and main.kind == "held in":
        return replace(reason, text=f"held in by {name_list(main.others)} until the plan ends")
    return replace(reason, text=f"cannot leave before the plan ends: {phrases.full(main)}")
