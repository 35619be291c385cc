"""The brief solve after an edit, around a planner whose answers are scripted."""

from dataclasses import replace

import pytest
from builders import flight, plan_of, scenario, visit

from relief_ui.service import steady

CASE = scenario(flight("A"), flight("B"))


def plan(delay):
    """B leaves that late, or is turned away."""
    other = [] if delay is None else [visit("B", 60, 0, delay, delay + 60)]
    return plan_of(CASE, visit("A", 20, 0, 0, 60), *other)


def mended(monkeypatch, previous, *solves):
    """Each solve is the plans that it finds, in order. All must be used."""
    script = list(solves)

    def solve(_, on_progress=lambda _: None, **__):
        for found in (plans := script.pop(0)):
            on_progress(found)
        return plans[-1]

    monkeypatch.setattr(steady, "solve", solve)
    result = steady.mend(CASE, previous=previous, time_limit=1, on_progress=None)
    assert not script
    return result


@pytest.mark.parametrize(
    ("found", "delay"), [(plan(499), 500), (plan(480), 480), (replace(plan(499), status="optimal"), 499)]
)
def test_a_plan_that_still_holds_stays_unless_the_gain_is_real(monkeypatch, found, delay):
    assert mended(monkeypatch, plan(500), [plan(500), found]).flights == plan(delay).flights


def test_a_gain_counts_although_it_is_small_beside_the_whole_cost(monkeypatch):
    assert mended(monkeypatch, plan(4000), [plan(4000), plan(3990)]) == plan(3990)


def test_a_plan_that_no_longer_holds_is_replaced(monkeypatch):
    assert mended(monkeypatch, plan(500), [plan(600), plan(599)]) == plan(599)


def test_it_looks_again_before_it_turns_a_flight_away(monkeypatch):
    assert mended(monkeypatch, plan(500), [plan(None)], [plan(700)]) == plan(700)
    assert mended(monkeypatch, plan(None), [plan(None)]) == plan(None)
