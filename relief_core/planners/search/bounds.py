"""Bounds from prices on room and resources: the least that a plan can cost, and the most flights that it can serve."""

import math
import time

import numpy as np

from relief_core.model import FOREVER, Site
from relief_core.planners.search.board import Board
from relief_core.planners.search.kernel.layout import Array
from relief_core.planners.search.kernel.relax import CELL, Market
from relief_core.planners.search.market import is_open, open_market

_FIRST_STEPS, _MOST_STEPS = 2, 100
# Tuning ends at this pace. From this many flights on, it looks at one minute in each cell.
_SLOWEST, _LONG_LIST = 3e-4, 150
# Of a bound, for what rounding may have added.
_ROUNDING = 1e-9


class Pricing:
    """Works on the calling thread, until `halt[0]` is set."""

    def __init__(self, site: Site, board: Board, halt: Array) -> None:
        self._site, self._board, self._halt = site, board, halt
        self._limits = board.encoding.limits

    def least_cost(self, known: float, seconds: float) -> float:
        """`known` is the cost of some plan."""
        if (market := self._market()) is None:
            return 0
        settled = sum(one.least for one in self._limits if one.is_certain and not is_open(one))
        return settled + self._tune(market, known - settled, seconds)

    def most_served(self, served: int, seconds: float) -> int | None:
        """`served` is what some plan serves. None if no flight is shown to be one too many."""
        if served == len(self._limits) or (market := self._market()) is None:
            return None
        market.jobs["otherwise"], market.jobs["late"], market.jobs["wait"], market.ways["extra"] = 1, 0, 0, 0
        # With no price on delay, one that may come at any time is always served in the end.
        jobs, last = market.jobs, market.room.shape[1] * CELL
        jobs["otherwise"][
            ((jobs["straight_in"] == 0) | (jobs["landing_max"] > last)) & self._can_always_leave(market)
        ] = 0
        unserved = math.ceil(self._tune(market, len(self._limits) - served, seconds, whole=True) - 1e-6)
        return len(self._limits) - unserved if unserved > 0 else None

    def _can_always_leave(self, market: Market) -> Array:
        jobs = market.jobs
        endless = (jobs["takeoff_max"] > FOREVER // 4) & (market.opens[jobs["weight"], -1] < FOREVER // 4)
        return np.asarray(
            endless & (jobs["first_way"] < jobs["last_way"]) & (jobs["landing_min"] <= jobs["landing_max"])
        )

    def _market(self) -> Market | None:
        return self._board.kernel.raise_prices and open_market(self._site, self._board.encoding, self._halt)

    def _tune(self, market: Market, known: float, seconds: float, *, whole: bool = False) -> float:
        raise_prices, deadline = self._board.kernel.raise_prices, time.monotonic() + seconds
        assert raise_prices is not None
        steps, stride, best = _FIRST_STEPS, CELL if len(market.jobs) > _LONG_LIST else 3, 0.0
        while steps and not self._halt[0] and market.progress["pace"][0] > _SLOWEST and best < known - whole * 0.999:
            began = time.monotonic()
            if not math.isfinite(value := raise_prices(market, steps, stride, 1.05 * known)):
                break
            best, now = max(best, value - _ROUNDING * known), time.monotonic()
            steps = int(min(_MOST_STEPS, 8 * steps, max(0.0, deadline - now) * steps / (now - began + 1e-6)))
        return best
