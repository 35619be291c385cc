"""The plan that the search starts from: what still holds of an earlier one, with the other flights put in."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from relief_core.checker import check_complete, check_promises, check_visits
from relief_core.model import Scenario, Visit, check_past
from relief_core.planners.search.encoding import encode_visits
from relief_core.planners.search.kernel.layout import Array
from relief_core.planners.search.limits import Limits
from relief_core.planners.search.windows import Board

_AT_ONCE = 20


def still_valid(scenario: Scenario, limits: Sequence[Limits], visits: Iterable[Visit], now: int | None) -> list[Visit]:
    """Those of the visits that can stand together. Of two that clash, the one with more freedom gives way."""
    by_name = {one.flight.name: one for one in limits}
    kept = {
        visit.flight: visit
        for visit in visits
        if visit.flight in by_name and _holds_alone(scenario, by_name[visit.flight], visit, now)
    }

    def firmness(name: str) -> tuple[int, float]:
        return _firmness(by_name[name]), -by_name[name].flight.eta

    while faults := list(check_visits(scenario, list(kept.values()))):
        for fault in faults:
            if all(name in kept for name in fault.flights):
                del kept[min(fault.flights, key=firmness)]
    return list(kept.values())


def lay_out(board: Board, limits: Sequence[Limits], visits: Iterable[Visit], too_late: Callable[[], bool]) -> Array:
    """Set the board to these visits, put in the flights that have none until it is too late, and return those."""
    given = {visit.flight: visit for visit in visits}
    board.spots[:] = encode_visits([given.get(one.flight.name) or Visit(flight="") for one in limits])
    board.price()
    missing = [index for index, one in enumerate(limits) if one.flight.name not in given]
    order = np.array(sorted(missing, key=lambda index: _turn(limits[index])), np.int64)
    for start in range(0, len(order), _AT_ONCE):
        if too_late():
            break
        board.insert(order[start : start + _AT_ONCE])
    return order


def _holds_alone(scenario: Scenario, limits: Limits, visit: Visit, now: int | None) -> bool:
    flight = limits.flight
    if any(check_complete(flight, visit)) or any(check_promises(flight, visit, scenario.site)):
        return False
    return now is None or not any(check_past(flight, visit, limits.settled, now, scenario.site.timezone))


def _firmness(limits: Limits) -> int:
    settled, flight = limits.settled, limits.flight
    facts = (settled.takeoff, settled.roll_out, settled.position, settled.landing, flight.landing_slot)
    for rank, fact in enumerate(facts):
        if fact is not None:
            return len(facts) + 1 - rank
    return int(flight.must_serve)


def _turn(limits: Limits) -> tuple[int, float, float]:
    """The least free flights choose first; of those inside, the ones nearest the door."""
    settled = limits.settled
    inside = settled.position is not None and settled.roll_out is None
    return -_firmness(limits), -limits.y[0] if inside else 0, limits.landing[0]
