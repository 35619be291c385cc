import json
from dataclasses import replace
from pathlib import Path

import pytest
from builders import sample

from relief_core import InputError, Scenario, check, read_flights, read_plan, read_site, solve, write_plan
from relief_core.cli import main
from relief_core.files import plan_from_dict, plan_json
from relief_core.model import Plan, Violation, Visit

FORMATS = Path(__file__).parents[2] / "formats"


def test_the_plan_file_of_format_1_still_passes_the_checker():
    site = read_site(FORMATS / "site-1.toml")
    case, plan = Scenario(read_flights(FORMATS / "flights-1.csv", site), site), read_plan(FORMATS / "plan-1.json")
    assert not check(case, plan) and plan.moves
    assert [visit.status for visit in plan.flights] == ["served", "served", "served", "stranded", "rejected"]


def test_a_plan_reads_back_as_it_was_written(tmp_path):
    plan = solve(sample("jets-6"))
    write_plan(plan, tmp_path / "plan.json", "Asia/Kathmandu")
    assert read_plan(tmp_path / "plan.json") == plan


@pytest.mark.parametrize(
    "data", [[], {"format": 2}, {"format": 1, "cost": 0, "flights": [{"flight": "A", "status": "lost"}]}]
)
def test_what_is_no_plan_is_refused(tmp_path, data):
    (tmp_path / "plan.json").write_text(json.dumps(data))
    with pytest.raises(InputError):
        read_plan(tmp_path / "plan.json")


def test_notes_places_work_times_and_the_most_served_read_back():
    visit = Visit(flight="A", status="served", place="4-5", landing=30_000_000, roll_in=30_000_006)
    plan = Plan(
        flights=(replace(visit, work_start=30_000_020), replace(visit, flight="B", place=None)),
        cost=3,
        most_served=2,
        notes=(Violation("no-place", ("B",), "B has landed, and no place can take it."),),
    )
    assert plan_from_dict(json.loads(plan_json(plan, "Asia/Kathmandu"))) == plan


def faults(data, path=""):
    with pytest.raises(InputError) as caught:
        plan_from_dict({"format": 1, "cost": 0, "flights": []} | data, path)
    return str(caught.value)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"cost": "n/a"}, "cost: “n/a” cannot be used. Give a number such as 38.5."),
        ({"bound": "1.200"}, "bound: “1.200” cannot be used. Give a number such as 38.5, without quotation marks."),
        ({"cost": None}, "cost: This key is missing. Give the plan's cost as a number."),
        ({"seconds": True}, "seconds: “true” cannot be used. Give a number such as 38.5."),
        ({"status": 1}, "status: “1” cannot be used. Choose optimal or feasible."),
        ({"now": {"at": None}}, "now: A table of keys and values is not a date with a time. Write it as 2027-03-08"),
        ({"flights": [7]}, "flights[1]: “7” cannot be used. Give a table of keys and values."),
        (
            {"flights": [{"flight": "RLF1", "status": "served", "x": "left"}]},
            "flights[1].x (of “RLF1”): “left” cannot be used. Give a number from -1,000,000 to 1,000,000 metres.",
        ),
        (
            {"notes": [{"rule": "r", "message": "m", "flights": "A"}]},
            "notes[1].flights: “A” cannot be used. Give a list",
        ),
    ],
)
def test_a_bad_value_names_its_key_and_what_it_should_hold(data, message):
    assert faults(data).startswith(message) and "\n" not in faults(data)


def test_a_plan_within_another_file_names_the_whole_key():
    assert faults({"cost": "n/a"}, "alternatives[2].plan").startswith("alternatives[2].plan.cost: ")


def test_the_command_line_names_the_file_and_the_key_of_a_bad_value(tmp_path, capsys):
    data = json.loads((FORMATS / "plan-1.json").read_text()) | {"cost": "n/a"}
    (tmp_path / "plan.json").write_text(json.dumps(data))
    files = FORMATS / "flights-1.csv", tmp_path / "plan.json", "--site", FORMATS / "site-1.toml"
    assert main(["check", *map(str, files)]) == 2
    assert "plan.json: cost: “n/a” cannot be used. Give a number such as 38.5." in capsys.readouterr().err


def test_a_fault_in_every_flight_is_said_once():
    text = faults({"flights": [{"flight": f"F{n}", "status": "ok"} for n in range(400)]})
    assert "\n" not in text and text.endswith("399 more entries have this fault.")
