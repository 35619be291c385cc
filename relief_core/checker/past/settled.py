"""The settled part of one flight's way."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from relief_core.model import EVENTS, FOREVER, Flight, Minute, Plan, Site, Visit, has_happened, next_recorded, recorded

STEPS = ("landing", "place", "work", "roll_out", "takeoff")


@dataclass
class Settled:
    """What is still open is None. `placed` says that the place is settled, even if as none.

    `assumed` names the steps that come from an earlier plan. `guessed` is a place or position that had to be chosen
    for a flight that is recorded as having rolled in.
    """

    landing: Minute | None = None
    landing_runway: int | None = None
    roll_in: Minute | None = None
    placed: bool = False
    place: str | None = None
    position: tuple[float, float] | None = None
    work: Minute | None = None
    roll_out: Minute | None = None
    takeoff: Minute | None = None
    takeoff_runway: int | None = None
    assumed: set[str] = field(default_factory=set)
    guessed: bool = False

    @property
    def movements(self) -> list[tuple[Minute, int]]:
        """The time and runway of the landing and take-off, as far as they are settled."""
        uses = ((self.landing, self.landing_runway), (self.takeoff, self.takeoff_runway))
        return [(time, runway) for time, runway in uses if time is not None and runway is not None]

    def visit(self, name: str) -> Visit:
        """As an unfinished visit."""
        x, y = self.position or (None, None)
        times = {key: getattr(self, key) for key in (*EVENTS, "landing_runway", "takeoff_runway")}
        return Visit(flight=name, status="served", place=self.place, x=x, y=y, work_start=self.work, **times)


class Past(NamedTuple):
    """`flights` has those of which something is settled."""

    now: Minute | None
    flights: Mapping[str, Settled]


class Steps(NamedTuple):
    """Minutes."""

    taxi_in: int
    cargo: int
    taxi_out: int


def shortened(flight: Flight, settled: Settled, taxi: int) -> Steps:
    """How long the flight's steps take by way of a place that far off, where later facts leave them less time."""
    leaves = settled.takeoff if settled.roll_out is None else settled.roll_out
    taxi_in = taxi_out = taxi
    if settled.landing is not None and settled.roll_in is not None:
        taxi_in = min(taxi, settled.roll_in - settled.landing)
    elif settled.landing is not None and leaves is not None:
        taxi_in = min(taxi, max(0, leaves - settled.landing - 1))
    if leaves is None:
        return Steps(taxi_in, flight.cargo_time, taxi_out)
    comes = flight.eta if settled.landing is None else settled.landing + taxi_in
    comes = next(time for time in (settled.work, settled.roll_in, comes) if time is not None)
    if settled.roll_out is None:
        taxi_out = min(taxi, max(0, leaves - comes - 1))
        leaves -= taxi_out
    elif settled.takeoff is not None:
        taxi_out = min(taxi, settled.takeoff - settled.roll_out)
    return Steps(taxi_in, min(flight.cargo_time, max(0, leaves - comes)), taxi_out)


def on_its_own(flight: Flight, site: Site, previous: Plan | None, now: Minute | None, until: str | None) -> Settled:
    """The flight's facts, and what the earlier plan did before now that agrees with them, up to the step `until`."""
    planned = previous.by_name.get(flight.name) if previous is not None and now is not None else None
    landing, roll_in, roll_out, takeoff = (recorded(flight, event) for event in EVENTS)
    settled = Settled(landing=landing, roll_in=roll_in, roll_out=roll_out, takeoff=takeoff)
    walk = _Walk(flight, site, planned or Visit(flight=flight.name), now, settled)
    trusted = STEPS[: STEPS.index(until)] if until else STEPS
    if flight.parked_place is None:
        walk.land("landing" in trusted)
        walk.roll_in("place" in trusted)
    else:
        settled.placed, settled.place, settled.position = True, flight.parked_place, flight.parked
    walk.work("work" in trusted)
    walk.leave("roll_out" in trusted, "takeoff" in trusted)
    return settled


