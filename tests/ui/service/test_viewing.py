"""What a view link and its board show."""

from dataclasses import replace

import pytest
from builders import START
from desks import listed_row, open_desk

from relief_core import InputError
from relief_ui.parts.link_age import link_age
from relief_ui.service.settings import Settings
from relief_ui.service.store import Store
from relief_ui.service.workspace import alternatives, clock, due, edits
from relief_ui.service.workspace.board import board_of
from relief_ui.service.workspace.document import to_json
from relief_ui.service.workspace.viewing import for_viewers, open_view


@pytest.fixture
def desk(tmp_path):
    return open_desk(tmp_path, listed_row("A", 0, priority="9"), listed_row("B", 60), listed_row("C", 300))


@pytest.fixture
def store(tmp_path):
    return Store(Settings(data_dir=tmp_path))


def test_a_live_link_follows_a_fixed_one_ages_and_neither_has_the_desk_s_own_records(desk, store):
    token = desk.saver.token
    live, fixed = store.share_live(token), store.share(token, "Day", to_json(for_viewers(desk.workspace)))
    assert open_view(store, live).workspace is open_view(store, live).workspace
    desk.change(lambda workspace: alternatives.keep(workspace, "Private idea"))
    desk.edit(lambda draft: edits.remove(draft, {desk.id_of("C")}), words="Private remark")
    assert [len(open_view(store, one).workspace.current.planned.plan.flights) for one in (live, fixed)] == [2, 3]
    shown = to_json(open_view(store, live).workspace)
    assert "Private" not in shown and token not in shown and store.load(live) is None
    link = open_view(store, fixed).link
    assert "made 3 h ago" in link_age(link, "UTC", int(link.created.timestamp() // 60) + 180)
    store.revoke(token, live)
    with pytest.raises(InputError, match="revoked"):
        open_view(store, live)


def test_the_board_tells_facts_from_assumptions_and_lists_changes(desk, store):
    token = store.share_live(desk.saver.token)

    def board():
        view = open_view(store, token)
        current = view.workspace.current
        return board_of(view.workspace, current.planned, current.draft.now, view.link.created, clock.clock_time())

    def lines(part):
        return [(line.time, line.flight, line.remark) for line in part.lines]

    desk.edit(lambda draft: replace(draft, now=START + 10))
    assert lines(board().arrivals)[0] == ("06:00", "A", "Not confirmed") and not board().changes
    assert [(spot.here, spot.remark) for spot in board().places] == [(["A"], "not confirmed")]
    for event in ("landing", "roll_in"):
        desk.edit(lambda draft, event=event: due.confirm(draft, desk.id_of("A"), event, START + 10, "1"))
    assert lines(board().arrivals) == [("06:10", "A", "Landed"), ("07:10", "B", "Changed"), ("11:00", "C", "")]
    assert [(spot.here, spot.remark) for spot in board().places] == [(["A"], "until 07:10")]
    assert ("B", "lands 07:10 (10 min later), takes off 08:10 (10 min later)") in [one[1:] for one in board().changes]
