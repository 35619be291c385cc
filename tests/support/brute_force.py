"""The optimum of a tiny scenario by exhaustive search, sharing no code with the planners.

Time is exact. For each choice of who is served or stranded where, and who is turned away, every event starts as early
as it can. While a rule is broken, each possible mend is tried, cheapest first: all are of the form "this at least so
long after that". No cost falls when a time rises, so the earliest times are the cheapest that the mends allow.

Space is exact in y (a longest path) and searched in full on a 5 mm lattice in x, on the checker's outlines with
their 1 mm tolerance. So it can err only where a layout fits or fails by about a centimetre or less.
"""

import math
from functools import cache
from heapq import heappop, heappush
from itertools import combinations, count, pairwise, product

import numpy as np
import shapely

from relief_core.checker.shapes import TOLERANCE, safety_zone
from relief_core.geometry.outline import inner_outline, outline
from relief_core.model.cost import flight_rates

LATTICE = 0.005  # metres
LONGEST_VISIT = 10 * 24 * 60
ZERO, PAST, FUTURE = "zero", "past", "future"


def cheapest(scenario):
    """The least cost of a valid plan, or infinity if there is none. Recorded actual times are not read."""
    can_stand = cache(lambda area, relations: _can_stand(area, scenario.flights, relations))
    queue, tickets = [], count()

    def enqueue(table, times, links, runways, relations):
        if times := _earliest(times, links):
            heappush(queue, (round(table.cost(times), 6), -next(tickets), table, times, links, runways, relations))

    for statuses in product(*(_statuses(flight, scenario.site) for flight in scenario.flights)):
        table = _Timetable(scenario, statuses)
        times = dict.fromkeys([PAST, *table.events], -math.inf) | {ZERO: 0, FUTURE: math.inf}
        enqueue(table, times, table.links, {}, frozenset())
    while queue:
        cost, _, table, times, links, runways, relations = heappop(queue)
        by_area = {
            table.places[i]: [r for r in relations if table.places[r[1]] is table.places[i]] for _, i, _ in relations
        }
        if not all(can_stand(area, frozenset(within)) for area, within in by_area.items()):
            continue
        if not (mends := table.mends(times, runways, relations)):
            return cost
        for mend in mends:
            more_links, more_relations = mend.get("links", []), mend.get("relation", ())
            enqueue(table, times, links + more_links, runways | mend.get("runway", {}), relations.union(more_relations))
    return math.inf


def _statuses(flight, site):
    """(status, place)."""
    places = [site.places[flight.parked_place]] if flight.parked_place else site.places_for(flight)
    statuses = [("served", place) for place in places]
    if flight.must_serve or flight.landing_slot is not None:
        return statuses
    if site.end is not None and flight.eta <= site.end:
        statuses += [("stranded", place) for place in places]
    return statuses if flight.parked_place else [*statuses, ("rejected", None)]


