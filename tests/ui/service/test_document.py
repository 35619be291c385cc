"""The scenario file, in each format and across changes of the catalogue."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from builders import START, plan_of, visit
from desks import open_desk

from relief_core import Hangar, InputError, Site, check, to_minute
from relief_ui.service.workspace import Draft, Planned, Version, Workspace, alternatives, telling
from relief_ui.service.workspace.document import from_json, to_json
from relief_ui.service.workspace.model import rows_of
from relief_ui.service.workspace.records import Entry, Slot

FORMATS = Path(__file__).parents[2] / "formats"
STORED = (FORMATS / "scenario-1.json").read_text(encoding="utf-8")


def drafts_in(data):
    return [data, *([data["plan_made_for"]] if "plan_made_for" in data else []), *data["alternatives"]]


def two_abreast(code, apart):
    """A document with a plan and one alternative, in which two of this type stand this far apart."""
    cells = ({"flight": name, "aircraft": code, "eta": "2027-03-08 06:00", "cargo_time": "1:00"} for name in "AB")
    draft = Draft(rows_of(cells), Site(hangar=Hangar(clearance=0, wall_clearance=0)))
    plan = plan_of(draft.scenario, visit("A", 30, 1, 0, 60), visit("B", 30 + apart, 1, 10, 70))
    data = json.loads(to_json(alternatives.keep(Workspace("Two", Version(draft, Planned(draft, plan))), "Kept")))
    for entry in drafts_in(data):
        entry["plan"]["moves"] = [
            {"time": one[event], "flight": one["flight"], "direction": event.removeprefix("roll_")}
            for event in ("roll_in", "roll_out")
            for one in entry["plan"]["flights"]
        ]
    return data


def test_format_1_opens_whole():
    workspace, notes = from_json(STORED)
    current, baseline, data = workspace.current, workspace.alternatives[workspace.baseline], json.loads(STORED)
    assert not notes and workspace.name == "Format 1"
    assert [row.cells for row in current.draft.rows] == data["flights"] and not current.up_to_date
    assert [row.cells for row in current.planned.draft.rows] == data["plan_made_for"]["flights"]
    assert current.draft.now == to_minute("2027-03-08T11:45+05:45") and current.draft.site.hangar.width == 120.5
    assert not check(current.planned.scenario, current.planned.plan) and baseline.plan == current.planned.plan
    assert baseline.plan.cost == 4560 and workspace.told == baseline.slots
    assert [row.id for row in current.draft.rows] == [row.id for row in baseline.draft.rows] == [1, 2, 3, 4, 5]
    assert from_json(to_json(workspace)) == (workspace, [])


def test_format_2_opens_whole():
    workspace, notes = from_json((FORMATS / "scenario-2.json").read_text(encoding="utf-8"))
    current = workspace.current
    assert not notes and current.up_to_date and current.planned.plan.cost == 100 and workspace.baseline == "Dawn"
    assert [(row.id, row.name) for row in current.draft.rows] == [*enumerate("ABCD", 1), (2**47, "WFP7")]
    assert current.draft.rows[0].listed == {
        k: v for k, v in current.draft.rows[0].cells.items() if k != "actual_landing"
    }
    assert (workspace.threshold, workspace.follows_clock, workspace.answers) == (4, True, {"types": {"Herc": "C130"}})
    assert workspace.log[4] == Entry(START + 5, "D is cancelled.") and len(workspace.log) == 8
    assert [notice.slot.flight for notice in telling.to_tell(workspace)] == ["B", "WFP7", "D"]
    assert from_json(to_json(workspace)) == (workspace, [])


def test_free_text_of_format_1_stays_free_text_under_names_that_are_now_understood():
    data = json.loads(STORED)
    free = {"places": "Far end", "needs": "2 forklifts", "tonnes": "12", "cancelled": "yes", "status": "Cancelled"}
    free |= {"latest_landing": "2027-03-08 06:00", "parked_at": "home", "actual_place": "?", "tonnes (kept)": "13"}
    for entry in drafts_in(data):
        entry["flights"] = [row | free for row in entry["flights"]]
    workspace, notes = from_json(json.dumps(data))
    before, after = from_json(STORED)[0].current.planned, workspace.current.planned
    assert not notes and after.plan == before.plan == workspace.alternatives["Baseline"].plan
    for old, new in zip(before.scenario.flights, after.scenario.flights, strict=True):
        assert replace(new, extras=old.extras) == old
        assert [text for _, text in new.extras[1:]] == list(free.values())
    assert from_json(to_json(workspace))[0] == workspace


def test_ids_lists_answers_and_records_are_kept():
    workspace, _ = from_json(STORED)
    first, second, *rest = workspace.current.draft.rows
    rows = (replace(first, id=2**48, listed=first.cells), replace(second, listed={"flight": "Was"}), *rest)
    workspace = replace(
        workspace,
        current=replace(workspace.current, draft=replace(workspace.current.draft, rows=rows)),
        answers={"types": {"Herc": "C130"}, "ranks": True},
        receipts={"page": 4},
        log=(Entry(START, "=Booked"),),
        told={9: Slot("GONE", "served", START, START + 60, "4-5")},
        threshold=0,
        follows_clock=True,
    )
    again, _ = from_json(to_json(workspace))
    assert again == workspace and again.receipts == {"page": 4}
    assert [row.id for row in again.current.draft.rows] == [2**48, 2, 3, 4, 5]


@pytest.mark.parametrize("version", [1, 2])
def test_a_plan_whose_aircraft_has_grown_opens_and_says_why_it_is_out_of_date(version):
    # The V-22 was 14.0 m wide in the catalogue of format 1. In format 2, any type may have had any size.
    code, was, now = ("V22", 14, 25.8) if version == 1 else ("C130", 20, 40.4)
    data = two_abreast(code, was + 1) | {"format": version}
    for entry in drafts_in(data):
        entry["plan_types"][code]["wingspan"] = was
        if version == 1:
            del entry["plan_types"], entry["row_ids"], entry["listed"]
    workspace, notes = from_json(json.dumps(data))
    current = workspace.current
    assert len(notes) == 1 and f"the wingspan of {code} is now {now} m, not {was} m" in notes[0]
    assert current.planned.plan == workspace.alternatives["Kept"].plan and current.planned.plan.cost == 20
    assert not current.up_to_date and check(current.draft.scenario, current.planned.plan)
    assert from_json(to_json(workspace)) == (workspace, notes)
    resumed = alternatives.work_on(workspace, "Kept").current
    assert not resumed.up_to_date and resumed.draft.scenario.flights[0].aircraft.wingspan == now


def test_such_a_plan_is_replaced_by_a_valid_one_and_the_log_says_why(tmp_path):
    desk = open_desk(tmp_path)
    desk.workspace, _ = from_json(json.dumps(two_abreast("V22", 15) | {"format": 1}))
    desk.plan()
    assert not desk.out_of_date and not check(desk.draft.scenario, desk.planned.plan)
    assert "the wingspan of V22 is now 25.8 m, not 14 m" in desk.workspace.log[0].text


def test_a_plan_with_room_for_the_grown_aircraft_stays_up_to_date():
    workspace, notes = from_json(json.dumps(two_abreast("V22", 30) | {"format": 1}))
    assert workspace.current.up_to_date and not notes


def test_a_plan_of_a_type_that_left_the_catalogue_is_kept():
    workspace, notes = from_json(json.dumps(two_abreast("V22", 30)).replace("V22", "QQ9"))
    assert workspace.current.planned.plan.cost == 20 and "QQ9 is no longer in it" in notes[0]


def test_a_plan_that_was_tampered_with_is_left_out_and_a_proof_is_not_believed():
    data = json.loads(to_json(from_json(STORED)[0]))
    data["plan"]["flights"][1]["x"] = 0
    data["alternatives"][0]["plan"] |= {"status": "optimal", "bound": 4560}
    assert from_json(json.dumps(data))[0].alternatives["Baseline"].plan.status == "optimal"
    workspace, notes = from_json(json.dumps(data), trust_proofs=False)
    assert workspace.current.planned is None and len(notes) == 1
    assert workspace.alternatives["Baseline"].plan.status == "feasible"


@pytest.mark.parametrize(
    "text",
    [
        *("", "[]", '{"kind": "other"}'),
        *(json.dumps(json.loads(STORED) | fault) for fault in ({"format": 3}, {"log": [{}]}, {"told": 7})),
    ],
    ids=range(6),
)
def test_what_is_no_scenario_of_this_release_is_refused(text):
    with pytest.raises(InputError):
        from_json(text)
