"""What is typed into the flight table, and a day of facts that never leaves the desk without a plan."""

from dataclasses import replace

import pytest

from relief_core import Site, check, to_minute
from relief_core.files import SKIP
from relief_core.model import Resource, Stand
from relief_ui.service.solving import Job
from relief_ui.service.workspace import Desk, Draft, Version, Workspace, edits
from relief_ui.service.workspace.model import numbered_rows

SITE = Site(hangar=None, stands=(Stand(name="1"), Stand(name="2")), resources=(Resource(name="Teams", count=2),))


def at(clock):
    return to_minute(f"2027-03-08 {clock}")


def draft_of(*flights, now=None, **cells):
    rows = (
        {"flight": name, "aircraft": "C130", "eta": f"2027-03-08 {eta}", "etd": f"2027-03-08 {etd}", **cells}
        for name, eta, etd in flights
    )
    return Draft(numbered_rows(rows), SITE, now and at(now))


class InlinePool:
    crowded = rush = warm = False

    def submit(self, visitor, function, *args, seconds, **options):
        job = Job(visitor, seconds, False)
        job.finish(function(*args, on_progress=None, **options | {"time_limit": 60, "rounds": 5}))
        return job


class Shelf:
    token = None

    def save(self, workspace):
        return True


def desk_with(draft):
    desk = Desk(Workspace("Day", Version(draft)), InlinePool(), "me", Shelf())
    desk.plan()
    desk.collect()
    return desk


def after(desk, change):
    """The visits of the plan, which must be up to date and valid."""
    desk.edit(change)
    desk.collect()
    assert not desk.out_of_date and not desk.obstacles
    assert not check(desk.planned.scenario, desk.planned.plan)
    return desk.planned.plan.by_name


def typing(row, column, text):
    return lambda draft: edits.type_into(draft, row, column, text)


@pytest.mark.parametrize("cells", [{}, {"cargo_time": "0:30"}, {"landing_slot": "2027-03-08 12:20"}])
def test_a_flight_that_has_not_come_takes_a_later_eta(cells):
    desk = desk_with(draft_of(("A", "12:20", "12:50"), **cells))
    assert after(desk, lambda draft: replace(draft, now=at("12:30")))["A"].landing == at("12:20")
    visit = after(desk, typing(1, "eta", "13:00"))["A"]
    assert (visit.landing, visit.takeoff) == (at("13:00"), at("13:30"))


def test_facts_that_come_early_late_and_out_of_order_are_all_kept():
    desk = desk_with(draft_of(("A", "06:00", "08:00"), ("B", "06:30", "08:30"), ("C", "09:00", "10:00")))
    after(desk, typing(2, "actual_landing", "05:50"))
    assert desk.draft.now == at("05:50")
    after(desk, typing(1, "actual_takeoff", "06:40"))
    after(desk, typing(1, "actual_landing", "05:51"))
    after(desk, typing(1, "actual_place", "Stand 2"))
    visits = after(desk, typing(3, "actual_landing", "11:15"))
    assert [visits[name].landing for name in "ABC"] == [at("05:51"), at("05:50"), at("11:15")]
    assert (visits["A"].takeoff, visits["A"].place, desk.draft.now) == (at("06:40"), "2", at("11:15"))
    assert any(set(note.flights) == {"A", "B"} for note in desk.planned.plan.notes)


def test_a_cancelled_flight_gives_up_its_room_and_can_come_back():
    desk = desk_with(draft_of(*((name, "06:00", "08:00") for name in "ABC")))
    assert max(visit.takeoff for visit in after(desk, typing(1, "cancelled", "yes")).values()) < at("08:10")
    assert len(desk.draft.rows) == 3
    assert after(desk, typing(1, "cancelled", ""))["A"].status == "served"


def test_a_row_that_is_left_out_is_planned_once_it_is_mended():
    desk = desk_with(draft_of(("A", "06:00", "08:00"), ("B", "soon", "09:00")))
    assert desk.planned is None
    assert list(after(desk, lambda draft: edits.leave_out(draft, {2}))) == ["A"]
    assert after(desk, typing(2, "eta", "7:15"))["B"].landing == at("07:15")
    slip = edits.type_into(desk.draft, 2, "priority", "very")
    assert slip.scenario is None and not slip.rows[1][SKIP]


@pytest.mark.parametrize(
    ("old", "typed", "new"),
    [
        ("23:40", "0015", "2027-03-09 00:15"),
        ("00:10", "23:50", "2027-03-07 23:50"),
        ("06:00", "20:00", "2027-03-08 20:00"),
        ("20:00", "06:00", "2027-03-08 06:00"),
    ],
)
def test_a_time_alone_keeps_its_day_unless_it_plainly_crosses_midnight(old, typed, new):
    assert edits.type_into(draft_of(("A", old, "23:59")), 1, "eta", typed).rows[0]["eta"] == new


def test_a_fact_with_a_slip_in_its_date_does_not_move_now():
    draft = draft_of(("A", "06:00", "08:00"), now="06:10")
    assert edits.type_into(draft, 1, "actual_landing", "2027-04-08 06:05").now == at("06:10")


def test_the_first_record_sets_now_after_the_facts_that_the_list_came_with():
    draft = draft_of(("A", "06:00", "08:00"), actual_takeoff="2027-03-08 08:05")
    assert edits.record(draft, 1, "landing", at("06:02")).now == at("08:05")