class _Timetable:
    """An event is (flight number, name). A link (a, b, minutes) says that b is at least that long after a."""

    def __init__(self, scenario, choices):
        self.flights, self.site = scenario.flights, scenario.site
        self.statuses, self.places = zip(*choices, strict=True)
        self.rates = [flight_rates(flight, self.site) for flight in self.flights]
        self.stays, self.links = {}, []
        for i, status in enumerate(self.statuses):
            if status != "rejected":
                self._add_flight(i, self.flights[i], status)
        self.events = list(dict.fromkeys(event for link in self.links for event in link[:2] if event != ZERO))

    def _add_flight(self, i, flight, status):
        landing, roll_in, work, roll_out, takeoff = ((i, name) for name in ("landing", "in", "work", "out", "takeoff"))
        parked, taxi = flight.parked_place, self.places[i].taxi
        self.stays[i] = (PAST if parked else roll_in, roll_out if status == "served" else FUTURE)
        if not parked:
            self.links += [(ZERO, landing, flight.eta), (landing, roll_in, taxi)]
            self.links.append((landing, ZERO, -self.site.latest_landing(flight)))
            if flight.landing_slot is not None:
                self.links += [(ZERO, landing, flight.landing_slot), (landing, ZERO, -flight.landing_slot)]
        if status == "served":
            self.links.append((ZERO, work, flight.eta) if parked else (roll_in, work, 0))
            self.links += [(work, roll_out, flight.cargo_time), (roll_out, takeoff, taxi)]
            self.links.append((takeoff, ZERO, -flight.eta - LONGEST_VISIT))
        if self.site.end is not None and (status == "served" or not parked):
            self.links.append((takeoff if status == "served" else roll_in, ZERO, -self.site.end))

    def mends(self, times, runways, relations):
        """Every way to mend one broken rule; none if all are kept."""
        airside = self._runway_mends(times, runways) or self._apron_mends(times)
        ground = self._closed_mends(times) or self._stand_mends(times) or self._resource_mends(times)
        ground = ground or self._move_gap_mends(times) or self._area_mends(times, relations)
        # The order affects only speed. Choosing among runways seldom raises the cost, so it is left till last.
        return (airside or ground) if self.site.runways.count == 1 else (ground or airside)

    def cost(self, times):
        total = 0
        for i, (flight, rates, status) in enumerate(zip(self.flights, self.rates, self.statuses, strict=True)):
            total += {"served": 0, "stranded": rates.stranded, "rejected": rates.reject}[status]
            total += rates.wait * (times.get((i, "in"), flight.eta) - flight.eta) / 60
            total += rates.late * max(0, times.get((i, "takeoff"), flight.etd) - flight.etd) / 60
        return total

    def _pairs(self, *names):
        return [(a, b) for a, b in combinations(self.events, 2) if a[0] != b[0] and a[1] in names and b[1] in names]

    def _closed_mends(self, times):
        for i, (came, left) in self.stays.items():
            for start, end in self.places[i].closed if came != PAST else ():
                if times[came] < end and start < times[left]:
                    return [{"links": [(ZERO, came, end)]}]
        return []

    def _stand_mends(self, times):
        for i, j in combinations(self.stays, 2):
            one, other, (in_i, out_i), (in_j, out_j) = self.places[i], self.places[j], self.stays[i], self.stays[j]
            if one.kind == other.kind == "stand" and (
                one is other or one.name in other.blocks or other.name in one.blocks
            ):
                gap = max(one.gap, other.gap)
                if times[in_i] < times[out_j] + gap and times[in_j] < times[out_i] + gap:
                    return [{"links": [(out_i, in_j, gap)]}, {"links": [(out_j, in_i, gap)]}]
        return []

    def _resource_mends(self, times):
        """Of too many spells that share a minute, one ends before another begins, or waits for the next shift."""
        for resource in self.site.resources:
            needs = {i: self.site.needs(flight).get(resource.name, 0) for i, flight in enumerate(self.flights)}
            users = [(i, "work") for i in needs if needs[i] and (i, "work") in times]
            edges = sorted(edge for shift in resource.periods for edge in shift[:2])
            for time in sorted([*edges, *(times[work] for work in users)]):
                crowd = [work for work in users if 0 <= time - times[work] < self.flights[work[0]].cargo_time]
                if sum(needs[i] for i, _ in crowd) > resource.at_hand(time):
                    links = [(a, b, self.flights[a[0]].cargo_time) for a in crowd for b in crowd if a != b]
                    links += [
                        (ZERO, work, edge) for edge in [edge for edge in edges if edge > time][:1] for work in crowd
                    ]
                    return [{"links": [link]} for link in links] or [{"links": [(FUTURE, crowd[0], 0)]}]
        return []

    def _area_mends(self, times, relations):
        settled = {frozenset(relation[1:]) for relation in relations}
        for i, j in combinations(self.stays, 2):
            (in_i, out_i), (in_j, out_j) = self.stays[i], self.stays[j]
            together = self.places[i] is self.places[j] and self.places[i].kind != "stand"
            if together and {i, j} not in settled and times[in_i] < times[out_j] and times[in_j] < times[out_i]:
                in_line = [
                    {"relation": [("behind", i, j)], "links": [(in_i, in_j, 0), (out_j, out_i, 0)]},
                    {"relation": [("behind", j, i)], "links": [(in_j, in_i, 0), (out_i, out_j, 0)]},
                ]
                return [
                    {"relation": [("left", i, j)]},
                    {"relation": [("left", j, i)]},
                    *(in_line if self.places[i].stacking else ()),
                    {"links": [(out_i, in_j, 0)]},
                    {"links": [(out_j, in_i, 0)]},
                ]
        return []

    def _move_gap_mends(self, times):
        for a, b in self._pairs("in", "out"):
            gap = getattr(self.places[a[0]], "move_gap", 0) * (self.places[a[0]] is self.places[b[0]])
            if abs(times[a] - times[b]) < gap:
                return [{"links": [(a, b, gap)]}, {"links": [(b, a, gap)]}]
        return []

    def _runway_mends(self, times, chosen):
        """A movement gets its runway only once it is near another, or in a closure."""
        runways = self.site.runways

        alike = all(closure.runway is None for closure in runways.closed)

        def choices(event):
            last = 1 if alike and not chosen else runways.count
            return [{"runway": {event: number}} for number in range(1, last + 1)]

        for event in self.events if runways.curfew else ():
            start, end = runways.curfew  # In UTC.
            if event[1] in ("landing", "takeoff") and (times[event] - start) % 1440 < (end - start) % 1440:
                return [{"links": [(ZERO, event, times[event] + (end - times[event]) % 1440)]}]
        for event, closure in product(self.events, runways.closed):
            barred = event[1] in ("landing", "takeoff") and closure.bars(self.flights[event[0]].aircraft)
            if barred and closure.start <= times[event] < closure.end:
                if event not in chosen:
                    return choices(event)
                if closure.runway in (None, chosen[event]):
                    return [{"links": [(ZERO, event, closure.end)]}]
        for a, b in self._pairs("landing", "takeoff"):
            kind_a, kind_b = self.flights[a[0]].aircraft, self.flights[b[0]].aircraft
            after, before = runways.gap(kind_a, kind_b), runways.gap(kind_b, kind_a)
            if -before < times[b] - times[a] < after:
                if a not in chosen or b not in chosen:
                    return choices(b if a in chosen else a)
                if chosen[a] == chosen[b]:
                    return [{"links": [(a, b, after)]}, {"links": [(b, a, before)]}]
        return []

    def _apron_mends(self, times):
        """Of too many spells that share a moment, one must end before another, or itself, begins."""
        if self.site.apron_capacity is None:
            return []
        spells = [((i, a), (i, b)) for i in self.stays for a, b in (("landing", "in"), ("out", "takeoff"))]
        for crowd in combinations([spell for spell in spells if spell[0] in times], self.site.apron_capacity + 1):
            taxi = {start: self.places[start[0]].taxi for start, _ in crowd}
            if max(times[start] + taxi[start] for start in taxi) < min(times[end] for _, end in crowd):
                return [{"links": [(end, start, -taxi[start])]} for _, end in crowd for start in taxi]
        return []


