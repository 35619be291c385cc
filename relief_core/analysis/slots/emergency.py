"""An emergency goes first: the earliest landing that facts and promises allow."""

from collections.abc import Iterator
from dataclasses import replace

from relief_core.analysis.slots.making_room import has_begun, in_its_way, least_harmful, make_room, only, openings
from relief_core.analysis.slots.offer import Offer, offer_of
from relief_core.model import FOREVER, Flight, Minute, Plan, Scenario, Visit, flight_rates, is_promised, stake
from relief_core.planners import earliest_visits

_SECONDS_EACH, _SECONDS_TO_SPARE_OTHERS = 0.3, 1.0
_MOST_TRIES = 5
_MOST_PROMISES = 12
_MOST_MINUTES_FOR_A_RUNWAY = 60
# An hour of its wait counts as this many of the weightiest flights turned away.
_OUTWEIGHS = 10
_LONGEST_WAIT_HOURS = 100


def emergency_offers(
    scenario: Scenario, plan: Plan, flight: Flight, now: Minute | None
) -> tuple[Offer | None, Offer | None]:
    """The earliest landing that keeps every promise, and an earlier one that breaks some. Either may not exist."""
    case = _Emergency(scenario, plan, flight, now)
    keeping = case.keeping_promises()
    return keeping, case.breaking_promises(keeping.landing if keeping else FOREVER)


