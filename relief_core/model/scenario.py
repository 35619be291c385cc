"""The problem: flights and the site they come to."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from relief_core.model.flight import Flight
from relief_core.model.site import Site


@dataclass(frozen=True)
class Scenario:
    """Flights with unique names, and their site."""

    flights: tuple[Flight, ...]
    site: Site = field(default_factory=Site)

    def __post_init__(self) -> None:
        object.__setattr__(self, "flights", tuple(self.flights))

    @cached_property
    def by_name(self) -> Mapping[str, Flight]:
        """The flights by name."""
        return {flight.name: flight for flight in self.flights}
