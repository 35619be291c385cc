"""The rule that a revised plan keeps the past."""

from collections.abc import Iterator

from relief_core.checker.finding import Setting
from relief_core.checker.past.settled import Past, Settled
from relief_core.model import EVENT_WORDS, EVENTS, Plan, Violation, Visit, work_begins

# The step that each event belongs to, and what is settled along with it.
_STEPS = {
    "landing": ("landing", "landing_runway"),
    "roll_in": ("place", "place", "position"),
    "roll_out": ("roll_out",),
    "takeoff": ("takeoff", "takeoff_runway"),
}


def check_past(setting: Setting, plan: Plan, past: Past) -> Iterator[Violation]:
    """The plan keeps all that is assumed to have happened, and puts nothing else before now but what facts imply."""
    if past.now is not None:
        for visit in plan.flights:
            for text in _faults(setting, visit, past.flights.get(visit.flight) or Settled(), past.now):
                yield Violation("past", (visit.flight,), f"{visit.flight}'s {text}.")


def _faults(setting: Setting, visit: Visit, settled: Settled, now: int) -> Iterator[str]:
    for event in EVENTS:
        time, (step, *details) = getattr(visit, event), _STEPS[event]
        if step in settled.assumed:
            if any(getattr(settled, key) != getattr(visit, key) for key in (event, *details)):
                when = setting.at(getattr(settled, event))
                yield f"{EVENT_WORDS[event]} at {when} has happened, and the plan changes it"
        elif time is not None and time < now and not setting.happened(visit.flight, event):
            yield f"{EVENT_WORDS[event]} is newly put at {setting.at(time)}, which is in the past"
    if visit.status != "served" or setting.happened(visit.flight, "roll_out") or not setting.site.resources:
        return
    work = work_begins(setting.flight(visit), visit)
    if work is not None and work != settled.work and (settled.work is not None or work < now):
        yield f"cargo work is newly put at {setting.at(work)}, though that is settled or in the past"
