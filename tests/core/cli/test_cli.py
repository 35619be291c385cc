"""The command line's contract: results, messages and exit statuses."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from builders import sample_files

from relief_core.cli import main

FLIGHTS, SITE = map(str, sample_files("jets-10"))
CASE = (FLIGHTS, "--site", SITE)


@pytest.fixture
def relief(capsys):
    def run(*arguments):
        return main([*map(str, arguments)]), *capsys.readouterr()

    return run


@pytest.fixture
def plan_file(relief, tmp_path):
    assert relief("plan", *CASE, "--time-limit", 60, "-o", tmp_path / "plan.json")[:2] == (0, "")
    return tmp_path / "plan.json"


def test_a_real_process_writes_only_the_result_to_standard_output():
    command = [sys.executable, "-m", "relief_core", "plan", *CASE, "--format", "json", "--time-limit", "60"]
    done = subprocess.run(command, capture_output=True, text=True, check=True, cwd=Path(__file__).parents[3])
    plan = json.loads(done.stdout)
    assert (plan["format"], plan["status"], plan["cost"], plan["bound"]) == (1, "optimal", 460, 460)
    assert plan["flights"][0]["landing"].endswith("+00:00") and "Best possible" in done.stderr


def test_the_table_gives_reasons_and_totals(relief):
    status, out, _ = relief("plan", *CASE, "--time-limit", 60)
    assert status == 0 and "RLF110" in out and "waits" in out and out.endswith("Cost 460. Best possible.\n")


@pytest.mark.parametrize(
    ("name", "start"), [("plan.csv", b"\xef\xbb\xbfflight,"), ("plan.xlsx", b"PK"), ("plan.html", b"<!doctype")]
)
def test_the_format_follows_the_files_name(relief, tmp_path, name, start):
    assert relief("plan", *CASE, "-o", tmp_path / name)[0] == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_check_accepts_a_plan_and_names_a_broken_rule(relief, plan_file):
    assert relief("check", FLIGHTS, plan_file, "--site", SITE)[0] == 0
    plan = json.loads(plan_file.read_text())
    plan["flights"][0]["x"] = 0
    plan_file.write_text(json.dumps(plan))
    status, out, _ = relief("check", FLIGHTS, plan_file, "--site", SITE)
    assert status == 1 and "RLF101 stands too close to a side wall" in out


def test_read_prints_the_clean_form_and_asks_for_the_order_of_dates(relief, tmp_path):
    (path := tmp_path / "list.csv").write_text("Callsign;A/C Type;STA;Ground time\nA;Il-76TD;08/03/2027 06:00;2,5\n")
    status, out, err = relief("read", path)
    assert (status, out) == (2, "") and "Row 2, column STA" in err and "--date-order" in err
    status, out, err = relief("read", path, "--date-order", "dmy")
    assert out.splitlines()[1] == "A,IL76,2027-03-08 06:00,2027-03-08 08:30,2:30,1" and "read as IL76" in err


def test_a_revision_from_now_says_who_must_be_told(relief, plan_file, tmp_path):
    (longer := tmp_path / "more.csv").write_text(Path(FLIGHTS).read_text() + "SOS,G450,2027-03-09 12:00,,2:00,5\n")
    past = ("--site", SITE, "--from-plan", plan_file, "--now", "2027-03-09 10:00")
    status, _, err = relief("plan", longer, *past, "-o", tmp_path / "new.json")
    assert status == 0 and "SOS: added" in err and "tower" in err
    assert relief("check", longer, tmp_path / "new.json", *past)[0] == 0


def test_stress_with_no_disturbance_gives_the_plans_cost(relief, plan_file):
    calm = ("--arrival-delay", 0, "--cargo-delay", 0)
    assert (
        json.loads(relief("stress", FLIGHTS, plan_file, "--site", SITE, *calm, "--format", "json")[1])["mean_cost"]
        == 460
    )
    assert "exponential" in relief("stress", FLIGHTS, plan_file, "--site", SITE)[1]


def test_upgrades_name_what_helps_most(relief, plan_file):
    assert "Helps most" in relief("upgrades", FLIGHTS, plan_file, "--site", SITE)[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("plan", "missing.csv"), "cannot be opened"),
        (("plan", *CASE, "--time-limit", "nan"), "cannot be used"),
        (("plan", *CASE, "--now", "noon"), "--now"),
        (("plan", *CASE, "-o", FLIGHTS), "would be lost"),
        (("plan", *CASE, "--method", "full", "--grid", 1), "too large"),
        (("check", FLIGHTS, SITE), "not valid JSON"),
        (("land",), "invalid choice"),
    ],
)
def test_bad_input_ends_with_status_2_and_a_message(relief, arguments, words):
    status, out, err = relief(*arguments)
    assert (status, out) == (2, "") and words in err and "Traceback" not in err


def test_no_plan_in_time_ends_with_status_3(relief, tmp_path):
    """There is room for one, so no quick plan keeps both slots, and there is no time to show that none does."""
    rows = "A,C130,2027-03-08 06:00,1:00,07:00\nB,C130,2027-03-08 06:00,1:00,07:30\n"
    (path := tmp_path / "list.csv").write_text("flight,aircraft,eta,cargo_time,landing_slot\n" + rows)
    (site := tmp_path / "site.toml").write_text("[hangar]\nwidth = 50\nlength = 40\n[apron]\ncapacity = 0")
    assert relief("plan", path, "--site", site, "--method", "full", "--time-limit", 1e-9)[0] == 3
