"""The problem: flights and the site they come to."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from relief_core.model.clock import Minute
from relief_core.model.flight import Flight
from relief_core.model.runways import Closure
from relief_core.model.site import Site

_DAY = 24 * 60


@dataclass(frozen=True)
class Scenario:
    """Flights with unique names, and their site. A curfew is added to the site's closures, night by night."""

    flights: tuple[Flight, ...]
    site: Site = field(default_factory=Site)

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
