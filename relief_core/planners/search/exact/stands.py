"""Stands. Those that are alike and block none are one pool, which holds as many as it has stands."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from ortools.sat.python import cp_model

from relief_core.model import Site, Visit
from relief_core.planners.search.exact.spans import always_before, one_after_another, stay_interval
from relief_core.planners.search.exact.visit import Frame, Stay
from relief_core.planners.search.limits import Limits, Option


class Pools:
    """A pool goes by the name of its first stand."""

    def __init__(self, site: Site, limits: Sequence[Limits]) -> None:
        self._site = site
        users: dict[str | None, list[object]] = defaultdict(list)
        for key, options in {id(one.options): one.options for one in limits}.items():
            for option in options:
                users[option.place_name].append((key, *option[1:]))
        alike: dict[object, list[str]] = defaultdict(list)
        for stand in site.stands:
            shares_ground = len(site.rivals[stand.name]) > 1 and stand.name
            alike[tuple(users[stand.name]), stand.gap, stand.closed, shares_ground].append(stand.name)
        self._pools = {names[0]: names for names in alike.values()}

    def options(self, limits: Limits) -> list[Option]:
        """One for each area and pool."""
        stands, options = self._site.rivals, limits.options
        return [
            one for one in options if not one.strain and (one.place_name not in stands or one.place_name in self._pools)
        ]

    def add(self, model: cp_model.CpModel, stays: Mapping[str | None, list[Stay]], frame: Frame) -> Iterator[None]:
        """No pool holds too many, and of two stands that share their ground only one is in use."""
        rivals = self._site.rivals
        for name, stands in self._pools.items():
            if len(rivals[name]) == 1:
                _at_most(model, [(stay, rivals[name][name]) for stay in stays[name]], len(stands), frame)
            for other, gap in rivals[name].items():
                if name < other:
                    _at_most(model, [(stay, rivals[n][n]) for n in (name, other) for stay in stays[n]], 1, frame)
                    if rivals[name][name] != rivals[other][other]:
                        _keep_gap(model, stays[name], stays[other], gap)
            yield

    def assign(self, visits: Sequence[Visit], earlier: Sequence[Visit]) -> list[Visit]:
        """Give each visit a stand of its pool. Taken in order of arrival, any free stand will do."""
        wishes = {visit.flight: visit.place for visit in earlier}
        pooled = sorted(
            (one for one in visits if len(self._pools.get(one.place or "", ())) > 1), key=lambda one: one.stay
        )
        wanted_from: dict[str | None, list[float]] = defaultdict(list)
        for visit in reversed(pooled):
            wanted_from[wishes.get(visit.flight)].append(visit.stay[0])
        free_from: dict[str, float] = {}
        stands = {}
        for visit in pooled:
            name, wish = visit.place or "", wishes.get(visit.flight)
            wanted_from[wish].pop()
            free = [one for one in self._pools[name] if free_from.get(one, visit.stay[0]) <= visit.stay[0]] or [name]
            stand = max(free, key=lambda one: (one == wish, not wanted_from[one], wanted_from[one][-1:]))
            stands[visit.flight], free_from[stand] = stand, visit.stay[1] + self._site.rivals[name][name]
        return [replace(visit, place=stands[visit.flight]) if visit.flight in stands else visit for visit in visits]


def _at_most(model: cp_model.CpModel, stays: Sequence[tuple[Stay, int]], room: int, frame: Frame) -> None:
    """Each stay comes with the gap that follows it. Those that have begun may clash with each other, as facts."""
    open_stays = [(stay, gap) for stay, gap in stays if not stay.visit.limits.settled.placed]
    if _count_certain_parts(model, open_stays, room, frame) and len(open_stays) == len(stays):
        return
    intervals = [stay_interval(model, stay, frame, gap) for stay, gap in open_stays]
    begun = [[stay_interval(model, stay, frame, gap)] for stay, gap in stays if stay.visit.limits.settled.placed]
    for more in begun or [[]]:
        if room == 1:
            model.add_no_overlap(intervals + more)
        else:
            model.add_cumulative(intervals + more, [1] * (len(intervals) + len(more)), room)


def _count_certain_parts(model: cp_model.CpModel, stays: Sequence[tuple[Stay, int]], room: int, frame: Frame) -> bool:
    """Linear rows for the minutes that a stay must cover. True if these rows say all there is to say."""
    edges: list[tuple[int, bool, int]] = []
    whole = True
    for index, (stay, gap) in enumerate(stays):
        visit, roll_in = stay.visit, stay.visit.limits.earliest(stay.option)[0] - frame.origin
        assert visit.roll_in is not None and visit.landing is not None
        last_in = visit.roll_in.high
        if frame.site.apron_capacity == 0 and not visit.landing.settled:
            last_in = min(last_in, visit.landing.high + stay.option.taxi_in)
        if last_in < (until := roll_in + visit.cargo + gap):
            edges += [(last_in, True, index), (until, False, index)]
        if visit.leaves_at_once and last_in == roll_in and not visit.may_strand:
            model.add(visit.roll_out.time == roll_in + visit.cargo).only_enforce_if(stay.present)
        else:
            whole = False
    inside: set[int] = set()
    grown = False
    for _, entering, index in sorted(edges):
        if grown and not entering and len(inside) > room:
            model.add(sum(stays[one][0].present for one in inside) <= room)
        inside ^= {index}
        grown = entering
    return whole


def _keep_gap(model: cp_model.CpModel, these: Sequence[Stay], those: Sequence[Stay], gap: int) -> None:
    for one, other in product(these, those):
        facts = one.visit.limits.settled.placed and other.visit.limits.settled.placed
        if not (facts or one.visit is other.visit or always_before(one, other, gap) or always_before(other, one, gap)):
            ways = [*one_after_another(model, one, other, gap), *one_after_another(model, other, one, gap)]
            model.add_bool_or(~one.present, ~other.present, *ways)
