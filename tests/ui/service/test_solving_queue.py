import pytest

from relief_ui.service.settings import Settings
from relief_ui.service.solving import Busy, Job, waiting
from relief_ui.service.solving import job as job_module
from relief_ui.service.solving.waiting import WaitingLine


def join(line, visitor, seconds=1, heavy=False):
    job = Job(visitor, seconds, heavy)
    line.join(job)
    return job


def take_all(line):
    return list(iter(lambda: line.take(0), None))


def test_quick_jobs_overtake_a_long_one_until_it_has_waited_its_own_length():
    line = WaitingLine(Settings())
    fresh, old, quick = join(line, "a", 60), join(line, "b", 60), join(line, "c")
    old.submitted -= 60
    assert take_all(line) == [old, quick, fresh]


def test_a_rush_takes_several_visitors_and_passes(monkeypatch):
    line = WaitingLine(Settings())
    for visitor, seconds in (("a", 1), ("b", 1), ("a", 1), ("c", 1), ("d", 60)):
        join(line, visitor, seconds)
    assert not line.rush
    join(line, "d")
    assert line.rush
    monkeypatch.setattr(waiting, "RUSH_SECONDS", 0)
    assert not line.rush


def test_long_jobs_leave_a_worker_free_and_one_heavy_job_runs_at_a_time():
    line = WaitingLine(Settings(workers=3))
    heavy, next_heavy = join(line, "a", 10, heavy=True), join(line, "b", 20, heavy=True)
    long, _ = join(line, "c", 30), join(line, "d", 40)
    assert take_all(line) == [heavy, long]
    quick = join(line, "e")
    assert take_all(line) == [quick]
    line.release(heavy)
    assert take_all(line) == [next_heavy]


def test_the_queue_is_bounded_and_keeps_room_for_quick_jobs():
    line = WaitingLine(Settings(queue=2))
    join(line, "a", 60)
    with pytest.raises(Busy, match="other people's"):
        join(line, "b", 60)
    join(line, "b")
    with pytest.raises(Busy, match="other people's"):
        join(line, "c")


@pytest.mark.parametrize("leave", [Job.cancel, Job.stop])
def test_a_visitor_has_a_share_of_the_queue_and_leaving_frees_it(leave):
    line = WaitingLine(Settings(queue=32))
    first, *others = (join(line, "a") for _ in range(4))
    with pytest.raises(Busy, match="You have several"):
        join(line, "a")
    leave(first)
    assert (first.wait(0), first.state) == (True, "failed")
    others += [join(line, "a"), join(line, "b")]
    assert take_all(line) == others


def test_an_untouched_job_leaves_the_queue(monkeypatch):
    line = WaitingLine(Settings())
    touched, untouched = join(line, "a"), join(line, "b")
    later = untouched.submitted + job_module.ABANDONED_SECONDS + 1
    monkeypatch.setattr(job_module.time, "monotonic", lambda: later)
    touched.touch()
    assert line.take(0) is touched
    assert untouched.state == "failed"
