"""The integrated model of section 3.3: runways and hangar in one MILP, with hangar moves on a grid."""

from collections.abc import Callable

from relief_core.model import Scenario
from relief_core.planners.paper.assembly import AirportModel
from relief_core.planners.paper.fallback import carry_out
from relief_core.planners.paper.layout_search import best_layout
from relief_core.planners.paper.scope import refuse_too_large
from relief_core.planners.paper.time_points import distinct_points, grid_points
from relief_core.planners.paper.timetable import timetable
from relief_core.planners.paper.windows import flight_windows, time_span
from relief_core.planners.run import Run

DEFAULT_GRID = 60


def full_model(scenario: Scenario, grid: int, out_of_time: Callable[[], bool] = lambda: False) -> AirportModel:
    """Raises InputError if it would be too large, or the site is not the paper's."""
    windows = flight_windows(scenario, grid)
    refuse_too_large(windows, "full", grid)
    model = AirportModel(scenario, windows, grid_points(windows), out_of_time)
    model.add_airside()
    model.add_hangar()
    return model


def plan(run: Run) -> None:
    """Offer the run each better solution of the model."""
    carry_out(run, _solve)


def _solve(run: Run) -> bool:
    """Whether the grid's optimum was found."""
    grid = run.grid or DEFAULT_GRID
    run.stats |= {"grid": grid, "optimal_on_grid": False}
    model = full_model(run.scenario, grid, lambda: run.over)
    windows = [flight.window for flight in model.flights]
    points = distinct_points(grid_points(windows))
    run.stats |= {"binaries": model.binaries, "time_points": points, "horizon": time_span(windows)}
    solution = best_layout(model, run, 0.9 * run.time_left, lambda found: run.offer(model.visits(found)))
    if solution is None:
        return False
    run.stats["binaries"] = model.binaries
    layout = model.visits(solution)
    if run.offer(layout) and solution.optimal and (best := run.best) is not None:
        run.stats["optimal_on_grid"] = True
        if grid == 1:
            run.raise_bound(best.cost)
    if earliest := timetable(run, windows, layout, run.time_left):
        run.offer(earliest)
    return run.stats["optimal_on_grid"]
