"""Find a slot in plans of 150 flights: the time for all offers, the app's whole answer, and an emergency."""

import random
import sys
import time
from argparse import ArgumentParser
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from statistics import median
from typing import Any

from benchmarks.common import SYNTHETIC, airlift, header, load, row
from relief_core import Scenario, check, find_slots, solve
from relief_core.analysis import emergency_offers, first_each_hour, request
from relief_core.planners import warm_up

FLIGHTS = 150
_AIRPORTS = SYNTHETIC.with_name("airports")


def airport(name: str) -> Scenario:
    """The lists of these sites have 100 flights, so the first 50 come again after the last."""
    scenario = load(_AIRPORTS / f"{name}-100.csv", _AIRPORTS / f"{name}.toml")
    etas = [flight.eta for flight in scenario.flights]
    later = max(etas) - min(etas)
    again = (
        replace(one, name=f"{one.name}-2", eta=one.eta + later, etd=one.etd + later, latest_landing=None)
        for one in scenario.flights[: FLIGHTS - len(etas)]
    )
    return replace(scenario, flights=(*scenario.flights, *again))


def timed(work: Callable[[], Any], into: list[tuple[float, float]]) -> Any:
    began = time.perf_counter(), time.process_time()
    result = work()
    into.append((time.perf_counter() - began[0], time.process_time() - began[1]))
    return result


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=8, help="at each site")
    count = parser.parse_args().requests
    warm_up()
    header("site", "work", "median, s", "slowest, s", "most CPU, s", "could move others")
    cases = {"hangar": airlift(FLIGHTS), **{name: airport(name) for name in ("nine-stands", "one-ramp", "island")}}
    for name, scenario in cases.items():
        plan, rng = solve(scenario, time_limit=2), random.Random(0)
        times: dict[str, list[tuple[float, float]]] = {"offers": [], "strip of 24 hours": [], "emergency": []}
        moving = 0
        for number, like in enumerate(rng.sample(scenario.flights, count)):
            now = like.eta - 60 if number % 2 else None
            asked = partial(find_slots, scenario, plan, like.aircraft, like.eta, cargo_time=like.cargo_time, now=now)
            offers = timed(asked, times["offers"])
            moving += any(offer.moved for offer in offers)
            flight, hours = request(scenario, like.aircraft, like.eta), range(like.eta, like.eta + 24 * 60, 60)
            timed(partial(first_each_hour, scenario, plan, flight, hours, now), times["strip of 24 hours"])
            offers += timed(partial(emergency_offers, scenario, plan, flight, now), times["emergency"])
            if any(check(offer.scenario, offer.plan, previous=plan, now=now) for offer in offers if offer):
                sys.exit("An offer's plan is not valid.")
        for work, taken in times.items():
            wall, processor = zip(*taken, strict=True)
            figures = (f"{value:.2f}" for value in (median(wall), max(wall), max(processor)))
            row(name, work, *figures, f"{moving} of {count}" if work == "offers" else "")


if __name__ == "__main__":
    main()
