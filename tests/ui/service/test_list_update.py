"""A second list, held against a scenario that the desk has worked on."""

import json
import random
from dataclasses import replace

import pytest

from relief_core import Site, to_minute
from relief_ui.service.workspace import Draft, Row, Version, Workspace, edits
from relief_ui.service.workspace.document import from_json, to_json
from relief_ui.service.workspace.list_update import ListUpdate, appended
from relief_ui.service.workspace.uploading import Uploading

HEAD = "Flight,Type,ETA,ETD,Status,ATA\n"
DAY = "2027-03-18"
ROWS = {
    "A1": "A1,C130,06:00,08:00",
    "B2": "B2,IL76,07:00,10:00",
    "C3": "C3,AN12,09:00,11:00",
    "D4": "D4,B738,12:00,14:00",
}


def text(day=DAY, **rows):
    """The first list, but for these rows. None leaves one out."""
    return f"Flights of {day}\n{HEAD}" + "".join(f"{row}\n" for row in (ROWS | rows).values() if row)


def first(data=None):
    return Draft(Uploading(data or text(), Site(), {}).rows())


def update(draft, data, **answers):
    """`answers` are by kind of question."""
    cells = Uploading(data, draft.site, {}).upload.cells
    given = {q.key: answers[q.kind] for q in ListUpdate(draft, cells).questions if q.kind in answers}
    result = ListUpdate(draft, cells, given)
    assert not result.draft.reading.problems
    return result


def row(draft, name):
    return next(each for each in draft.rows if each.name == name)


def typed(draft, name, **cells):
    for column, value in cells.items():
        draft = edits.type_into(draft, row(draft, name).id, column, value)
    return draft


def asked(result):
    return [(question.kind, question.row.name, question.yes) for question in result.questions]


def test_it_finds_what_is_new_changed_cancelled_and_missing():
    draft = first()
    result = update(draft, text(B2="b 02,IL76,07:30,10:00", C3="C3,AN12,CNX,", D4=None, E5="E5,C17,15:00,18:00"))
    assert [each.name for each in result.new] == ["E5"] and result.unchanged == 1
    assert [(each.row.name, each.cells.get("eta"), each.cells.get("cancelled")) for each in result.changed] == [
        ("B2", f"{DAY} 07:30", None),
        ("C3", None, "yes"),
    ]
    assert asked(result) == [("missing", "D4", True)]
    assert [flight.name for flight in result.draft.scenario.flights] == ["A1", "B2", "E5"]
    assert [each.id for each in result.draft.rows[:4]] == [each.id for each in draft.rows]
    assert update(result.draft, text()).draft.scenario.flights == draft.scenario.flights


def test_the_desks_edits_facts_promises_and_own_flights_are_kept():
    draft = typed(first(), "A1", actual_landing="05:50")
    draft = typed(typed(draft, "B2", priority="5", eta="07:20"), "C3", landing_slot="09:30", flight="MEDS")
    draft = edits.add(draft, [Row({"flight": "SOS", "aircraft": "C295", "eta": f"{DAY} 10:00"})])
    result = update(draft, text(A1="A1,C130,06:10,08:00", B2="B2,IL76,07:00,10:30", C3="C3,AN12,09:15,11:00"))
    assert not result.questions and not result.new
    a, b, c, _, sos = result.draft.scenario.flights
    assert (a.eta, a.actual_landing) == (to_minute(f"{DAY} 06:00"), to_minute(f"{DAY} 05:50"))
    assert (b.eta, b.etd, b.priority) == (to_minute(f"{DAY} 07:20"), to_minute(f"{DAY} 10:30"), 5)
    assert (c.name, c.eta, c.landing_slot - c.eta, sos.name) == ("MEDS", to_minute(f"{DAY} 09:15"), 15, "SOS")


