"""The minutes at which each aircraft may roll in and out: a grid, or only the promising ones (section 4.4)."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from relief_core.model import Minute
from relief_core.planners.paper.windows import Window


class Points(NamedTuple):
    """Both in rising order."""

    roll_in: Sequence[Minute]
    roll_out: Sequence[Minute]


# By flight number.
TimePoints: TypeAlias = Mapping[int, Points]

# Algorithm 2 can grow exponentially. This many roll-ins are kept for a flight, and twice as many roll-outs.
CAP = 12


def grid_points(windows: Sequence[Window]) -> TimePoints:
    """Every grid time in each flight's window."""
    return {window.number: Points(window.roll_in, window.roll_out) for window in windows}


def pruned_points(windows: Sequence[Window], move_gap: int) -> TimePoints:
    """Algorithm 2: a move is made as soon as it can be, or straight after a move of another aircraft.

    Each round adds the times that one more wait leads to, earliest first, until nothing is new or `CAP` is reached.
    """
    roll_ins = {w.number: set(w.roll_in[:1]) for w in windows}
    roll_outs = {w.number: set(w.roll_out[:1]) for w in windows}
    growing = True
    while growing:
        growing = False
        known = [(w.number, set(roll_ins[w.number]), set(roll_outs[w.number])) for w in windows]
        for window in windows:
            ins, outs = roll_ins[window.number], roll_outs[window.number]
            after_ins = {t + move_gap for other, times, _ in known if other != window.number for t in times}
            after_outs = {t + move_gap for other, _, times in known if other != window.number for t in times}
            new_ins = _earliest_new(after_ins | after_outs, ins, window.roll_in, CAP - len(ins))
            ins.update(new_ins)
            outs.update(t + window.stay for t in new_ins if t + window.stay in window.roll_out)
            # Another's roll-in holds up a roll-out only through the move gap.
            waits = after_outs | after_ins if move_gap else after_outs
            new_outs = _earliest_new(waits, outs, window.roll_out, CAP + len(ins) - len(outs))
            outs.update(new_outs)
            growing |= bool(new_ins or new_outs)
    return {number: Points(sorted(roll_ins[number]), sorted(roll_outs[number])) for number in roll_ins}


def distinct_points(points: TimePoints) -> int:
    """How many minutes have a possible move."""
    return len({time for both in points.values() for times in both for time in times})


def _earliest_new(times: Iterable[Minute], known: set[Minute], allowed: range, room: int) -> list[Minute]:
    return sorted(time for time in times if time in allowed and time not in known)[:room]
