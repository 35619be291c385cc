"""One flight, as it was asked for and as far as it has happened."""

from dataclasses import dataclass

from relief_core.model.aircraft import AircraftType
from relief_core.model.clock import Minute
from relief_core.model.places import HANGAR


@dataclass(frozen=True, kw_only=True)
class Flight:
    """One flight. A cost left as None is the site's.

    `places` are names or groups; none means any. `needs` is (resource, count) for each resource that its cargo work
    takes, or None for what its type takes. An aircraft that is there already has `parked_at`, and in an area its
    position `parked`; a position alone is in the place "Hangar". `landing_slot` is a promised landing time, and
    implies `must_serve`. The `actual_` values are facts that every plan keeps.
    """

    name: str
    aircraft: AircraftType
    eta: Minute
    etd: Minute
    cargo_time: int
    priority: float = 1
    tonnes: float | None = None
    latest_landing: Minute | None = None
    places: tuple[str, ...] = ()
    needs: tuple[tuple[str, int], ...] | None = None
    reject_cost: float | None = None
    wait_cost: float | None = None
    late_cost: float | None = None
    stranded_cost: float | None = None
    parked: tuple[float, float] | None = None
    parked_at: str | None = None
    must_serve: bool = False
    landing_slot: Minute | None = None
    actual_landing: Minute | None = None
    actual_roll_in: Minute | None = None
    actual_roll_out: Minute | None = None
    actual_takeoff: Minute | None = None
    actual_place: str | None = None
    extras: tuple[tuple[str, str], ...] = ()

    @property
    def parked_place(self) -> str | None:
        """Where it stands from the start, if it does."""
        return self.parked_at or (HANGAR if self.parked else None)


def is_promised(flight: Flight) -> bool:
    return flight.must_serve or flight.landing_slot is not None
