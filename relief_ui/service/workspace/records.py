"""What the desk has done and said. An undo takes back an edit, but none of this."""

from dataclasses import dataclass

from relief_core import Visit
from relief_core.model import Minute

# The status of a flight that is cancelled or no longer in the list.
WITHDRAWN = "withdrawn"
# Of an operator who was never told: the times are those asked for or, for a flight that the desk added, none.
ASKED, NEW = "asked", "new"
MAX_ENTRIES = 10_000
MAX_THRESHOLD = 24 * 60


@dataclass(frozen=True)
class Entry:
    """One line of the log. `at` is by the server's clock."""

    at: Minute
    text: str


@dataclass(frozen=True)
class Slot:
    """What an operator needs to know of a visit. `status` is a visit's, or one of those above."""

    flight: str
    status: str
    landing: Minute | None = None
    takeoff: Minute | None = None
    place: str | None = None

    @classmethod
    def of(cls, visit: Visit) -> "Slot":
        return cls(visit.flight, visit.status, visit.landing, visit.takeoff, visit.place)


@dataclass(frozen=True)
class Moved:
    """A flight's slot before its last change, and when that was, in seconds since 1970."""

    at: float
    was: Slot
