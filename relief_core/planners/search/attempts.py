"""Which flights to plan anew next, how hot, and for how long."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from relief_core.planners.search.board import Board, Period
from relief_core.planners.search.kernel.anneal import ANNEAL, Schedule
from relief_core.planners.search.kernel.layout import REJECTED, SERVED, Array
from relief_core.planners.search.pipeline import Attempt

WINDOW = 40
# The flights in one attempt. A long list can build a queue of many hours, and rounds are cheap without stacking.
_SIZES, _SIZES_FOR_QUEUES, _LONG_LIST = (18, 60), (30, 90), 200
# An attempt starts between these shares of what a flight has at stake, and cools to a share of its start.
_COOL, _WARM, _COOLING = 0.12, 0.55, 0.2
# The share of attempts that trade one flight for another.
_TRADES = 0.3


class Attempts:
    """`open` are the flights that still have a choice."""

    def __init__(self, board: Board, seed: int) -> None:
        self._board, self._random = board, np.random.default_rng(abs(seed))
        flights, limits = board.flights, board.encoding.limits
        self.open = np.flatnonzero([bool(one.options) and not one.is_over for one in limits])
        # What a flight has at stake sets the scale of temperatures.
        self._stakes = np.minimum(
            flights["reject"], (flights["late"] + flights["wait"]) * np.maximum(1, flights["cargo"])
        )
        self._stakes = np.where(self._stakes > 0, self._stakes, flights["reject"] / 10)
        queues = len(self.open) > _LONG_LIST and not board.rules[0]["stacking"]
        self._sizes = _SIZES_FOR_QUEUES if queues else _SIZES
        self._least = np.array([one.least for one in limits])
        self._tries, self._costs = np.zeros(len(limits)), board.spots["cost"].copy()

    def everywhere(self) -> list[Array]:
        """Windows over all open flights, cut in new places each time, and in an order that keeps neighbours apart."""
        order = self._in_time_order()
        if len(order) <= WINDOW * 1.25:
            return [order]
        first = int(self._random.integers(WINDOW // 3, WINDOW + 1))
        windows = np.split(order, range(first, len(order) - WINDOW // 4, WINDOW))
        return [window for start in range(3) for window in windows[start::3]]

    def around(self, flights: Array, reach: int) -> list[Array]:
        """Windows of the flights within `reach` places of these."""
        order = self._in_time_order()
        near = np.zeros(len(order), bool)
        for place in np.flatnonzero(np.isin(order, flights)):
            near[max(0, place - reach) : place + reach + 1] = True
        places = np.flatnonzero(near)
        runs = np.split(order[places], np.flatnonzero(np.diff(places) > 1) + 1)
        return [part for run in runs for part in np.array_split(run, -(-len(run) // WINDOW) or 1)]

    def sweep(self, windows: Sequence[Array], rounds_each: float, *, polish: bool = False) -> Iterator[Attempt]:
        """One attempt on each window. A polish takes no step that is worse, even on the tie-breaks alone."""
        for window in windows:
            if len(window):
                yield self._attempt(
                    self._board.period(window), rounds_each, 0 if polish else self._between(_COOL, _WARM)
                )

    def where_it_costs(self, rounds_each: Callable[[], float], is_clear: Callable[[Period], bool]) -> Iterator[Attempt]:
        """Without end. Many short attempts on parts beat a long one on the whole, since each keeps its own luck."""
        while True:
            for _ in range(4):
                if is_clear(period := self._board.period(self._dear_window())):
                    break
            self._tries[period.free] += 1
            attempt = self._attempt(period, rounds_each(), self._between(_COOL, _WARM))
            yield self._trade(attempt) if self._random.random() < _TRADES else attempt

    def on_all(self, rounds: int, hot: float, cold: float) -> Attempt:
        """On all open flights at once. The temperatures are shares of what a flight has at stake."""
        stake = float(self._stakes[self.open].mean())
        schedule = Schedule(ANNEAL, max(1, rounds), float(hot * stake), float(cold * stake))
        return Attempt(self._board.open_period(self.open), schedule, int(self._random.integers(2**62)))

    def _dear_window(self) -> Array:
        """Around a flight that costs more than it must, and has not been tried too often since it last changed."""
        order, spots = self._in_time_order(), self._board.spots
        self._tries[spots["cost"] != self._costs] = 0
        self._costs[:] = spots["cost"]
        excess = np.clip(spots["cost"][order] - self._least[order], 0, 3 * self._stakes[order].mean())
        excess += (spots["strain"][order] > 0) * (1 + excess.max())
        weights = np.cumsum((excess + 0.02 * excess.mean() + 1e-9) / (1 + self._tries[order]) ** 0.5)
        centre = int(np.searchsorted(weights, self._random.random() * weights[-1]))
        size = min(len(order), round(self._between(*self._sizes)))
        first = int(np.clip(centre - round(size * self._random.uniform(0.3, 0.8)), 0, len(order) - size))
        return order[first : first + size]

    def _trade(self, attempt: Attempt) -> Attempt:
        """Let in one that is turned away, and as often as not keep out another that takes much for little."""
        free = attempt.period.free
        flights, spots = self._board.flights[free], self._board.spots[free]
        away = free[(spots["status"] == REJECTED) & (spots["cost"] > self._least[free])]
        optional = (spots["status"] == SERVED) & (flights["reject_strain"] == 0)
        optional &= flights["reject"] < (spots["cost"] - self._least[free]).sum()
        let_in = [int(self._random.choice(away))] if len(away) else []
        if not optional.any() or (let_in and self._random.random() < 0.5):
            return attempt._replace(let_in=tuple(let_in))
        burden = (
            flights["span"]
            * (flights["cargo"] + 1)
            / (flights["reject"] + 1e-9)
            * self._random.exponential(size=len(free))
        )
        return attempt._replace(let_in=tuple(let_in), kept_out=(int(free[np.argmax(burden * optional)]),))

    def _attempt(self, period: Period, rounds_each: float, heat: float) -> Attempt:
        hot = float(heat * self._stakes[period.free].mean())
        schedule = Schedule(ANNEAL, max(1, int(rounds_each * len(period.free))), hot, hot * _COOLING)
        return Attempt(period, schedule, int(self._random.integers(2**62)))

    def _between(self, low: float, high: float) -> float:
        return float(np.exp(self._random.uniform(np.log(low), np.log(high))))

    def _in_time_order(self) -> Array:
        flights, spots = self._board.flights, self._board.spots
        earliest = flights["work_min"][self.open]
        delay = np.maximum(0, spots["roll_in"][self.open] - earliest) * (spots["status"][self.open] != REJECTED)
        return self.open[np.argsort(earliest + delay * self._random.random(len(delay)), kind="stable")]
