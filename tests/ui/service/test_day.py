"""The clock, due movements, no-shows, promises and bookings."""

from dataclasses import replace

import pytest
from builders import START
from desks import at, listed_row, open_desk, reopened

from relief_core import InputError, check
from relief_ui.service.workspace import booking, clock, due, edits, freed_room, telling


@pytest.fixture
def desk(tmp_path):
    """B waits for A, and C cannot."""
    late = listed_row("C", 30, latest_landing=at(40), priority="0.1")
    return open_desk(tmp_path, listed_row("A", 20, priority="9"), listed_row("B", 60), late)


@pytest.fixture
def set_clock(monkeypatch):
    return lambda minutes: monkeypatch.setattr(clock, "clock_time", lambda: START + minutes)


def follow_clock(desk):
    desk.keep(lambda workspace: replace(workspace, follows_clock=True))


def steps(desk):
    now = clock.present(desk.workspace)
    return [(one.flight.name, one.event, one.is_overdue(now)) for one in due.next_steps(desk.planned, desk.draft)]


def promise_until(desk, minutes):
    landings = due.promisable(desk.planned, START + minutes, clock.present(desk.workspace))
    desk.change(lambda workspace: due.promise(workspace, landings))


def test_time_that_passes_changes_no_plan_and_makes_no_fact(desk, set_clock, tmp_path):
    visits = desk.planned.plan.flights
    set_clock(0)
    follow_clock(desk)
    set_clock(30)
    assert steps(desk) == [("A", "landing", True), ("B", "landing", False)]
    desk.keep(lambda workspace: replace(workspace, threshold=9))
    again = reopened(desk, tmp_path)
    assert again.draft.now == START + 30 and not again.out_of_date and again.planned.plan.flights == visits
    assert not any(row["actual_landing"] for row in again.draft.rows)


def test_an_edit_is_planned_from_the_clock_s_time_and_an_undo_does_not_turn_it_back(desk, set_clock):
    set_clock(0)
    follow_clock(desk)
    set_clock(200)
    desk.edit(lambda draft: edits.add(draft, [listed_row("D", 150)]))
    assert desk.landings()["D"] == 200
    desk.undo()
    assert desk.draft.now == START + 200 and not desk.out_of_date


def test_a_flight_that_is_past_due_takes_a_new_eta_or_lands_late(desk, set_clock):
    set_clock(45)
    follow_clock(desk)
    desk.edit(lambda draft: due.expect_landing(draft, desk.id_of("A"), START + 200))
    assert desk.landings() == {"A": 200, "B": 60, "C": None}
    desk.edit(lambda draft: due.confirm(draft, desk.id_of("A"), "landing", START + 44))
    assert desk.landings()["A"] == 44 and steps(desk)[0][:2] == ("A", "roll_in")
    with pytest.raises(InputError, match="cannot be before that"):
        due.confirm(desk.draft, desk.id_of("A"), "takeoff", START + 40)


def test_a_delayed_departure_keeps_its_stand(desk):
    desk.edit(lambda draft: due.confirm(draft, desk.id_of("A"), "roll_in", START + 20, "1"))
    desk.edit(lambda draft: due.expect_takeoff(draft, due.next_steps(desk.planned, draft)[0], START + 130))
    assert desk.planned.plan.by_name["A"].takeoff == START + 130 and desk.landings()["B"] == 130


def test_a_no_show_s_room_goes_to_a_turned_away_flight(desk, set_clock):
    set_clock(25)
    follow_clock(desk)
    before = desk.planned
    desk.edit(lambda draft: edits.cancel(draft, {desk.id_of("A")}))
    gains = freed_room.gains(before, desk.planned, before.plan.by_name["A"])
    assert gains == ["C was turned away, and now lands at 8 Mar 06:30."]


def test_a_no_show_that_comes_after_all_can_be_recorded(desk):
    desk.edit(lambda draft: edits.cancel(draft, {desk.id_of("A")}))
    [step] = [one for one in due.unexpected(desk.planned) if one.flight.name == "A"]
    assert not step.is_overdue(START + 300)
    desk.edit(lambda draft: due.confirm(draft, step.row.id, "landing", START + 300))
    assert desk.landings()["A"] == 300


