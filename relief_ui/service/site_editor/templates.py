"""Sites to start from. Each keeps only the time zone and the aircraft types of the site that it replaces."""

from typing import Any

from relief_core import Hangar, Site
from relief_core.model import Ramp, Resource, Stand


def hangar_site(old: Site, width: float, length: float, teams: int | None, loaders: int | None) -> Site:
    return Site(hangar=Hangar(width=width, length=length), **_shared(old, teams, loaders))


def ramp_site(old: Site, width: float, length: float, teams: int | None, loaders: int | None) -> Site:
    return Site(areas=(Ramp(name="Ramp", width=width, length=length),), **_shared(old, teams, loaders))


def stands_site(old: Site, codes: list[str], teams: int | None, loaders: int | None) -> Site:
    """A stand for each code letter, numbered from 1."""
    stands = tuple(Stand(name=str(number), code=code) for number, code in enumerate(codes, 1))
    return Site(stands=stands, **_shared(old, teams, loaders))


def _shared(old: Site, teams: int | None, loaders: int | None) -> dict[str, Any]:
    """Without a count there are always enough."""
    resources = [] if teams is None else [Resource(name="Teams", count=teams)]
    resources += [] if loaders is None else [Resource(name="Loaders", count=loaders, needed_by="main-deck")]
    return {"resources": tuple(resources), "timezone": old.timezone, "aircraft": old.aircraft}
