"""The problem: flights and the site they come to. Distances are in metres, times in minutes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from relief_core.model.aircraft import SIZES, AircraftType, catalogue
from relief_core.model.clock import Minute
from relief_core.model.curfew import Curfew

_DAY = 24 * 60


@dataclass(frozen=True, kw_only=True)
class Hangar:
    """x runs from the left wall and y from the back wall. The door is the whole side y = length."""

    width: float = 110
    length: float = 110
    clearance: float = 3
    wall_clearance: float = 3
    vertical_clearance: float = 1
    move_gap: int = 0

    def x_range(self, aircraft: AircraftType) -> tuple[float, float]:
        """The least and greatest x of the aircraft's tail point."""
        margin = self.wall_clearance + aircraft.wingspan / 2
        return margin, self.width - margin

    def y_range(self, aircraft: AircraftType) -> tuple[float, float]:
        """The least and greatest y of the aircraft's tail point."""
        return self.wall_clearance, self.length - self.wall_clearance - aircraft.length

    def fits(self, aircraft: AircraftType) -> bool:
        """Whether the aircraft fits in the empty hangar."""
        return all(low <= high + 1e-9 for low, high in (self.x_range(aircraft), self.y_range(aircraft)))

    def wings_may_overlap(self, first: AircraftType, second: AircraftType) -> bool:
        """Whether one type's outer wing passes high enough above the other's."""
        a, b = first.outer_wing, second.outer_wing
        if a is None or b is None:
            return False
        return max(a.underside - b.top, b.underside - a.top) >= self.vertical_clearance


@dataclass(frozen=True)
class Closure:
    """No movement from `start` until just before `end`, on one runway or, with None, on all."""

    start: Minute
    end: Minute
    runway: int | None = None

    def covers(self, runway: int, time: Minute) -> bool:
        """Whether this closure forbids a movement on that runway at that time."""
        return self.runway in (None, runway) and self.start <= time < self.end


@dataclass(frozen=True, kw_only=True)
class Runways:
    """Runways are numbered from 1. `separation[leader][follower]` is in minutes: small, medium, large."""

    count: int = 1
    separation: tuple[tuple[int, ...], ...] = ((3, 4, 4), (4, 4, 4), (4, 4, 4))
    closed: tuple[Closure, ...] = ()
    curfew: Curfew | None = None

    def gap(self, leader: AircraftType, follower: AircraftType) -> int:
        """The least minutes from the leader's movement to the follower's on one runway."""
        first, second = SIZES.index(leader.size), SIZES.index(follower.size)
        # Within one minute neither leads, so sharing it takes a separation of 0 both ways.
        return max(self.separation[first][second], min(1, self.separation[second][first]))

    @property
    def longest_gap(self) -> int:
        """No two movements need be further apart than this."""
        return max(map(max, self.separation))


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Penalties. `late` and `wait` are per hour."""

    reject: float = 10_000
    stranded: float = 20_000
    late: float = 120
    wait: float = 0


@dataclass(frozen=True, kw_only=True)
class Site:
    """The airport. `aircraft` holds its own types, which replace catalogue types of the same code."""

    hangar: Hangar = Hangar()
    runways: Runways = Runways()
    apron_capacity: int | None = None
    costs: Costs = Costs()
    timezone: str = "UTC"
    end: Minute | None = None
    aircraft: tuple[AircraftType, ...] = ()

    @cached_property
    def types(self) -> Mapping[str, AircraftType]:
        """Every type known here, by code."""
        return {**catalogue(), **{kind.code: kind for kind in self.aircraft}}


@dataclass(frozen=True, kw_only=True)
class Flight:
    """One flight. A cost left as None is the site's.

    `parked` is the position of an aircraft that is in the hangar already. `landing_slot` is a promised landing
    time; it implies `must_serve`. The `actual_` times are facts that every plan keeps.
    """

    name: str
    aircraft: AircraftType
    eta: Minute
    etd: Minute
    cargo_time: int
    priority: float = 1
    reject_cost: float | None = None
    wait_cost: float | None = None
    late_cost: float | None = None
    stranded_cost: float | None = None
    parked: tuple[float, float] | None = None
    must_serve: bool = False
    landing_slot: Minute | None = None
    actual_landing: Minute | None = None
    actual_roll_in: Minute | None = None
    actual_roll_out: Minute | None = None
    actual_takeoff: Minute | None = None
    extras: tuple[tuple[str, str], ...] = ()


def is_promised(flight: Flight) -> bool:
    return flight.must_serve or flight.landing_slot is not None


@dataclass(frozen=True)
class Scenario:
    """Flights with unique names, and their site. A curfew is added to the site's closures, night by night."""

    flights: tuple[Flight, ...]
    site: Site = Site()

    def __post_init__(self) -> None:
        object.__setattr__(self, "flights", tuple(self.flights))
        if (curfew := (runways := self.site.runways).curfew) and self.flights:
            nights = curfew.nights(*self._period(), self.site.timezone)
            closed = tuple(dict.fromkeys([*runways.closed, *(Closure(*night) for night in nights)]))
            object.__setattr__(self, "site", replace(self.site, runways=replace(runways, closed=closed)))

    def _period(self) -> tuple[Minute, Minute]:
        """It runs on past the last flight for as long as a backlog may, up to two months."""
        last = max(max(flight.eta, flight.landing_slot or 0) + flight.cargo_time for flight in self.flights)
        backlog = min(60 * _DAY, sum(flight.cargo_time + _DAY for flight in self.flights))
        return min(flight.eta for flight in self.flights), last + backlog

    @cached_property
    def by_name(self) -> Mapping[str, Flight]:
        """The flights by name."""
        return {flight.name: flight for flight in self.flights}
