"""A desk's edits, receipts and solves. The pool is played by hand, so that no test waits for a planner."""

from dataclasses import replace

import pytest
from builders import plan_of, visit

from relief_core import Hangar, Site, Violation
from relief_ui.service.settings import Settings
from relief_ui.service.solving import Job
from relief_ui.service.store import Store
from relief_ui.service.workspace import Desk, Draft, Planned, Version, Workspace, edits, replanning
from relief_ui.service.workspace.document import from_json
from relief_ui.service.workspace.effect import effect_between
from relief_ui.service.workspace.model import numbered_rows
from relief_ui.service.workspace.saving import Saver

TIMES = {"aircraft": "C130", "eta": "2027-03-08 06:00", "etd": "2027-03-08 07:00", "cargo_time": "1:00"}
DRAFT = Draft(numbered_rows({"flight": name, **TIMES} for name in "ABC"), Site(hangar=Hangar(width=200)))


class HandPool:
    crowded, rush, warm = False, False, True

    def __init__(self):
        self.jobs = []

    def submit(self, visitor, *_, seconds, **__):
        self.jobs.append(Job(visitor, seconds, False))
        return self.jobs[-1]


def plan(draft=DRAFT, delays=(0, 10, 20), **more):
    """A flight whose delay is None is turned away."""
    rows = enumerate(zip(draft.rows, delays, strict=True))
    visits = [visit(row.name, 30 + 60 * n, 3, late, late + 60) for n, (row, late) in rows if late is not None]
    return replace(plan_of(draft.scenario, *visits), **more)


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setattr(replanning, "_FOLLOW_UP_DELAY_SECONDS", -1)
    return HandPool()


@pytest.fixture
def store(tmp_path):
    return Store(Settings(data_dir=tmp_path))


def seated(pool, store, shown=None):
    desk = Desk(Workspace("Day", Version(DRAFT, Planned(DRAFT, shown or plan()))), pool, "me", Saver(store, "me"))
    desk.plan()
    return desk


def answer(desk, pool, found):
    desk.tend()
    pool.jobs[-1].finish(found)
    desk.collect()


def type_priority(desk, text):
    desk.edit(lambda draft: edits.type_into(draft, 1, "priority", text))


def test_an_edit_that_is_sent_again_is_done_once_even_after_a_restart(pool, store):
    desk = seated(pool, store)
    desk.receive("page", 1, lambda: type_priority(desk, "2"))
    desk.receive("page", 2, lambda: type_priority(desk, "3"))
    saved = store.load(desk.saver.token)
    again = Desk(from_json(saved.document)[0], pool, "me", Saver(store, "me", saved))
    again.receive("page", 1, lambda: type_priority(again, "2"))
    assert again.draft.rows[0]["priority"] == "3"
    again.receive("another page", 1, lambda: type_priority(again, "4"))
    assert again.draft.rows[0]["priority"] == "4"


def test_an_undone_edit_is_not_done_again_when_it_is_resent(pool, store):
    desk = seated(pool, store)
    desk.receive("page", 1, lambda: type_priority(desk, "2"))
    desk.undo()
    desk.receive("page", 1, lambda: type_priority(desk, "2"))
    assert desk.draft == DRAFT


def test_a_provisional_plan_is_replaced_without_a_click(pool, store):
    desk = seated(pool, store, plan(stats={"provisional": True}))
    pool.warm = False
    assert not desk.tend() and not pool.jobs
    pool.warm = True
    answer(desk, pool, plan(stats={"provisional": True}))
    assert desk.provisional and desk.follow_up is not None
    answer(desk, pool, better := plan(delays=(0, 4, 8)))
    assert desk.planned.plan == better
    assert not desk.provisional and desk.follow_up is None


def test_the_search_behind_a_plan_waits_until_a_rush_is_over(pool, store):
    desk = seated(pool, store, plan(stats={"provisional": True}))
    pool.rush = True
    assert not desk.tend() and not pool.jobs
    pool.rush = False
    desk.tend()
    assert len(pool.jobs) == 1


def test_a_provisional_plan_that_the_planner_cannot_beat_stays_and_loses_its_mark(pool, store):
    desk = seated(pool, store, plan(stats={"provisional": True}))
    answer(desk, pool, plan(delays=(0, 30, 40)))
    assert desk.planned.plan.flights == plan().flights
    assert not desk.provisional and desk.follow_up is None


def test_a_planner_that_cannot_load_is_not_waited_for(pool, store):
    desk = seated(pool, store, plan(stats={"provisional": True}))
    answer(desk, pool, plan(stats={"provisional": True}, warnings=("Numba is missing.",)))
    assert desk.planned.plan.warnings == ("Numba is missing.",)
    assert not desk.provisional and desk.follow_up is None


@pytest.mark.parametrize(("delays", "taken"), [((0, 500, 999), False), ((0, 500, 900), True)])
def test_the_search_after_an_edit_moves_flights_only_for_a_real_gain(pool, store, delays, taken):
    desk = seated(pool, store)
    type_priority(desk, "2")
    answer(desk, pool, mended := plan(desk.draft, (0, 500, 1000)))
    assert desk.solving is None and not desk.out_of_date
    answer(desk, pool, found := plan(desk.draft, delays, bound=7))
    assert desk.planned.plan.flights == (found if taken else mended).flights
    assert desk.planned.plan.bound == 7
    assert from_json(store.load(desk.saver.token).document)[0].current.planned.plan.flights == desk.planned.plan.flights


def test_a_dearer_plan_that_keeps_a_promise_is_taken(pool, store):
    desk = seated(pool, store)
    type_priority(desk, "2")
    answer(desk, pool, plan(desk.draft, notes=(Violation("promise", ("C",), "C lands after its slot."),)))
    answer(desk, pool, kept := plan(desk.draft, (50, 60, 0)))
    assert desk.planned.plan == kept


def test_an_edit_cancels_the_search_for_the_draft_before_it(pool, store):
    desk = seated(pool, store, plan(stats={"provisional": True}))
    desk.tend()
    type_priority(desk, "2")
    assert [job.state for job in pool.jobs] == ["failed", "queued"]


@pytest.mark.parametrize(
    ("delays", "text", "names"),
    [
        ((0, 25, 40), "2 flights later, 35 min in all, none turned away", "BC"),
        ((0, 5, 20), "1 flight 5 min earlier, none turned away", "B"),
        ((0, 70, None), "1 flight 1 h later, C turned away", "BC"),
        ((0, 10, 20), "no flight moved", ""),
    ],
)
def test_the_effect_of_an_edit_in_one_line(delays, text, names):
    effect = effect_between(Planned(DRAFT, plan()), Planned(DRAFT, plan(delays=delays)))
    assert (effect.text, "".join(effect.changed)) == (text, names)


def test_a_renamed_flight_has_not_changed():
    renamed = edits.type_into(DRAFT, 2, "flight", "Z")
    assert not effect_between(Planned(DRAFT, plan()), Planned(renamed, plan(renamed))).changed
