import json
from dataclasses import replace

import altair as alt
import pytest
from builders import START, flight, plan_of, scenario, visit
from small_airport import AIRPORT, PLAN

from relief_core import to_minute
from relief_core.exports.pictures import BARS
from relief_ui.parts.timeline.axis import TimeAxis
from relief_ui.parts.timeline.legend import KEYS
from relief_ui.parts.timeline.tables import chart, picked_tables
from relief_ui.parts.timeline.template import template


def tables(by="flight", plan=PLAN, reasons=()):
    return {name: table.to_pylist() for name, table in chart(AIRPORT, plan, by, dict(reasons), None).tables.items()}


def test_the_spec_is_valid_vega_lite_and_each_of_its_tables_is_sent():
    drawn, axis, sent, _ = chart(AIRPORT, PLAN, "flight", {}, None)
    spec = template(axis.labels)
    alt.LayerChart.validate(spec)
    assert {layer["data"]["name"] for layer in spec["layer"]} == {*sent, *picked_tables(drawn, axis, None)}


def test_a_tooltip_gives_the_place_the_work_and_the_reason():
    (row,) = (row for row in tables(reasons={"WAITS": "stand 2 is closed"})["stays"] if row["flight"] == "WAITS")
    assert (row["place"], row["work"]) == ("Stand 2, 8 Mar 06:50 – 08:00", "8 Mar 07:00 – 07:50")
    assert (row["outcome"], row["why"]) == ("25 min late", "stand 2 is closed")


@pytest.mark.parametrize(("by", "blocked"), [("flight", False), ("place", True)])
def test_the_legend_lists_only_what_is_drawn(by, blocked):
    labels = [key["label"] for key in tables(by)["legend"]]
    assert ("Stand blocked" in labels, "ETA" in labels, "Stranded" in labels) == (blocked, not blocked, False)


def test_no_two_marks_differ_by_colour_alone():
    assert len({look._replace(label="", colour="") for look in BARS.values()}) == len(BARS)
    assert len({key.shape for key in KEYS.values()}) == len(KEYS)


def test_now_is_marked_if_it_is_set():
    assert tables()["now"] == []
    assert tables(plan=replace(PLAN, now=START + 30))["now"] == [{"at": (START + 30) * 60_000}]


def test_the_picked_flight_is_marked_in_each_of_its_rows_and_on_the_runway():
    drawn, axis, *_ = chart(AIRPORT, PLAN, "place", {}, None)
    marked = picked_tables(drawn, axis, "WAITS")
    assert [drawn.rows[row].label for row in marked["picked"]["row"].to_pylist()] == ["Stand 2", "Apron"]
    assert marked["picked_uses"]["event"].to_pylist() == ["landing", "take-off"]


def test_a_flights_name_travels_only_as_data():
    name = "x' + alert(1) + '<b>"
    case = scenario(flight(name))
    _, axis, sent, _ = chart(case, plan_of(case, visit(name, 10, 0, 0, 60)), "flight", {name: name}, None)
    assert sent["stays"]["flight"].to_pylist() == [name]
    assert "alert" not in json.dumps(template(axis.labels))


def test_the_axis_reads_in_the_sites_zone_and_keeps_real_distances_over_a_clock_change():
    assert TimeAxis(START, START + 60, "Asia/Kathmandu").at(START) == to_minute("2027-03-08 11:45") * 60_000
    change = to_minute("2027-03-28 01:00")
    axis = TimeAxis(change - 600, change + 600, "Europe/London")
    assert axis.at(change + 60) - axis.at(change - 60) == 120 * 60_000
    assert f">= {change * 60_000} ? 3600000" in axis.labels
