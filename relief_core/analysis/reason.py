"""What stands in a flight's way, the minutes that it costs, and the reason that they make."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from relief_core.model import Minute

Kind: TypeAlias = Literal[
    # Places
    "waits",
    "rolls in behind",
    "held in",
    "place closed",
    "move gap",
    # Teams and equipment
    "resource",
    "off shift",
    # Runways
    "separation",
    "runway closed",
    "curfew",
    "too heavy",
    # Not the planner's to choose
    "promised slot",
    "recorded",
    "now",
    "earlier plan",
    "tight ETD",
    # Minutes won back
    "spare",
    "made up",
    # Only for a whole flight
    "too large",
    "no place",
    "no room",
    "plan ends",
    "latest landing",
    "delay too dear",
    "unforced",
]

PLACE_KINDS: tuple[Kind, ...] = ("waits", "rolls in behind", "held in", "place closed", "move gap")
RESOURCE_KINDS: tuple[Kind, ...] = ("resource", "off shift")
CLOSURE_KINDS: tuple[Kind, ...] = ("runway closed", "curfew", "too heavy")


class Obstacle(NamedTuple):
    """Something that forbids a step at every minute from the one asked about until just before `until`.

    `subject` names the place or resource, or gives the weight limit. `others` are the flights whose going ends it, and
    `crowd` all that are in the way meanwhile. `at` is the time to quote: when it ends or, if it never does, begins.
    """

    kind: Kind
    until: Minute
    others: tuple[str, ...] = ()
    subject: str = ""
    crowd: tuple[str, ...] = ()
    at: Minute | None = None

    def costing(self, minutes: int, leg: str = "") -> "Cause":
        return Cause(self.kind, minutes, self.others, self.subject, self.crowd, self.at, leg)


class Wait(NamedTuple):
    """The first of a run of obstacles, and the minute at which the whole run is over."""

    over: Minute
    first: Obstacle


@dataclass(frozen=True)
class Cause:
    """The minutes lost to one kind of obstacle; negative where they are won back. The rest is as in Obstacle.

    With `through`, the flight waits for `others` to leave that place, and it is they who wait for `kind`.
    """

    kind: Kind
    minutes: int
    others: tuple[str, ...] = ()
    subject: str = ""
    crowd: tuple[str, ...] = ()
    at: Minute | None = None
    leg: str = ""
    through: str = ""


@dataclass(frozen=True)
class Reason:
    """One line, to follow the flight's name. `kind` and `subject` are its root cause; `others` the flights it blames.

    The `parts` of a served flight add up to the minutes from its ETD to its take-off. Those of a flight that is not
    served cover the time in which it was tried.
    """

    kind: Kind
    text: str
    others: tuple[str, ...] = ()
    subject: str = ""
    parts: tuple[Cause, ...] = ()
