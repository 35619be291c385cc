"""What would help most: the same flights planned with each upgrade, against the best plan known without one.

More search alone can improve a plan, and would pass for an upgrade's gain. So the unchanged site is searched too:
first by itself, and then from each lever's best plan with the upgrade taken back.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count

from relief_core.analysis.levers import Step, levers
from relief_core.analysis.summary import Summary, summarise
from relief_core.analysis.wording import counted, tonnes_text, total_time
from relief_core.checker import check
from relief_core.model import InputError, NoPlanError, Plan, Scenario, listed
from relief_core.planners import COST_EPSILON, solve, warm_up

_FIRST_SEARCHES = 3
# Unless today's plan is proven best, a saving below this share of its cost is never called clear.
_LEAST_DOUBT = 0.02


@dataclass(frozen=True)
class Gain:
    """More flights served, more tonnes delivered, and the minutes of delay and the cost that are saved."""

    flights: int
    tonnes: float | None
    minutes: int
    cost: float

    def __str__(self) -> str:
        parts = [counted(abs(self.flights), "more flight" if self.flights > 0 else "fewer flight")] * bool(self.flights)
        if self.tonnes:
            parts.append(f"{tonnes_text(abs(self.tonnes))} {'more' if self.tonnes > 0 else 'less'}")
        if self.minutes:
            parts.append(f"{total_time(abs(self.minutes))} {'less' if self.minutes > 0 else 'more'} delay")
        return listed(parts) or (f"a cost lower by {self.cost:,.0f}" if self.cost > 0 else "no gain")


@dataclass(frozen=True, kw_only=True)
class Upgrade:
    """One step of one lever, counted from 1. It is `clear` if it saves more than further search alone was seen to."""

    lever: str
    step: int
    label: str
    scenario: Scenario
    plan: Plan
    totals: Summary
    gain: Gain
    clear: bool


@dataclass(frozen=True, kw_only=True)
class Ranking:
    """The clear gains come first, by flights, tonnes and cost. They count from `today`, which may beat the given plan.

    `search_gain` is by how much it does, and `doubt` the saving that chance in the search could explain.
    """

    today: Plan
    totals: Summary
    search_gain: Gain
    doubt: float
    upgrades: tuple[Upgrade, ...]

    @property
    def worthwhile(self) -> list[Upgrade]:
        """The clear gains, without the steps that save no more than the one before them."""
        saved = {(one.lever, one.step): one.gain.cost for one in self.upgrades if one.clear}
        clear = (one for one in self.upgrades if one.clear)
        return [one for one in clear if one.gain.cost > saved.get((one.lever, one.step - 1), 0) + COST_EPSILON]

    @property
    def finding(self) -> str:
        """Two of a thing nearly always beat one, so levers are compared by their smallest step that helps."""
        smallest: dict[str, Upgrade] = {}
        for one in sorted((one for one in self.upgrades if one.clear), key=lambda one: one.step):
            smallest.setdefault(one.lever, one)
        if not smallest:
            return "No change that was tried gives a clearly better plan."
        best = min(smallest.values(), key=_rank)
        return f"Helps most: {best.label}, with {best.gain}."

    @property
    def caveats(self) -> list[str]:
        found = []
        if self.search_gain.cost > COST_EPSILON:
            found.append(f"Further search with no change gave {self.search_gain}. Gains count from that plan.")
        if self.doubt > COST_EPSILON:
            found.append(f"A saving of up to {self.doubt:,.0f} could be luck in the search, and is called unclear.")
        return found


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
            start = min(best, self._plans.get((lever, number), best), key=lambda plan: plan.cost)
            kept = _unproven(start)
            found = self._solve(step.scenario, kept)
            if self._stopped():
                return
            best = self._plans[lever, number] = found if found and found.cost <= kept.cost else kept
        self._tried_at[lever] = cost
        if best.cost < cost - COST_EPSILON:
            self._search_today(_unproven(best), None)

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
        search_gain = _gain(summarise(self._scenario, self._given), totals)
        ranked = tuple(sorted(found, key=_rank))
        return Ranking(today=today, totals=totals, search_gain=search_gain, doubt=max(0, doubt), upgrades=ranked)

    def _upgrade(self, lever: str, number: int, step: Step, today: Summary, doubt: float) -> Upgrade:
        plan = min(_unproven(self._today), self._plans[lever, number], key=lambda plan: plan.cost)
        totals = summarise(step.scenario, plan)
        gain = _gain(today, totals)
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


def _gain(before: Summary, after: Summary) -> Gain:
    tonnes = None
    if before.tonnes_delivered is not None and after.tonnes_delivered is not None:
        tonnes = round(after.tonnes_delivered - before.tonnes_delivered, 3)
    cost = round(before.cost - after.cost, 6)
    return Gain(after.served - before.served, tonnes, before.minutes_late - after.minutes_late, cost)


def _rank(one: Upgrade) -> tuple[float, ...]:
    gain = one.gain
    return (0, -gain.flights, -(gain.tonnes or 0), -gain.cost, one.step) if one.clear else (1, -gain.cost, one.step)
