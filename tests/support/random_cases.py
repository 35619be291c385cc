"""Seeded, congested scenarios that are small enough for brute force."""

import random
from dataclasses import replace

from builders import START

from relief_core import (
    FOREVER,
    Closure,
    Costs,
    Curfew,
    Flight,
    Hangar,
    OuterWing,
    Period,
    Ramp,
    Resource,
    Runways,
    Scenario,
    Shift,
    Site,
    Stand,
    catalogue,
)
from relief_core.checker.shapes import too_close

CODES = ("AN26", "C130", "B738", "A320", "GL5T", "G450", "AT75", "IL76")


def tiny_scenario(seed, *, step=1, closures=False, apron=False, promises=False, wings=False, flights=None):
    """Two to four flights, or `flights` of them. Every time and duration is a multiple of `step` minutes.

    `promises` adds must_serve and landing slots, which at times cannot all be kept. `wings` adds wing heights.
    """
    rng = random.Random(seed)
    count = flights or rng.choice((2, 3, 3, 4, 4, 4))
    kinds = [catalogue()[code] for code in rng.sample(CODES, 3)]
    if wings:
        kinds = [replace(kind, outer_wing=OuterWing(0.5, 1 + 2 * k, 1.5 + 2 * k)) for k, kind in enumerate(kinds)]
    listed = [_flight(rng, f"F{number}", rng.choice(kinds), step) for number in range(1, count + 1)]
    hangar = _hangar(rng, [flight.aircraft for flight in listed], step)
    listed = _park_some(rng, listed, hangar)
    late = 600 / step  # 10 a step
    costs = Costs(
        reject=rng.choice((45, 80, 150)), stranded=rng.choice((35, 200)), late=late, wait=rng.choice((0, 0, 0.3)) * late
    )
    runways = Runways(count=rng.choice((1, 1, 2)), separation=_separation(rng, step))
    end = START + step * rng.randint(7, 14) if rng.random() < 0.3 else None
    if closures:
        runways = replace(runways, closed=tuple(_closure(rng, runways, step) for _ in range(rng.randint(1, 2))))
    capacity = rng.choice((0, 0, 1)) if apron else None
    if promises:
        listed = [_promised(rng, flight, step) for flight in listed]
    own = tuple(kinds) if wings else ()
    return Scenario(
        listed, Site(hangar=hangar, runways=runways, apron_capacity=capacity, costs=costs, end=end, aircraft=own)
    )


def tiny_airport(seed, *, flights=None, step=1, promises=False):
    """Two or three places of any kind with taxi times, and by turns each of the other rules of a whole airport."""
    rng = random.Random(seed)
    kinds = [catalogue()[code] for code in rng.sample(CODES, 3)]
    listed = [_flight(rng, f"F{n}", rng.choice(kinds), step) for n in range(1, (flights or rng.choice((3, 3, 4))) + 1)]
    stands, areas = _places(rng, kinds, step)
    resources = tuple(_resource(rng, name, kinds, step) for name in ("Teams", "Loaders")[: rng.choice((0, 1, 1, 2))])
    runways = Runways(count=rng.choice((1, 1, 1, 2)), separation=_separation(rng, step))
    closed = [_closure(rng, runways, step) for _ in range(rng.choice((0, 0, 1)))]
    closed += [Closure(START + step * rng.randint(2, 12), FOREVER, over_weight=60)] * (rng.random() < 0.2)
    night = START % 1440 + step * rng.randint(2, 10)
    curfew = Curfew(night % 1440, (night + step * rng.randint(1, 6)) % 1440) if rng.random() < 0.2 else None
    late = 600 / step
    site = Site(
        stands=stands,
        areas=areas,
        resources=resources,
        runways=replace(runways, closed=tuple(closed), curfew=curfew),
        apron_capacity=rng.choice((None, None, 0, 0, 1)),
        costs=Costs(
            reject=rng.choice((80, 150, 400)),
            stranded=rng.choice((60, 500)),
            late=late,
            wait=rng.choice((0, 0, 0.3)) * late,
            per_tonne=rng.choice((0, 0.05)),
        ),
        end=START + step * rng.randint(10, 20) if rng.random() < 0.2 else None,
        max_delay=rng.choice((None, None, 0, 5 * step)),
    )
    listed = [_particular(rng, flight, site, step) for flight in listed]
    if stands and rng.random() < 0.2:
        listed[0] = replace(listed[0], parked_at=stands[0].name, needs=(), aircraft=catalogue()["AN26"])
    if promises:
        listed = [_promised(rng, flight, step) for flight in listed]
    return Scenario(listed, site)


