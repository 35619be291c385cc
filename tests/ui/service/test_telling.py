"""Who must be told, and the log."""

import io
from dataclasses import replace

import pytest
from builders import START
from desks import at, listed_row, open_desk, reopened
from openpyxl import load_workbook

from relief_core import Period, Stand
from relief_core.exports import plan_workbook
from relief_ui.service.workspace import due, edits, journal, telling


@pytest.fixture
def desk(tmp_path):
    return open_desk(tmp_path, listed_row("A", 0, priority="9"), listed_row("B", 60), listed_row("C", 300))


def notices(desk):
    return {notice.slot.flight: notice.change for notice in telling.to_tell(desk.workspace)}


def tell(desk, *names):
    told = [one for one in telling.to_tell(desk.workspace) if one.slot.flight in names]
    desk.keep(lambda workspace: telling.ticked(workspace, told), words=telling.told_words(told))


def put(desk, name, **cells):
    desk.edit(lambda draft: edits.set_cells(draft, {desk.id_of(name): cells}))


def test_it_builds_up_across_edits_and_a_restart_until_each_is_ticked_off(desk, tmp_path):
    assert notices(desk) == {}
    put(desk, "A", cargo_time="1:30", etd=at(90))
    put(desk, "C", eta=at(320))
    assert notices(desk) == {
        "A": "takes off 07:30 (30 min later)",
        "B": "lands 07:30 (30 min later), takes off 08:30 (30 min later)",
        "C": "lands 11:20 (20 min later), takes off 12:20 (20 min later)",
    }
    tell(desk, "B")
    assert list(notices(reopened(desk, tmp_path))) == ["A", "C"]


def test_an_undo_leaves_nobody_to_phone_but_those_who_were_told_meanwhile(desk):
    put(desk, "A", cargo_time="1:30")
    desk.undo()
    assert notices(desk) == {}
    desk.redo()
    tell(desk, "B")
    desk.undo()
    [notice] = telling.to_tell(desk.workspace)
    assert notice.message == (
        "B (C130) lands 8 Mar 07:00, parks on stand 1 and takes off 8 Mar 08:00. "
        "This replaces your landing at 8 Mar 07:30. Times in UTC. Please confirm."
    )


def test_small_changes_are_left_out_until_they_add_up(desk):
    desk.keep(lambda workspace: replace(workspace, threshold=15))
    put(desk, "A", cargo_time="1:14")
    assert "B" not in notices(desk)
    put(desk, "A", cargo_time="1:15")
    assert notices(desk)["B"].startswith("lands 07:15")


def test_a_lost_slot_is_told_and_a_rename_or_a_fact_is_not(desk):
    put(desk, "A", cargo_time="1:30")
    tell(desk, "A", "B")
    put(desk, "B", flight="B2")
    desk.edit(lambda draft: due.confirm(draft, desk.id_of("C"), "takeoff", START + 400))
    assert notices(desk) == {}
    desk.undo()
    put(desk, "B2", latest_landing=at(60), priority="0.01")
    assert notices(desk) == {"B2": "is turned away"}
    desk.edit(lambda draft: edits.remove(draft, {desk.id_of("B2")}))
    assert notices(desk) == {"B": "is cancelled (had 8 Mar 07:30)"}


def test_a_flight_cancelled_at_the_desk_is_told_unless_its_own_list_cancels_it(tmp_path):
    desk = open_desk(tmp_path, listed_row("A", 0), listed_row("B", 120, cancelled="yes"), listed_row("C", 300))
    desk.edit(lambda draft: edits.cancel(draft, {desk.id_of("C")}))
    assert notices(desk) == {"C": "is cancelled (had 8 Mar 11:00)"}
    tell(desk, "C")
    assert notices(desk) == {}


def test_the_log_has_every_step_in_plain_words_and_outlasts_undo_and_a_restart(desk, tmp_path):
    put(desk, "C", eta=at(320))
    desk.undo()
    desk.edit(lambda draft: due.confirm(draft, desk.id_of("A"), "roll_in", START, "1"))
    desk.edit(lambda draft: edits.add(draft, [listed_row("=SUM(1)", 500)]))
    desk.change_site(replace(desk.site, stands=(Stand(name="1", closed=(Period(START + 900, START + 960),)),)))
    workspace = reopened(desk, tmp_path).workspace
    texts = [entry.text for entry in workspace.log]
    assert texts == [
        "C has the new ETA 8 Mar 11:20 (was 8 Mar 11:00).",
        "Undo: C has the new ETA 8 Mar 11:00 (was 8 Mar 11:20).",
        "A parked at 8 Mar 06:00; its place is stand 1.",
        "Added =SUM(1) (C130, ETA 8 Mar 14:20).",
        "Site changed. Added a closure: Stand 1 from 8 Mar 21:00 to 8 Mar 22:00.",
    ]
    book = plan_workbook(desk.planned.scenario, desk.planned.plan, {"Log": journal.log_sheet(workspace)})
    assert [text for _, text in load_workbook(io.BytesIO(book))["Log"].values] == ["Entry", *texts]
