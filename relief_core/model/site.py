"""The airport. Distances are in metres, times in minutes and weights in tonnes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from relief_core.model.aircraft import AircraftType, catalogue
from relief_core.model.clock import FOREVER, Minute
from relief_core.model.flight import Flight
from relief_core.model.places import Area, Hangar, Place, Stand
from relief_core.model.resources import Resource
from relief_core.model.runways import Closure, Runways


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Penalties. `late` and `wait` are per hour. Each tonne raises a flight's stake by the share `per_tonne`."""

    reject: float = 10_000
    stranded: float = 20_000
    late: float = 120
    wait: float = 0
    per_tonne: float = 0


@dataclass(frozen=True, kw_only=True)
class Site:
    """The airport. `hangar` is the area named "Hangar"; a site with no other place always has one.

    `aircraft` holds its own types, which replace catalogue types of the same code. `cargo_time` is what a list
    without one is taken to need: small, medium, large. No flight lands over `max_delay` minutes after its ETA.
    """

    hangar: Hangar | None = None
    areas: tuple[Area, ...] = ()
    stands: tuple[Stand, ...] = ()
    resources: tuple[Resource, ...] = ()
    runways: Runways = field(default_factory=Runways)
    apron_capacity: int | None = None
    costs: Costs = Costs()
    timezone: str = "UTC"
    end: Minute | None = None
    max_delay: int | None = None
    cargo_time: tuple[int, ...] = (60, 120, 180)
    aircraft: tuple[AircraftType, ...] = ()

    def __post_init__(self) -> None:
        if self.hangar is None and not self.areas and not self.stands:
            object.__setattr__(self, "hangar", Hangar())

    @cached_property
    def types(self) -> Mapping[str, AircraftType]:
        """Every type known here, by code."""
        return {**catalogue(), **{kind.code: kind for kind in self.aircraft}}

    @cached_property
    def places(self) -> Mapping[str, Place]:
        """Every place by name: the hangar, the other areas, then the stands."""
        return {place.name: place for place in (self.hangar, *self.areas, *self.stands) if place is not None}

    @cached_property
    def longest_taxi(self) -> int:
        return max(place.taxi for place in self.places.values())

    @cached_property
    def rivals(self) -> Mapping[str, Mapping[str, int]]:
        """For each stand: itself and the stands that share ground with it, with the minutes between their stays."""
        gaps = {stand.name: stand.gap for stand in self.stands}
        rivals = {name: {name: gap} for name, gap in gaps.items()}
        for stand in self.stands:
            for other in stand.blocks:
                rivals[stand.name][other] = rivals[other][stand.name] = max(stand.gap, gaps[other])
        return rivals

    def taxi(self, place: str | None) -> int:
        """Minutes between the runway and that place. An aircraft without one is worked where it stands."""
        return 0 if place is None else self.places[place].taxi

    def places_for(self, flight: Flight) -> list[Place]:
        """The places that the flight may be given."""
        return [
            place
            for place in self.places.values()
            if (not flight.places or place.name in flight.places or place.group in flight.places)
            and place.fits(flight.aircraft)
        ]

    def needs(self, flight: Flight) -> dict[str, int]:
        """How many of each resource the flight's cargo work takes."""
        if flight.needs is not None:
            return {name: count for name, count in flight.needs if count}
        return {resource.name: 1 for resource in self.resources if resource.is_needed_by(flight.aircraft)}

    def latest_landing(self, flight: Flight) -> Minute:
        """FOREVER if nothing limits it."""
        if flight.latest_landing is not None:
            return flight.latest_landing
        return FOREVER if self.max_delay is None else flight.eta + self.max_delay

    def closures(self, first: Minute, last: Minute) -> list[Closure]:
        """The runway closures that touch this period, with one for each night of the curfew."""
        curfew = self.runways.curfew
        nights = [Closure(*night) for night in curfew.nights(first, last, self.timezone)] if curfew else []
        listed = [closure for closure in self.runways.closed if closure.start <= last and first < closure.end]
        return list(dict.fromkeys([*listed, *nights]))
