"""The site as the kernel's arrays."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby, product

import numpy as np

from relief_core.geometry import upper_edge
from relief_core.model import FOREVER, SIZES, AircraftType, Area, Minute, Place, Resource, Site
from relief_core.planners.search.kernel import layout
from relief_core.planners.search.kernel.layout import NO_AREA, NOBODY, Airport, Array
from relief_core.planners.search.limits import Limits, Option, Span, horizon

Range = tuple[int, int]


class AirportArrays:
    """`airport`, and where in it each type, place, set of options and set of needs is. The last place is none."""

    def __init__(self, site: Site, limits: Sequence[Limits], now: Minute | None) -> None:
        self._site, self._limits = site, limits
        self.places: list[Place | None] = [*site.places.values(), None]
        self.place_index = {place and place.name: index for index, place in enumerate(self.places)}
        self.kinds = {kind: index for index, kind in enumerate(dict.fromkeys(one.flight.aircraft for one in limits))}
        self.weight_classes: dict[AircraftType, int] = {}
        self._option_ranges: dict[int, Range] = {}
        self._option_rows: dict[tuple[int, str | None], int] = {}
        self._need_ranges: dict[object, Range] = {(): (0, 0)}
        self._periods: list[Span] = []
        areas = [place for place in self.places if isinstance(place, Area)]
        places, rivals = self._places(areas)
        closures, (pairs, segments) = self._closures(), self._pairs(areas)
        sized = [AircraftType(code=size, wingspan=1, length=1, size=size) for size in SIZES]
        self.airport = Airport(
            rules=self._rules(areas, now),
            separation=np.array([[site.runways.gap(first, second) for second in sized] for first in sized], np.int64),
            periods=np.array(self._periods, layout.PERIOD),
            closures=closures,
            places=places,
            rivals=rivals,
            options=self._options(),
            needs=self._needs(),
            pairs=pairs,
            segments=segments,
            booked=self._booked(),
            shifts=np.array([row for pair in enumerate(site.resources) for row in self._shifts(*pair)], layout.SUPPLY),
        )

    def options_of(self, limits: Limits) -> Range:
        return self._option_ranges[id(limits.options)]

    def option_at(self, limits: Limits, place: str | None) -> int:
        return self._option_rows.get((id(limits.options), place), layout.NO_OPTION)

    def needs_of(self, limits: Limits) -> Range:
        return self._need_ranges[tuple(limits.needs.items())]

    def _rules(self, areas: Sequence[Area], now: Minute | None) -> Array:
        site = self._site
        stand_gap = max((stand.gap for stand in site.stands), default=0)
        margin = 1 + max(site.runways.longest_gap, stand_gap, *(area.move_gap for area in areas))
        apron = FOREVER if site.apron_capacity is None else site.apron_capacity
        gaps = (site.runways.longest_gap, stand_gap, margin)
        rest = (-FOREVER if now is None else now, len(self.places) - 1, any(area.stacking for area in areas), False)
        return np.array([(site.runways.count, *gaps, apron, *rest)], layout.RULES)

    def _merged(self, periods: Iterable[Span]) -> Range:
        first = len(self._periods)
        for start, end in sorted(periods):
            if len(self._periods) > first and start <= self._periods[-1][1]:
                self._periods[-1] = self._periods[-1][0], max(end, self._periods[-1][1])
            elif start < end:
                self._periods.append((start, end))
        return first, len(self._periods)

    def _places(self, areas: Sequence[Area]) -> tuple[Array, Array]:
        rows: list[tuple[int, ...]] = []
        rivals: list[tuple[int, int]] = []
        for place in self.places:
            area = (areas.index(place), place.move_gap, place.stacking) if isinstance(place, Area) else (NO_AREA, 0, 0)
            first, others = len(rivals), self._site.rivals.get(place.name, {}) if place else {}
            rivals += [(self.place_index[name], gap) for name, gap in others.items()]
            rows.append((*area, *self._merged(place.closed if place else ()), first, len(rivals)))
        return np.array(rows, layout.PLACE), np.array(rivals, layout.RIVAL)

    def _closures(self) -> Array:
        """A curfew never ends, so the runways count as closed for ever after the last night that is listed."""
        site, closed = self._site, list(self._site.runways.closed)
        nights: list[Span] = []
        if site.runways.curfew is not None and self._limits:
            first, last = min(one.first_move for one in self._limits), horizon(site, self._limits)
            nights = [*site.runways.curfew.nights(first, last, site.timezone), (last + 1, FOREVER)]
        classes: dict[tuple[bool, ...], int] = {}
        for kind in self.kinds:
            self.weight_classes[kind] = classes.setdefault(tuple(one.bars(kind) for one in closed), len(classes))
        rows = [
            self._merged(
                nights
                + [(c.start, c.end) for c, bars in zip(closed, barred, strict=True) if bars and c.runway in (None, n)]
            )
            for barred, n in product(classes, range(1, site.runways.count + 1))
        ]
        return np.array(rows, layout.RANGE).reshape(len(classes), site.runways.count)

    def _options(self) -> Array:
        shared = {id(one.options): one.options for one in self._limits}
        demand: Counter[str | None] = Counter()
        for key, flights in Counter(id(one.options) for one in self._limits).items():
            demand.update({option.place_name: flights for option in shared[key]})
        rows: list[tuple[float, ...]] = []
        for key, options in shared.items():
            first = len(rows)
            for _, alike in groupby(sorted(options, key=_group), key=_group):
                group = list(alike)
                group_end = len(rows) + len(group)
                for option in group:
                    name = option.place_name
                    self._option_rows[key, name] = len(rows)
                    rank = 4 * demand[name] / len(self._limits)
                    steps = (option.taxi_in, option.taxi_out, option.cargo)
                    rows.append((*option.x, *option.y, option.strain, rank, self.place_index[name], *steps, group_end))
            self._option_ranges[key] = first, len(rows)
        return np.array(rows, layout.OPTION)

    def _needs(self) -> Array:
        resources = {resource.name: index for index, resource in enumerate(self._site.resources)}
        rows = [(0, 0)]  # So that the first row alone tells sets of needs apart, the empty one too.
        for needs in dict.fromkeys(tuple(one.needs.items()) for one in self._limits if one.needs):
            self._need_ranges[needs] = len(rows), len(rows) + len(needs)
            rows += [(resources[name], amount) for name, amount in needs]
        return np.array(rows, layout.NEED)

    def _pairs(self, areas: Sequence[Area]) -> tuple[Array, Array]:
        """No-fit polygons take time, so only those that can matter are worked out."""
        pairs = np.zeros((len(areas), len(self.kinds), len(self.kinds)), layout.PAIR)
        spans = np.array([kind.wingspan for kind in self.kinds])
        segments = [(np.inf, 0.0, np.inf), (np.inf, 0.0, np.inf)]
        samples = {id(one.options): one for one in self._limits}.values()
        for index, area in enumerate(areas):
            pairs["side_distance"][index] = (spans[:, None] + spans) / 2 + area.clearance
            users = [one for one in samples if any(option.place is area for option in one.options)]
            users = [one for one in users if area.stacking or one.settled.placed or one.flight.aircraft.outer_wing]
            for back, front in product(dict.fromkeys(one.flight.aircraft for one in users), repeat=2):
                edge = upper_edge(back, front, area)
                pairs[index, self.kinds[back], self.kinds[front]] = edge[-1].end, len(segments)
                segments += [(part.end, part.slope, part.offset) for part in edge]
        return pairs, np.array([*segments, segments[0]], layout.SEGMENT)

    def _booked(self) -> Array:
        rows = [
            (time, NOBODY, index, runway - 1, SIZES.index(one.flight.aircraft.size))
            for index, one in enumerate(self._limits)
            for time, runway in one.settled.movements
        ]
        return np.array(sorted(rows), layout.USE)

    def _shifts(self, index: int, resource: Resource) -> Iterable[tuple[int, ...]]:
        changes: Counter[Minute] = Counter()
        there = 0
        for start, _, count in resource.shifts():
            changes[-2 * FOREVER if start == -FOREVER else start] += count - there
            there = count
        for one in self._limits:
            if one.reserved is not None and (amount := self._site.needs(one.flight).get(resource.name)):
                changes[one.reserved.start] -= amount
                changes[max(one.reserved)] += amount
        times = sorted(changes)
        free = accumulate(changes[time] for time in times)
        return ((time, NOBODY, index, changes[time], left) for time, left in zip(times, free, strict=True))


def _group(option: Option) -> tuple[float, int, int, int, bool, str]:
    """Stands that take the same times are tried together, and each area alone."""
    area = option.place.name if isinstance(option.place, Area) else ""
    return option.strain, option.taxi_in, option.taxi_out, option.cargo, option.place is None, area
