"""`relief plan`."""

from argparse import Namespace
from pathlib import Path

from relief_core.analysis import changes, counted
from relief_core.cli.console import say
from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_past, load_scenario
from relief_core.cli.plan_text import plan_text, verdict
from relief_core.cli.progress import Progress, stop_on_ctrl_c
from relief_core.exports import plan_csv
from relief_core.files import plan_json
from relief_core.model import Minute, Plan, Scenario, Site, listed, short_time
from relief_core.planners import solve


def run(options: Namespace) -> int:
    destination = Destination(options)
    scenario = load_scenario(options)
    timezone = scenario.site.timezone
    previous, now = load_past(options, scenario.site)
    if previous is not None and previous.now is not None and now is None:
        say(f"Warning: without --now, even what happened before {short_time(previous.now, timezone)} may change.")
    plan = _solve(scenario, options, previous, now)
    if previous is not None:
        _report_changes(previous, plan, scenario.site)
    for note in plan.notes:
        say(f"Note: {note}")
    for warning in plan.warnings:
        say(f"Warning: {warning}")
    if plan.stats.get("provisional") and not plan.warnings:
        say("Note: the planner is still being prepared. Plan again in a minute, and the plan may be better.")
    if destination.format != "table" or options.output:
        say(" ".join(verdict(scenario, plan)))
    destination.write(_render(scenario, plan, destination.format, Path(options.flights).stem))
    return 0


def _solve(scenario: Scenario, options: Namespace, previous: Plan | None, now: Minute | None) -> Plan:
    grid = options.grid
    if options.method == "auto" and grid is not None:
        say("Warning: --grid is for the methods two-stage and full. auto plans to the minute.")
        grid = None
    progress = Progress()
    with stop_on_ctrl_c() as stopped:
        try:
            plan = solve(
                scenario,
                method=options.method,
                time_limit=options.time_limit,
                seed=options.seed,
                grid=grid,
                previous=previous,
                now=now,
                on_progress=progress,
                should_stop=stopped,
            )
        except KeyboardInterrupt:
            if progress.best is None:
                raise
            plan = progress.best
        if stopped():
            say("Stopped early. This is the best plan so far.")
    return plan


def _report_changes(previous: Plan, plan: Plan, site: Site) -> None:
    changed = changes(previous, plan, site.timezone, site)
    say(f"Changed from the earlier plan: {counted(len(changed), 'flight') + '.' if changed else 'nothing.'}")
    for change in changed:
        say(f"  {change.flight}: {change.text}." + (f" Tell the {listed(change.tell)}." if change.tell else ""))


def _render(scenario: Scenario, plan: Plan, form: str, title: str) -> str | bytes:
    """The workbook's and the briefing's libraries are slow to load, so only their users wait for them."""
    if form == "xlsx":
        from relief_core.exports import plan_workbook

        return plan_workbook(scenario, plan)
    if form == "html":
        from relief_core.exports import briefing_html

        return briefing_html(scenario, plan, title)
    if form == "json":
        return plan_json(plan, scenario.site.timezone)
    return plan_csv(scenario, plan) if form == "csv" else plan_text(scenario, plan)
