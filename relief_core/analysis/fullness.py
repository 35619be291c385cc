"""How full the runways, each group of places and each resource are, hour by hour."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np

from relief_core.analysis.place_use import AreaUse
from relief_core.analysis.traffic import Traffic
from relief_core.model import FOREVER, AircraftType, Area, Minute, Site, Stand

# From, until, and how much.
Spell: TypeAlias = tuple[Minute, Minute, float]

FULL = 0.9


@dataclass(frozen=True, kw_only=True)
class Load:
    """`hourly` has the share in use, from 0 to 1, of what was open in each hour, or None where nothing was.

    `mean` is that share over all hours, `minutes_full` the length of the hours that reach FULL, and `size` says how
    many there are, or how large it is.
    """

    name: str
    kind: Literal["runway", "places", "resource"]
    size: str
    hourly: tuple[float | None, ...]
    mean: float
    minutes_full: int


def runway_title(site: Site) -> str:
    return "Runway" if site.runways.count == 1 else "Runways"


def place_groups(site: Site) -> dict[str, list[str]]:
    """The names of the places under each title. Each area is a group of its own."""
    groups: dict[str, list[str]] = defaultdict(list)
    loose = "Other stands" if any(stand.group for stand in site.stands) else "Stands"
    for place in site.places.values():
        title = place.name
        if isinstance(place, Stand):
            title = place.group or loose
            title += "" if title.casefold().endswith(("stands", "bays", "gates", "pads")) else " stands"
        groups[title].append(place.name)
    return dict(groups)


def loads(traffic: Traffic, edges: Sequence[Minute]) -> list[Load]:
    """`edges` are the hours' starts, and the end of the last."""
    site, found = traffic.site, []

    def add(name: str, kind: Literal["runway", "places", "resource"], size: str, *spells: Iterable[Spell]) -> None:
        used, there = (_by_hour(list(some), edges) for some in spells)
        # An aircraft can be where facts have put it, beyond the room that there is.
        used = np.minimum(used, there)
        hourly = tuple(
            round(a / b, 3) if b > 1e-6 else None for a, b in zip(used.tolist(), there.tolist(), strict=True)
        )
        mean = round(float(used.sum() / max(there.sum(), 1e-6)), 3)
        full = (edges[1] - edges[0]) * sum((share or 0) >= FULL for share in hourly)
        found.append(Load(name=name, kind=kind, size=size, hourly=hourly, mean=mean, minutes_full=full))

    closures = [closure for closure in site.closures(edges[0], edges[-1]) if closure.bars(None)]
    closed = [[(c.start, c.end) for c in closures if c.runway in (None, n)] for n in traffic.runways.movements]
    add(runway_title(site), "runway", "", _runway_use(traffic), (spell for some in closed for spell in _open(some)))
    for title, names in place_groups(site).items():
        if area := traffic.area(names[0]):
            size = f"{area.place.width:g} × {area.place.length:g} m"
            add(title, "places", size, _area_use(area), _open(area.place.closed))
        else:
            stands = _side_by_side(site, names)
            used = (spell for name in stands for spell in _stand_use(traffic, name))
            add(
                title, "places", str(len(stands)), used, (s for name in stands for s in _open(site.places[name].closed))
            )
    for name, use in traffic.resources.items():
        counts = sorted({shift.count for shift in use.resource.shifts()})
        size = " to ".join(map(str, dict.fromkeys((counts[0], counts[-1]))))
        add(name, "resource", size, ((*spell, number) for spell, number in use.work.values()), use.resource.shifts())
    return found


def _by_hour(spells: list[Spell], edges: Sequence[Minute]) -> np.ndarray:
    """The sum of amount times minutes between each two edges."""
    table = np.array(spells, dtype=float).reshape(-1, 3)
    times = np.concatenate([np.clip(table[:, :2], edges[0], edges[-1]).T.ravel(), [edges[0], edges[-1]]])
    order = np.argsort(times, kind="stable")
    level = np.concatenate([table[:, 2], -table[:, 2], [0, 0]])[order].cumsum()
    total = np.concatenate([[0], (level[:-1] * np.diff(times[order])).cumsum()])
    return np.diff(np.interp(edges, times[order], total))


def _joined(periods: Iterable[tuple[Minute, Minute]]) -> Iterator[Spell]:
    """Each minute once."""
    reach = -FOREVER
    for start, end in sorted(periods):
        if end > reach:
            yield max(start, reach), end, 1
            reach = end


def _open(closed: Iterable[tuple[Minute, Minute]]) -> list[Spell]:
    return [(-FOREVER, FOREVER, 1), *((start, end, -1) for start, end, _ in _joined(closed))]


def _runway_use(traffic: Traffic) -> Iterator[Spell]:
    """A movement takes the runway until the next one may follow."""
    flights, gap = traffic.scenario.by_name, traffic.site.runways.gap
    for uses in traffic.runways.movements.values():
        yield from _joined(
            (use.time, use.time + max(1, gap(flights[use.flight].aircraft, flights[after.flight].aircraft)))
            for use, after in pairwise([*uses, *uses[-1:]])
        )


def _side_by_side(site: Site, names: list[str]) -> list[str]:
    """Stands that can all be used at once: the narrow ones, where a wide one is painted over them."""
    chosen: list[str] = []
    for name in sorted(names, key=lambda name: len(site.rivals[name])):
        if site.rivals[name].keys().isdisjoint(chosen):
            chosen.append(name)
    return chosen


def _stand_use(traffic: Traffic, name: str) -> Iterator[Spell]:
    """It is taken by a stay on the same ground, and for the gap after that."""
    rivals = traffic.site.rivals[name].items()
    return _joined((stay.start, stay.end + gap) for rival, gap in rivals for stay in traffic.stays.get(rival, ()))


def _area_use(use: AreaUse) -> Iterator[Spell]:
    return ((stay.start, stay.end, _share(use.place, stay.aircraft)) for stay in use.stays.values())


def _share(area: Area, aircraft: AircraftType) -> float:
    """Of the width or, where aircraft may stand behind each other, of the floor."""

    def part(size: float, room: float) -> float:
        return (size + area.clearance) / max(size + area.clearance, room - 2 * area.wall_clearance + area.clearance)

    return part(aircraft.wingspan, area.width) * (part(aircraft.length, area.length) if area.stacking else 1)
