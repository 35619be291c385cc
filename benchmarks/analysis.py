"""The CPU time of each analysis at 1,000 flights, and whether search noise passes for an upgrade. All synthetic."""

import time
from dataclasses import replace
from functools import partial

from benchmarks.common import header, load, row
from relief_core import Resource, Scenario, Stand, solve
from relief_core.analysis import explain, limits, rank_upgrades, stress_test
from relief_core.exports import plan_workbook
from relief_core.model import DATA_FOLDER

_AIRPORTS = DATA_FOLDER / "samples" / "airports"


def airport(site: str, flights: int) -> Scenario:
    return load(_AIRPORTS / f"{site}-{flights}.csv", _AIRPORTS / f"{site}.toml")


def measure_speed() -> None:
    scenario = airport("one-ramp", 1000)
    plan = solve(scenario, time_limit=5)
    header("one-ramp-1000", "CPU s")
    for title, analysis in (
        ("Reasons", explain),
        ("Limits, with the reasons", limits),
        ("Stress test, 1,000 replays", partial(stress_test, arrival_delay=10, cargo_delay=5)),
        ("Workbook", plan_workbook),
    ):
        began = time.process_time()
        analysis(scenario, plan)
        row(title, f"{time.process_time() - began:.2f}")


def measure_noise() -> None:
    """The site has things of which more can do no good, and the plan is a hasty one that search alone improves."""
    scenario = airport("island", 100)
    site = replace(
        scenario.site,
        stands=(*scenario.site.stands, Stand(name="Pad", group="Useless", max_wingspan=1)),
        resources=(*scenario.site.resources, *(Resource(name=f"Useless {kind}", count=100) for kind in "AB")),
    )
    scenario = replace(scenario, site=site)
    plan = solve(scenario, rounds=2000)
    ranking = rank_upgrades(scenario, plan, seconds_each=0.5)
    useless = [one for one in ranking.upgrades if "Useless" in one.label]
    header("island-100", "steps", "cheaper than the given plan", "called a clear gain")
    for title, steps in (("Useless upgrades", useless), ("Others", [u for u in ranking.upgrades if u not in useless])):
        row(title, len(steps), sum(one.plan.cost < plan.cost for one in steps), sum(one.clear for one in steps))
    print(f"\nThe given plan costs {plan.cost:,.0f}, and the best with no change {ranking.today.cost:,.0f}.")
    print(ranking.finding)


if __name__ == "__main__":
    measure_speed()
    measure_noise()
