"""Why a flight is turned away: what goes wrong when it is tried against the plan as it stands."""

from dataclasses import replace
from typing import NamedTuple

from relief_core.analysis.approach import Approach, Opening
from relief_core.analysis.delays import ARRIVAL, DEPARTURE, Delays, merged
from relief_core.analysis.phrases import UNFINISHED, Phrases
from relief_core.analysis.reason import Cause, Kind, Reason
from relief_core.analysis.too_large import why_too_large
from relief_core.analysis.traffic import Traffic
from relief_core.model import (
    FOREVER,
    Flight,
    Minute,
    Plan,
    Scenario,
    Visit,
    flight_rates,
    is_promised,
    short_time,
    visit_cost,
)


class Deadline(NamedTuple):
    """The last minute at which a landing is of use, and why."""

    time: Minute
    kind: Kind
    text: str
    subject: str = ""


class Attempt(NamedTuple):
    """What was in the way, in order, until an opening was found or `deadline` was missed."""

    causes: list[Cause]
    opening: Opening | None
    deadline: Deadline | None


def in_the_way(scenario: Scenario, plan: Plan, flight: Flight, now: Minute | None = None) -> Reason:
    """Why a flight, extra or turned away, cannot land by its latest landing with no other flight moved."""
    traffic = Traffic(scenario, plan, now)
    return why_turned_away(traffic, Delays(traffic), flight, at_any_cost=True)


def why_turned_away(traffic: Traffic, delays: Delays, flight: Flight, at_any_cost: bool = False) -> Reason:
    site, phrases = traffic.site, Phrases(traffic, flight)
    if not traffic.places_for(flight):
        return Reason("too large", why_too_large(site, flight))
    at_any_cost |= is_promised(flight)
    if not at_any_cost and flight_rates(flight, site).reject == 0:
        return Reason("delay too dear", "turning it away is set to cost nothing")
    causes, opening, deadline = attempt(traffic, flight, at_any_cost)
    parts = merged(delays.rooted(causes))
    main = [part for part in parts[:2] if 4 * part.minutes >= parts[0].minutes]
    states = "; ".join(phrases.state(part) for part in main)
    others = tuple(dict.fromkeys(name for part in parts for name in part.crowd))
    if deadline is None:
        assert opening is not None
        unused = f"there is room for it at {short_time(opening.landing, site.timezone)}, which this plan does not use"
        reason = Reason("unforced", f"{states} at first; {unused}" if main else unused, others, parts=tuple(parts))
    else:
        joint = "; before that, " if deadline.kind in ("off shift", "place closed") else ": "
        text = joint.join(filter(None, (deadline.text, states)))
        reason = Reason(deadline.kind, text, others, deadline.subject, tuple(parts))
    if main and (deadline is None or deadline.kind == "latest landing" or main[0].crowd):
        return replace(reason, kind="no room" if main[0].kind == "waits" else main[0].kind, subject=main[0].subject)
    return reason


def attempt(traffic: Traffic, flight: Flight, at_any_cost: bool) -> Attempt:
    """Try the flight, which some place must take, at each minute from its ETA."""
    site = traffic.site
    taxi = min(place.taxi for place in traffic.places_for(flight))
    deadline = min(_deadlines(traffic, flight, 2 * taxi + flight.cargo_time, at_any_cost), key=lambda one: one.time)
    short = flight.eta + flight.cargo_time + 2 * taxi - flight.etd
    tight = [Cause("tight ETD", short)] if short > 0 else []
    approach = Approach(traffic, flight, deadline.time + 1)
    causes: list[Cause] = []
    time = flight.eta
    while time <= deadline.time and (obstacle := approach.obstacle_at(time)):
        if obstacle.until >= FOREVER and not obstacle.crowd:
            endless = obstacle.costing(0)
            text = Phrases(traffic, flight).state(endless, endless=True)
            return Attempt(causes, None, Deadline(time, obstacle.kind, text, obstacle.subject))
        assert obstacle.until > time
        causes.append(obstacle.costing(min(obstacle.until, deadline.time + 1) - time, ARRIVAL))
        time = obstacle.until
    if time > deadline.time or (opening := approach.opening) is None:
        return Attempt(causes + tight * (deadline.kind == "delay too dear"), None, deadline)
    taxi = site.taxi(opening.place)
    held = opening.takeoff - (time + 2 * taxi + flight.cargo_time)
    leaving = [opening.closure.costing(held, DEPARTURE)] if opening.closure else []
    if site.end is not None and opening.takeoff > site.end:
        return Attempt(causes + leaving, None, Deadline(time, "plan ends", UNFINISHED))
    visit = Visit(
        flight=flight.name, status="served", place=opening.place, roll_in=time + taxi, takeoff=opening.takeoff
    )
    if not at_any_cost and (extra := visit_cost(flight, visit, site) - flight_rates(flight, site).reject) >= 0:
        return Attempt(causes + leaving + tight, None, _too_dear(time, "more than" if extra else "as much as"))
    return Attempt(causes, opening, None)


def _deadlines(traffic: Traffic, flight: Flight, on_ground: int, at_any_cost: bool) -> list[Deadline]:
    site = traffic.site
    latest = min(site.latest_landing(flight), FOREVER - 1)
    text = f"cannot land by {short_time(latest, site.timezone)}, its latest" if latest < FOREVER - 1 else "never fits"
    deadlines = [Deadline(latest, "latest landing", text)]
    if site.end is not None:
        deadlines.append(Deadline(site.end - on_ground, "plan ends", UNFINISHED))
    if (closure := traffic.runways.closed_for_good(flight.aircraft)) and closure.at is not None:
        text = Phrases(traffic, flight).state(closure.costing(0), endless=True)
        if flight.eta < closure.at:
            text += ", and cannot be gone by then"
        deadlines.append(Deadline(closure.at - 1 - on_ground, closure.kind, text, closure.subject))
    if not at_any_cost:
        rates = flight_rates(flight, site)
        for rate, since in ((rates.late, flight.etd - on_ground), (rates.wait, flight.eta)):
            if rate:
                deadlines.append(_too_dear(since + int(min(FOREVER, 60 * rates.reject / rate)), "more than"))
    return deadlines


def _too_dear(time: Minute, compared: str) -> Deadline:
    return Deadline(time, "delay too dear", f"its delay would cost {compared} turning it away")
