"""What upgrades gain, in order."""

from dataclasses import dataclass

from relief_core.analysis.summary import Summary
from relief_core.analysis.wording import counted, tonnes_text, total_time
from relief_core.model import Plan, Scenario, listed
from relief_core.planners import COST_EPSILON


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
        return listed(parts) or f"a cost lower by {self.cost:,.0f}"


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
        best = min(smallest.values(), key=rank)
        larger = "" if best is self.upgrades[0] else " Larger changes gain more."
        return f"Helps most: {best.label}, with {best.gain}.{larger}"

    @property
    def caveats(self) -> list[str]:
        found = []
        if self.search_gain.cost > COST_EPSILON:
            saved = self.search_gain.cost / (self.search_gain.cost + self.today.cost)
            found.append(
                f"Gains count from a plan for today's site that more search found. It costs {max(saved, 0.01):.0%} "
                f"less than yours, with {self.search_gain}."
            )
        if self.doubt > COST_EPSILON:
            found.append(f"A saving of up to {self.doubt / self.today.cost:.0%} could be luck in the search.")
        return found


def gain_between(before: Summary, after: Summary) -> Gain:
    tonnes = None
    if before.tonnes_delivered is not None and after.tonnes_delivered is not None:
        tonnes = round(after.tonnes_delivered - before.tonnes_delivered, 3)
    cost = round(before.cost - after.cost, 6)
    return Gain(after.served - before.served, tonnes, before.minutes_late - after.minutes_late, cost)


def rank(one: Upgrade) -> tuple[float, ...]:
    gain = one.gain
    return (0, -gain.flights, -(gain.tonnes or 0), -gain.cost, one.step) if one.clear else (1, -gain.cost, one.step)