@pytest.mark.parametrize(
    ("ours", "theirs", "taken"),
    [
        ({"eta": "07:20"}, "B2,IL76,07:40,10:00", {"eta": f"{DAY} 07:40"}),
        ({"landing_slot": "07:10"}, "B2,IL76,07:40,10:00", {"eta": f"{DAY} 07:40", "landing_slot": ""}),
        ({"latest_landing": "07:10"}, "B2,IL76,07:40,10:00", {"eta": f"{DAY} 07:40", "latest_landing": ""}),
        ({"landing_slot": "07:10"}, "B2,A124,07:00,10:00", {"aircraft": "A124", "landing_slot": ""}),
        ({"must_serve": "yes"}, "B2,IL76,07:00,10:00,Cancelled", {"cancelled": "yes", "must_serve": ""}),
        ({"actual_landing": "07:05"}, "B2,IL76,07:00,10:00,Diverted", {"cancelled": "yes"}),
        ({"actual_landing": "07:05"}, "B2,IL76,07:00,10:00,,07:15", {"actual_landing": f"{DAY} 07:15"}),
        ({"cancelled": "yes"}, "B2,IL76,08:00,10:00", {"cancelled": "", "eta": f"{DAY} 08:00"}),
    ],
)
def test_a_clash_is_asked_once_and_ours_stays_unless_the_user_says(ours, theirs, taken):
    draft = typed(first(), "B2", **ours)
    kept = update(draft, text(B2=theirs))
    assert asked(kept) == [("clash", "B2", False)]
    assert all(row(kept.draft, "B2")[column] == row(draft, "B2")[column] for column in ours)
    assert [one.eta for one in kept.draft.reading.flights] == [one.eta for one in draft.reading.flights]
    assert not update(kept.draft, text(B2=theirs)).questions
    after = row(update(draft, text(B2=theirs), clash=True).draft, "B2")
    assert {column: after[column] for column in taken} == taken


def test_a_missing_flight_is_cancelled_only_where_that_is_safe():
    draft = typed(typed(first(), "A1", actual_landing="06:00"), "D4", must_serve="yes")
    result = update(draft, text(A1=None, D4=None))
    assert asked(result) == [("missing", "D4", False)] and [each.name for each in result.here] == ["A1"]
    assert asked(update(replace(first(), now=to_minute(f"{DAY} 06:30")), text(A1=None))) == [("missing", "A1", False)]
    only_changes = update(first(), text(A1=None, B2=None, C3=None))
    assert [question.yes for question in only_changes.questions] == [False] * 3
    kept = update(first(), text(D4=None), missing=False).draft
    assert len(kept.scenario.flights) == 4 and not update(kept, text(D4=None)).questions


def test_the_next_days_list_adds_its_flights_under_longer_names():
    result = update(first(), text("2027-03-19"))
    assert not result.questions and not result.changed and len(result.other_days) == 4
    assert [each.name for each in result.new] == [f"{name} (19 Mar)" for name in ROWS]
    again = update(result.draft, text("2027-03-19", B2="B2,IL76,07:45,10:00"))
    assert [each.row.name for each in again.changed] == ["B2 (19 Mar)"] and not again.new


def test_a_shuttles_visits_pair_by_time_though_the_first_has_left_the_list():
    visits = [f"UN1,DH8D,{hour:02}:00,{hour + 1:02}:00\n" for hour in (6, 10, 14, 18)]
    draft = first(f"{DAY}\n{HEAD}{''.join(visits[:3])}")
    result = update(draft, f"{DAY}\n{HEAD}{visits[1].replace('10:00', '10:20')}{visits[2]}{visits[3]}")
    assert [(each.row.name, each.cells) for each in result.changed] == [("UN1 (2)", {"eta": f"{DAY} 10:20"})]
    assert [each["eta"] for each in result.new] == [f"{DAY} 18:00"]
    landed = typed(first(), "A1", actual_landing="06:00")
    assert [each.name for each in update(landed, text(A1="A1,C130,13:00,15:00")).new] == ["A1 (18 Mar)"]


def test_a_flight_a_day_later_or_under_another_name_is_a_question():
    later = text(B2="B2,IL76,2027-03-19 07:00,10:00")
    assert asked(update(first(), later)) == [("moved", "B2", True)]
    assert row(update(first(), later).draft, "B2")["eta"] == "2027-03-19 07:00"
    assert len(update(first(), later, moved=False).new) == 1
    renamed = update(typed(first(), "B2", priority="4"), text(B2="X9,IL76,07:00,10:00"), renamed=True)
    assert row(renamed.draft, "X9")["priority"] == "4" and len(renamed.draft.rows) == 4


def test_a_cell_that_cannot_be_read_spoils_no_good_one():
    result = update(first(), text(B2="B2,IL76,ask them,10:00", E5="E5,Zeppelin,15:00,16:00"))
    assert row(result.draft, "B2")["eta"] == f"{DAY} 07:00" and result.changed[0].unread == {"eta": "ask them"}
    assert not result.changed[0].cells
    assert [problem.row for problem in result.draft.reading.skipped] == [5]


