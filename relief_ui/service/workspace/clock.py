"""Now follows the clock."""

from dataclasses import replace
from datetime import UTC, datetime

from relief_core import to_datetime, to_minute
from relief_core.files import read_time
from relief_core.model import EVENTS, Minute
from relief_ui.service.workspace.model import Draft, Planned, Version, Workspace

# read_time takes the time of day that is within this of a given time.
_HALF_DAY = 12 * 60
# A time this little before now is meant for today, and not for tomorrow.
_JUST_PAST_MINUTES = 120


def clock_time() -> Minute:
    return to_minute(datetime.now(UTC))


def present(workspace: Workspace) -> Minute | None:
    """The clock's time if now follows it, and else now as it was set."""
    draft = workspace.current.draft
    return _not_before_facts(draft, clock_time()) if workspace.follows_clock else draft.now


def read_coming(text: str, workspace: Workspace) -> Minute:
    """A time of day alone is the next such time or, while there is no now, on the list's first day."""
    draft, now = workspace.current.draft, present(workspace)
    zone = draft.site.timezone
    if now is not None:
        return read_time(text, zone, now - _JUST_PAST_MINUTES + _HALF_DAY)
    day = to_datetime(draft.start or clock_time(), zone).replace(hour=0, minute=0)
    return read_time(text, zone, to_minute(day) + _HALF_DAY)


def advanced(workspace: Workspace) -> Workspace:
    """With now moved up to the clock. Time that passes changes no plan, so one that is up to date stays so."""
    current, now = workspace.current, present(workspace)
    if now is None or (current.draft.now is not None and now <= current.draft.now):
        return workspace
    draft, planned = replace(current.draft, now=now), current.planned
    if planned is not None and current.up_to_date:
        planned = Planned(draft, replace(planned.plan, now=now))
    return replace(workspace, current=Version(draft, planned))


def aligned(workspace: Workspace) -> Workspace:
    """Like `advanced`, but a now that is ahead of the clock goes back, after which the plan is out of date."""
    current, now = workspace.current, present(workspace)
    if now is not None and current.draft.now is not None and now < current.draft.now:
        return replace(workspace, current=replace(current, draft=replace(current.draft, now=now)))
    return advanced(workspace)


def _not_before_facts(draft: Draft, time: Minute) -> Minute:
    facts = (getattr(flight, f"actual_{event}") for flight in draft.reading.flights for event in EVENTS)
    # A fact after the draft's own now is a slip in typing, which the planner names.
    return max([time, *(fact for fact in facts if fact is not None and (draft.now is None or fact <= draft.now))])
