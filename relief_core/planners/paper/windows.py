"""What each flight may do, and between which times."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from relief_core.model import FOREVER, Flight, Minute, Scenario, Site, flight_rates, is_promised
from relief_core.planners.paper.model import Infeasible
from relief_core.planners.paper.sites import only_hangar

_DAY = 24 * 60


@dataclass(frozen=True, kw_only=True)
class Window:
    """`roll_in` is empty for a parked aircraft, and `roll_out` for one that can only be stranded."""

    number: int
    flight: Flight
    last_landing: Minute
    roll_in: range
    roll_out: range
    takeoff: range
    stay: int
    may_reject: bool
    may_strand: bool

    @property
    def open(self) -> bool:
        """Whether the flight can come at all."""
        return bool(self.roll_out) or self.may_strand

    def narrowed(self, *, roll_in: Minute | None = None, stay: int = 0, takeoff: Minute | None = None) -> "Window":
        """The part with no earlier roll-in, no shorter stay and no earlier take-off than these."""
        ins = self.roll_in if roll_in is None else from_time(self.roll_in, roll_in)
        if not ins and not self.flight.parked:
            return replace(self, roll_in=ins, roll_out=range(0), takeoff=range(0), may_strand=False)
        stay = max(stay, self.stay)
        ready = (ins[0] if ins else self.flight.eta) + stay
        outs = from_time(self.roll_out, ready)
        takeoffs = from_time(self.takeoff, max(outs[0], ready if takeoff is None else takeoff)) if outs else range(0)
        return replace(self, roll_in=ins, roll_out=outs, takeoff=takeoffs, stay=stay)

    def stranded(self) -> "Window":
        """The part in which it never leaves."""
        return replace(self, roll_out=range(0), takeoff=range(0))


def from_time(times: range, first: Minute) -> range:
    """Those of the times that are not before `first`."""
    return times[max(0, -((times.start - first) // times.step)) :]


def flight_windows(scenario: Scenario, grid: int | None) -> list[Window]:
    """A window for each flight that can come at all. With a grid, hangar moves are on it.

    Raises Infeasible if a flight can neither come nor be turned away.
    """
    if not scenario.flights:
        return []
    step = grid or 1
    times = range(min(flight.eta for flight in scenario.flights), _horizon(scenario, step) + 1, step)
    windows = [_window(scenario, number, times) for number in range(len(scenario.flights))]
    if stuck := [window.flight.name for window in windows if not (window.open or window.may_reject)]:
        raise Infeasible(*stuck)
    return [window for window in windows if window.open]


def time_span(windows: Sequence[Window]) -> list[Minute]:
    """The first and last minute at which anything can happen."""
    ends = [times[-1] for window in windows for times in (window.roll_in, window.takeoff) if times]
    starts = [window.flight.eta for window in windows]
    return [min(starts, default=0), max(ends + starts, default=0)]


def _horizon(scenario: Scenario, step: int) -> Minute:
    """Late enough to serve every flight, one after another, after the last ETA and outside all closures."""
    site = scenario.site
    spacing = max(site.runways.longest_gap, only_hangar(site).move_gap)
    work = sum(flight.cargo_time + 4 * spacing + 2 * (step - 1) for flight in scenario.flights)
    last_eta = max(max(flight.eta, flight.landing_slot or flight.eta) for flight in scenario.flights)
    last = _after_open_minutes(site, last_eta, work)
    return last if site.end is None else min(last, site.end)


def _after_open_minutes(site: Site, time: Minute, minutes: int) -> Minute:
    """The first open minute after so many others. Nothing waits for the end of a closure that has none."""
    while True:
        ahead = min(minutes, _DAY)
        closures = [closure for closure in site.closures(time, time + ahead) if closure.end < FOREVER]
        if first := min(closures, key=lambda closure: closure.start, default=None):
            time, minutes = first.end, minutes - max(0, first.start - time)
        elif minutes:
            time, minutes = time + ahead, minutes - ahead
        else:
            return time


def _window(scenario: Scenario, number: int, times: range) -> Window:
    flight, site = scenario.flights[number], scenario.site
    rates, stay = flight_rates(flight, site), flight.cargo_time
    promised = is_promised(flight)
    may_reject = not promised and not flight.parked
    ceiling = rates.reject if may_reject else math.inf

    def affordable(start: Minute, budget: float, hourly: float) -> Minute:
        """No flight is delayed for longer than it would cost to turn it away."""
        return int(min(times.stop - 1, start + 60 * budget / hourly + 1e-6)) if hourly else times.stop - 1

    last_takeoff = affordable(flight.etd, ceiling, rates.late)
    last_in = min(last_takeoff - stay, affordable(flight.eta, ceiling, rates.wait))
    may_strand = site.end is not None and flight.eta <= site.end and not promised and rates.stranded < ceiling
    if flight.parked:
        may_strand = site.end is not None and not promised
    elif may_strand:
        last_in = max(last_in, affordable(flight.eta, ceiling - rates.stranded, rates.wait))
    first_in = flight.eta if flight.landing_slot is None else flight.landing_slot
    last_landing = site.latest_landing(flight)
    comes = not flight.parked and site.places_for(flight) and flight.eta <= first_in <= last_landing
    widest = Window(
        number=number,
        flight=flight,
        last_landing=last_landing,
        roll_in=range(times.start, last_in + 1, times.step) if comes else range(0),
        roll_out=range(times.start, last_takeoff + 1, times.step),
        takeoff=range(times.start, last_takeoff + 1),
        stay=stay,
        may_reject=may_reject,
        may_strand=may_strand,
    )
    return widest.narrowed(roll_in=first_in)
