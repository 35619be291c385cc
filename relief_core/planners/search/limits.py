"""What each flight is free to do, given the site, its promises and the past. The search and the proof share it."""

from dataclasses import dataclass
from typing import TypeAlias

from relief_core.model import Costs, Flight, Minute, Plan, Scenario, Site, Visit, flight_rates, happened, is_promised

# Later than any real minute. A parked aircraft came in at -FOREVER, and a stranded one leaves at FOREVER.
FOREVER = 2**40

Span: TypeAlias = tuple[Minute, Minute]


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Inclusive ranges. Those of roll-out and take-off hold if the flight is served."""

    flight: Flight
    rates: Costs
    settled: Visit
    x: tuple[float, float]
    y: tuple[float, float]
    landing: Span
    roll_in: Span
    roll_out: Span
    takeoff: Span
    may_reject: bool
    may_strand: bool
    fits: bool


def flight_limits(scenario: Scenario, previous: Plan | None, now: Minute | None) -> list[Limits]:
    """The limits of every flight, in the scenario's order."""
    return [_limits(flight, scenario.site, happened(flight, previous, now), now) for flight in scenario.flights]


def _limits(flight: Flight, site: Site, settled: Visit, now: Minute | None) -> Limits:
    def span(fixed: Minute | None, earliest: Minute) -> Span:
        if fixed is not None:
            return fixed, fixed
        return earliest if now is None else max(earliest, now), FOREVER - 1 if site.end is None else site.end

    if flight.parked:
        landing = roll_in = (-FOREVER, -FOREVER)
    else:
        landing = span(flight.landing_slot if settled.landing is None else settled.landing, flight.eta)
        roll_in = span(settled.roll_in, landing[0])
    roll_out = span(settled.roll_out, max(roll_in[0], flight.eta) + flight.cargo_time)
    promised = is_promised(flight)
    x, y = site.hangar.x_range(flight.aircraft), site.hangar.y_range(flight.aircraft)
    if position := settled.position:
        x, y = (position[0], position[0]), (position[1], position[1])
    return Limits(
        flight=flight,
        rates=flight_rates(flight, site),
        settled=settled,
        x=(x[0], max(x)),
        y=(y[0], max(y)),
        landing=landing,
        roll_in=roll_in,
        roll_out=roll_out,
        takeoff=span(settled.takeoff, roll_out[0]),
        may_reject=not promised and settled.status == "rejected",
        may_strand=not promised and site.end is not None and settled.roll_out is None and settled.takeoff is None,
        fits=position is not None or site.hangar.fits(flight.aircraft),
    )
