"""A day at a desk, replayed at random: facts come early, late, out of order and not at all."""

import random
from dataclasses import replace

from builders import START
from random_cases import tiny_airport, tiny_scenario

from relief_core import Closure, Period, Shift
from relief_core.model import EVENTS, has_happened, recorded

STEP = 10


class Day:
    def __init__(self, seed):
        self._rng = rng = random.Random(seed)
        flights = rng.randint(4, 9)
        case = (
            tiny_airport(seed, flights=flights, step=STEP)
            if seed % 3
            else tiny_scenario(seed, flights=flights, step=STEP, apron=seed % 2, closures=True)
        )
        later = [rng.randint(0, 12 * STEP) * (not one.parked_place) for one in case.flights]
        moved = [
            replace(f, eta=f.eta + by, etd=f.etd + by, latest_landing=f.latest_landing and f.latest_landing + by)
            for f, by in zip(case.flights, later, strict=True)
        ]
        self.case, self.now = replace(case, flights=moved), START - STEP

    def go_on(self, plan):
        """Move the clock on, and change the scenario as a desk would."""
        self.now += self._rng.randint(1, 4 * STEP)
        for _ in range(self._rng.randint(0, 3)):
            flight = self._rng.choice(self.case.flights)
            news = self._rng.choice([self._fact] * 6 + [self._new_eta, self._place, self._promise, self._mishap])
            changes = news(flight, plan.by_name[flight.name])
            self.case = replace(
                self.case, flights=[replace(f, **changes) if f is flight else f for f in self.case.flights]
            )

    def _fact(self, flight, visit):
        events = EVENTS[2:] if flight.parked_place else EVENTS
        missing = [event for event in events if recorded(flight, event) is None]
        if not missing:
            return {}
        event = missing[0] if self._rng.random() < 0.6 else self._rng.choice(missing)
        before, after = (
            [t for e in part if (t := recorded(flight, e)) is not None]
            for part in (EVENTS[: EVENTS.index(event)], EVENTS[EVENTS.index(event) :])
        )
        wish = (getattr(visit, event) or self.now) + self._rng.choice((0, 0, -1, 1, -STEP, STEP, 3 * STEP))
        return {f"actual_{event}": max([*before, min([wish, self.now, *after])])}

    def _new_eta(self, flight, visit):
        return (
            {}
            if has_happened(flight, "landing") or flight.parked_place
            else {"eta": self.now + self._rng.randint(0, 5 * STEP), "latest_landing": None}
        )

    def _place(self, flight, visit):
        return (
            {"actual_place": self._rng.choice(list(self.case.site.places))}
            if has_happened(flight, "landing") and not flight.parked_place
            else {}
        )

    def _promise(self, flight, visit):
        slots = any(one.landing_slot is not None for one in self.case.flights)
        return {"must_serve": True} if slots or visit.landing is None else {"landing_slot": visit.landing}

    def _mishap(self, flight, visit):
        """A runway or a stand closes, or a resource is lost."""
        site, start = self.case.site, self.now + self._rng.randint(-STEP, STEP)
        period = start, start + self._rng.randint(STEP, 6 * STEP)
        changes = [{"runways": replace(site.runways, closed=(*site.runways.closed, Closure(*period)))}]
        changes += [
            {"stands": (replace(one, closed=(*one.closed, Period(*period))), *site.stands[1:])}
            for one in site.stands[:1]
        ]
        changes += [
            {"resources": (replace(one, periods=(*one.periods, Shift(*period, 0))), *site.resources[1:])}
            for one in site.resources[:1]
        ]
        self.case = replace(self.case, site=replace(site, **self._rng.choice(changes)))
        return {}
