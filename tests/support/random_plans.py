"""Seeded days at a small, crowded airport, with valid plans that owe nothing to the planners."""

import random
from dataclasses import replace

import numpy as np
from builders import START, box, flight, plan_of

from relief_core import (
    FOREVER,
    Closure,
    Costs,
    Curfew,
    Period,
    Ramp,
    Resource,
    Runways,
    Scenario,
    Shift,
    Site,
    Stand,
    Visit,
    check,
)
from relief_core.analysis.replay import Replayer
from relief_core.checker import check_visits
from relief_core.model import EVENTS

SMALL, LARGE = box(20, 20, size="small", weight=20), box(40, 30, size="large", weight=200, main_deck=True)


def crowded_airport(seed, *, ramp=True, shifts=True, last_chances=True):
    """`last_chances` are a stand that closes, a weight limit with no end, and a latest landing."""
    rng = random.Random(seed)
    taxi, gap = rng.choice([0, 3]), rng.choice([0, 5])
    closed = (Period(START + 60, START + 90),) * last_chances
    stands = (
        Stand(name="1", code="C", group="Narrow", taxi=taxi, gap=gap),
        Stand(name="2", code="C", group="Narrow", taxi=taxi, closed=closed),
        Stand(name="1-2", code="D", group="Narrow", taxi=taxi, blocks=("1", "2")),
        Stand(name="3", code="D", taxi=taxi + rng.choice([0, 2]), gap=gap),
    )
    periods = (Shift(START + 100, START + 140, rng.choice([0, 1, 4])),) * shifts
    closures = [Closure(START + 45, START + 55)] * rng.choice([0, 1])
    closures += [Closure(START + 200, FOREVER, over_weight=100)] * last_chances * rng.choice([0, 1])
    site = Site(
        stands=stands,
        areas=(Ramp(name="Ramp", width=60, length=30, taxi=4, move_gap=rng.choice([0, 2])),) * ramp,
        resources=(
            Resource(name="Teams", count=rng.choice([2, 3]), periods=periods),
            Resource(name="Loaders", needed_by="main-deck"),
        ),
        runways=Runways(
            separation=rng.choice([((2,) * 3,) * 3, ((1, 1, 1), (1, 1, 1), (4, 1, 2))]),
            closed=tuple(closures),
            curfew=rng.choice([None, Curfew(8 * 60 + 40, 9 * 60)]),
        ),
        apron_capacity=rng.choice([None, 0, 0, 1]),
        costs=Costs(wait=rng.choice([0, 30])),
        max_delay=rng.choice([60, 150]) if last_chances else None,
    )
    flights = []
    for number in range(14):
        eta, cargo = rng.randrange(150), rng.randint(15, 50)
        more = {"tonnes": rng.randint(1, 40), "needs": rng.choice([None] * 5 + [(("Teams", 2),), ()])}
        etd = eta + cargo + rng.choice([0, 10, 40])
        flights.append(flight(f"F{number}", rng.choice([SMALL, SMALL, LARGE]), eta, cargo, etd, **more))
    case, visits = Scenario(flights, site), []
    for one in flights:
        tries = sorted((_any_way(rng, one, site) for _ in range(20)), key=lambda visit: visit.takeoff)
        visits += next(([new] for new in tries if not any(check_visits(case, [*visits, new]))), [])
    return case, plan_of(case, *visits)


def way(one, place, landing, waits=(0, 0, 0, 0), x=None):
    """`waits` come before the roll-in, the work, the roll-out and the take-off."""
    roll_in = landing + place.taxi + waits[0]
    roll_out = roll_in + waits[1] + one.cargo_time + waits[2]
    return Visit(
        flight=one.name,
        status="served",
        place=place.name,
        x=x,
        y=None if x is None else 0,
        landing=landing,
        landing_runway=1,
        roll_in=roll_in,
        work_start=roll_in + waits[1],
        roll_out=roll_out,
        takeoff=roll_out + place.taxi + waits[3],
        takeoff_runway=1,
    )


def _any_way(rng, one, site):
    place = rng.choice(site.places_for(one))
    x = rng.choice(place.x_range(one.aircraft)) if isinstance(place, Ramp) else None
    waits = [rng.choice([0, 0, 0, 0, wait]) for wait in (5, 20, 5, 5)]
    return way(one, place, one.eta + rng.randrange(100), waits, x)


def under_way(case, plan, seed):
    """The same day part-way through. Some of what is past is recorded, and some of that broke a rule."""
    rng, flights = random.Random(seed), []
    now = START + rng.randint(40, 160)
    for one in case.flights:
        visit = plan.by_name[one.name]
        past = [event for event in EVENTS if (getattr(visit, event) or FOREVER) < now and rng.random() < 0.7]
        one = replace(one, **{f"actual_{event}": getattr(visit, event) for event in past})
        if "landing" in past and rng.random() < 0.3:
            one = replace(one, eta=visit.landing + 5)
        if "roll_out" in past and rng.random() < 0.3:
            one = replace(one, cargo_time=visit.roll_out - visit.roll_in + 10)
        flights.append(one)
    case = replace(case, flights=flights)
    plan = replace(plan_of(case, *plan.flights), now=now)
    assert check(case, plan) == []
    return case, plan


def replayed(case, plan, arrival, cargo):
    """One replay as a scenario and a plan."""
    replayer = Replayer(case, plan)
    arrival, cargo = replayer.still_possible(
        *(np.array(delays, dtype=np.int32)[:, None] for delays in (arrival, cargo))
    )
    times = replayer.replay(arrival, cargo)[:, 0].tolist()
    flights = [
        replace(one, eta=one.eta + int(late), cargo_time=one.cargo_time + int(longer))
        for one, (late,), (longer,) in zip(case.flights, arrival, cargo, strict=True)
    ]
    visits = []
    for one in plan.flights:
        steps = {step: times[index] for (name, step), index in replayer.index.items() if name == one.flight}
        work = steps.pop("work", None)
        visits.append(replace(one, **steps, work_start=work if one.roll_in or one.work_start else None))
    disturbed = replace(case, flights=flights)
    return disturbed, plan_of(disturbed, *visits)
