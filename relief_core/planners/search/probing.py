"""The earliest visit that a further flight could have without changing any other."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from relief_core.checker import Past, check_visits, settle
from relief_core.model import FOREVER, Flight, Minute, Plan, Scenario, Visit
from relief_core.planners.search.board import Board
from relief_core.planners.search.compiler.loading import INTERPRETED, loader
from relief_core.planners.search.encoding import Encoding
from relief_core.planners.search.kernel.anneal import INSERT
from relief_core.planners.search.kernel.layout import NO_OPTION, SERVED, UNKNOWN
from relief_core.planners.search.limits import flight_limits

# Places in an area are tried in part at random.
_TRIES = 6


def earliest_visits(
    scenario: Scenario, plan: Plan, flights: Sequence[Flight], now: Minute | None
) -> list[Visit | None]:
    """The plan must be valid for the scenario. The further flights may share a name, but not with one of its own."""
    site, known = scenario.site, len(scenario.flights)
    further = [replace(flight, must_serve=False, landing_slot=None) for flight in flights]
    limits = [
        *flight_limits(scenario, settle(scenario, plan, now)),
        *flight_limits(Scenario(tuple(further), site), Past(now, {})),
    ]
    load = loader()
    load.wait(None if load.cached else 0)
    board = Board(encoding := Encoding(site, limits, now), load.kernel or INTERPRETED)
    planned = encoding.spots(plan.flights)
    in_plan = (planned["status"] != UNKNOWN) & (planned["option"] != NO_OPTION)
    board.spots[in_plan] = planned[in_plan]
    for key, value in {"asap": True, "may_strand": False, "reject": FOREVER, "reject_strain": 0}.items():
        board.flights[key][known:] = value
    tries = _TRIES if load.kernel and encoding.airport.rules[0]["stacking"] else 1
    visits: list[Visit | None] = []
    for index, flight in enumerate(further, known):
        period = board.open_period(np.array([index]))
        spots = [board.result(period, INSERT, seed)[0] for seed in range(tries)]
        served = sorted(
            (spot for spot in spots if spot["status"] == SERVED), key=lambda spot: (spot["cost"], spot["tie"])
        )
        found = (encoding.visit(limits[index], spot.tolist()) for spot in served)
        visits.append(next((visit for visit in found if _is_clear(scenario, plan, flight, visit, now)), None))
    return visits


def _is_clear(scenario: Scenario, plan: Plan, flight: Flight, visit: Visit, now: Minute | None) -> bool:
    """The checker's word, on the flights that are near enough in time to matter."""
    site = scenario.site
    gaps = [getattr(place, "gap", 0) + getattr(place, "move_gap", 0) for place in site.places.values()]
    margin = max(site.runways.longest_gap, *gaps)
    first, last = (visit.landing or 0) - margin, (visit.takeoff or FOREVER) + margin
    near = [
        other
        for other in plan.flights
        if other.status != "rejected" and (other.landing or first) <= last and (other.takeoff or last) >= first
    ]
    together = Scenario((*(scenario.by_name[other.flight] for other in near), flight), site)
    return not any(check_visits(together, [*near, visit], now))
