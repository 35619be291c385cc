"""Cutting a plan into windows, so that a round's work does not grow with the number of flights."""

from dataclasses import dataclass

import numpy as np

from relief_core.model import Site
from relief_core.planners.search.encoding import encode, encode_visits
from relief_core.planners.search.kernel import layout, run_anneal, run_price, run_spread
from relief_core.planners.search.kernel.anneal import Schedule, Scratch
from relief_core.planners.search.kernel.layout import Airport, Array, State, Window
from relief_core.planners.search.limits import FOREVER

_MOST_LINKS = 500_000


@dataclass(frozen=True)
class Period:
    """The flights `free` may be planned anew, wholly between `start` and `end`."""

    free: Array
    start: int
    end: int


@dataclass(frozen=True)
class Board:
    """A whole plan in the kernel's terms. `before` is the plan being revised."""

    airport: Airport
    flights: Array
    before: Array
    spots: Array

    @property
    def margin(self) -> int:
        """Events further apart than this do not affect each other."""
        rules = self.airport.rules[0]
        return int(max(rules["longest_gap"], rules["move_gap"])) + 1

    @property
    def cost(self) -> float:
        return float(self.spots["cost"].sum())

    @property
    def let_down(self) -> Array:
        """The flights that are out of the plan although they may not be turned away."""
        return np.flatnonzero((self.spots["status"] == layout.REJECTED) & (self.flights["required"] != 0))

    def open_period(self, free: Array) -> Period:
        """A period that lets these flights leave as late as they need to."""
        return Period(free, int(self.flights["landing_min"][free].min(initial=FOREVER)), FOREVER)

    def period(self, free: Array) -> Period:
        """A period that lets these flights leave somewhat later than the last of them does now."""
        flights, spots, period = self.flights[free], self.spots[free], self.open_period(free)
        placed = spots["status"] != layout.REJECTED
        stranding_pays = (flights["may_strand"] != 0) & (flights["stranded"] < flights["reject"])
        last = max(spots["takeoff"][placed].max(initial=0), flights["takeoff_min"].max())
        if stranding_pays.any() or (flights["required"][~placed] != 0).any() or last >= self.flights["eta"].max():
            return period
        return Period(free, period.start, int(last + np.median(flights["cargo"])))

    def apart(self, first: Period, second: Period) -> bool:
        """Whether two periods can be planned at the same time."""
        return first.end + self.margin < second.start or second.end + self.margin < first.start

    def anneal(self, period: Period, schedule: Schedule, seed: int, halt: Array) -> tuple[Array, int]:
        """New spots for the period's flights, and the rounds made. The board is left as it is."""
        start, end = period.start - self.margin, period.end + self.margin
        around = (self.spots["status"] != layout.REJECTED) & (self.spots["landing"] <= end)
        around &= self.spots["takeoff"] >= start
        around[period.free] = False
        members = np.concatenate([period.free, np.flatnonzero(around)])
        count, free = len(members), len(period.free)
        flights, state = self.flights[members], _empty_state(count)
        state.spots[:] = self.spots[members]
        state.counts["random"] = seed
        flights["y_min"][free:] = flights["y_max"][free:] = state.spots["y"][free:]
        for latest in ("landing_max", "in_max", "out_max", "takeoff_max"):
            np.minimum(flights[latest], period.end, out=flights[latest])
        flights["may_strand"] &= period.end == FOREVER
        closures = self.airport.closures
        airport = self.airport._replace(closures=closures[(closures["end"] > start) & (closures["start"] <= end)])
        window = Window(
            flights=flights,
            before=self.before[members],
            state=state,
            low=np.empty(count),
            high=np.empty(count),
            present=np.empty(count + 1, np.int64),
            candidates=np.empty(12 * count + 8),
            trial=np.zeros(3, layout.SPOT),
            whim=np.zeros(1, layout.WHIM),
        )
        scratch = Scratch(_empty_state(count), _empty_state(count), np.empty(free, np.int64), np.empty(free), halt)
        rounds = run_anneal(airport, window, schedule, scratch)
        return state.spots[:free], rounds

    def insert(self, order: Array) -> None:
        """Put flights that are out of the plan into it, each at its cheapest spot."""
        schedule = Schedule(len(order), len(order), 0, 0.0, 0.0)
        self.spots[order] = self.anneal(self.open_period(order), schedule, 0, np.zeros(1, np.int64))[0]

    def price(self) -> None:
        """Fill in the cost and tie of every spot."""
        run_price(self.flights, self.before, self.spots)

    def spread(self) -> None:
        """Move apart the aircraft whose place is neither fixed nor as it was in the plan being revised."""
        spots, before = self.spots, self.before
        as_before = np.hypot(spots["x"] - before["x"], spots["y"] - before["y"]) <= 2 * layout.TOLERANCE
        movable = (spots["status"] != layout.REJECTED) & (self.flights["pinned"] == 0) & ~as_before
        run_spread(self.airport, self.flights, spots, movable, np.empty(len(spots) + 1, np.int64))


def load_kernel() -> None:
    """Call each entry point on an empty plan, which compiles it or loads it from the cache."""
    board = Board(*encode(Site(), []), encode_visits([]), encode_visits([]))
    board.insert(np.arange(0))
    board.price()
    board.spread()


def _empty_state(count: int) -> State:
    return State(
        spots=np.empty(count, layout.SPOT),
        moves=np.empty(2 * count, layout.MOVE),
        uses=np.empty(2 * count, layout.USE),
        links=np.empty(min(count * count // 2 + 1, _MOST_LINKS), layout.LINK),
        counts=np.zeros(1, layout.COUNTS),
    )
