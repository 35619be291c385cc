"""The answers to "when can you take my aircraft?"."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from relief_core.analysis.slots.making_room import has_begun, make_room, openings
from relief_core.analysis.slots.offer import Offer, as_booked, offer_of
from relief_core.analysis.turned_away import in_the_way
from relief_core.model import (
    SIZES,
    AircraftType,
    Flight,
    InputError,
    Minute,
    Plan,
    Scenario,
    Visit,
    is_promised,
    quoted,
    short_time,
)
from relief_core.planners import contradictions, earliest_visits

_NAME = "NEW"
_LATER_OFFERS = 2
_LATER_BY_MINUTES = 60
_SECONDS_TO_MAKE_ROOM = 0.2


def find_slots(
    scenario: Scenario,
    plan: Plan,
    aircraft: AircraftType | str,
    earliest: Minute,
    *,
    latest: Minute | None = None,
    cargo_time: int | None = None,
    tonnes: float | None = None,
    priority: float = 1,
    name: str | None = None,
    now: Minute | None = None,
) -> list[Offer]:
    """Slots for one more flight in a valid plan; none if it cannot be taken. Raises InputError.

    The first is the earliest landing that changes no other flight, if there is one. Then come an earlier one that
    moves others but keeps every fact and promise, and later ones that move nobody. `aircraft` is a type or its code.
    `cargo_time` in minutes and `latest` default to the site's, and `now` to the plan's.
    """
    flight = request(scenario, aircraft, earliest, latest, cargo_time, tonnes, priority, name)
    return offers_for(scenario, plan, flight, plan.now if now is None else now)


def offers_for(scenario: Scenario, plan: Plan, flight: Flight, now: Minute | None) -> list[Offer]:
    """As `find_slots`, for a flight that has been read already."""
    free = list(itertools.islice(_free_visits(scenario, plan, flight, now), 1 + _LATER_OFFERS))
    offers = [offer_of(scenario, plan, as_booked(flight, visit), [visit], now) for visit in free]
    offers.insert(1, _earlier_offer(scenario, plan, flight, free[0].landing if free else None, now))
    return [offer for offer in offers if offer is not None]


def request(
    scenario: Scenario,
    aircraft: AircraftType | str,
    earliest: Minute,
    latest: Minute | None = None,
    cargo_time: int | None = None,
    tonnes: float | None = None,
    priority: float = 1,
    name: str | None = None,
) -> Flight:
    """The flight that is asked for, with the site's defaults filled in. Raises InputError."""
    site = scenario.site
    if (kind := site.types.get(aircraft) if isinstance(aircraft, str) else aircraft) is None:
        raise InputError(f"{quoted(aircraft)} is no type's code. Give one such as C130, or add the type to the site.")
    if latest is not None and latest < earliest:
        first, last = (short_time(time, site.timezone) for time in (earliest, latest))
        raise InputError(f"The latest landing, {last}, is before the earliest, {first}. Mend one of the two.")
    if name in scenario.by_name:
        raise InputError(f"There is a flight called {quoted(name)} already. Give this one another name.")
    names = itertools.chain([_NAME], (f"{_NAME}-{number}" for number in itertools.count(2)))
    minutes = site.cargo_time[SIZES.index(kind.size)] if cargo_time is None else cargo_time
    flight = Flight(
        name=name or next(one for one in names if one not in scenario.by_name),
        aircraft=kind,
        eta=earliest,
        etd=earliest + minutes + 2 * site.longest_taxi,
        cargo_time=minutes,
        priority=priority,
        tonnes=tonnes,
        latest_landing=latest,
    )
    if problems := contradictions(Scenario((flight,), site), None):
        raise InputError(problems)
    return flight


def first_each_hour(
    scenario: Scenario, plan: Plan, flight: Flight, hours: Sequence[Minute], now: Minute | None
) -> list[Minute | None]:
    """For the hour that begins at each of these times, the first landing in it that moves nobody."""
    asked = [replace(_from(flight, start), latest_landing=start + 59) for start in hours]
    return [visit.landing if visit else None for visit in earliest_visits(scenario, plan, asked, now)]


def why_no_slot(scenario: Scenario, plan: Plan, flight: Flight, now: Minute | None) -> str:
    """What is in the way of every landing that moves nobody, and when there is one after all."""
    zone, latest = scenario.site.timezone, scenario.site.latest_landing(flight)
    if now is not None and latest < now:
        return f"Its latest landing, {short_time(latest, zone)}, is past. Give a later time."
    why = in_the_way(scenario, plan, flight, now).text
    text = f"{flight.aircraft.code} from {short_time(flight.eta, zone)}: {why}."
    if scenario.site.places_for(flight):
        [late] = earliest_visits(scenario, plan, [replace(flight, latest_landing=flight.eta + 7 * 24 * 60)], now)
        if late is not None and late.landing is not None:
            text += f" The first landing that moves nobody is at {short_time(late.landing, zone)}."
    return text


def _free_visits(scenario: Scenario, plan: Plan, flight: Flight, now: Minute | None) -> Iterator[Visit]:
    latest = scenario.site.latest_landing(flight)
    while (visit := earliest_visits(scenario, plan, [flight], now)[0]) is not None:
        yield visit
        if visit.landing is None or (start := visit.landing + _LATER_BY_MINUTES) > latest:
            return
        flight = replace(_from(flight, start), latest_landing=min(latest, start + 30 * 24 * 60))


def _earlier_offer(
    scenario: Scenario, plan: Plan, flight: Flight, before: Minute | None, now: Minute | None
) -> Offer | None:
    if before == max(flight.eta, now or flight.eta):
        return None
    firm = {one.name for one in scenario.flights if is_promised(one) or has_begun(one, plan, now)}
    wanted = flight if before is None else replace(flight, latest_landing=before - 1)
    if not (visits := openings(scenario, plan, wanted, firm, now)):
        return None
    if (moved := make_room(scenario, plan, as_booked(flight, visits[0]), visits, now, _SECONDS_TO_MAKE_ROOM)) is None:
        return None
    return offer_of(scenario, plan, as_booked(flight, moved[flight.name]), moved.values(), now)


def _from(flight: Flight, time: Minute) -> Flight:
    return replace(flight, eta=time, etd=flight.etd + time - flight.eta)
