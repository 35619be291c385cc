"""The two-stage method of section 4: runways, then the hangar, and feedback until they agree (Algorithm 1)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from relief_core.model import Visit, short_time, spoken_duration, total_cost
from relief_core.planners.paper.assembly import AirportModel
from relief_core.planners.paper.fallback import carry_out
from relief_core.planners.paper.layout_search import arrangement, best_layout
from relief_core.planners.paper.model import Infeasible, Solution, lowest, total
from relief_core.planners.paper.scope import refuse_too_large
from relief_core.planners.paper.sites import only_hangar
from relief_core.planners.paper.time_points import distinct_points, grid_points, pruned_points
from relief_core.planners.paper.timetable import cheapest_then_earliest, placed_like, timetable
from relief_core.planners.paper.windows import Window, flight_windows, time_span
from relief_core.planners.run import COST_EPSILON, Run

MOST_ITERATIONS = 20
# What a minute away from the runway schedule weighs in stage two: the paper's rollinbreak and rolloutbreak.
_BREAK_WEIGHT = 1e-4


def plan(run: Run) -> None:
    """Offer the run a whole plan in every iteration, so that the loop can end at any time."""
    carry_out(run, _solve)


def _solve(run: Run) -> bool:
    """Whether it has come to its end on a grid. The result on a grid is what was asked for, however dear."""
    loop = _Loop(run)
    for number in range(1, MOST_ITERATIONS + 1):
        if not loop.iterate(number) or run.proven:
            break
    return run.grid is not None and loop.settled


class _Loop:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.arrangement: set[str] | None = None
        self.bound = 0.0
        # Whether the last hangar stage was solved to its optimum.
        self.settled = False
        self.hangar_windows = flight_windows(run.scenario, run.grid)
        refuse_too_large(self.hangar_windows, run.method, run.grid)
        # The runway model has no grid. Feedback narrows its windows.
        can_come = {window.number for window in self.hangar_windows}
        self.all_windows = flight_windows(run.scenario, None)
        self.windows = [window for window in self.all_windows if window.number in can_come]
        run.stats |= {"grid": run.grid, "iterations": [], "horizon": time_span(self.hangar_windows)}

    def iterate(self, number: int) -> bool:
        """One pass through both stages. Returns whether another is called for."""
        run, began = self.run, self.run.elapsed
        schedule = self._runway_stage(is_relaxation=number == 1 and len(self.windows) == len(self.all_windows))
        if schedule is None:
            return False
        model = self._hangar_model(schedule, first=number == 1)
        solution = best_layout(model, run, 0.85 * run.time_left, partial(self._on_layout, model), self.arrangement)
        if solution is None:
            return False
        self.arrangement, self.settled = arrangement(model, solution), solution.optimal
        layout = {visit.flight: visit for visit in model.visits(solution)}
        feedback = list(self._feed_back(schedule, layout))
        if feedback or not self._offer(_joined(schedule[name], visit) for name, visit in layout.items()):
            self._adjust(list(layout.values()))
        record: dict[str, Any] = {
            "iteration": number,
            "runway_cost": self._cost(schedule),
            "hangar_cost": round(solution.value(model.cost), 2),
            "plan_cost": run.best.cost if run.best else None,
            "binaries": model.binaries,
            "time_points": len({t for flight in model.flights for t in (*flight.entered.points, *flight.left.points)}),
            "seconds": round(run.elapsed - began, 3),
            "feedback": feedback,
        }
        run.stats["iterations"] = [*run.stats["iterations"], record]
        # Feedback only narrows the windows, so no later iteration can beat this runway schedule.
        can_gain = run.best is None or run.best.cost > record["runway_cost"] + COST_EPSILON
        return bool(feedback) and can_gain and all(window.open or window.may_reject for window in self.windows)

    def _runway_stage(self, *, is_relaxation: bool) -> dict[str, Visit] | None:
        """Section 4.1. Before any feedback it only leaves the hangar out, so its optimum is a true bound."""
        run = self.run
        model = AirportModel(run.scenario, [w for w in self.windows if w.open], out_of_time=lambda: run.over)
        model.add_airside()
        # Without a schedule the hangar stage has no use for its share of the time.
        tries = (cheapest_then_earliest(model, run, share * run.time_left) for share in (0.15, 0.5))
        if (solution := next(filter(None, tries), None)) is None:
            return None
        schedule = {visit.flight: visit for visit in model.visits(solution)}
        if is_relaxation and solution.optimal:
            self.bound = self._cost(schedule)
        return schedule

    def _hangar_model(self, schedule: dict[str, Visit], *, first: bool) -> AirportModel:
        """Section 4.2, with (67) and (68): the runway schedule is the earliest that the hangar can do."""
        run, windows = self.run, []
        for window in self.hangar_windows:
            if visit := schedule.get(window.flight.name):
                window = window.narrowed(roll_in=visit.roll_in, takeoff=visit.takeoff)
                windows.append(window if visit.status == "served" else window.stranded())
        if not all(window.open or window.may_reject for window in windows):
            raise Infeasible
        windows = [window for window in windows if window.open]
        points = grid_points(windows) if run.grid else pruned_points(windows, only_hangar(run.scenario.site).move_gap)
        model = AirportModel(run.scenario, windows, points, lambda: run.over)
        model.add_hangar()
        moves = [time for flight in model.flights for time in (flight.roll_in, flight.roll_out) if time is not None]
        model.minimise(model.cost + _BREAK_WEIGHT * total(time - lowest(time) for time in moves))
        if first:
            run.stats |= {"binaries": model.binaries, "time_points": distinct_points(points)}
            if not run.grid:
                kept = {w.flight.name: points[w.number]._asdict() for w in windows}
                run.stats["kept_points"] = kept
        return model

    def _on_layout(self, model: AirportModel, solution: Solution) -> None:
        """A long hangar stage may be cut short, so its layouts become plans as they come."""
        if not solution.optimal:
            self._adjust(model.visits(solution))

    def _adjust(self, layout: Sequence[Visit]) -> None:
        if visits := timetable(self.run, self.hangar_windows, layout, min(3, self.run.time_left / 2)):
            self._offer(visits)

    def _offer(self, visits: Iterable[Visit]) -> bool:
        """The first stage's bound is for plans that keep every promise, so it holds once there is such a plan."""
        if kept := self.run.offer(visits):
            self.run.raise_bound(self.bound)
        return kept

    def _feed_back(self, schedule: dict[str, Visit], layout: dict[str, Visit]) -> Iterator[str]:
        """(69) to (71), and a later roll-in. Narrows the runway model's windows, and says how."""
        windows: list[Window] = []
        for window in self.windows:
            name = window.flight.name
            asked, given = schedule.get(name), layout.get(name)
            if asked and not given:
                yield f"{name} is turned away"
                continue
            if asked and given and _breaks(asked, given):
                if given.roll_in is not None and given.roll_in != asked.roll_in:
                    yield f"{name} rolls in at {short_time(given.roll_in, self.run.scenario.site.timezone)}"
                stay = 0 if given.roll_out is None else given.roll_out - (given.roll_in or window.flight.eta)
                if stay > window.stay:
                    yield f"{name} stays {spoken_duration(stay)}"
                window = window.narrowed(roll_in=given.roll_in, stay=stay)
                if given.status != asked.status:
                    yield f"{name} is stranded"
                    window = window.stranded()
            windows.append(window)
        self.windows = windows

    def _cost(self, visits: dict[str, Visit]) -> float:
        scenario = self.run.scenario
        return round(total_cost(scenario, (visits.get(name) or Visit(flight=name) for name in scenario.by_name)), 6)


def _breaks(asked: Visit, given: Visit) -> bool:
    """Whether the hangar's stay falls outside the runway schedule."""
    return given.roll_in != asked.roll_in or given.stay[1] > (given.stay[1] if asked.takeoff is None else asked.takeoff)


def _joined(on_runways: Visit, in_hangar: Visit) -> Visit:
    return replace(placed_like(on_runways, in_hangar), roll_in=in_hangar.roll_in, roll_out=in_hangar.roll_out)
