"""What both methods do around their models: refuse what is not the paper's, and never end worse than a quick plan."""

from collections.abc import Callable
from dataclasses import replace

from relief_core.model import Plan
from relief_core.planners.paper.model import Infeasible, OutOfTime
from relief_core.planners.paper.scope import refuse_revision, unkept_promises
from relief_core.planners.paper.sites import only_hangar
from relief_core.planners.run import COST_EPSILON, Run
from relief_core.planners.search.planner import greedy_plans

# Of the time limit, this is kept for the quick plan: so much for each flight, up to a share of the whole.
_SECONDS_PER_FLIGHT, _MOST_SHARE = 0.03, 0.25


def carry_out(run: Run, method: Callable[[Run], bool]) -> None:
    """`method` offers its plans to the run, and returns whether its result is to stand even if a quick plan is cheaper.

    The quick plan is offered last, so that it cannot hide what the method itself finds.
    """
    only_hangar(run.scenario.site)
    refuse_revision(run)
    refusal, limit = None, run.time_limit
    run.time_limit -= min(_SECONDS_PER_FLIGHT * len(run.scenario.flights), _MOST_SHARE * limit)
    try:
        if method(run):
            return
    except OutOfTime:
        pass
    except Infeasible as infeasible:
        refusal = unkept_promises(run.scenario, run.method, infeasible)
    finally:
        run.time_limit = limit
    if not run.proven and (quick := _quick_plan(run)) is not None:
        _fall_back(run, quick)
    if run.best is None and refusal is not None:
        raise refusal


def _quick_plan(run: Run) -> Plan | None:
    """None if it would have to break a promise or a rule."""
    aside = replace(run, on_progress=None)
    greedy_plans(aside)
    return None if aside.strain else aside.best


def _fall_back(run: Run, quick: Plan) -> None:
    """A plain plan is more use than a dear one or none, as long as it says what it is."""
    own = run.best
    if own is not None and own.cost <= quick.cost + COST_EPSILON:
        return
    found = "no plan" if own is None else f"only a plan that costs {own.cost:,.0f}"
    note = f"The method found {found} in {run.elapsed:.1f} s. This is a quick one, with the flights put in one by one."
    run.stats |= {"notes": [note], "own_cost": own and own.cost}
    run.offer(quick.flights)
