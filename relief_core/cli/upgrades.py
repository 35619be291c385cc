"""`relief upgrades`."""

import json
from argparse import Namespace
from dataclasses import asdict

from relief_core.analysis import Ranking, Summary, rank_upgrades, summarise
from relief_core.cli.columns import aligned, paragraphs
from relief_core.cli.console import say
from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_scenario, load_valid_plan
from relief_core.cli.progress import stop_on_ctrl_c
from relief_core.model import spoken_duration

_HEADER = (
    "Flights gained",
    "Tonnes gained",
    "Turned away",
    "Stranded",
    "Late",
    "Delay in all",
    "Cost",
    "Saves",
    "Change",
)


def run(options: Namespace) -> int:
    destination = Destination(options)
    scenario = load_scenario(options)
    plan = load_valid_plan(options.plan, scenario)
    with stop_on_ctrl_c() as stopped:
        ranking = rank_upgrades(scenario, plan, seconds_each=options.time_limit, on_progress=say, should_stop=stopped)
    if stopped():
        say("Stopped early. These are the steps that were finished.")
    destination.write(_json(summarise(scenario, plan), ranking) if destination.format == "json" else _table(ranking))
    return 0


def _json(given: Summary, ranking: Ranking) -> str:
    entries = [
        {"lever": one.lever, "step": one.step, "label": one.label, **asdict(one.totals)}
        | {"gain": asdict(one.gain), "clear": one.clear}
        for one in ranking.upgrades
    ]
    about = {"format": 1, "plan": asdict(given), "today": asdict(ranking.totals), "doubt": ranking.doubt}
    return json.dumps({**about, "upgrades": entries}, indent=1) + "\n"


def _table(ranking: Ranking) -> str:
    today = ranking.totals

    def figures(totals: Summary) -> tuple[str, ...]:
        stranded = str(totals.stranded) if today.stranded or totals.stranded else ""
        delay = spoken_duration(totals.minutes_late)
        return str(totals.turned_away), stranded, str(totals.late), delay, f"{totals.cost:,.0f}"

    rows = [("", "", *figures(today), "", "As it is")]
    for one in ranking.upgrades:
        gain, saves = one.gain, f"{one.gain.cost / (today.cost or 1):.0%}"
        gains = (f"{amount:+,.0f}" if amount and one.clear else "" for amount in (gain.flights, gain.tonnes))
        rows.append((*gains, *figures(one.totals), saves if one.clear else "unclear" if gain.cost else "", one.label))
    return paragraphs(aligned(_HEADER, rows, right=_HEADER[:-1]), [*ranking.caveats, ranking.finding])
