"""`relief stress`."""

import json
import textwrap
from argparse import Namespace
from dataclasses import asdict

from relief_core.analysis import StressResult, counted, stress_test
from relief_core.cli.columns import aligned, paragraphs
from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_scenario, load_valid_plan
from relief_core.model import Plan, listed, spoken_duration

_HEADER = ("Flight", "Leaves late", "After plan ends", "Cut off", "Own delay", "Delay to others", "Others delayed")


def run(options: Namespace) -> int:
    destination = Destination(options)
    scenario = load_scenario(options)
    plan = load_valid_plan(options.plan, scenario)
    result = stress_test(
        scenario,
        plan,
        arrival_delay=options.arrival_delay,
        cargo_delay=options.cargo_delay,
        replays=options.replays,
        seed=options.seed,
    )
    destination.write(_json(plan, result) if destination.format == "json" else _table(plan, result))
    return 0


def _json(plan: Plan, result: StressResult) -> str:
    flights = [{"flight": name, **asdict(risk)} for name, risk in result.flights.items()]
    return json.dumps({"format": 1, "cost": plan.cost, **asdict(result), "flights": flights}, indent=1) + "\n"


def _table(plan: Plan, result: StressResult) -> str:
    ranked = sorted(result.flights.items(), key=lambda item: -item[1].spread_minutes)
    rows = [
        (
            name,
            f"{risk.chance_late:.0%}",
            f"{risk.chance_after_end:.0%}" if risk.chance_after_end else "",
            f"{risk.chance_cut_off:.0%}" if risk.chance_cut_off else "",
            spoken_duration(round(risk.mean_extra_delay)),
            spoken_duration(round(risk.spread_minutes)),
            f"{risk.spread_flights:.1f}",
        )
        for name, risk in ranked
    ]
    key = "Delays are averages, beyond the plan. The last two columns are for when that flight alone is late."
    findings = [
        f"The plan costs {plan.cost:,.0f}. Over {counted(result.replays, 'replay')} it costs {result.mean_cost:,.0f} "
        f"on average, and up to {result.p90_cost:,.0f} in 9 of 10."
    ]
    if worst := [name for name, risk in ranked[:3] if risk.spread_minutes]:
        findings.append(f"Delay spreads furthest from {listed(worst)}.")
    table = [*aligned(_HEADER, rows, right=_HEADER[1:]), "", key] if rows else []
    if any(risk.chance_cut_off for risk in result.flights.values()):
        table.append("Cut off: it misses its latest landing, or runs into a closed place or a limit that has no end.")
    return paragraphs(table, textwrap.wrap(result.assumption, 100), findings)