@dataclass
class _Walk:
    flight: Flight
    site: Site
    planned: Visit
    now: Minute | None
    settled: Settled

    def land(self, trusted: bool) -> None:
        flight, settled, now = self.flight, self.settled, self.now
        if settled.landing is not None:
            return
        time, deadline = self._before_now("landing"), next_recorded(flight, "landing")
        promised_later = now is not None and flight.landing_slot is not None and flight.landing_slot >= now
        if deadline is not None:
            settled.landing = time if time is not None and time <= deadline else self._likely_landing(deadline)
        elif trusted and time is not None and time >= flight.eta and not promised_later:
            settled.landing, settled.landing_runway = time, self.planned.landing_runway
            settled.assumed.add("landing")

    def roll_in(self, trusted: bool) -> None:
        flight, settled, planned = self.flight, self.settled, self.planned
        time, deadline = self._before_now("roll_in"), next_recorded(flight, "roll_in")
        place = flight.actual_place or planned.place
        if not trusted or time is None or settled.landing is None or settled.roll_in is not None:
            return
        if place is not None and place not in self.site.places:
            return
        on_time = settled.landing + self.site.taxi(place) <= time and (deadline is None or time < deadline)
        same_kind = (place in self.site.rivals) == (planned.position is None) or place is None
        if on_time and place == planned.place and same_kind:
            settled.roll_in, settled.placed, settled.place, settled.position = time, True, place, planned.position
            settled.assumed.add("place")
        elif on_time and place in self.site.rivals:
            settled.roll_in, settled.placed, settled.place = time, True, place
            settled.assumed.add("place")

    def work(self, trusted: bool) -> None:
        """Work is taken to start on arrival, unless the earlier plan had it wait."""
        flight, settled = self.flight, self.settled
        arrival = flight.eta if flight.parked_place else settled.roll_in
        if not trusted or arrival is None or self.now is None:
            return
        start = max(arrival, self.planned.work_start or arrival)
        leaves = next_recorded(flight, "roll_out")
        if leaves is not None and start + flight.cargo_time > leaves - self.site.longest_taxi:
            start = arrival
        if start < self.now or (start == arrival and leaves is not None):
            settled.work = start
            settled.assumed |= {"work"} if leaves is None else set()

    def leave(self, trust_roll_out: bool, trust_takeoff: bool) -> None:
        flight, settled = self.flight, self.settled
        if not settled.placed and not (has_happened(flight, "roll_in") and self.planned.place is not None):
            return
        time, taxi = self._before_now("roll_out"), self.site.taxi(settled.place) if settled.placed else 0
        if trust_roll_out and settled.roll_out is None and time is not None and settled.work is not None:
            in_time = settled.takeoff is None or time <= settled.takeoff
            if settled.work + flight.cargo_time <= time and in_time:
                settled.roll_out = time
                settled.assumed.add("roll_out")
        time = self._before_now("takeoff")
        taxied = FOREVER if settled.roll_out is None else settled.roll_out + taxi
        if trust_takeoff and settled.takeoff is None and time is not None and taxied <= time:
            settled.takeoff, settled.takeoff_runway = time, self.planned.takeoff_runway
            settled.assumed.add("takeoff")

    def _before_now(self, event: str) -> Minute | None:
        time = getattr(self.planned, event)
        return time if time is not None and self.now is not None and time < self.now else None

    def _likely_landing(self, deadline: Minute) -> Minute:
        """Nobody recorded it: just before a recorded roll-in, or else at the ETA."""
        flight, site = self.flight, self.site
        taxi = site.longest_taxi if flight.actual_place is None else site.taxi(flight.actual_place)
        if flight.actual_roll_in is not None:
            return deadline - taxi
        return flight.eta if flight.eta < deadline else deadline - flight.cargo_time - 2 * taxi
