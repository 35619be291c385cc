"""How fragile a plan is: replay it with arrivals and cargo work late at random."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from relief_core.analysis.replay import Minutes, Replayer
from relief_core.model import Flight, InputError, Plan, Scenario, flight_rates

_LONGEST_MEAN = 7 * 24 * 60
_COLUMNS = 1000  # replays held in memory at once
_SPREAD_REPLAYS = 12_000  # shared among the flights


@dataclass(frozen=True, kw_only=True)
class FlightRisk:
    """Chances are from 0 to 1; `mean_extra_delay` is in minutes after the planned take-off.

    When this flight alone is late, the others' take-offs move by `spread_minutes` in all, and `spread_flights` of
    them move. Both are means. It is cut off if it lands after its latest landing, is still in its place when that
    closes, or runs into a closure or weight limit that has no end.
    """

    chance_late: float
    chance_after_end: float
    mean_extra_delay: float
    spread_minutes: float
    spread_flights: float
    chance_cut_off: float = 0


@dataclass(frozen=True, kw_only=True)
class StressResult:
    """`flights` has the risk of each flight that the plan serves, by name."""

    flights: Mapping[str, FlightRisk]
    mean_cost: float
    p90_cost: float
    replays: int
    assumption: str


def stress_test(
    scenario: Scenario, plan: Plan, *, arrival_delay: float, cargo_delay: float, replays: int = 1000, seed: int = 0
) -> StressResult:
    """Replay a valid plan with each ETA and cargo time later by an exponential delay of the given mean, in minutes.

    Places, runways and order are kept, and nothing happens earlier than planned. The past and recorded times
    stand; a promised slot can be missed. A replay runs on past the end of the plan: a flight pushed beyond it is
    charged as late and counted in `chance_after_end`, and only those that the plan strands are stranded.
    """
    if not (0 <= arrival_delay <= _LONGEST_MEAN and 0 <= cargo_delay <= _LONGEST_MEAN):
        raise InputError(f"Give mean delays from 0 to {_LONGEST_MEAN:,} minutes.")
    if replays < 1:
        raise InputError("Ask for at least 1 replay.")
    replayer, random, means = Replayer(scenario, plan), np.random.default_rng(seed), (arrival_delay, cargo_delay)
    served = [flight for flight in scenario.flights if plan.by_name[flight.name].status == "served"]
    rows = [replayer.index[flight.name, "takeoff"] for flight in served]
    takeoffs, costs, cut_off = [], [], Counter[str]()
    for done in range(0, replays, _COLUMNS):
        shape = (len(scenario.flights), min(_COLUMNS, replays - done))
        arrival, cargo = replayer.still_possible(*(_whole(random.exponential(mean, shape)) for mean in means))
        times = replayer.replay(arrival, cargo)
        takeoffs.append(times[rows])
        cut_off.update({flight.name: int(replayer.cut_off(flight, times).sum()) for flight in served})
        costs.append(_extra_cost(scenario, replayer, times, arrival))
    end, extra_cost = scenario.site.end, np.concatenate(costs)
    spreads = _spreads(replayer, served, rows, means, random)
    risks = {
        flight.name: FlightRisk(
            chance_late=float((takeoff > flight.etd).mean()),
            chance_after_end=0 if end is None else float((takeoff > end).mean()),
            mean_extra_delay=float((takeoff - replayer.planned[row]).mean()),
            spread_minutes=minutes,
            spread_flights=reach,
            chance_cut_off=cut_off[flight.name] / replays,
        )
        for flight, row, takeoff, (minutes, reach) in zip(served, rows, np.hstack(takeoffs), spreads, strict=True)
    }
    return StressResult(
        flights=risks,
        mean_cost=plan.cost + float(extra_cost.mean()),
        p90_cost=plan.cost + float(np.percentile(extra_cost, 90)),
        replays=replays,
        assumption=_assumption(scenario, plan, arrival_delay, cargo_delay),
    )


def _whole(minutes: np.ndarray) -> Minutes:
    return np.rint(minutes).astype(np.int32)


def _extra_cost(scenario: Scenario, replayer: Replayer, times: Minutes, arrival: Minutes) -> np.ndarray:
    """Each replay's cost above the plan's. Waiting counts from the delayed ETA."""
    hourly = np.zeros(times.shape[1])
    for event, time in zip(replayer.events, times, strict=True):
        flight = event.flight
        if event.name == "roll_in" and not event.settled:
            waiting = time - event.time - arrival[replayer.rows[flight.name]]
            hourly += float(flight_rates(flight, scenario.site).wait) * waiting
        elif event.name == "takeoff":
            late = np.maximum(time, flight.etd) - max(event.time, flight.etd)
            hourly += float(flight_rates(flight, scenario.site).late) * late
    return hourly / 60


def _spreads(
    replayer: Replayer, served: list[Flight], rows: list[int], means: tuple[float, float], random: np.random.Generator
) -> Iterator[tuple[float, float]]:
    """(minutes, flights) of knock-on delay for each flight, when it alone is late.

    All flights get the same delays, spaced evenly through the distribution, so that luck does not rank them.
    """
    count = int(np.clip(_SPREAD_REPLAYS // max(1, len(served)), 4, 100))
    quantiles = -np.log1p(-(np.arange(count) + 0.5) / count)
    samples = [_whole(random.permutation(quantiles) * mean / quantiles.mean()) for mean in means]
    batch = _COLUMNS // count
    for first in range(0, len(served), batch):
        flights = served[first : first + batch]
        delays = np.zeros((2, len(replayer.rows), len(flights), count), dtype=np.int32)
        for column, flight in enumerate(flights):
            delays[:, replayer.rows[flight.name], column] = samples
        times = replayer.replay(*replayer.still_possible(*delays.reshape(2, len(replayer.rows), -1)))
        extra = (times[rows] - replayer.planned[rows]).reshape(len(rows), len(flights), count)
        for column in range(len(flights)):
            extra[first + column, column] = 0
        minutes, reach = extra.sum(axis=(0, 2)) / count, np.count_nonzero(extra, axis=(0, 2)) / count
        yield from zip(minutes.tolist(), reach.tolist(), strict=True)


def _assumption(scenario: Scenario, plan: Plan, arrival_delay: float, cargo_delay: float) -> str:
    text = (
        f"Each flight arrives on average {arrival_delay:g} min after its ETA, and its cargo work takes on average "
        f"{cargo_delay:g} min longer. Delays are independent and exponential: most are short, and 1 in 20 is over "
        "three times the average. Places, runways and order stay as planned, so re-planning can do better."
    )
    if any(resource.periods for resource in scenario.site.resources):
        text += " Work that overruns a shift is finished."
    if plan.now is not None:
        text += " What has already happened is not disturbed."
    if scenario.site.end is not None:
        text += " A flight pushed past the end of the plan counts as late, not as stranded."
    return text
