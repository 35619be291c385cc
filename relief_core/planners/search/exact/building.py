"""The model of some flights, a family of rules at a time."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

from ortools.sat.python import cp_model

from relief_core.model import Area, Site, Visit
from relief_core.planners.search.exact.airside import add_apron, add_runways
from relief_core.planners.search.exact.areas import add_area
from relief_core.planners.search.exact.cargo import add_closed_places, add_resources
from relief_core.planners.search.exact.orders import add_orders
from relief_core.planners.search.exact.stands import Pools
from relief_core.planners.search.exact.visit import Frame, Stay, VisitVariables
from relief_core.planners.search.limits import Limits, have_fixed_times, horizon

_LARGEST_OBJECTIVE = 1e14


class Model:
    """Building can take a second, so the rules are added in steps, and no more once `stopped` is set."""

    def __init__(self, limits: Sequence[Limits], frame: Frame, most: Sequence[float], stopped: threading.Event) -> None:
        self.sat, self.frame, self._pools = cp_model.CpModel(), frame, Pools(frame.site, limits)
        self.is_assignment = have_fixed_times(frame.site, limits)
        self.visits: list[VisitVariables] = []
        for _ in self._steps(limits, most):
            if stopped.is_set():
                break

    def read(self, solver: cp_model.CpSolver, earlier: Sequence[Visit] = ()) -> list[Visit]:
        """The solution. Flights keep their stands in `earlier` where the pool allows."""
        return self._pools.assign([visit.read(solver) for visit in self.visits], earlier)

    def _steps(self, limits: Sequence[Limits], most: Sequence[float]) -> Iterator[None]:
        """Each step yields."""
        model, frame = self.sat, self.frame
        stays: dict[str | None, list[Stay]] = defaultdict(list)
        for one, cost in zip(limits, most, strict=True):
            self.visits.append(VisitVariables(model, one, self._pools.options(one), frame, cost))
            for stay in self.visits[-1].stays:
                stays[stay.option.place_name].append(stay)
            yield
        for area in frame.site.places.values():
            if isinstance(area, Area):
                add = add_orders if frame.orders_only and area.stacking else add_area
                yield from add(model, stays[area.name], area, frame)
        yield from self._pools.add(model, stays, frame)
        if not frame.orders_only:
            yield from add_runways(model, self.visits, frame)
        add_closed_places(model, chain(*stays.values()), frame)
        add_resources(model, self.visits, frame)
        add_apron(model, self.visits, frame)


def new_frame(site: Site, limits: Sequence[Limits], slack: float) -> Frame:
    """Costs are scaled to whole numbers where that leaves the objective small enough."""
    origin, last = min(one.first_move for one in limits), horizon(site, limits)
    dearest = sum(
        60 * (one.rates.reject + one.rates.stranded) + (one.rates.late + one.rates.wait) * (last - origin)
        for one in limits
    )
    scale = 1.0
    while scale < 1e6 and not is_whole(limits, scale):
        scale *= 10
    while dearest * scale > _LARGEST_OBJECTIVE:
        scale /= 10
    if site.end is not None:
        last = min(last, max(site.end, *(one.settled.takeoff or site.end for one in limits)))
    return Frame(site=site, origin=origin, horizon=last, slack=slack, scale=scale)


def is_whole(limits: Sequence[Limits], scale: float) -> bool:
    rates = [one.rates for one in limits]
    values = [value for rate in rates for value in (60 * rate.reject, 60 * rate.stranded, rate.late, rate.wait)]
    return all(abs(value * scale - round(value * scale)) < 1e-7 + 1e-15 * value * scale for value in values)
