"""What would help most: the same flights planned with each upgrade, against the best plan known without one.

More search alone can improve a plan, and would pass for an upgrade's gain. So the unchanged site is searched too:
first by itself, and then from each lever's best plan with the upgrade taken back.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

from relief_core.analysis.gains import Ranking, Upgrade, gain_between, rank
from relief_core.analysis.levers import Step, levers
from relief_core.analysis.summary import Summary, summarise
from relief_core.checker import check
from relief_core.model import InputError, NoPlanError, Plan, Scenario
from relief_core.planners import COST_EPSILON, solve, warm_up

_FIRST_SEARCHES = 3
# Unless today's plan is proven best, a saving below this share of its cost is never called clear.
_LEAST_DOUBT = 0.02


def most_searches(scenario: Scenario, plan: Plan) -> int:
    """`rank_upgrades` takes no longer than this many times `seconds_each`."""
    return _FIRST_SEARCHES + 2 * sum(len(steps) + 1 for steps in levers(scenario, plan).values())


def rank_upgrades(
    scenario: Scenario,
    plan: Plan,
    *,
    seconds_each: float = 1.0,
    on_progress: Callable[[str], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Ranking:
    """`plan` must be valid. `on_progress` is told what is being tried. A stop leaves out the unfinished steps."""
    trials = _Trials(scenario, plan, seconds_each, on_progress or (lambda _: None), should_stop or (lambda: False))
    trials.run()
    return trials.ranking()


class _Trials:
    def __init__(
        self, scenario: Scenario, plan: Plan, seconds: float, tell: Callable[[str], None], stopped: Callable[[], bool]
    ) -> None:
        self._scenario, self._given, self._seconds, self._tell, self._stopped = scenario, plan, seconds, tell, stopped
        self._levers, self._seeds = levers(scenario, plan), count(1)
        self._today = plan
        self._plans: dict[tuple[str, int], Plan] = {}
        # The cost of today's plan when each lever was last tried.
        self._tried_at: dict[str, float] = {}
        self._luck = 0.0

    def run(self) -> None:
        # Plans from a search that is not compiled yet would show little but noise.
        self._tell("Loading the planner, which takes a minute the first time")
        warm_up()
        for _ in range(_FIRST_SEARCHES if self._levers else 0):
            self._search_today(self._today, "Searching on with no change")
        self._luck = 0
        for lever in self._levers:
            self._try(lever, "")
        # A lever that set out from a worse plan than the best now known would be understated.
        for lever, cost in list(self._tried_at.items()):
            if cost - self._today.cost > _LEAST_DOUBT * self._today.cost:
                self._try(lever, "Again, ")

    def _try(self, lever: str, prefix: str) -> None:
        steps = [(name, number) for name, some in self._levers.items() for number in range(len(some))]
        best, cost = self._today, self._today.cost
        for number, step in enumerate(self._levers[lever]):
            if self._stopped():
                return
            self._tell(f"{prefix}{steps.index((lever, number)) + 1} of {len(steps)}: {step.label}")
            found = self._solve(step.scenario, kept := _unproven(best))
            if self._stopped():
                return
            best = self._plans[lever, number] = self._best_of(found, kept, self._plans.get((lever, number)))
        self._tried_at[lever] = cost
        if best.cost < cost - COST_EPSILON:
            self._search_today(_unproven(best), None)

    def _best_of(self, *plans: Plan | None) -> Plan:
        """The cheapest. One that serves fewer flights than today's would make the upgrade look like a loss."""
        served = _served(self._today)
        return min(filter(None, plans), key=lambda plan: (_served(plan) < served, plan.cost))

    def _search_today(self, start: Plan, words: str | None) -> None:
        if self._today.status == "optimal" or self._stopped():
            return
        if words:
            self._tell(words)
        found = self._solve(self._scenario, start)
        if (
            found
            and found.cost <= self._today.cost
            and not check(self._scenario, found, previous=self._given, now=found.now)
        ):
            self._luck = max(self._luck, self._today.cost - found.cost)
            self._today = found

    def _solve(self, scenario: Scenario, start: Plan) -> Plan | None:
        seed, limit = next(self._seeds), self._seconds
        try:
            return solve(
                scenario, previous=start, now=start.now, time_limit=limit, seed=seed, should_stop=self._stopped
            )
        except (InputError, NoPlanError):
            return None

    def ranking(self) -> Ranking:
        today, totals = self._today, summarise(self._scenario, self._today)
        doubt = 0 if today.status == "optimal" else max(self._luck, _LEAST_DOUBT * today.cost)
        # What costs less than any plan of today's site can is no luck.
        doubt = min(doubt, today.cost - max(today.bound, self._given.bound))
        found = [
            self._upgrade(lever, number, self._levers[lever][number], totals, doubt) for lever, number in self._plans
        ]
        search_gain = gain_between(summarise(self._scenario, self._given), totals)
        ranked = tuple(sorted(found, key=rank))
        return Ranking(today=today, totals=totals, search_gain=search_gain, doubt=max(0, doubt), upgrades=ranked)

    def _upgrade(self, lever: str, number: int, step: Step, today: Summary, doubt: float) -> Upgrade:
        plan = self._best_of(_unproven(self._today), self._plans[lever, number])
        totals = summarise(step.scenario, plan)
        gain = gain_between(today, totals)
        return Upgrade(
            lever=lever,
            step=number + 1,
            label=step.label,
            scenario=step.scenario,
            plan=plan,
            totals=totals,
            gain=gain,
            clear=gain.cost > max(0, doubt) + COST_EPSILON,
        )


def _unproven(plan: Plan) -> Plan:
    """What was proven of a plan does not hold under other rules."""
    return replace(plan, bound=0, status="feasible", most_served=None, stats={})


def _served(plan: Plan) -> int:
    return sum(visit.status == "served" for visit in plan.flights)
