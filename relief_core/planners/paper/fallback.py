"""What both methods do around their models: refuse what is not the paper's, and never end worse than a quick plan."""

from collections.abc import Callable
from dataclasses import replace

from relief_core.model import Plan
from relief_core.planners.opening import opening_plan
from relief_core.planners.paper.model import Infeasible, OutOfTime
from relief_core.planners.paper.scope import refuse_revision, unkept_promises
from relief_core.planners.paper.sites import only_hangar
from relief_core.planners.run import COST_EPSILON, Run


def carry_out(run: Run, method: Callable[[Run], bool]) -> None:
    """`method` offers its plans to the run, and returns whether its result is to stand even if a quick plan is cheaper.

    The quick plan is offered last, so that it cannot hide what the method itself finds.
    """
    only_hangar(run.scenario.site)
    refuse_revision(run)
    refusal = None
    try:
        if method(run):
            return
    except OutOfTime:
        pass
    except Infeasible as infeasible:
        refusal = unkept_promises(run.scenario, run.method, infeasible)
    if not run.proven and (quick := _quick_plan(run)) is not None:
        _fall_back(run, quick)
    if run.best is None and refusal is not None:
        raise refusal


def _quick_plan(run: Run) -> Plan | None:
    aside = replace(run, on_progress=None)
    opening_plan(aside)
    return aside.best


def _fall_back(run: Run, quick: Plan) -> None:
    """A plain plan is more use than a dear one or none, as long as it says what it is."""
    own = run.best
    if own is not None and (own.cost <= quick.cost + COST_EPSILON or any(n.rule == "promise" for n in quick.notes)):
        return
    found = "no plan" if own is None else f"only a plan that costs {own.cost:,.0f}"
    note = f"The method found {found} in {run.elapsed:.1f} s. This one serves flights in the order they come."
    run.stats |= {"notes": [note], "own_cost": own and own.cost}
    run.offer(quick.flights)
