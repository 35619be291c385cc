"""Synthetic lists and airports from a seed, so that the planner is not measured on the shipped cases alone."""

import random
from dataclasses import replace

from benchmarks.common import AIRPORTS, SYNTHETIC
from relief_core import Flight, Runways, Scenario, Site, Stand, read_site, to_minute

_START = to_minute("2027-03-08 06:00")
# Type: its share of the flights, its range of cargo time in minutes, and its most tonnes.
_RELIEF_FLEET = {
    "C208": (2, 25, 45, 1),
    "AN26": (3, 50, 90, 5),
    "AT75": (3, 50, 90, 7),
    "C130": (8, 60, 120, 18),
    "B738": (3, 80, 140, 20),
    "IL76": (4, 120, 200, 45),
    "C17": (3, 100, 160, 70),
    "B744": (1, 200, 300, 100),
}
# Code letter: stands, and the types that need it.
_GATES = {
    "B": (8, ["CRJ2", "C208"]),
    "C": (40, ["A320", "B738", "A321"]),
    "D": (10, ["B763"]),
    "E": (12, ["B744", "A332"]),
}
# Site file, and the mean minutes between flights that crowds it.
CROWDED = {
    "nine-stands": (AIRPORTS / "nine-stands.toml", 20),
    "one-ramp": (AIRPORTS / "one-ramp.toml", 16),
    "island": (AIRPORTS / "island.toml", 25),
    "airlift": (SYNTHETIC / "airlift.toml", 17),
}


def crowded_day(name: str, flights: int, seed: int) -> Scenario:
    """Relief flights that come at random, at one of the shipped sites. One in eight is short of fuel."""
    path, spacing = CROWDED[name]
    site, rng, listed, eta = read_site(path), random.Random(f"{name}{seed}"), [], _START
    for number in range(flights):
        (code,) = rng.choices(list(_RELIEF_FLEET), [share for share, *_ in _RELIEF_FLEET.values()])
        _, shortest, longest, tonnes = _RELIEF_FLEET[code]
        cargo = 5 * round(rng.uniform(shortest, longest) / 5)
        flight = Flight(
            name=f"GEN{number}",
            aircraft=site.types[code],
            eta=eta,
            etd=eta + cargo + 2 * site.longest_taxi + rng.choice((0, 10, 30, 45)),
            cargo_time=cargo,
            priority=rng.choice((1, 1, 1, 2, 2, 5)),
            tonnes=round(rng.uniform(0.4, 1) * tonnes),
        )
        if site.places_for(flight):
            listed.append(replace(flight, latest_landing=eta + 90) if rng.random() < 1 / 8 else flight)
            eta += 5 * round(rng.expovariate(1 / spacing) / 5)
    return Scenario(tuple(listed), site)


def turnarounds(flights: int, seed: int) -> Scenario:
    """Fixed times on 70 stands of four sizes, in waves that overfill them. Four wide stands each cover two narrow."""
    rng = random.Random(seed)
    stands = [Stand(name=f"{code}{n}", code=code, gap=15) for code, (count, _) in _GATES.items() for n in range(count)]
    stands[-4:] = [replace(stand, blocks=(f"C{2 * n}", f"C{2 * n + 1}")) for n, stand in enumerate(stands[-4:])]
    site = Site(stands=tuple(stands), runways=Runways(separation=((0,) * 3,) * 3), apron_capacity=0, max_delay=0)
    listed = []
    for number in range(flights):
        (code,) = rng.choices(list(_GATES), [count for count, _ in _GATES.values()])
        eta, stay = _START + max(0, round(rng.gauss(rng.choice((150, 420, 700)), 70))), rng.randint(50, 420)
        aircraft, priority = site.types[rng.choice(_GATES[code][1])], rng.choice((1, 1, 2, 3, 5))
        listed.append(
            Flight(name=f"T{number}", aircraft=aircraft, eta=eta, etd=eta + stay, cargo_time=stay, priority=priority)
        )
    return Scenario(tuple(listed), site)
