"""The order in which moves that share a minute can be made."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import groupby, pairwise, permutations

from relief_core.checker.areas import in_areas, stand_too_close, stands_in_path
from relief_core.model import Move, Scenario, Violation, Visit, is_in_place


def front_first(scenario: Scenario, visits: Sequence[Visit]) -> list[Visit]:
    """The order in which aircraft standing together can leave. Raises CycleError if they lock each other in."""
    if len(visits) < 2:
        return list(visits)
    blockers: dict[Visit, list[Visit]] = {visit: [] for visit in visits}
    for front, back in permutations(visits, 2):
        if stands_in_path(scenario, front, back) and not _overlap_in_fact(scenario, front, back):
            blockers[back].append(front)
    return list(TopologicalSorter(blockers).static_order())


def working_order(scenario: Scenario, visits: Sequence[Visit]) -> tuple[Move, ...]:
    """All moves by time. Within a minute aircraft leave first, front to back, then enter, back to front."""
    by_name = {visit.flight: visit for visit in visits}
    ordered: list[Move] = []
    for (time, entering), moves in groupby(_moves(visits), key=_turn):
        group = front_first(scenario, [by_name[move.flight] for move in moves])
        ordered += [Move(time, v.flight, "in" if entering else "out") for v in (group[::-1] if entering else group)]
    return tuple(ordered)


def check_move_order(scenario: Scenario, visits: Sequence[Visit], moves: Sequence[Move]) -> Iterator[Violation]:
    """Moves that share a minute have an order that works, and the plan's own order, if it gives one, is such."""
    if not moves:
        try:
            working_order(scenario, visits)
        except CycleError as error:
            names = tuple(dict.fromkeys(visit.flight for visit in error.args[1]))
            yield Violation("move-order", names, f"{' and '.join(names)} lock each other in.")
        return
    if not all(a.time <= b.time for a, b in pairwise(moves)) or Counter(moves) != Counter(_moves(visits)):
        yield Violation("move-order", (), "The list of moves does not match the flights' roll-ins and roll-outs.")
        return
    by_name = {visit.flight: visit for visit in visits}
    for _, together in groupby(moves, key=lambda move: move.time):
        group = list(together)
        for index, first in enumerate(group):
            for second in group[index + 1 :]:
                if _in_the_way(scenario, first, second, by_name[first.flight], by_name[second.flight]):
                    names = (first.flight, second.flight)
                    yield Violation("move-order", names, f"{first.flight} and {second.flight} move in the wrong order.")


def _in_the_way(scenario: Scenario, first: Move, second: Move, early: Visit, late: Visit) -> bool:
    """Whether the one that has yet to leave blocks the first move, or the one that has just come the second."""
    blocked = second.direction == "out" and stands_in_path(scenario, late, early)
    blocked = blocked or (first.direction == "in" and stands_in_path(scenario, early, late))
    return blocked and not _overlap_in_fact(scenario, early, late)


def _overlap_in_fact(scenario: Scenario, first: Visit, second: Visit) -> bool:
    facts = all(is_in_place(scenario.by_name[visit.flight]) for visit in (first, second))
    return facts and stand_too_close(scenario, first, second)


def _turn(move: Move) -> tuple[int, bool]:
    return move.time, move.direction == "in"


def _moves(visits: Iterable[Visit]) -> list[Move]:
    moves = []
    for visit in in_areas(visits):
        if visit.roll_in is not None:
            moves.append(Move(visit.roll_in, visit.flight, "in"))
        if visit.roll_out is not None:
            moves.append(Move(visit.roll_out, visit.flight, "out"))
    return sorted(moves, key=_turn)
