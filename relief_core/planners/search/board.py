"""A whole plan, worked on in windows, so that a round's work does not grow with the number of flights."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from relief_core.model import FOREVER, Visit
from relief_core.planners.search.compiler.loading import Kernel
from relief_core.planners.search.encoding import Encoding
from relief_core.planners.search.kernel.anneal import INSERT, KEEP, PRICE, SPREAD, Schedule
from relief_core.planners.search.kernel.layout import NO_AREA, REJECTED, TOLERANCE, UNKNOWN, Airport, Array, Window
from relief_core.planners.search.kernel.price import NO_TAKEOFF
from relief_core.planners.search.limits import INDISPENSABLE
from relief_core.planners.search.workspace import new_window

# A flight that is put in may leave after at most this many that land later.
_MOST_OVERTAKING = 200


@dataclass(frozen=True)
class Period:
    """The flights `free` may be planned anew, wholly between `start` and `end`."""

    free: Array
    start: int
    end: int


class Board:
    """`spots` is the plan, which starts with all turned away, and `before` the plan being revised."""

    def __init__(self, encoding: Encoding, kernel: Kernel, revised: Sequence[Visit] = ()) -> None:
        self.encoding, self.kernel, self.flights = encoding, kernel, encoding.flights
        self.before, self.spots = encoding.spots(revised), encoding.spots(())
        self.rules = encoding.airport.rules.copy()
        self.rules["revising"] = (self.before["status"] != UNKNOWN).any()
        self._margin = int(self.rules[0]["margin"])
        self.clear()

    @property
    def cost(self) -> float:
        return float(self.spots["cost"].sum())

    @property
    def strain(self) -> float:
        return float(self.spots["strain"].sum())

    @property
    def let_down(self) -> Array:
        """The flights that are out of the plan although every valid plan has them."""
        return np.flatnonzero(self.spots["strain"] >= INDISPENSABLE)

    def visits(self) -> list[Visit]:
        return self.encoding.visits(self.spots)

    def clear(self) -> None:
        """Turn every flight away."""
        self.spots["status"] = REJECTED
        self.spots["cost"], self.spots["strain"] = self.flights["reject"], self.flights["reject_strain"]
        self.spots["tie"] = NO_TAKEOFF

    def open_period(self, free: Array) -> Period:
        """A period that lets these flights leave as late as they need to."""
        return Period(free, int(self.flights["landing_min"][free].min(initial=FOREVER)), FOREVER)

    def period(self, free: Array) -> Period:
        """A period that lets these flights leave somewhat later than the last of them does now."""
        flights, spots, period = self.flights[free], self.spots[free], self.open_period(free)
        ready = flights["work_min"] + flights["cargo"]
        last = max(spots["takeoff"][spots["status"] != REJECTED].max(initial=0), ready.max())
        if self._needs_time(free) or last >= self.flights["eta"].max():
            return period
        return Period(free, period.start, int(last + np.median(flights["cargo"])))

    def apart(self, first: Period, second: Period) -> bool:
        """Whether two periods can be planned at the same time."""
        return first.end + self._margin < second.start or second.end + self._margin < first.start

    def window(self, period: Period, seed: int = 0, halt: Array | None = None, before: Array | None = None) -> Window:
        """A copy of the period's flights and those around them."""
        start, end = period.start - self._margin, period.end + self._margin
        around = (self.spots["status"] != REJECTED) & (self.spots["landing"] <= end) & (self.spots["takeoff"] >= start)
        around[period.free] = False
        members, free = np.concatenate([period.free, np.flatnonzero(around)]), len(period.free)
        flights, spots = self.flights[members], self.spots[members]
        for latest in ("landing_max", "in_max", "out_max", "takeoff_max"):
            np.minimum(flights[latest], period.end, out=flights[latest])
        flights["may_strand"] &= period.end == FOREVER
        earlier = (self.before if before is None else before)[members]
        return new_window(self._airport(start, end), flights, earlier, spots, free, seed, halt)

    def result(self, period: Period, task: int, seed: int = 0, before: Array | None = None) -> Array:
        """New spots for the period's flights. The board is left as it is."""
        window = self.window(period, seed, before=before)
        self.kernel.carry_out(window, Schedule(task))
        return window.state.spots[: window.free]

    def keep(self, order: Array, given: Array) -> None:
        """Put flights into the plan as `given` has them, where that still holds."""
        kept = given[order]
        start = min(self.open_period(order).start, int(kept["landing"].min()))
        self._carry_out(Period(order, start, int(kept["takeoff"].max())), KEEP, given)

    def insert(self, order: Array) -> None:
        """Put flights that are out of the plan into it, each at its cheapest spot."""
        period, flights = self.open_period(order), self.flights[order]
        landings = self.spots["landing"][self.spots["status"] != REJECTED]
        later = landings[landings > (flights["work_min"] + flights["cargo"]).max()]
        if len(later) > _MOST_OVERTAKING and not self._needs_time(order):
            period = Period(order, period.start, int(np.partition(later, _MOST_OVERTAKING)[_MOST_OVERTAKING]))
        self._carry_out(period, INSERT)

    def price(self) -> None:
        """Work out the strain, cost and tie of every spot afresh."""
        self._carry_out(self.open_period(np.arange(len(self.spots))), PRICE)

    def spread(self, chosen: Array) -> None:
        """Move apart those of these aircraft that stand in an area, neither fixed nor as in the plan being revised."""
        spots, before = self.spots[chosen], self.before[chosen]
        moved = np.hypot(spots["x"] - before["x"], spots["y"] - before["y"]) > 2 * TOLERANCE
        movable = (spots["status"] != REJECTED) & (self.flights["placed"][chosen] == 0) & moved
        movable &= self.encoding.airport.places["area"][spots["place"]] != NO_AREA
        if movable.any():
            period = Period(chosen[movable], spots["landing"][movable].min(), spots["takeoff"][movable].max())
            self._carry_out(period, SPREAD)

    def _carry_out(self, period: Period, task: int, before: Array | None = None) -> None:
        self.spots[period.free] = self.result(period, task, before=before)

    def _needs_time(self, chosen: Array) -> bool:
        flights = self.flights[chosen]
        stranding_pays = (flights["may_strand"] != 0) & (flights["stranded"] < flights["reject"])
        return bool(stranding_pays.any() or self.spots["strain"][chosen].any())

    def _airport(self, start: int, end: int) -> Airport:
        """With only the movements and shifts of that time."""
        airport = self.encoding.airport
        booked, shifts = airport.booked, airport.shifts
        wanted = (shifts["time"] > start) & (shifts["time"] <= end)
        in_force = shifts["time"] <= start
        in_force[:-1] &= ~in_force[1:] | (shifts["resource"][1:] != shifts["resource"][:-1])
        shifts = shifts[wanted | in_force]
        shifts["time"][shifts["time"] <= start] = -2 * FOREVER
        booked = booked[(booked["time"] >= start) & (booked["time"] <= end)]
        return airport._replace(rules=self.rules, booked=booked, shifts=shifts)
