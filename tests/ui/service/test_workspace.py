"""Edits of the flight list."""

from builders import START

from relief_ui.service.workspace import Draft, Row, edits

ROW = Row(
    {
        "flight": "A",
        "aircraft": "C130",
        "eta": "2027-03-08 06:00",
        "cargo_time": "2:00",
        "landing_slot": "2027-03-08 06:10",
    }
)
DRAFT = Draft((ROW,))


def test_a_typed_cell_takes_its_clean_form_or_stays_as_typed():
    assert edits.type_into(DRAFT, ROW.id, "eta", "0545").rows[0]["eta"] == "2027-03-08 05:45"
    assert edits.type_into(DRAFT, ROW.id, "eta", "later").rows[0]["eta"] == "later"


def test_a_copy_has_a_new_name_and_no_promise():
    copied = edits.copy(edits.copy(DRAFT, {ROW.id}), {ROW.id})
    assert [(row.name, row["landing_slot"][-5:]) for row in copied.rows] == [("A", "06:10"), ("A-3", ""), ("A-2", "")]


def test_a_shift_is_real_time_across_a_clock_change():
    moved = edits.move_to_zone(edits.shift(DRAFT, {ROW.id}, 19 * 24 * 60 + 18 * 60), "Europe/Berlin")
    assert moved.rows[0]["eta"] == "2027-03-28 01:00"
    assert edits.shift(moved, {ROW.id}, 60).rows[0]["eta"] == "2027-03-28 03:00"


def test_recording_a_fact_changes_only_its_cell_and_now():
    recorded = edits.record(DRAFT, ROW.id, "landing", START - 20)
    assert recorded.rows[0].cells == {**ROW.cells, "actual_landing": "2027-03-08 05:40"}
    assert recorded.now == START - 20
    assert edits.record(recorded, ROW.id, "landing", START - 30).now == START - 20
