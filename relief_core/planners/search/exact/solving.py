"""Solving the model for some of the flights."""

import math
import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from typing import Any

from ortools.sat.python import cp_model

from relief_core.model import Site, Visit, visit_cost
from relief_core.planners.search.exact.building import Model, is_whole, new_frame
from relief_core.planners.search.limits import Limits

# Metres. A bound must hold for all that the checker's millimetre lets through; a plan uses none of it.
_SLACK_OF_BOUNDS, _SLACK_OF_PLANS = 0.002, 0
# Flights in a model.
_SMALL = 16
_FOUND = (cp_model.OPTIMAL, cp_model.FEASIBLE)


@dataclass(frozen=True)
class Outcome:
    """No valid plan for these flights costs less than `bound`, which is infinite if there is no plan at all.

    `savings` is what each flight costs less than in the known plan, if a cheaper one was found.
    """

    bound: float
    proven: bool
    visits: list[Visit] | None = None
    savings: Sequence[float] = ()


class Exact:
    """Solves on the calling thread, until another calls `stop`."""

    def __init__(self, site: Site, stopped: threading.Event | None = None) -> None:
        self._site = site
        self._solver = cp_model.CpSolver()
        self._tries = 0
        self._stopped = stopped or threading.Event()

    def stop(self, job: Future[Any]) -> None:
        """End the job that uses this solver. A search that is only just starting does not hear the first call."""
        self._stopped.set()
        job.cancel()
        while not job.done():
            self._solver.stop_search()
            wait([job], 0.005)

    def improve(
        self,
        limits: Sequence[Limits],
        known: Mapping[str, Visit],
        seconds: float,
        floors: Sequence[tuple[slice, float]] = (),
        *,
        wanted: bool = True,
        orders_only: bool = False,
        enough: float = math.inf,
    ) -> Outcome:
        """Look for a plan that is cheaper than the known one, or show that there is none. It is read if `wanted`.

        `floors` are bounds, already proven, on parts of the list that share no flight. `orders_only` gives a weaker
        bound far sooner, and no plan. A bound above `enough` is not looked for.
        """
        site = self._site
        costs = [visit_cost(one.flight, known[one.flight.name], site) for one in limits]
        cost, alone = min(math.fsum(costs), enough), [one.least for one in limits]
        gains = [max(0, floor - sum(alone[part])) for part, floor in floors]
        most = [cost - sum(alone) - sum(gains) + own for own in alone]
        for (part, _), gain in zip(floors, gains, strict=True):
            most[part] = [limit + gain for limit in most[part]]
        frame = replace(new_frame(site, limits, _SLACK_OF_BOUNDS), orders_only=orders_only)
        model = Model(limits, frame, most, self._stopped)
        total, per_unit = sum(visit.cost for visit in model.visits), 60 * frame.scale
        # Rates are rounded down, so that a plan of the same cost may seem this much cheaper.
        rounding = 0 if is_whole(limits, frame.scale) else 5e-3 * per_unit
        model.sat.add(total <= math.ceil(cost * per_unit - rounding - 0.5) - 1)
        for part, floor in floors:
            model.sat.add(sum(visit.cost for visit in model.visits[part]) >= math.floor(floor * per_unit - rounding))
        model.sat.minimize(total)
        status = self._solve(model, seconds)
        if status == cp_model.INFEASIBLE:
            # Absurdly uneven costs make the units coarse, and a cheaper plan could hide within one.
            coarse = rounding and per_unit < 600
            return Outcome(cost - 0.01 - 2 / per_unit, False) if coarse else Outcome(cost, True)
        bound = self._solver.best_objective_bound / per_unit if status in (*_FOUND, cp_model.UNKNOWN) else 0
        if status not in _FOUND:
            return Outcome(min(bound, cost), False)
        savings = [old - self._solver.value(new.cost) / per_unit for old, new in zip(costs, model.visits, strict=False)]
        better = self._with_exact_places(model, list(known.values())) if wanted and not orders_only else None
        return Outcome(min(bound, cost), status == cp_model.OPTIMAL, better, savings)

    def any_plan(self, limits: Sequence[Limits], seconds: float) -> Outcome:
        """Look for a plan whatever its cost."""
        frame = new_frame(self._site, limits, _SLACK_OF_PLANS)
        model = Model(limits, frame, [math.inf] * len(limits), self._stopped)
        model.sat.minimize(sum(visit.takeoff.time for visit in model.visits))
        status = self._solve(model, seconds, first_will_do=True)
        if status in _FOUND:
            return Outcome(0, False, model.read(self._solver))
        return Outcome(math.inf, True) if status == cp_model.INFEASIBLE else Outcome(0, False)

    def _with_exact_places(self, solved: Model, earlier: Sequence[Visit]) -> list[Visit] | None:
        """The solution's times, with positions that do without the slack of a bound."""
        if all(stay.x is None for visit in solved.visits for stay in visit.stays):
            return solved.read(self._solver, earlier)
        limits = [visit.limits for visit in solved.visits]
        model = Model(limits, replace(solved.frame, slack=_SLACK_OF_PLANS), [math.inf] * len(limits), self._stopped)
        for visit, eased in zip(model.visits, solved.visits, strict=False):
            visit.keep_times(eased, self._solver)
        return model.read(self._solver, earlier) if self._solve(model, 1) in _FOUND else None

    def _solve(self, model: Model, seconds: float, first_will_do: bool = False) -> cp_model.CpSolverStatus:
        """After a stop the model may be unfinished, and is not touched."""
        if self._stopped.is_set() or seconds <= 0:
            return cp_model.MODEL_INVALID
        parameters = self._solver.parameters
        parameters.max_time_in_seconds, parameters.stop_after_first_solution = seconds, first_will_do
        parameters.num_workers, parameters.catch_sigint_signal = 1, False
        parameters.linearization_level = 2 if model.is_assignment else 0
        # On small models, and on the many short clauses of orders, these take longer than the search.
        thorough = len(model.visits) > _SMALL and not model.frame.orders_only
        parameters.cp_model_presolve = thorough
        parameters.cp_model_probing_level = parameters.symmetry_level = 2 if thorough else 0
        if model.is_assignment:
            # A fresh start should take another path.
            self._tries += 1
            parameters.random_seed = self._tries
            if self._tries % 2 == 0:
                parameters.cp_model_probing_level = parameters.symmetry_level = 0
        return self._solver.solve(model.sat)
