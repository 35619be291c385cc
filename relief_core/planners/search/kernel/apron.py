"""Room for waiting on the ground."""

from relief_core.planners.search.kernel.layout import REJECTED, SERVED, Window, compiled


@compiled
def _waiting(window: Window, index: int, time: int, until: int) -> tuple[int, int, int]:
    """How many others wait at `time`, how many of them by choice, and until when at the latest that stays so."""
    count = by_choice = 0
    for other in range(len(window.flights)):
        spot = window.state.spots[other]
        if spot.status == REJECTED or other == index or spot.takeoff <= time or spot.landing >= until:
            continue
        flight, option = window.flights[other], window.airport.options[spot.option]
        for leaving in range(2 if spot.status == SERVED else 1):
            start = spot.roll_out + option.taxi_out if leaving else spot.landing + option.taxi_in
            end = spot.takeoff if leaving else spot.roll_in
            if start <= time < end:
                count += 1
                by_choice += not (flight.rolled_out if leaving else flight.landed)
                until = min(until, end)
            elif time < start < end:
                until = min(until, start)
    return count, by_choice, until


@compiled
def full_until(window: Window, index: int, start: int, end: int) -> int:
    """The minute from which the apron has room up to `end`; `start` if it has room all along."""
    capacity = window.airport.rules[0].apron
    if start >= end or capacity >= len(window.flights):
        return start
    if capacity == 0:
        return end
    time = start
    while time < end:
        count, _, time = _waiting(window, index, time, end)
        if count >= capacity:
            start = time
    return start


@compiled
def overflow(window: Window, index: int, start: int, end: int) -> int:
    """For one that has no choice: its minutes from now on beyond the capacity; negative if another should make way."""
    rules = window.airport.rules[0]
    time, minutes, sign = max(start, rules.now), 0, 1
    while time < end and rules.apron < len(window.flights):
        count, by_choice, until = _waiting(window, index, time, end)
        if count >= rules.apron:
            minutes += until - time
            sign = -1 if by_choice else sign
        time = until
    return sign * minutes
