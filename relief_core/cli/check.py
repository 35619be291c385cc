"""`relief check`."""

from argparse import Namespace
from dataclasses import replace

from relief_core.analysis import counted, summarise, totals_text
from relief_core.checker import check, review
from relief_core.cli.columns import paragraphs
from relief_core.cli.console import show
from relief_core.cli.inputs import load_past, load_plan, load_scenario
from relief_core.model import InputError


def run(options: Namespace) -> int:
    scenario, plan = load_scenario(options), load_plan(options.plan)
    previous, now = load_past(options, scenario.site)
    if previous is not None and now is None and (now := plan.now) is None:
        raise InputError("Add --now, to say up to when the plan of --from-plan has happened.")
    if faults := check(scenario, plan, previous=previous, now=now):
        lines = [f"{fault.rule}: {fault}" for fault in faults]
        show(paragraphs(lines, [f"The plan is not valid: {counted(len(faults), 'fault')}."]))
        return 1
    notes = [f"Note: {note}" for note in review(scenario, plan if now is None else replace(plan, now=now)).notes]
    show(paragraphs(notes, [f"The plan is valid, and costs {plan.cost:,.2f}.", totals_text(summarise(scenario, plan))]))
    return 0
