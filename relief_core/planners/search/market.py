"""What there is of each kind of place and resource over time, and what each flight could take of it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import TypeAlias

import numpy as np

from relief_core.model import FOREVER, AircraftType, Area, Site, Stand
from relief_core.planners.search.encoding import Encoding
from relief_core.planners.search.kernel.layout import Array
from relief_core.planners.search.kernel.relax import CELL, JOB, TERM, WAY, Market
from relief_core.planners.search.limits import INDISPENSABLE, Limits, Option
from relief_core.planners.search.room import floor_row, lane_rows
from relief_core.planners.search.workspace import new_market

# (amount, row) for each row.
Terms: TypeAlias = tuple[tuple[float, int], ...]

_MOST_CELLS = 400_000
_DAY = 24 * 60


def is_open(limits: Limits) -> bool:
    """Whether the flight takes part. What the others cost does not depend on prices."""
    settled = limits.settled
    leaves = settled.roll_out is not None or settled.takeoff is not None
    return limits.is_certain and not leaves and (not settled.placed or bool(limits.needs))


def open_market(site: Site, encoding: Encoding, halt: Array) -> Market | None:
    """None if there is nothing to price, or the list spans too long a time."""
    chosen = [index for index, one in enumerate(encoding.limits) if is_open(one)]
    if not chosen:
        return None
    limits = [encoding.limits[index] for index in chosen]
    origin = min(one.work[0] if one.settled.placed else one.landing[0] for one in limits)
    longest = max(one.flight.cargo_time for one in limits)
    minutes = max(one.work[0] + one.flight.cargo_time for one in limits) - origin
    cells = (minutes + max(_DAY, longest, minutes // 4)) // CELL
    if cells > _MOST_CELLS // 4:
        return None
    rows = _Rows(site, limits, origin, cells * CELL)
    if not rows.room or len(rows.room) * cells > _MOST_CELLS:
        return None
    opens, room = _opens(encoding, origin, cells * CELL), np.array(rows.room)
    jobs = _Jobs(site, rows, opens, origin)
    records = [jobs.job(encoding.limits[index], int(encoding.flights["weight"][index])) for index in chosen]
    return new_market(np.array(records, JOB), np.array(jobs.ways, WAY), np.array(jobs.terms, TERM), opens, room, halt)


def _opens(encoding: Encoding, origin: int, minutes: int) -> Array:
    airport, times = encoding.airport, np.arange(minutes)
    opens = np.full((len(airport.closures), minutes), FOREVER)
    for weight, runway in product(*map(range, airport.closures.shape)):
        first, last = airport.closures[weight, runway].tolist()
        own = times.copy()
        for start, end in airport.periods[first:last].tolist():
            own[max(0, start - origin) : max(0, end - origin)] = (
                min(FOREVER, end - origin) if end < FOREVER else FOREVER
            )
        np.minimum(opens[weight], own, out=opens[weight])
    return opens


class _Rows:
    """`room` has the minutes that there are in each cell, in a unit of about one flight's share."""

    def __init__(self, site: Site, limits: Sequence[Limits], origin: int, minutes: int) -> None:
        self._site, self._origin, self._minutes = site, origin, minutes
        self.room: list[Array] = []
        self.ground: dict[tuple[str, AircraftType | None], Terms] = defaultdict(tuple)
        self.resources = {}
        for resource in site.resources:
            if any(resource.name in one.needs for one in limits):
                self.resources[resource.name] = self._add((self._span(a, b) * n for a, b, n in resource.shifts()))
        shared = {id(one.options): one for one in limits if not one.settled.placed}
        users: dict[str | None, list[int]] = defaultdict(list)
        for key, one in shared.items():
            for option in one.options:
                users[option.place_name].append(key)
        self._add_stands(users)
        for area in site.places.values():
            if isinstance(area, Area) and users[area.name]:
                self._add_area(area, {shared[key].flight.aircraft for key in users[area.name]})

    def _add(self, parts: Iterable[Array]) -> int:
        by_minute = sum(parts, np.zeros(self._minutes))
        self.room.append(by_minute.reshape(-1, CELL).sum(axis=1, dtype=float))
        return len(self.room) - 1

    def _span(self, start: int, end: int) -> Array:
        within = np.zeros(self._minutes)
        within[max(0, start - self._origin) : max(0, end - self._origin)] = 1
        return within

    def _in_use(self, place: Area | Stand) -> Array:
        """A stay's gap may reach into a closed period. A flight that is recorded there minds none."""
        gap, usable = place.gap if isinstance(place, Stand) else 0, np.ones(self._minutes)
        for start, end in place.closed:
            usable *= 1 - self._span(start + gap, end)
        return usable

    def _add_stands(self, users: dict[str | None, list[int]]) -> None:
        """Of two stands that share ground one is in use, and rows for stands that are alike are added up."""
        stands, rivals = {stand.name: stand for stand in self._site.stands}, self._site.rivals
        sorts = {name: (tuple(users[name]), stand.taxi, stand.gap, len(rivals[name])) for name, stand in stands.items()}
        alike: dict[object, list[set[str]]] = defaultdict(list)
        for name, other in ((one, rival) for one in stands for rival in rivals[one]):
            if (name < other or len(rivals[name]) == 1) and (users[name] or users[other]):
                alike[frozenset((sorts[name], sorts[other]))].append({name, other})
        for pieces in alike.values():
            row = self._add(np.max([self._in_use(stands[name]) for name in piece], axis=0) for piece in pieces)
            for name, count in Counter(name for piece in pieces for name in piece).items():
                self.ground[name, None] += ((count, row),)

    def _add_area(self, area: Area, kinds: set[AircraftType]) -> None:
        for sizes, room in [*lane_rows(area, kinds), *([floor_row(area, kinds)] if area.stacking else [])]:
            unit = max(sizes.values())
            row = self._add([self._in_use(area) * room / unit])
            for kind, size in sizes.items():
                self.ground[area.name, kind] += ((size / unit, row),)


