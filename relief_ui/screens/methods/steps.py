"""The default planner's four steps, each with what it came to for this plan."""

from collections import Counter

from relief_core import Plan, Scenario
from relief_core.analysis import ceiling_text, counted, proof_text
from relief_core.model import listed
from relief_ui.screens.methods.cards import Card, show_cards
from relief_ui.service.workspace import Planned


def show_steps(planned: Planned) -> None:
    show_cards([_rules(planned.scenario), _search(planned.plan), _bound(planned), _check(planned.plan)])


def _rules(scenario: Scenario) -> Card:
    site = scenario.site
    places = Counter(place.kind for place in site.places.values())
    shared = [counted(site.runways.count, "runway"), *(counted(count, kind) for kind, count in places.items())]
    if site.apron_capacity is not None:
        shared.append(f"room for {site.apron_capacity:,} to wait")
    names = listed((resource.name for resource in site.resources), most=4)
    return Card(
        "1. The rules",
        counted(len(scenario.flights), "flight"),
        f"They share {listed(shared)}." + f" Cargo work needs {names}." * bool(names),
        "Times and places are chosen together, to the minute. What has been recorded is kept as it happened.",
    )


def _search(plan: Plan) -> Card:
    simple = plan.stats.get("provisional")
    return Card(
        "2. The search",
        f"Cost {plan.cost:,.0f}",
        "This is a simple plan, made without the full search."
        if simple
        else "The cost adds up delays and turned-away flights, weighed by priority and the site’s rates.",
        "A valid plan comes first. Then a few flights at a time are taken out and put back where they cost least.",
    )


def _bound(planned: Planned) -> Card:
    plan = planned.plan
    kept = "" if plan.now is None else " that keeps what has happened"
    if plan.status == "optimal":
        figure, text = proof_text(plan), f"It is proven that no plan{kept} costs less."
    elif plan.bound >= 1:
        least = f"{plan.bound // 1:,.0f}"
        figure, text = f"At least {least}", f"The best plan{kept} costs between {least} and {plan.cost:,.0f}."
    else:
        figure, text = "None yet", "This is the best plan found, and a cheaper one may exist."
    return Card(
        "3. The proof",
        figure,
        f"{text} {ceiling_text(planned.summary)}",
        "Counting room and teams over time shows what no plan can beat. An exact solver settles small cases.",
    )


def _check(plan: Plan) -> Card:
    forced = f"Recorded facts leave {counted(len(plan.notes), 'note')}; all else keeps the rules."
    return Card(
        "4. The check",
        "Passed",
        forced if plan.notes else "Every rule is kept.",
        "A separate checker goes over each plan before it is shown: runways, places, wingtip room, teams and promises.",
    )
