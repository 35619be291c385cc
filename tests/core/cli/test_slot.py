"""`relief slot`."""

import json

import pytest

from relief_core import read_plan
from relief_core.cli import main
from relief_core.files import plan_to_dict

SITE = '[[stands]]\nname = "1"\ncode = "D"\n[runways]\nseparation = 0\n[apron]\ncapacity = 0\n'
FLIGHTS = "flight,aircraft,eta,cargo_time\nA,C130,2027-03-08 06:20,1:00\n"


@pytest.fixture
def slot(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "site.toml").write_text(SITE)
    (tmp_path / "flights.csv").write_text(FLIGHTS)
    assert main(["plan", "flights.csv", "--site", "site.toml", "-o", "plan.json"]) == 0
    capsys.readouterr()

    def run(*flags):
        status = main(["slot", "flights.csv", "plan.json", "--site", "site.toml", "--cargo-time", "0:50", *flags])
        return status, *capsys.readouterr()

    return run


def test_offers_have_the_keys_of_a_planned_flight_and_those_who_move(slot):
    status, out, err = slot("--aircraft", "Il-76TD", "--earliest", "2027-03-08 06:00", "--format", "json")
    offers = json.loads(out)["offers"]
    assert status == 0 and "read as IL76" in err
    assert [(one["landing"][11:16], one["moved"]) for one in offers[:2]] == [("07:20", []), ("06:00", ["A"])]
    assert set(plan_to_dict(read_plan("plan.json"))["flights"][0]) < set(offers[0])


def test_the_table_says_who_moves_and_a_bare_time_is_on_the_list_s_day(slot):
    _, out, _ = slot("--aircraft", "c130", "--earliest", "06:00", "--latest", "07:30")
    assert out.splitlines()[1].split() == ["1", "8", "Mar", "07:20", "1", "1", "8", "Mar", "08:10", "nobody"]
    assert "A lands 30 min later" in out and "08:20" not in out


def test_no_slot_is_an_empty_list_and_a_reason(slot):
    flags = ("--aircraft", "C130", "--earliest", "06:30", "--latest", "07:00", "--now", "06:25", "--format", "json")
    status, out, err = slot(*flags)
    assert (status, json.loads(out)) == (0, {"offers": []}) and "moves nobody is at 8 Mar 07:20" in err


@pytest.mark.parametrize(
    ("flag", "text"),
    [("--aircraft", "Zeppelin"), ("--aircraft", ""), ("--earliest", "soon"), ("--cargo-time", "long"), ("--now", "?")],
)
def test_a_bad_value_names_its_flag(slot, flag, text):
    status, out, err = slot("--aircraft", "C130", "--earliest", "06:00", flag, text)
    assert (status, out) == (2, "") and flag in err
