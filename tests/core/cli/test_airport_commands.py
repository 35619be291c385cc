"""What the commands say of a whole airport."""

import json
from dataclasses import replace

import pytest
from builders import airport, flight, on_stand, plan_of

from relief_core.cli import main
from relief_core.cli import plan as plan_command

SITE = """
stands = [{ name = "1", code = "D", taxi = 5 }, { name = "2", code = "D", taxi = 5 }]
resources = [{ name = "Loaders" }]
"""
FLIGHTS = """\
flight,aircraft,eta,cargo_time,tonnes,priority,actual_landing
EARLY,C130,2027-03-08 06:00,1:00,10,9,2027-03-08 05:55
NEXT,C130,2027-03-08 06:20,1:00,12,1,
HUGE,A124,2027-03-08 07:00,3:00,90,1,
"""


@pytest.fixture
def relief(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "site.toml").write_text(SITE)
    (tmp_path / "list.csv").write_text(FLIGHTS)

    def run(command, *arguments):
        assert main([command, "list.csv", *arguments, "--site", "site.toml"]) == 0
        return capsys.readouterr()

    return run


def test_the_plan_says_where_each_flight_stands_what_it_waits_for_and_what_facts_broke(relief):
    out, err = relief("plan", "--time-limit", "60")
    assert "Place" in out and "07:00-08:00" in out and "waits 35 min for the loader, which EARLY has until 07:00" in out
    assert "no stand takes a span of 73.3 m" in out and "22 t delivered, 90 t turned away." in out
    assert "Note: EARLY lands at 8 Mar 05:55, before its ETA" in err


def test_check_limits_and_upgrades_of_a_saved_plan(relief):
    relief("plan", "--time-limit", "60", "-o", "plan.json")
    assert relief("check", "plan.json").out.startswith("Note: EARLY lands")
    assert "The tightest limit: Size of the places" in relief("limits", "plan.json").out
    found = json.loads(relief("limits", "plan.json", "--format", "json").out)
    assert (found["hours"][1], found["loads"][-1]["hourly"]) == ("2027-03-08T06:00+00:00", [0, 1, 1, 0])
    assert relief("upgrades", "plan.json", "--time-limit", "60").out.endswith(
        "Helps most: 1 more loader, with 35 min less delay.\n"
    )


def test_the_plan_says_what_is_proven_and_what_is_missing(relief, monkeypatch):
    case = airport(flight("EARLY"), flight("NEXT"), flight("HUGE"))
    plan = replace(plan_of(case, on_stand("NEXT", "1", 25, 85, 5)), most_served=2, warnings=("Numba is missing.",))
    monkeypatch.setattr(plan_command, "solve", lambda *_, **__: plan)
    out, err = relief("plan")
    assert "No plan serves more than 2 of these 3." in out and "Warning: Numba is missing." in err
