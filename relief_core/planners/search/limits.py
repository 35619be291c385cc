"""What each flight is free to do, given the site, its promises and the past. The search and the proof share it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from relief_core.checker import Past, Settled, Steps, shortened
from relief_core.model import (
    FOREVER,
    NEVER_LEAVES,
    NO_PLACE,
    UNSERVED_PROMISE,
    Area,
    Costs,
    Flight,
    Minute,
    Period,
    Place,
    Scenario,
    Site,
    flight_rates,
    has_happened,
    is_promised,
    is_under_way,
)

# The strain of leaving out a flight that every valid plan has.
INDISPENSABLE = 10**8
_DAY, _LEEWAY = 24 * 60, 10
# More flights than any proof takes on.
_MOST_NIGHTS = 500

Span: TypeAlias = tuple[Minute, Minute]


class Option(NamedTuple):
    """One place that a flight may have; None is where it stands after landing. `x` and `y` are inclusive ranges."""

    place: Place | None
    taxi_in: int
    taxi_out: int
    x: tuple[float, float] = (0, 0)
    y: tuple[float, float] = (0, 0)
    # Only where facts shorten the flight's own.
    cargo: int = FOREVER
    strain: float = 0

    @property
    def place_name(self) -> str | None:
        return None if self.place is None else self.place.name


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Inclusive ranges; those from `work` on hold if the flight is served. A parked aircraft came in at -FOREVER.

    `slot`, `end` and `closes` are a promised landing, a last take-off and a last roll-out that give way to facts at
    the price of strain. `reserved` is the guessed spell of work of a flight that has left.
    """

    flight: Flight
    rates: Costs
    settled: Settled
    options: tuple[Option, ...]
    landing: Span
    roll_in: Span
    work: Span
    roll_out: Span
    takeoff: Span
    needs: dict[str, int]
    reserved: Period | None
    slot: Minute | None
    end: Minute
    closes: Minute
    reject_strain: float
    strand_strain: float | None

    @property
    def is_over(self) -> bool:
        """Whether nothing is left to choose."""
        return self.settled.placed and self.settled.takeoff is not None

    @property
    def is_certain(self) -> bool:
        """Whether these limits rest on no guess about the past, so that a bound may count on them."""
        return not self.settled.guessed and (self.settled.placed or not has_happened(self.flight, "roll_in"))

    @property
    def ignores_closures(self) -> bool:
        return self.settled.placed or self.flight.actual_place is not None

    @property
    def first_move(self) -> Minute:
        """Nothing that the flight does is earlier."""
        return min(self.work[0], FOREVER if self.flight.parked_place else self.landing[0])

    def cargo(self, option: Option) -> int:
        return min(self.flight.cargo_time, option.cargo)

    def earliest(self, option: Option) -> tuple[Minute, Minute, Minute]:
        """The first roll-in, start of work and take-off by way of this place."""
        roll_in = (
            self.roll_in[0] if self.flight.parked_place else max(self.roll_in[0], self.landing[0] + option.taxi_in)
        )
        work = max(self.work[0], roll_in)
        return roll_in, work, max(self.takeoff[0], max(self.roll_out[0], work + self.cargo(option)) + option.taxi_out)

    @cached_property
    def least(self) -> float:
        """A lower bound on its cost, with the airport to itself."""
        flight, rates = self.flight, self.rates
        choices = [rates.reject] if self.reject_strain < INDISPENSABLE else []
        for option in {(one.taxi_in, one.taxi_out, one.place is None): one for one in self.options}.values():
            roll_in, _, takeoff = self.earliest(option)
            least = rates.wait * max(0, roll_in - flight.eta) / 60 + (rates.reject if option.place is None else 0)
            choices += [least + rates.late * max(0, takeoff - flight.etd) / 60] if takeoff <= self.takeoff[1] else []
            choices += [least + rates.stranded] if self.strand_strain is not None else []
        return min(choices, default=0)


def flight_limits(scenario: Scenario, past: Past) -> list[Limits]:
    """The limits of every flight, in the scenario's order."""
    maker = _Maker(scenario.site, past.now, is_under_way(scenario, past.now))
    return [maker.limits(flight, past.flights.get(flight.name) or Settled()) for flight in scenario.flights]


def have_fixed_times(site: Site, limits: Sequence[Limits]) -> bool:
    """Whether most flights come at their time or not at all, which makes planning an assignment to places."""

    def leeway(one: Limits) -> float:
        flight, hourly = one.flight, one.rates.late + one.rates.wait
        worth_it = flight.etd - flight.eta - flight.cargo_time + 60 * one.rates.reject / hourly if hourly else FOREVER
        return min(worth_it, one.landing[1] - one.landing[0] if site.apron_capacity == 0 else FOREVER)

    return sum(leeway(one) <= _LEEWAY + 2 * site.longest_taxi for one in limits) > 0.9 * len(limits)


def horizon(site: Site, limits: Sequence[Limits]) -> Minute:
    """Leaves time to serve every flight in turn after the last ETA, promise, closure and shift in the way."""
    gaps = [place.move_gap if isinstance(place, Area) else 0 for place in site.places.values()]
    spacing = max(1, site.runways.longest_gap, *gaps, *(stand.gap for stand in site.stands))
    work = sum(one.flight.cargo_time + 4 * spacing + 2 * site.longest_taxi for one in limits)
    work += 0 if site.runways.curfew is None else 2 * _DAY * min(len(limits), _MOST_NIGHTS)
    last = max(max(one.takeoff[0], one.roll_out[0], one.slot or 0) for one in limits)
    periods = [(closure.start, closure.end) for closure in site.runways.closed]
    periods += [period for place in site.places.values() for period in place.closed]
    periods += [shift[:2] for resource in site.resources for shift in resource.shifts()]
    for start, end in sorted(periods):
        if start <= last + work:
            last = max(last, start if end == FOREVER else end)
    return last + work


