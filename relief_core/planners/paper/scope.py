"""What the paper's methods do not take on. Each refusal comes before a model is built."""

from collections.abc import Sequence
from typing import NamedTuple

from relief_core.model import EVENTS, InputError, Problem, Scenario, is_promised, listed
from relief_core.planners.paper.model import Infeasible
from relief_core.planners.paper.time_points import CAP
from relief_core.planners.paper.windows import Window
from relief_core.planners.run import Run

# Chosen limits: a larger model would spend much of the time limit on being built.
MOST_BINARIES, MOST_ROWS = 15_000, 150_000
_SLICES_PER_PAIR = 30


class Size(NamedTuple):
    binaries: int
    rows: int

    @property
    def too_large(self) -> bool:
        return self.binaries > MOST_BINARIES or self.rows > MOST_ROWS


def refuse_revision(run: Run) -> None:
    """The paper plans once, before anything has happened."""
    facts = [f"actual_{what}" for what in (*EVENTS, "place")]
    recorded = [f.name for f in run.scenario.flights if any(getattr(f, fact) is not None for fact in facts)]
    if run.now is not None or run.previous is not None or recorded:
        what = (
            f"keep the actual times of {listed(recorded)}" if recorded else "revise an earlier plan or start from now"
        )
        raise InputError(f"The method {run.method} plans from scratch, so it cannot {what}. Use the method auto.")


def estimated_size(windows: Sequence[Window], *, pruned: bool) -> Size:
    """From the windows alone: binaries for each time point, and slices and rows for each pair that may meet."""
    spans = []
    for window in windows:
        points = len(window.roll_in) + len(window.roll_out)
        last = window.roll_out[-1] if window.roll_out and not window.may_strand else float("inf")
        spans.append((window.flight.eta, last, min(points, 3 * CAP) if pruned else points))
    spans.sort()
    binaries = rows = sum(points for _, _, points in spans)
    for index, (_, last, points) in enumerate(spans):
        for first, _, other_points in spans[index + 1 :]:
            if first >= last:
                break
            binaries += _SLICES_PER_PAIR
            rows += _SLICES_PER_PAIR + 3 * (points + other_points) // 2
    return Size(binaries, rows)


def refuse_too_large(windows: Sequence[Window], method: str, grid: int | None) -> None:
    size = estimated_size(windows, pruned=grid is None)
    if size.too_large:
        coarser_helps = grid is not None and not estimated_size(windows, pruned=True).too_large
        on_grid = f" on a {grid}-minute grid" if grid else ""
        raise InputError(
            f"The model for {len(windows):,} flights{on_grid} is too large for the method {method}: about "
            f"{size.binaries:,} binaries and {size.rows:,} constraints, where the limits are {MOST_BINARIES:,} and "
            f"{MOST_ROWS:,}. Use the method auto{', a coarser grid, or two-stage without a grid' * coarser_helps}."
        )


def unkept_promises(scenario: Scenario, method: str, infeasible: Infeasible) -> InputError | None:
    """For a model with no solution. None if nothing is promised or parked: turning all away is then a solution."""
    bound = [f for f in scenario.flights if is_promised(f)] or [f for f in scenario.flights if f.parked]
    if not (names := infeasible.args or tuple(flight.name for flight in bound)):
        return None
    promised = all(is_promised(scenario.by_name[name]) for name in names)
    what = f"serves {listed(names)} as promised" if promised else f"lets {listed(names)} leave"
    text = f"The method {method} finds no plan that {what}. Use the method auto, which finds one or says what clashes."
    return InputError([Problem(text, flights=names)])
