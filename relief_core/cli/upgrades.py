"""`relief upgrades`."""

import json
from argparse import Namespace
from contextlib import suppress
from dataclasses import asdict

from relief_core.analysis import Summary, Upgrade, summarise, upgrade_count, upgrades
from relief_core.cli.columns import aligned, paragraphs
from relief_core.cli.console import say
from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_scenario, load_valid_plan
from relief_core.cli.progress import stop_on_ctrl_c, warn_of_compiling
from relief_core.model import spoken_duration

_HEADER = ("Change", "Turned away", "Stranded", "Late", "Delay in all", "Cost", "Saves")


def run(options: Namespace) -> int:
    destination = Destination(options)
    scenario = load_scenario(options)
    plan = load_valid_plan(options.plan, scenario)
    warn_of_compiling()
    steps: list[tuple[Upgrade, Summary]] = []
    with stop_on_ctrl_c() as stopped, suppress(KeyboardInterrupt):
        for step in upgrades(scenario, plan, seconds_each=options.time_limit, should_stop=stopped):
            steps.append((step, summarise(step.scenario, step.plan)))
            say(f"{len(steps)} of {upgrade_count(scenario)}: {step.label}")
    if stopped():
        say("Stopped early. These are the steps that were finished.")
    if plan.status != "optimal":
        say("Note: the plan is not proven best, so a small saving may come from the further search alone.")
    today = summarise(scenario, plan)
    destination.write(_json(today, steps) if destination.format == "json" else _table(today, steps))
    return 0


def _json(today: Summary, steps: list[tuple[Upgrade, Summary]]) -> str:
    entries = [{"lever": one.lever, "step": one.step, "label": one.label, **asdict(totals)} for one, totals in steps]
    return json.dumps({"format": 1, "plan": asdict(today), "upgrades": entries}, indent=1) + "\n"


def _table(today: Summary, steps: list[tuple[Upgrade, Summary]]) -> str:
    rows = [
        (
            label,
            str(totals.turned_away),
            str(totals.stranded) if today.stranded or totals.stranded else "",
            str(totals.late),
            spoken_duration(totals.minutes_late),
            f"{totals.cost:,.0f}",
            f"{1 - totals.cost / today.cost:.0%}" if totals.cost < today.cost else "",
        )
        for label, totals in [("As planned", today), *((step.label, totals) for step, totals in steps)]
    ]
    best = min((step for step, totals in steps if totals.cost < today.cost), key=lambda s: s.plan.cost, default=None)
    finding = f"Helps most: {best.label}." if best else "No change that was tried gave a cheaper plan."
    return paragraphs(aligned(_HEADER, rows, right=_HEADER[1:]), [finding])