class _Emergency:
    def __init__(self, scenario: Scenario, plan: Plan, flight: Flight, now: Minute | None) -> None:
        self.scenario, self.plan, self.flight, self.now = scenario, plan, flight, now
        self.begun = {one.name for one in scenario.flights if has_begun(one, plan, now)}
        self.promised = {one.name for one in scenario.flights if is_promised(one)} - self.begun

    def keeping_promises(self) -> Offer | None:
        best = self._first_that_works()
        best = self._sooner_than(best) or best
        if best is not None and best.turned_away:
            milder = self._offer(self.scenario, [best.visit], _SECONDS_TO_SPARE_OTHERS)
            return milder if milder is not None and milder.plan.cost < best.plan.cost else best
        return best

    def _first_that_works(self) -> Offer | None:
        """A promise holds a landing, but not a stand or a take-off, so times before the sure one are tried first."""
        [free] = earliest_visits(self.scenario, self.plan, [self.flight], self.now)
        sure = self._openings(self.begun | self.promised)
        limit = min((visit.landing or FOREVER for visit in (*sure, free) if visit), default=FOREVER)
        chances = {visits[0].landing or FOREVER: visits for visits in self._chances(limit) if visits}
        tries = [chances[time] for time in sorted(chances) if time < limit][:_MOST_TRIES]
        for visits in (*tries, *([sure] if sure and not (free and free.landing == limit) else ())):
            if offer := self._offer(self.scenario, visits):
                return offer
        return offer_of(self.scenario, self.plan, self._promised(free), [free], self.now) if free else None

    def breaking_promises(self, before: Minute) -> Offer | None:
        visits = self._openings(self.begun) if self.promised else []
        if not visits or (visits[0].landing or FOREVER) >= before:
            return None
        wish = least_harmful(self.scenario, self.plan, self.flight, visits, self.now)
        hit = {one.name for one in in_its_way(self.scenario, self.plan, self.flight, wish, self.now)} & self.promised
        flights = (replace(one, landing_slot=None) if one.name in hit else one for one in self.scenario.flights)
        served = [replace(one, must_serve=True) if one.name in hit else one for one in flights]
        spared = [replace(one, must_serve=False) if one.name in hit else one for one in served]
        for lifted in (served, spared) if hit else ():
            if offer := self._offer(replace(self.scenario, flights=tuple(lifted)), [wish]):
                return self._with_new_promises(offer)
        return None

    def _sooner_than(self, best: Offer | None) -> Offer | None:
        """One on the ground may be hurried away, which only a search sees. It weighs this wait above all else."""
        latest = best.landing - 1 if best else self.scenario.site.latest_landing(self.flight)
        if latest < max(self.flight.eta, self.now or self.flight.eta):
            return None
        site = self.scenario.site
        weight = _OUTWEIGHS * max(flight_rates(one, site).reject for one in (*self.scenario.flights, self.flight))
        urgent = replace(
            self.flight,
            latest_landing=None if latest == FOREVER else latest,
            wait_cost=weight / stake(self.flight, site),
            reject_cost=_LONGEST_WAIT_HOURS * weight / stake(self.flight, site),
        )
        if (moved := make_room(self.scenario, self.plan, urgent, [], self.now, _SECONDS_EACH)) is None:
            return None
        return offer_of(self.scenario, self.plan, self._promised(moved[urgent.name]), moved.values(), self.now)

    def _chances(self, limit: Minute) -> Iterator[list[Visit]]:
        """Openings that the search may be able to make good."""
        if limit == max(self.flight.eta, self.now or self.flight.eta):
            return
        yield self._ahead_of_takeoffs(self.begun)
        yield self._ahead_of_takeoffs(self.begun | self.promised)
        visits = (self.plan.by_name[name] for name in self.promised)
        near = [one for one in visits if one.takeoff is not None and self.flight.eta <= one.takeoff]
        for visit in sorted(near, key=lambda one: (one.landing, one.flight))[:_MOST_PROMISES]:
            yield self._ahead_of_takeoffs(self.begun | self.promised - {visit.flight})

    def _ahead_of_takeoffs(self, kept: set[str]) -> list[Visit]:
        """The first opening among these flights, if only fixed movements needed the runway and it needed no team."""
        site = self.scenario.site
        runways = replace(site.runways, separation=((0, 0, 0),) * 3)
        roomy = replace(self.scenario, site=replace(site, runways=runways))
        flight = replace(self.flight, needs=())
        [visit] = earliest_visits(*only(roomy, self.plan, kept), [flight], self.now)
        if visit is None or visit.landing is None:
            return []
        last = min(visit.landing + _MOST_MINUTES_FOR_A_RUNWAY, site.latest_landing(self.flight))
        if (time := next(filter(self._runway_is_free, range(visit.landing, last + 1)), None)) is None:
            return []
        return openings(roomy, self.plan, replace(flight, eta=time, latest_landing=time), kept, self.now)

    def _runway_is_free(self, time: Minute) -> bool:
        """Of what has happened, and of promised landings."""
        site, now, fixed = self.scenario.site, self.now or -FOREVER, []
        for visit in self.plan.flights:
            flight = self.scenario.by_name[visit.flight]
            if visit.landing is not None and (visit.flight in self.begun or flight.landing_slot is not None):
                fixed.append((visit.landing, visit.landing_runway, flight.aircraft))
            if visit.takeoff is not None and (visit.takeoff < now or flight.actual_takeoff is not None):
                fixed.append((visit.takeoff, visit.takeoff_runway, flight.aircraft))
        kind, gap = self.flight.aircraft, site.runways.gap
        taken = {runway for at, runway, other in fixed if time - gap(other, kind) < at < time + gap(kind, other)}
        return len(taken) < site.runways.count

    def _openings(self, kept: set[str]) -> list[Visit]:
        return openings(self.scenario, self.plan, self.flight, kept, self.now)

    def _promised(self, visit: Visit) -> Flight:
        return replace(self.flight, landing_slot=visit.landing)

    def _offer(self, scenario: Scenario, visits: list[Visit], seconds: float = _SECONDS_EACH) -> Offer | None:
        flight = self._promised(visits[0])
        moved = make_room(scenario, self.plan, flight, visits, self.now, seconds)
        return None if moved is None else offer_of(scenario, self.plan, flight, moved.values(), self.now)

    def _with_new_promises(self, offer: Offer) -> Offer | None:
        """Each flight that loses its slot is promised its new one, and one that is turned away nothing."""
        flights, broken = [], []
        for flight in self.scenario.flights:
            was, visit = self.plan.by_name[flight.name], offer.plan.by_name[flight.name]
            if flight.name in self.promised and visit.status != "served":
                flight = replace(flight, landing_slot=None, must_serve=False)
            elif flight.landing_slot is not None and visit.landing != was.landing:
                flight = replace(flight, landing_slot=visit.landing)
            flights.append(flight)
            broken += [flight.name] if flight != self.scenario.by_name[flight.name] else []
        scenario = replace(self.scenario, flights=tuple(flights))
        renewed = offer_of(scenario, self.plan, offer.flight, offer.plan.flights, self.now)
        return renewed and replace(renewed, broken=tuple(broken))
