from dataclasses import replace

from builders import START, flight, plan_of, scenario, visit
from small_airport import AIRPORT, PLAN, way

from relief_core import check, to_minute
from relief_core.exports.pictures import clock_offsets, timeline


def bars(drawn, label):
    rows = [number for number, row in enumerate(drawn.rows) if row.label == label]
    return [(bar.kind, bar.start - START, bar.end - START) for bar in drawn.bars if bar.row in rows]


def shades(drawn):
    return [(drawn.rows[one.row].label, one.start - START, one.end - START, one.text) for one in drawn.shades]


def test_the_plan_made_by_hand_is_valid():
    assert not check(AIRPORT, PLAN)


def test_a_flights_row_accounts_for_every_minute_from_its_eta_to_its_takeoff():
    drawn = timeline(AIRPORT, PLAN)
    assert bars(drawn, "WAITS") == [
        ("hold", 10, 15),
        ("taxi", 15, 20),
        ("apron", 20, 50),
        ("wait", 50, 60),
        ("work", 60, 110),
        ("done", 110, 120),
        ("taxi", 120, 125),
        ("late", 100, 125),
    ]
    assert [(stay.flight, stay.label, stay.note) for stay in drawn.stays if stay.flight != "AWAY"] == [
        ("FIRST", "Stand 1", ""),
        ("RAMP", "South ramp", "16 min late"),
        ("WAITS", "Stand 2", "25 min late"),
        ("WIDE", "Stand 1-2", "held 1 h 50"),
    ]
    assert (bars(drawn, "AWAY"), drawn.stays[-1].note) == ([("away", 30, 330)], "turned away")


def test_the_stand_chart_shows_closures_shared_ground_and_the_apron():
    drawn = timeline(AIRPORT, PLAN, "place")
    assert [row.label for row in drawn.rows] == ["South ramp", "Stand 1", "Stand 2", "Stand 1-2", "Apron"]
    assert bars(drawn, "Stand 1") == [("work", 5, 65), ("blocked", 135, 195)]
    assert sorted(bars(drawn, "Stand 1-2")) == [("blocked", 5, 120), ("work", 135, 195)]
    assert bars(drawn, "Apron") == [("apron", 20, 50)]
    assert shades(drawn) == [("Stand 2", 20, 50, "closed")]


def test_an_area_has_as_many_rows_as_it_holds_at_once():
    case = scenario(flight("A"), flight("B"), flight("C", eta=60))
    plan = plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 40, 0, 0, 60), visit("C", 10, 0, 60, 120))
    assert [(stay.flight, stay.row) for stay in timeline(case, plan, "place").stays] == [("A", 0), ("B", 1), ("C", 0)]


def test_work_passes_to_the_team_that_stays_when_a_shift_ends():
    drawn = timeline(AIRPORT, PLAN, "resource")
    assert bars(drawn, "Teams 1") == [("work", 5, 65), ("work", 100, 110), ("work", 135, 195)]
    assert bars(drawn, "Teams 2") == [("work", 20, 60), ("work", 60, 100)]
    assert shades(drawn) == [("Teams 2", 100, 400, "off shift")]


def test_runways_show_each_movement_its_separation_and_closures():
    drawn = timeline(AIRPORT, PLAN)
    assert [(use.flight, use.event, use.time - START) for use in drawn.uses[2:4]] == [
        ("WAITS", "landing", 15),
        ("RAMP", "takeoff", 60),
    ]
    assert drawn.uses[-1].gap == 4
    assert [(one.first, one.last, one.text, one.total) for one in drawn.closures] == [
        (1, 2, "All runways closed", True),
        (2, 2, "Runway 2 closed", False),
    ]


def test_the_load_counts_those_parked_and_those_on_the_apron():
    steps = [(load.start - START, load.parked, load.waiting) for load in timeline(AIRPORT, PLAN).loads]
    assert steps[1:7] == [(4, 1, 0), (5, 2, 0), (20, 2, 1), (50, 3, 0), (60, 2, 0), (65, 1, 0)]


def test_a_parked_aircraft_that_is_stranded_reaches_from_its_eta_to_the_end():
    case = scenario(flight("P", cargo=500, parked=(10, 0)), end=START + 600)
    assert bars(timeline(case, plan_of(case, visit("P", 10, 0, None, None))), "P") == [("stranded", 0, 600)]


def test_only_flights_that_moved_have_a_ghost():
    baseline = replace(PLAN, flights=(*PLAN.flights[:3], way("WIDE", "1-2", 230, 235, 235, 290, 295), PLAN.flights[4]))
    drawn = timeline(AIRPORT, PLAN, baseline=baseline)
    assert [bar.row for bar in drawn.bars if bar.kind == "ghost"] == [3]
    assert bars(drawn, "WIDE")[0] == ("ghost", 230, 295)


def test_a_clock_change_is_found_to_the_minute():
    change = to_minute("2027-03-28 01:00")
    assert clock_offsets(change - 20_000, change + 20_000, "Europe/London") == [(change - 20_000, 0), (change, 60)]
