"""`relief slot`: landing times for one more flight."""

import json
from argparse import Namespace
from dataclasses import replace

from relief_core.analysis import Offer, offers_for, request, why_no_slot
from relief_core.cli.columns import aligned, paragraphs
from relief_core.cli.console import say
from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_scenario, load_valid_plan
from relief_core.files import plan_to_dict, read_rows, read_time
from relief_core.model import Flight, InputError, Minute, Problem, Site, clean_time, short_time, to_datetime, to_minute

_HEADER = ("Offer", "Lands", "Runway", "Place", "Takes off", "Moves")
_FLAGS = {"aircraft": "--aircraft", "cargo_time": "--cargo-time"}
_HALF_DAY = 12 * 60
_JUST_PAST_MINUTES = 120


def run(options: Namespace) -> int:
    destination = Destination(options)
    scenario = load_scenario(options)
    plan, zone = load_valid_plan(options.plan, scenario), scenario.site.timezone
    first = min(flight.eta for flight in scenario.flights)
    midnight = to_minute(to_datetime(first, zone).replace(hour=0, minute=0))
    now = _time("--now", options.now, zone, plan.now or midnight) or plan.now
    earliest = _time("--earliest", options.earliest, zone, midnight if now is None else now - _JUST_PAST_MINUTES)
    assert earliest is not None
    latest = _time("--latest", options.latest, zone, earliest)
    typed = _typed(options, scenario.site, earliest)
    flight = request(scenario, typed.aircraft, earliest, latest, typed.cargo_time, options.tonnes, options.priority)
    offers = offers_for(scenario, plan, flight, now)
    why = None if offers and not offers[0].moved else why_no_slot(scenario, plan, flight, now)
    destination.write(_json(offers, why, zone) if destination.format == "json" else _table(offers, why, zone))
    return 0


def _time(flag: str, text: str | None, zone: str, since: Minute) -> Minute | None:
    """A time of day alone is the first such time from `since` on."""
    try:
        return None if text is None else read_time(text, zone, since + _HALF_DAY)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None


def _typed(options: Namespace, site: Site, earliest: Minute) -> Flight:
    """The type and the cargo time, read as a flight list's would be."""
    aircraft = dict(options.type).get(options.aircraft, options.aircraft)
    cells = {"aircraft": aircraft, "cargo_time": options.cargo_time or ""}
    reading = read_rows([cells | {"flight": "NEW", "eta": clean_time(earliest, site.timezone)}], site)
    if not reading.flights or reading.problems:
        problems = [Problem(f"{_FLAGS.get(one.column or '', '--earliest')}: {one.message}") for one in reading.problems]
        raise InputError(problems or "--aircraft and --cargo-time need a type and a time, such as C130 and 1:30.")
    if (kind := reading.flights[0].aircraft).code != aircraft.strip().upper():
        say(f"Note: {aircraft} was read as {kind.code} ({kind.name}).")
    return reading.flights[0]


def _json(offers: list[Offer], why: str | None, zone: str) -> str:
    entries = [
        plan_to_dict(replace(offer.plan, flights=(offer.visit,)), zone)["flights"][0]
        | {"moved": list(offer.moved), "changes": dict(offer.moved)}
        for offer in offers
    ]
    if why:
        say(why)
    return json.dumps({"offers": entries}, indent=1) + "\n"


def _table(offers: list[Offer], why: str | None, zone: str) -> str:
    if not offers:
        return paragraphs(["There is no slot.", why or ""])
    rows = [
        (
            str(number),
            short_time(offer.landing, zone),
            str(offer.visit.landing_runway),
            offer.visit.place or "",
            short_time(offer.visit.takeoff or offer.landing, zone),
            str(len(offer.moved) or "nobody"),
        )
        for number, offer in enumerate(offers, 1)
    ]
    moves = (
        [f"Offer {number} moves:", *(f"  {name} {text}" for name, text in offer.moved.items())]
        for number, offer in enumerate(offers, 1)
        if offer.moved
    )
    return paragraphs([why] if why else [], aligned(_HEADER, rows), *moves, [f"Times are in {zone}."])