def _places(rng, kinds, step):
    def common():
        start = START + step * rng.randint(0, 8)
        closed = (Period(start, start + step * rng.randint(1, 5)),) if rng.random() < 0.2 else ()
        return {"taxi": step * rng.choice((0, 1, 1, 2)), "closed": closed}

    def stand(name, **more):
        return Stand(name=name, code=rng.choice("CDDD"), gap=step * rng.choice((0, 1, 2)), **common(), **more)

    hangar, first = replace(_hangar(rng, kinds, step), name="H", **common()), stand("1")
    ramp = Ramp(
        name="R", width=round(max(kind.wingspan for kind in kinds) * rng.uniform(1, 2.3)), length=60, **common()
    )
    return rng.choice(
        [
            ((first, replace(first, name="2")), ()),
            ((first, stand("2")), ()),
            ((first, stand("2"), stand("1-2", blocks=("1", "2"))), ()),
            ((first,), (ramp,)),
            ((first,), (hangar,)),
            ((), (ramp,)),
            ((), (ramp, hangar)),
        ]
    )


def _resource(rng, name, kinds, step):
    start = START + step * rng.randint(0, 8)
    periods = (Shift(start, start + step * rng.randint(1, 6), rng.choice((0, 1, 3))),) * (rng.random() < 0.5)
    return Resource(
        name=name, count=rng.choice((1, 1, 2)), needed_by=rng.choice(("all", (kinds[0].code,))), periods=periods
    )


def _particular(rng, flight, site, step):
    draw, flight = rng.random(), replace(flight, tonnes=rng.choice((None, 5, 20)), etd=flight.etd + 2 * step)
    if draw < 0.15:
        return replace(flight, places=(rng.choice(list(site.places)),))
    if draw < 0.3:
        return replace(flight, latest_landing=flight.eta + step * rng.randint(0, 4))
    if draw < 0.45 and site.resources:
        return replace(flight, needs=rng.choice(((), (("Teams", 2),))))
    return flight


def _flight(rng, name, aircraft, step):
    eta, cargo = START + step * rng.randint(0, 4), step * rng.randint(1, 6)
    etd = eta + cargo + step * rng.choice((0, 0, 1, 3))
    return Flight(name=name, aircraft=aircraft, eta=eta, etd=etd, cargo_time=cargo, priority=rng.choice((1, 1, 2, 5)))


def _hangar(rng, kinds, step):
    """Room for about two, abreast or in line. Now and then the largest does not fit at all."""
    clearance, wall = rng.choice((1, 3)), rng.choice((0, 1, 3))
    span, length = max(kind.wingspan for kind in kinds), max(kind.length for kind in kinds)
    return Hangar(
        width=round(span * rng.uniform(0.97, 2.1) + 2 * wall),
        length=round(length * rng.uniform(1.02, 2.1) + 2 * wall),
        clearance=clearance,
        wall_clearance=wall,
        move_gap=step * rng.choice((0, 0, 0, 1)),
    )


def _park_some(rng, flights, hangar):
    flights, standing = list(flights), []
    for index in range(rng.choice((0, 0, 0, 0, 1, 1, 2))):
        kind = flights[index].aircraft
        place = tuple(round(rng.uniform(*limits), 1) for limits in (hangar.x_range(kind), hangar.y_range(kind)))
        if hangar.fits(kind) and not any(too_close((kind, place), other, hangar) for other in standing):
            standing.append((kind, place))
            flights[index] = replace(flights[index], parked=place)
    return flights


def _separation(rng, step):
    if rng.random() < 0.5:
        return ((step * rng.choice((0, 1, 1)),) * 3,) * 3
    return tuple(tuple(step * rng.choice((1, 1, 2, 3)) for _ in range(3)) for _ in range(3))


def _closure(rng, runways, step):
    start = START + step * rng.randint(0, 8)
    return Closure(start, start + step * rng.randint(1, 4), rng.choice((None, *range(1, runways.count + 1))))


def _promised(rng, flight, step):
    draw = rng.random()
    if draw < 0.2 and not flight.parked_place:
        return replace(flight, landing_slot=flight.eta + step * rng.randint(0, 2))
    return replace(flight, must_serve=draw > 0.7)