def test_rows_that_cannot_be_read_are_not_added_twice():
    data = text(E5="E5,C130,soon,", F6="E5,C130,0001-01-01 00:00,", G7=",C130,16:00,")
    assert not update(first(data), data).new


def test_a_list_without_etds_keeps_each_flights_cargo_time_and_facts_move_now():
    draft = replace(first(), now=to_minute(f"{DAY} 05:00"))
    after = update(draft, f"{DAY}\nFlight,Type,ETA,ATA\nA1,C130,06:00,06:04\nB2,IL76,11:00,\n").draft
    assert after.scenario.flights[1].cargo_time == 180 and after.now == to_minute(f"{DAY} 06:04")


def test_a_scenario_that_never_had_a_list_and_one_in_another_zone():
    old = Draft(tuple(Row(each.cells) for each in first().rows))
    result = update(old, text(B2="B2,IL76,07:30,10:00", D4=None))
    assert len(result.changed) == 1 and asked(result) == [("missing", "D4", True)]
    moved = edits.move_to_zone(first(), "Asia/Kathmandu")
    result = update(moved, "All times UTC\n" + text(B2="B2,IL76,07:30,10:00"))
    assert not result.questions and [each.cells for each in result.changed] == [{"eta": f"{DAY} 13:15"}]


@pytest.mark.parametrize("seed", range(25))
def test_without_edits_an_update_gives_the_flights_of_the_new_list(seed):
    rng = random.Random(seed)
    visits = {(f"F{rng.randrange(12)}", 60 * rng.randrange(1, 20)) for _ in range(25)}

    def listing(visits):
        lines = (f"{name},C130,{eta // 60}:{eta % 60:02},{eta // 60 + 2}:00\n" for name, eta in sorted(visits))
        return f"{DAY}\n{HEAD}{''.join(lines)}"

    def times(draft):
        return sorted((one.name.split()[0], one.eta, one.etd) for one in draft.scenario.flights)

    later = {(name, eta + rng.choice((0, 0, 20, -15))) for name, eta in sorted(visits) if rng.random() < 0.85}
    later |= {(f"F{rng.randrange(16)}", 60 * rng.randrange(1, 20) + 30) for _ in range(4)}
    after = update(first(listing(visits)), listing(later), missing=True).draft
    assert times(after) == times(first(listing(later)))
    stored, _ = from_json(to_json(Workspace("x", Version(after))))
    again = update(stored.current.draft, listing(later))
    assert not (again.new or again.changed or again.questions)


def test_adding_a_list_lengthens_names_that_are_taken():
    assert len(appended(first(), first().rows).scenario.flights) == 8


ODD = "Kennung;Type;STA;Ground time\nA;HK 850;06:00;17\nB;Zeppelin;07:00;20\n"


def answered():
    uploading = Uploading(ODD, Site(), {})
    assert uploading.waiting and uploading.asked == {"column"}
    uploading.answer_for("columns", "Kennung", "flight")
    assert {"date", "unit", "type"} <= uploading.asked and uploading.asked_types["HK 850"][0] == "H25B"
    uploading.answer(date=DAY)
    uploading.answer_for("units", "Ground time", "minutes")
    uploading.answer_for("types", "HK 850", "H25B")
    assert not uploading.waiting and len(uploading.upload.cells.flights) == 1
    for figure in ("wingspan", "length"):
        uploading.give_size("Zeppelin", figure, 30)
    assert len(uploading.upload.cells.flights) == 2
    return uploading


def test_answers_are_used_again_for_a_list_of_the_same_kind():
    uploading = answered()
    site, remembered = uploading.site, json.loads(json.dumps(uploading.answers()))
    again = Uploading(ODD, site, remembered)
    assert again.reuses_answers and again.upload.cells.flights == uploading.upload.cells.flights
    dated = Uploading("Friday 19 March 2027\n" + ODD, site, remembered)
    assert dated.upload.cells.flights[0].eta == to_minute("2027-03-19 06:00")
    other = Uploading("Flight,Aircraft,ETA\nA,HK 850,06:00\n", site, remembered)
    assert other.asked == {"date"} and other.upload.cells.types == {"HK 850": "H25B"}


def test_an_answer_that_cannot_be_used_changes_nothing():
    uploading = answered()
    uploading.answer(zone="Mars")
    assert "Mars" in uploading.refusal and len(uploading.upload.cells.flights) == 2
    junk = {"headers": list(uploading.upload.columns.meanings), "columns": {"Type": "x"}, "if_asked": 3, "year": "y"}
    assert Uploading(ODD, Site(), junk).asked == {"column"}
