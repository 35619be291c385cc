"""A lower bound from prices on room and resources over time.

Each flight alone takes its cheapest way and pays for all that it uses. What they pay together, less the price of all
that there is, is no more than any valid plan costs. The prices are tuned by the volume algorithm.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from relief_core.planners.search.kernel.layout import Array, Record, by_reference, compiled, record

# A price holds for 2**CELL_BITS minutes. Times count from the first cell, and all after the last is free.
CELL_BITS = 3
CELL = 1 << CELL_BITS
_SMOOTHING, _PATIENCE = 0.04, 12
# NumPy's, because Numba compiles a function again for each plain constant passed to it.
_EVERY_MINUTE: Any = np.int64(1)

# `otherwise` is the cost of not being served. With `straight_in` and `straight_out` it cannot wait on the apron.
JOB = record(
    "otherwise late wait",
    "eta etd landing_min landing_max in_min in_max work_min work_max out_min takeoff_max weight straight_in "
    "straight_out first_way last_way first_need last_need",
)
WAY = record("extra", "taxi_in taxi_out cargo gap first_term last_term")
TERM = record("amount", "row")
# The way that a job has chosen.
PICK = record("cost", "way came work left")
PROGRESS = record("value pace", "failures")


class Market(NamedTuple):
    """`room`, `prices` and the like are by row and cell. `opens` is the first minute with a runway, by weight class."""

    jobs: Array
    ways: Array
    terms: Array
    opens: Array
    room: Array
    prices: Array
    tried: Array
    paid: Array
    excess: Array
    direction: Array
    pick: Array
    progress: Array
    halt: Array


def raise_prices(whole: Market, steps: int, stride: int, target: float) -> float:
    """Tune the prices, trying only every `stride`-th minute, and return the bound that they give for all minutes."""
    market = by_reference(whole)
    for _ in range(steps):
        if not market.halt[0]:
            _step(market, stride, target)
    _move(market, 0.0)
    return _value(market, _EVERY_MINUTE)


@compiled
def _step(market: Market, stride: int, target: float) -> None:
    progress, direction, (rows, cells) = market.progress[0], market.direction, market.room.shape
    norm = 0.0
    for row in range(rows):
        for cell in range(cells):
            if direction[row, cell] > 0 or market.prices[row, cell] > 0:
                norm += direction[row, cell] ** 2
    first = progress.value == -math.inf
    _move(market, 0.0 if first or not norm else progress.pace * max(0.0, target - progress.value) / norm)
    value, agreement = _value(market, stride), 0.0
    for row in range(rows):
        for cell in range(cells):
            if market.tried[row, cell] > 0:
                agreement += direction[row, cell] * market.excess[row, cell]
            direction[row, cell] += (1.0 if first else _SMOOTHING) * (market.excess[row, cell] - direction[row, cell])
            if value > progress.value:
                market.prices[row, cell] = market.tried[row, cell]
    if value > progress.value:
        progress.value, progress.failures = value, 0
        progress.pace = min(2.0, progress.pace * (1.1 if agreement > 0 else 1.0))
    else:
        progress.failures += 1
        progress.pace = max(1e-5, progress.pace * (1.0 if progress.failures % _PATIENCE else 0.66))


@compiled
def _move(market: Market, length: float) -> None:
    for row in range(market.room.shape[0]):
        for cell in range(market.room.shape[1]):
            price = max(0.0, market.prices[row, cell] + length * market.direction[row, cell])
            market.tried[row, cell] = price
            market.paid[row, cell + 1] = market.paid[row, cell] + price * CELL
            market.excess[row, cell] = -market.room[row, cell]


@compiled
def _value(market: Market, stride: int) -> float:
    """At the prices being tried. Notes by how much the flights' choices exceed the room."""
    total, pick = 0.0, market.pick[0]
    for row in range(market.room.shape[0]):
        for cell in range(market.room.shape[1]):
            total -= market.tried[row, cell] * market.room[row, cell]
    for index in range(len(market.jobs)):
        job = market.jobs[index]
        pick.cost, pick.way = job.otherwise, -1
        for way in range(job.first_way, job.last_way):
            _try_way(market, job, way, stride)
        total += pick.cost
        if pick.way >= 0:
            chosen = market.ways[pick.way]
            _use(market, chosen.first_term, chosen.last_term, pick.came, pick.left)
            _use(market, job.first_need, job.last_need, pick.work, pick.work + chosen.cargo)
    return total


@compiled
def _try_way(market: Market, job: Record, index: int, stride: int) -> None:
    way, pick, opens = market.ways[index], market.pick[0], market.opens[job.weight]
    end, first_term, last_term = market.room.shape[1] * CELL, way.first_term, way.last_term
    if job.landing_min > job.landing_max:
        return
    first = time = came = max(job.in_min, job.landing_min + way.taxi_in)
    last_in = min(job.in_max, job.landing_max + way.taxi_in) if job.straight_in else job.in_max
    least, arrival = way.extra + job.wait * max(0, first - job.eta), math.inf
    while time <= job.work_max:
        landing = time - way.taxi_in
        if time <= last_in and (not job.straight_in or time >= end or opens[landing] == landing):
            coming = way.extra + job.wait * max(0, time - job.eta) - _price(market, first_term, last_term, time)
            if coming <= arrival:
                arrival, came = coming, time
        left = max(job.out_min, time + way.cargo)
        takeoff = opens[left + way.taxi_out] if left + way.taxi_out < end else left + way.taxi_out
        left = (takeoff - way.taxi_out if job.straight_out else left) + way.gap
        delay = job.late * max(0, takeoff - job.etd)
        cost = delay + arrival + _price(market, first_term, last_term, left)
        if takeoff > job.takeoff_max or (cost if time >= last_in else delay + least) >= pick.cost:
            return
        if cost < pick.cost and time >= min(end, job.work_min):
            cost += _price(market, job.first_need, job.last_need, time + way.cargo)
            cost -= _price(market, job.first_need, job.last_need, time)
            if cost < pick.cost:
                pick.cost, pick.way, pick.came, pick.work, pick.left = cost, index, came, time, left
        if time >= end:
            return
        time += stride


@compiled
def _price(market: Market, first: int, last: int, time: int) -> float:
    """Of these terms, from the beginning until `time`."""
    time = min(time, market.room.shape[1] * CELL - 1)
    total, cell = 0.0, time >> CELL_BITS
    for index in range(first, last):
        term = market.terms[index]
        total += term.amount * (market.paid[term.row, cell] + market.tried[term.row, cell] * (time & (CELL - 1)))
    return total


@compiled
def _use(market: Market, first: int, last: int, start: int, end: int) -> None:
    end = min(end, market.room.shape[1] * CELL - 1)
    for index in range(first, last):
        term = market.terms[index]
        for cell in range(start >> CELL_BITS, (end + CELL - 1) >> CELL_BITS if start < end else 0):
            market.excess[term.row, cell] += term.amount * (min(end, (cell + 1) * CELL) - max(start, cell * CELL))
