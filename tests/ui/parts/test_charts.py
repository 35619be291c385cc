import json
from dataclasses import replace
from math import isnan

import altair as alt
import pytest
from builders import START, flight, plan_of, scenario, visit

from relief_core import Closure, to_minute
from relief_ui.parts.timeline.axis import TimeAxis
from relief_ui.parts.timeline.periods import by_eta, pages, period_of
from relief_ui.parts.timeline.schedule import schedule_spec

CASE = scenario(
    flight("A", cargo=60),
    flight("B", eta=10, cargo=30),
    flight("C", eta=20),
    separation=4,
    runways=2,
    closed=[Closure(START + 100, START + 110), Closure(START + 40, START + 50, 2), Closure(START + 9000, START + 9060)],
)
PLAN = plan_of(CASE, visit("A", 10, 0, 0, 60), visit("B", 40, 0, 25, 70, landing=15, takeoff=75))


def spec_of(case=CASE, plan=PLAN, **more):
    period = period_of(case, by_eta(case, plan), plan, more.get("baseline"))
    return schedule_spec(case, plan, period, **{"reasons": {}, **more})


def rows(table, **more):
    return spec_of(**more)["datasets"][table].to_dict("records")


def minutes(row, *columns):
    return [None if isnan(row[column]) else row[column] / 60_000 - START for column in columns]


def test_the_spec_is_valid_vega_lite():
    spec = spec_of()
    alt.LayerChart.validate({**spec, "datasets": {name: [] for name in spec["datasets"]}})


def test_a_flight_is_split_into_waiting_cargo_work_and_being_held_in():
    _, late, away = rows("flights", reasons={"B": "held in by A"})
    phases = minutes(late, "eta", "landing", "cargo_start", "cargo_end", "held_end", "takeoff", "etd")
    assert phases == [10, 15, 25, 55, 70, 75, 40]
    assert (late["note"], late["why"]) == ("35 min late", "held in by A")
    assert (away["note"], minutes(away, "eta", "cargo_start")) == ("turned away", [20, None])


def test_parked_and_stranded_aircraft_reach_from_their_eta_to_the_end():
    case = scenario(flight("P", cargo=500, parked=(10, 0)), end=START + 200)
    (row,) = rows("flights", case=case, plan=plan_of(case, visit("P", 10, 0, None, None)))
    assert (row["note"], minutes(row, "cargo_start", "cargo_end", "landing")) == ("stranded", [0, 200, None])


def test_each_movement_shows_the_separation_behind_it():
    found = [(row["flight"], row["event"], *minutes(row, "at", "clear")) for row in rows("movements")]
    assert found == [
        ("A", "landing", 0, 4),
        ("B", "landing", 15, 19),
        ("A", "take-off", 60, 64),
        ("B", "take-off", 75, 79),
    ]


def test_occupancy_counts_the_hangar_and_the_apron():
    steps = [(*minutes(row, "at"), row["hangar"], row["apron"]) for row in rows("occupancy")]
    assert steps[1:-1] == [(0, 1, 0), (15, 1, 1), (25, 2, 0), (60, 1, 0), (70, 0, 1), (75, 0, 0)]


def test_closures_in_view_are_shaded_and_now_is_marked():
    case = replace(CASE, flights=(*CASE.flights[:2], flight("C", eta=100)))
    everywhere, second = rows("closures", case=case)
    assert (minutes(everywhere, "at", "until"), everywhere["title"]) == ([100, 110], "All runways closed")
    assert second["y"] > everywhere["y"] and second["reach"] < everywhere["reach"]
    assert rows("now") == []
    assert minutes(rows("now", plan=replace(PLAN, now=START + 30))[0], "at") == [30]


def test_only_flights_that_moved_have_a_ghost():
    baseline = plan_of(CASE, visit("A", 70, 0, 0, 60), visit("B", 40, 0, 10, 40), visit("C", 10, 0, 20, 80))
    ghosts = [minutes(row, "ghost_start", "ghost_end") for row in rows("flights", baseline=baseline)]
    assert ghosts == [[None, None], [10, 40], [20, 80]]


def test_the_picked_flight_is_marked_on_the_runway_and_the_timeline():
    for table, count in (("flights", 1), ("movements", 2)):
        assert [row["flight"] for row in rows(table, picked="B") if row["picked"]] == ["B"] * count


def test_a_flights_name_travels_only_as_data():
    name = "x' + alert(1) + '<b>"
    case = scenario(flight(name))
    spec = spec_of(case, plan_of(case, visit(name, 10, 0, 0, 60)), picked=name, reasons={name: name})
    assert list(spec.pop("datasets")["flights"].flight) == [name]
    assert "alert" not in json.dumps(spec)


def test_the_axis_reads_in_the_sites_zone_and_keeps_real_distances_over_a_clock_change():
    assert TimeAxis(START, START + 60, "Asia/Kathmandu").at(START) == to_minute("2027-03-08 11:45") * 60_000
    change = to_minute("2027-03-28 01:00")
    axis = TimeAxis(change - 600, change + 600, "Europe/London")
    assert axis.at(change + 60) - axis.at(change - 60) == 120 * 60_000
    assert f">= {change * 60_000} ? 3600000" in axis.labels


@pytest.mark.parametrize("count", [1, 18, 19, 600])
def test_pages_hold_every_flight_once_and_none_is_nearly_empty(count):
    runs = pages(range(count), 18)
    assert [number for run in runs for number in run] == list(range(count))
    assert max(map(len, runs)) <= min(18, min(map(len, runs)) + 1)