class _Maker:
    def __init__(self, site: Site, now: Minute | None, under_way: bool) -> None:
        self._site, self._now, self._under_way = site, now, under_way
        self._shared: dict[object, tuple[Option, ...]] = {}

    def limits(self, flight: Flight, settled: Settled) -> Limits:
        site, parked, promised = self._site, flight.parked_place is not None, is_promised(flight)
        committed = settled.landing is not None or settled.roll_out is not None or settled.takeoff is not None
        last = FOREVER - 1 if site.end is None or committed else site.end
        leaves = settled.takeoff if settled.roll_out is None else settled.roll_out
        gone = has_happened(flight, "roll_out")

        def span(fixed: Minute | None, earliest: Minute, latest: Minute, implied: bool = False) -> Span:
            if fixed is not None:
                return fixed, fixed
            return earliest if self._now is None or implied else max(earliest, self._now), latest

        slot = flight.landing_slot if settled.landing is None else None
        landing = span(settled.landing, flight.eta, min(last, site.latest_landing(flight)))
        if slot is not None and not self._under_way:
            landing, slot = (slot, slot), None
        roll_in = span(settled.roll_in, landing[0], last if leaves is None else leaves, gone)
        if parked:
            landing = roll_in = (-FOREVER, -FOREVER)
        arrival = min(flight.eta, FOREVER if leaves is None else leaves) if parked else roll_in[0]
        work = span(None if parked and gone else settled.work, arrival, last, gone)
        needs, reserved = site.needs(flight), None
        if gone and needs and self._now is None and leaves is not None:
            spare = 0 if parked or settled.roll_in is not None else site.longest_taxi
            roll_in = roll_in[0], min(roll_in[1], roll_in[0] + spare)
            reserved = Period(arrival, min(leaves, arrival + spare + flight.cargo_time))
        place = site.places.get(settled.place or "")
        closures = place.closed if place and not parked and settled.roll_out is None else ()
        return Limits(
            flight=flight,
            rates=flight_rates(flight, site),
            settled=settled,
            options=self._options(flight, settled),
            landing=landing,
            roll_in=roll_in,
            work=work,
            roll_out=span(settled.roll_out, work[0], last if leaves is None else leaves, gone),
            takeoff=span(settled.takeoff, work[0], last),
            needs={} if gone or not flight.cargo_time else needs,
            reserved=reserved,
            slot=slot,
            end=site.end if site.end is not None and committed else FOREVER,
            closes=min((start for start, _ in closures if start > roll_in[0]), default=FOREVER),
            reject_strain=self._reject_strain(flight, committed or parked),
            strand_strain=self._strand_strain(promised, committed or parked) if settled.takeoff is None else None,
        )

    def _reject_strain(self, flight: Flight, on_ground: bool) -> float:
        if on_ground or (is_promised(flight) and not self._under_way):
            return INDISPENSABLE
        return UNSERVED_PROMISE * is_promised(flight) + NO_PLACE * (flight.actual_place is not None)

    def _strand_strain(self, promised: bool, on_ground: bool) -> float | None:
        if (promised and not self._under_way) or (self._site.end is None and not on_ground):
            return None
        return UNSERVED_PROMISE * promised + NEVER_LEAVES * (self._site.end is None)

    def _options(self, flight: Flight, settled: Settled) -> tuple[Option, ...]:
        """Flights that are alike share one tuple, so that a long list at a large airport stays small."""
        site, landed = self._site, settled.landing is not None
        if settled.placed:
            return (self._option(flight, settled, site.places.get(settled.place or "")),)
        if flight.actual_place is not None:
            recorded = self._option(flight, settled, site.places[flight.actual_place])
            return (recorded, self._option(flight, settled, None)._replace(strain=2 * NO_PLACE))[: 1 + landed]
        cramped = landed and shortened(flight, settled, site.longest_taxi) != Steps(
            site.longest_taxi, flight.cargo_time, site.longest_taxi
        )
        key = (flight.aircraft, flight.places, landed, cramped and flight.name)
        if key not in self._shared:
            options = [self._option(flight, settled, place) for place in site.places_for(flight)]
            nowhere = self._option(flight, settled, None)._replace(strain=NO_PLACE if options else 0)
            self._shared[key] = (*options, nowhere) if landed else tuple(options)
        return self._shared[key]

    def _option(self, flight: Flight, settled: Settled, place: Place | None) -> Option:
        steps = shortened(flight, settled, place.taxi if place else 0)
        option = Option(place, steps.taxi_in, steps.taxi_out)
        if steps.cargo < flight.cargo_time:
            option = option._replace(cargo=steps.cargo)
        if not isinstance(place, Area):
            return option
        if settled.position is not None:
            x, y = settled.position
            return option._replace(x=(x, x), y=(y, y))
        (left, right), (back, front) = place.x_range(flight.aircraft), place.y_range(flight.aircraft)
        across = (left, max(left, right)) if left <= right + 1e-9 else (place.width / 2,) * 2
        return option._replace(x=across, y=(back, max(back, front)))
