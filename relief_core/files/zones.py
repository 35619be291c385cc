"""From a clock reading to a moment."""

from datetime import datetime
from zoneinfo import ZoneInfo

from relief_core.files.limits import FIRST_YEAR, LAST_YEAR
from relief_core.model import CellError, Minute, to_minute


def moment_to_minute(moment: datetime, timezone: str) -> Minute:
    """Like `to_minute`, but refuses absurd years and local times that a clock change skips or repeats."""
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise CellError(f"is in the year {moment.year}. Give a year from {FIRST_YEAR} to {LAST_YEAR}.")
    if moment.tzinfo is not None:
        return to_minute(moment)
    first, second = (moment.replace(tzinfo=ZoneInfo(timezone), fold=fold) for fold in (0, 1))
    early, late = to_minute(first), to_minute(second)
    if early > late:
        raise CellError(f"does not exist in {timezone}: the clocks go forward over it. Give a time before or after.")
    if early < late:
        raise CellError(
            f"happens twice in {timezone}, as the clocks go back. Write {first.isoformat(' ', 'minutes')} for the "
            f"first or {second.isoformat(' ', 'minutes')} for the second."
        )
    return early