def _earliest(values, links):
    """The least values from these on that keep every link, or None if there are none."""
    values = dict(values)
    for _ in range(len(values) + 1):
        settled = True
        for a, b, distance in links:
            if values[b] < values[a] + distance - 1e-9:
                if b in (ZERO, PAST) or a == FUTURE:
                    return None
                values[b], settled = values[a] + distance, False
        if settled:
            return values
    return None


def _can_stand(hangar, flights, relations):
    """Whether positions exist with i left of, or behind, j for each (relation, i, j)."""
    wall = len(flights)
    most = np.full((wall + 1, wall + 1), np.inf)  # most[i, j] is the greatest x[j] - x[i], in lattice steps
    np.fill_diagonal(most, 0)
    y_links, behind = [], []
    for i in {i for relation in relations for i in relation[1:]}:
        kind, parked = flights[i].aircraft, flights[i].parked
        (left, right), (back, front) = zip(parked, parked, strict=True) if parked else _room(hangar, kind)
        most[i, wall], most[wall, i] = -round(left / LATTICE), round(right / LATTICE)
        y_links += [(ZERO, i, back), (i, ZERO, -front - TOLERANCE)]
    for relation, i, j in relations:
        needed = least_dy(flights[i].aircraft, flights[j].aircraft, hangar)
        reach = len(needed) // 2
        if relation == "left":
            most[j, i] = -reach - 1
        else:
            most[i, j] = most[j, i] = reach
            behind.append((i, j, needed))
    return _fits_in_depth(most, behind, y_links)


def _room(hangar, kind):
    return hangar.x_range(kind), hangar.y_range(kind)


def _fits_in_depth(most, behind, y_links):
    """Halve the ranges of dx until their best case fails or their worst case fits."""
    for k in range(len(most)):
        most = np.minimum(most, most[:, [k]] + most[[k], :])
    if most.diagonal().min() < 0:
        return False
    ranges = [dy[len(dy) // 2 - int(most[j, i]) : len(dy) // 2 + int(most[i, j]) + 1] for i, j, dy in behind]

    def fits(pick):
        links = y_links + [(i, j, float(pick(dy))) for (i, j, _), dy in zip(behind, ranges, strict=True)]
        return _earliest(dict.fromkeys(range(len(most)), -math.inf) | {ZERO: 0}, links) is not None

    if not fits(np.min):
        return False
    if fits(np.max):
        return True
    i, j, _ = behind[int(np.argmax([np.ptp(dy) for dy in ranges]))]
    middle = (most[i, j] - most[j, i]) // 2
    lower, upper = most.copy(), most.copy()
    lower[i, j], upper[j, i] = middle, -middle - 1
    return _fits_in_depth(lower, behind, y_links) or _fits_in_depth(upper, behind, y_links)


def least_dy(back, front, hangar):
    """The least dy for `front` to stand ahead of `back`, at each lattice dx where they cannot pass; 0 in the middle."""
    return _least_dy(back, front, hangar.clearance, hangar.wings_may_overlap(back, front))


@cache
def _least_dy(back, front, clearance, wing_over_wing):
    reach = int(((back.wingspan + front.wingspan) / 2 + clearance) / LATTICE)
    dx = np.arange(reach + 1) * LATTICE
    needed = np.full(len(dx), -np.inf)
    for inner_back, inner_front in [(True, False), (False, True)] if wing_over_wing else [(False, False)]:
        zone = shapely.get_coordinates(safety_zone(back, clearance, 0, inner_back).simplify(1e-9))
        turned = -shapely.get_coordinates(inner_outline(front) if inner_front else outline(front))
        # Polygons touch with a corner of one on an edge of the other.
        for ring, corners in ((zone, turned), (turned, zone)):
            for (x0, y0), (x1, y1) in pairwise(ring):
                for x, y in corners if abs(x1 - x0) > 1e-9 else ():
                    span = slice(*np.searchsorted(dx, sorted((x0 + x, x1 + x))))
                    needed[span] = np.maximum(needed[span], y + y0 + (dx[span] - x - x0) * (y1 - y0) / (x1 - x0))
    needed = needed[np.isfinite(needed)]
    return np.concatenate([needed[:0:-1], needed])
