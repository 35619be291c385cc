"""Tiny crowded airports, and the earliest landing of one more flight found by trying every minute."""

import itertools
import random
from functools import cache

from builders import START, box, flight

from relief_core import Closure, Hangar, Period, Ramp, Resource, Runways, Scenario, Shift, Site, Stand, Visit
from relief_core.checker import check_visits

KINDS = (box(20, 20, size="small"), box(30, 25, size="medium", main_deck=True), box(50, 40, size="large"))
HORIZON = 70


def crowded_airport(seed, *, areas=False):
    """Five to seven flights for two or three places, with a little of every rule."""
    rng = random.Random(seed)

    def period():
        start = START + rng.randint(0, 25)
        return start, start + rng.randint(2, 8)

    def place():
        return {"taxi": rng.randint(0, 2), "closed": (Period(*period()),) * (rng.random() < 0.3)}

    stands = (
        Stand(name="1", code="C", gap=rng.randint(0, 2), **place()),
        Stand(name="2", code="B", gap=rng.randint(0, 2), **place()),
        Stand(name="Wide", blocks=rng.choice(((), ("1",), ("1", "2"))), **place()),
    )
    area = rng.choice((Hangar, Ramp))(
        name="Area", width=rng.choice((58, 75)), length=70, clearance=2, move_gap=rng.randint(0, 1), **place()
    )
    site = Site(
        stands=() if areas else stands,
        areas=(area,) * areas,
        resources=(
            Resource(name="Teams", count=rng.randint(1, 3), periods=(Shift(*period(), rng.randint(0, 1)),)),
            Resource(name="Loaders", needed_by="main-deck"),
        )[: rng.randint(0, 2)],
        runways=Runways(
            count=rng.choice((1, 1, 2)),
            separation=tuple(tuple(rng.randint(1, 3) for _ in KINDS) for _ in KINDS),
            closed=(Closure(*period(), rng.choice((None, 1))),) * (rng.random() < 0.4),
        ),
        apron_capacity=rng.choice((0, 0, 1, 2)),
        end=START + rng.randint(35, 50) if rng.random() < 0.2 else None,
        aircraft=KINDS,
    )
    flights = (
        flight(f"F{number}", rng.choice(KINDS), eta=rng.randint(0, 20), cargo=rng.randint(2, 9))
        for number in range(rng.randint(5, 7))
    )
    return Scenario(tuple(flights), site), flight("NEW", rng.choice(KINDS), rng.randint(0, 15), rng.randint(1, 8))


def earliest_by_trial(scenario, plan, new, latest, now=None):
    """Exact for stands. In an area it tries only short stays in the corners, and so may be too late."""
    site, last = scenario.site, scenario.site.end or latest + HORIZON
    others = [(scenario.by_name[visit.flight], visit) for visit in plan.flights if visit.status != "rejected"]
    uses = [(getattr(v, e), getattr(v, f"{e}_runway"), f.aircraft) for f, v in others for e in ("landing", "takeoff")]

    @cache
    def runway_free(time):
        gap = site.runways.gap
        busy = {r for at, r, kind in uses if at and at - gap(new.aircraft, kind) < time < at + gap(kind, new.aircraft)}
        free = set(range(1, site.runways.count + 1)) - busy
        return any(not any(closure.covers(r, time, new.aircraft) for closure in site.runways.closed) for r in free)

    @cache
    def apron_free(time):
        spells = ((v, a, b) for _, v in others for a, b in ((v.landing, v.roll_in), (v.roll_out, v.takeoff)) if a and b)
        return sum(a + site.taxi(v.place) <= time < b for v, a, b in spells) < site.apron_capacity

    @cache
    def hands_free(time):
        busy = [f for f, v in others if v.roll_out and 0 <= time - (v.work_start or v.roll_in) < f.cargo_time]
        return all(
            sum(r.name in site.needs(f) for f in busy) < r.at_hand(time)
            for r in site.resources
            if r.name in site.needs(new)
        )

    @cache
    def place_free(place, came, left):
        if any(came < end and start < left for start, end in place.closed):
            return False
        if place.kind != "stand":
            return _area_has_room(scenario, [visit for _, visit in others], new, place, came, left)
        gaps = site.rivals[place.name]
        return not any(
            came < v.stay[1] + gaps[v.place] and v.stay[0] < left + gaps[v.place] for _, v in others if v.place in gaps
        )

    def waiting(since):
        """The minutes until which it can wait on the apron."""
        return range(since, next((time for time in range(since, last) if not apron_free(time)), last) + 1)

    def can_stay(place, came):
        starts = (w for w in range(came, last) if all(map(hands_free, range(w, w + new.cargo_time))))
        leaving = range(next(starts, last) + new.cargo_time, last + 1 - place.taxi)
        return any(
            any(map(runway_free, waiting(left + place.taxi))) and place_free(place, came, left) for left in leaving
        )

    for landing in filter(runway_free, range(max(new.eta, now or 0), latest + 1)):
        if any(can_stay(place, came) for place in site.places_for(new) for came in waiting(landing + place.taxi)):
            return landing
    return None


def _area_has_room(scenario, visits, new, area, came, left):
    if left > came + new.cargo_time + 10:
        return False
    whole = Scenario((*scenario.flights, new), scenario.site)
    near = [visit for visit in visits if visit.stay[0] <= left + 1 and came - 1 <= visit.stay[1]]
    for x, y in itertools.product(area.x_range(new.aircraft), area.y_range(new.aircraft)):
        stay = Visit(flight=new.name, status="served", place=area.name, x=x, y=y, roll_in=came, roll_out=left)
        if not any(
            new.name in fault.flights and fault.rule != "cargo-time" for fault in check_visits(whole, [*near, stay])
        ):
            return True
    return False