def test_a_promised_flight_is_offered_the_room_and_not_moved_into_it(desk, set_clock):
    promise_until(desk, 500)
    set_clock(45)
    follow_clock(desk)
    room = desk.planned.plan.by_name["A"]
    desk.edit(lambda draft: edits.cancel(draft, {desk.id_of("A")}))
    [taker] = freed_room.takers(desk.planned, room)
    assert desk.landings()["B"] == 80 and (taker.name, taker.landing) == ("B", START + 60)
    desk.edit(lambda draft: freed_room.give(draft, taker))
    assert desk.landings()["B"] == 60


def test_promising_landings_up_to_a_time_freezes_only_those(desk):
    plan = desk.planned.plan
    promise_until(desk, 79)
    assert desk.planned.plan is plan and [row["landing_slot"] for row in desk.draft.rows] == [at(20), "", ""]
    desk.edit(lambda draft: edits.add(draft, [listed_row("VIP", 10, priority="100")]))
    assert desk.landings() == {"A": 20, "B": 140, "C": None, "VIP": 80}


@pytest.mark.parametrize(
    ("now", "text", "expected"),
    [
        (None, "15:00", "2027-03-08 15:00"),
        (None, "2330", "2027-03-08 23:30"),
        (None, "05:00", "2027-03-08 05:00"),
        (-240, "15:00", "2027-03-08 15:00"),
        (1000, "01:00", "2027-03-09 01:00"),
        (400, "12:30", "2027-03-08 12:30"),
        (400, "2027-03-11 05:00", "2027-03-11 05:00"),
    ],
)
def test_a_bare_time_is_the_next_one_or_on_the_list_s_day(desk, now, text, expected):
    current = replace(desk.workspace.current, draft=replace(desk.draft, now=now and START + now))
    assert at(clock.read_coming(text, replace(desk.workspace, current=current)) - START) == expected


def offers_for(desk, eta):
    _, flight = booking.read_new(desk.draft, listed_row("ASKED", eta).cells)
    return booking.answer(desk.planned, flight, clock.present(desk.workspace)).offers


def book(desk, offer):
    row, _ = booking.read_new(desk.draft, booking.offered_cells(offer, "WFP7"))
    desk.change(
        lambda workspace: booking.book(workspace, desk.planned, offer, row), words=booking.booking_words(offer, row)
    )


@pytest.mark.parametrize(("choice", "landings"), [(0, (20, 80, 140)), (1, (70, 130, 10))])
def test_a_booking_is_the_very_plan_that_was_offered_and_one_step_of_undo(desk, tmp_path, choice, landings):
    book(desk, offers_for(desk, 10)[choice])
    again = reopened(desk, tmp_path)
    assert again.landings() == dict(zip(("A", "B", "WFP7"), landings, strict=True)) | {"C": None}
    assert again.draft.rows[-1]["landing_slot"] == at(landings[2]) and not again.out_of_date
    assert not check(again.planned.scenario, again.planned.plan)
    assert any(one.message.startswith("WFP7 (C130) lands") for one in telling.to_tell(again.workspace))
    assert again.workspace.log[0].text.startswith("Booked WFP7 (C130), and promised it a landing")
    desk.undo()
    assert desk.landings() == {"A": 20, "B": 80, "C": None}


def test_the_first_flight_of_an_empty_list_can_be_booked(tmp_path):
    desk = open_desk(tmp_path)
    base, (row, flight) = (
        booking.base_of(desk.workspace.current),
        booking.read_new(desk.draft, listed_row("A", 10).cells),
    )
    for offer in (booking.emergency_answer(base, flight, None).keeping, booking.answer(base, flight, None).offers[0]):
        booked = booking.book(desk.workspace, base, offer, row).current
        assert booked.up_to_date and booked.planned.plan.by_name["A"].landing == START + 10


def test_an_offer_that_the_clock_has_passed_cannot_be_booked(desk, set_clock):
    set_clock(0)
    follow_clock(desk)
    offers = offers_for(desk, 10)
    set_clock(15)
    with pytest.raises(InputError, match="no longer there"):
        book(desk, offers[1])
    book(desk, offers[0])
    assert desk.landings()["WFP7"] == 140
