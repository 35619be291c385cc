from dataclasses import replace

import pytest
from builders import START, flight, plan_of, scenario, visit

from relief_core import NoPlanError, check
from relief_core.analysis import upgrades as module
from relief_core.analysis.upgrades import upgrade_count, upgrades


def queue():
    """Two 20 m aircraft and 32 m of width: they stand side by side from 40 m on."""
    case = scenario(flight("A"), flight("B"), width=32, length=20)
    return case, plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 10, 0, 60, 120))


def test_each_lever_gives_the_cost_worked_by_hand():
    case, plan = queue()
    steps = list(upgrades(case, plan, seconds_each=0.2))
    assert len(steps) == upgrade_count(case)
    assert all(check(step.scenario, step.plan) == [] for step in steps)
    costs = {step.label: step.plan.cost for step in steps}
    assert [costs[f"+{metres} m wider"] for metres in (5, 10, 20)] == [120, 0, 0]
    assert [costs[f"{percent}% less cargo time"] for percent in (10, 20, 30)] == [96, 72, 48]
    assert costs["+5 m deeper"] == costs["+1 runway"] == 120


def under_way():
    flights = (
        flight("Done", cargo=50),
        flight("Recorded", cargo=100, actual_roll_out=START + 100),
        flight("Working", cargo=300, actual_roll_in=START),
        flight("Parked", cargo=200, parked=(70, 0)),
        flight("Coming", eta=150, cargo=100),
    )
    case = scenario(*flights)
    visits = visit("Done", 10, 0, 0, 50), visit("Recorded", 30, 0, 0, 100), visit("Working", 50, 0, 0, 300)
    plan = plan_of(case, *visits, visit("Parked", 70, 0, None, 200), visit("Coming", 10, 0, 150, 250))
    return case, replace(plan, now=START + 100, status="optimal")


def test_the_plan_before_stays_valid_and_only_work_still_to_do_gets_faster(monkeypatch):
    def no_plan(*_, **__):
        raise NoPlanError

    monkeypatch.setattr(module, "solve", no_plan)
    case, plan = under_way()
    steps = list(upgrades(case, plan))
    for step in steps:
        assert (step.plan.flights, step.plan.status) == (plan.flights, "feasible")
        assert check(step.scenario, step.plan, previous=plan, now=plan.now) == []
    assert [one.cargo_time for one in steps[-1].scenario.flights] == [50, 100, 240, 170, 70]


@pytest.mark.parametrize("wanted", [0, 2])
def test_it_stops_when_asked(wanted):
    steps = []
    for step in upgrades(*queue(), seconds_each=0.05, should_stop=lambda: len(steps) >= wanted):
        steps.append(step)
    assert len(steps) == wanted
