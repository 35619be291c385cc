"""Building and solving the model for some of the flights."""

import math
import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ortools.sat.python import cp_model

from relief_core.model import Site, Visit, cost_alone, visit_cost
from relief_core.planners.search.exact.airside import add_apron, add_runways
from relief_core.planners.search.exact.hangar import add_hangar
from relief_core.planners.search.exact.visit import Frame, VisitVariables
from relief_core.planners.search.limits import Limits

# Metres. A bound must hold for all that the checker's millimetre lets through; a plan must stay well inside it.
_SLACK_OF_BOUNDS, _SLACK_OF_PLANS = 0.002, 0.0002
_LARGEST_OBJECTIVE = 1e14


@dataclass(frozen=True)
class Outcome:
    """No valid plan for these flights costs less than `bound`, which is infinite if there is no plan at all."""

    bound: float
    proven: bool
    visits: list[Visit] | None = None


class _Stopped(Exception):
    pass


class _Model(cp_model.CpModel):
    """Building can take a second, so it too hears a stop. Every pair of flights adds one such clause."""

    stopped: threading.Event

    def add_bool_or(self, *literals: Any) -> cp_model.Constraint:
        if self.stopped.is_set():
            raise _Stopped
        return super().add_bool_or(*literals)


class Exact:
    """Solves on the calling thread, until another calls `stop`."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._solver = cp_model.CpSolver()
        self._stopped = threading.Event()

    @property
    def stopped(self) -> bool:
        return self._stopped.is_set()

    def stop(self, job: Future[Any]) -> None:
        """End the job that uses this solver. A search that is only just starting does not hear the first call."""
        self._stopped.set()
        job.cancel()
        while not job.done():
            self._solver.stop_search()
            wait([job], 0.005)

    def improve(self, limits: Sequence[Limits], known: Mapping[str, Visit], seconds: float) -> Outcome:
        """Look for a plan that is cheaper than the known one, or show that there is none."""
        site = self._site
        cost = math.fsum(visit_cost(one.flight, known[one.flight.name], site) for one in limits)
        alone = [cost_alone(one.flight, site) for one in limits]
        frame = _frame(site, limits)
        model, visits = self._build(limits, frame, [cost - sum(alone) + own for own in alone])
        total, per_unit = sum(visit.cost for visit in visits), 60 * frame.scale
        # Rates are rounded down, so that a plan of the same cost may seem this much cheaper.
        rounding = 0 if _is_whole(limits, frame.scale) else 5e-3 * per_unit
        model.add(total <= math.ceil(cost * per_unit - rounding - 0.5) - 1)
        model.minimize(total)
        status = self._solve(model, seconds)
        if status == cp_model.INFEASIBLE:
            # Absurdly uneven costs make the units coarse, and a cheaper plan could hide within one.
            coarse = rounding and per_unit < 600
            return Outcome(cost - 0.01 - 2 / per_unit, False) if coarse else Outcome(cost, True)
        found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        bound = self._solver.best_objective_bound / per_unit if found or status == cp_model.UNKNOWN else 0
        better = self._with_exact_places(visits, frame) if found else None
        return Outcome(min(bound, cost), status == cp_model.OPTIMAL, better)

    def any_plan(self, limits: Sequence[Limits], seconds: float) -> Outcome:
        """Look for a plan whatever its cost."""
        frame = replace(_frame(self._site, limits), slack=_SLACK_OF_PLANS)
        model, visits = self._build(limits, frame, [math.inf] * len(limits))
        model.minimize(sum(visit.takeoff.time for visit in visits))
        status = self._solve(model, seconds, first_will_do=True)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Outcome(0, False, [visit.read(self._solver) for visit in visits])
        return Outcome(math.inf, True) if status == cp_model.INFEASIBLE else Outcome(0, False)

    def _with_exact_places(self, solved: Sequence[VisitVariables], frame: Frame) -> list[Visit] | None:
        """The solution's times, with positions that do without the slack of a bound."""
        limits = [visit.limits for visit in solved]
        model, visits = self._build(limits, replace(frame, slack=_SLACK_OF_PLANS), [math.inf] * len(limits))
        for visit, eased in zip(visits, solved, strict=True):
            visit.keep_times(eased.read(self._solver))
        if self._solve(model, 1) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None
        return [visit.read(self._solver) for visit in visits]

    def _solve(self, model: cp_model.CpModel, seconds: float, first_will_do: bool = False) -> cp_model.CpSolverStatus:
        if self.stopped or seconds <= 0:
            return cp_model.MODEL_INVALID
        parameters = self._solver.parameters
        parameters.max_time_in_seconds, parameters.stop_after_first_solution = seconds, first_will_do
        parameters.num_workers, parameters.catch_sigint_signal = 1, False
        parameters.linearization_level = 0
        return self._solver.solve(model)

    def _build(
        self, limits: Sequence[Limits], frame: Frame, most: Sequence[float]
    ) -> tuple[_Model, list[VisitVariables]]:
        """After a stop the model is unfinished, and `_solve` will not touch it."""
        site, model = self._site, _Model()
        model.stopped = self._stopped
        visits = [VisitVariables(model, one, frame, cost) for one, cost in zip(limits, most, strict=True)]
        with suppress(_Stopped):
            add_hangar(model, visits, site.hangar, frame.slack)
            add_runways(model, visits, site.runways, frame.origin)
        if site.apron_capacity is not None:
            add_apron(model, visits, site.apron_capacity)
        return model, visits


def _frame(site: Site, limits: Sequence[Limits]) -> Frame:
    """The horizon leaves time to serve every flight in turn after the last ETA, promise and closure in the way."""
    runways, origin = site.runways, min(one.flight.eta for one in limits)
    spacing = max(1, runways.longest_gap, site.hangar.move_gap)
    work = sum(one.flight.cargo_time + 4 * spacing for one in limits)
    horizon = max(one.takeoff[0] for one in limits) + work
    for closure in sorted(runways.closed, key=lambda closure: closure.start):
        if closure.start <= horizon and closure.end > origin:
            horizon += closure.end - max(origin, closure.start)
    dearest = sum(
        60 * (one.rates.reject + one.rates.stranded) + (one.rates.late + one.rates.wait) * (horizon - origin)
        for one in limits
    )
    scale = 1.0
    while scale < 1e6 and not _is_whole(limits, scale):
        scale *= 10
    while dearest * scale > _LARGEST_OBJECTIVE:
        scale /= 10
    return Frame(
        origin=origin,
        horizon=horizon if site.end is None else min(horizon, site.end),
        runways=runways.count,
        uses_runways=bool(runways.longest_gap or runways.closed),
        slack=_SLACK_OF_BOUNDS,
        scale=scale,
    )


def _is_whole(limits: Sequence[Limits], scale: float) -> bool:
    rates = [one.rates for one in limits]
    values = [value for rate in rates for value in (60 * rate.reject, 60 * rate.stranded, rate.late, rate.wait)]
    return all(abs(value * scale - round(value * scale)) < 1e-7 for value in values)
