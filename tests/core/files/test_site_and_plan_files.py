import json
from pathlib import Path

import pytest
from builders import sample

from relief_core import (
    Curfew,
    InputError,
    Scenario,
    Site,
    check,
    read_flights,
    read_plan,
    read_site,
    solve,
    to_minute,
    write_plan,
)
from relief_core.files.site import parse_site, site_toml

FORMATS = Path(__file__).parents[2] / "formats"


def test_the_site_file_of_format_1_reads_whole_and_writes_back():
    site = read_site(FORMATS / "site-1.toml")
    (closure,), (own,) = site.runways.closed, site.aircraft
    assert (site.hangar.width, site.hangar.move_gap, site.runways.count, site.apron_capacity) == (120.5, 2, 2, 1)
    assert (closure.runway, closure.start, site.runways.curfew) == (1, to_minute("2027-03-08 06:15"), Curfew(1320, 300))
    assert (own.code, own.outer_wing.underside, site.costs.wait) == ("M1", 4.2, 6)
    assert site.end == to_minute("2027-03-11 18:15")
    assert parse_site(site_toml(site)) == site and parse_site("") == Site()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[hangar]\nwidht = 100", "Did you mean “width”"),
        ("width = 100", "Move it under [hangar]"),
        ("[hangar]\nwidth = nan", "Give a number"),
        ("[hangar]\nwidth = inf", "Give a number"),
        ("[hangar]\nclearance = -1", "Give a number"),
        ("[costs]\nlate = 1e300", "Give a number"),
        ("[runways]\ncount = 1.5", "whole number"),
        ("[runways]\nseparation = [1, 2]", "three rows"),
        ("[runways]\ncurfew = 'night'", "22:00-05:00"),
        ("[[runways.closed]]\nfrom = 2027-03-09 05:00:00\nto = 2027-03-08 22:00:00", "not after it starts"),
        ("[plan]\ntimezone = 'Kathmandu'", "Asia/Kathmandu"),
        ("[[aircraft]]\ncode = 'NEW'", "new type"),
        ("[hangar", "not valid TOML"),
        ("format = 3", "Update Relief Planner"),
    ],
)
def test_a_bad_site_file_says_how_to_mend_it(text, words):
    with pytest.raises(InputError) as caught:
        parse_site(text)
    assert words in str(caught.value)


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