class _Jobs:
    def __init__(self, site: Site, rows: _Rows, opens: Array, origin: int) -> None:
        self._site, self._rows, self._opens, self._origin = site, rows, opens, origin
        self.ways: list[tuple[float, ...]] = []
        self.terms: list[tuple[float, int]] = []
        self._known: dict[int, list[tuple[Option, int, Terms]]] = {}

    def job(self, limits: Limits, weight: int) -> tuple[float, ...]:
        flight, rates, settled, origin = limits.flight, limits.rates, limits.settled, self._origin
        otherwise = [rates.reject] * (limits.reject_strain < INDISPENSABLE) + [rates.stranded] * (
            limits.strand_strain is not None
        )
        landing, roll_in, wait, waited = limits.landing, limits.roll_in, rates.wait / 60, 0.0
        if settled.placed:
            landing, roll_in, wait = (-FOREVER, FOREVER), (limits.work[0],) * 2, 0
            waited = rates.wait / 60 * max(0, limits.roll_in[0] - flight.eta)
        elif settled.landing is None:
            landing = origin + int(self._opens[weight, landing[0] - origin]), min(landing[1], FOREVER - 1)
        first_way = len(self.ways)
        for option, gap, terms in self._ways(limits):
            extra = waited + (rates.reject if option.place is None else 0)
            self.ways.append((extra, option.taxi_in, option.taxi_out, limits.cargo(option), gap, *self._range(terms)))
        times = (flight.eta, flight.etd, *landing, *roll_in, *limits.work, limits.roll_out[0])
        no_apron = self._site.apron_capacity == 0
        return (
            min(otherwise, default=np.inf),
            rates.late / 60,
            wait,
            *(time - origin for time in times),
            min(limits.takeoff[1], FOREVER // 2) - origin,
            weight,
            no_apron and settled.landing is None and not settled.placed,
            no_apron,
            first_way,
            len(self.ways),
            *self._range((amount, self._rows.resources[name]) for name, amount in limits.needs.items()),
        )

    def _ways(self, limits: Limits) -> list[tuple[Option, int, Terms]]:
        """One for each set of places that are priced alike. A flight whose place is a fact pays for none."""
        if id(limits.options) not in self._known:
            ways = {}
            for option in limits.options:
                stand = option.place if isinstance(option.place, Stand) else None
                key = option.place_name or "", None if stand else limits.flight.aircraft
                terms = () if limits.ignores_closures else self._rows.ground[key]
                gap = stand.gap if stand else 0
                ways[option.taxi_in, option.taxi_out, option.cargo, option.place is None, gap, terms] = (
                    option,
                    gap,
                    terms,
                )
            self._known[id(limits.options)] = list(ways.values())
        return self._known[id(limits.options)]

    def _range(self, terms: Iterable[tuple[float, int]]) -> tuple[int, int]:
        first = len(self.terms)
        self.terms += terms
        return first, len(self.terms)
