"""The hangar's rules, and the order in which its moves can be made."""

from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import groupby, pairwise, permutations

from relief_core.checker.shapes import TOLERANCE, Placed, blocks, too_close
from relief_core.model import Move, Scenario, Violation, Visit, short_time


def placed(scenario: Scenario, visit: Visit) -> Placed:
    """The type and position of a flight that has a place in the hangar."""
    assert visit.position is not None
    return scenario.by_name[visit.flight].aircraft, visit.position


def stands_in_path(scenario: Scenario, front: Visit, back: Visit) -> bool:
    """Whether `front`, while in its place, keeps `back` from rolling in or out."""
    return blocks(placed(scenario, front), placed(scenario, back), scenario.site.hangar)


def meeting_pairs(visits: Iterable[Visit]) -> Iterator[tuple[Visit, Visit]]:
    """Every two flights that are in the hangar together, the earlier arrival first."""
    inside: list[Visit] = []
    for visit in sorted((visit for visit in visits if visit.position), key=lambda visit: visit.stay):
        inside = [other for other in inside if other.stay[1] > visit.stay[0]]
        yield from ((other, visit) for other in inside)
        inside.append(visit)


def front_first(scenario: Scenario, visits: Sequence[Visit]) -> list[Visit]:
    """The order in which aircraft standing together can leave. Raises CycleError if they lock each other in."""
    blockers: dict[Visit, list[Visit]] = {visit: [] for visit in visits}
    for front, back in permutations(visits, 2):
        if stands_in_path(scenario, front, back):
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


def check_hangar(scenario: Scenario, visits: Sequence[Visit]) -> Iterator[Violation]:
    """Walls, clearance, the swept path of every move, and the gap between moves."""
    yield from _check_walls(scenario, visits)
    yield from _check_move_gap(scenario, visits)
    for first, second in meeting_pairs(visits):
        if too_close(placed(scenario, first), placed(scenario, second), scenario.site.hangar):
            names = (first.flight, second.flight)
            yield Violation("clearance", names, f"{first.flight} and {second.flight} stand too close together.")
        else:
            yield from _check_path(scenario, first, second)
            yield from _check_path(scenario, second, first)


def check_move_order(scenario: Scenario, visits: Sequence[Visit], moves: Sequence[Move]) -> Iterator[Violation]:
    """Moves that share a minute have an order that works, and the plan's own order, if it gives one, is such."""
    if not moves:
        try:
            working_order(scenario, visits)
        except CycleError as error:
            names = tuple(dict.fromkeys(visit.flight for visit in error.args[1]))
            yield Violation("move-order", names, f"{' and '.join(names)} lock each other in.")
        return
    in_time = all(a.time <= b.time for a, b in pairwise(moves))
    if not in_time or sorted(moves, key=repr) != sorted(_moves(visits), key=repr):
        yield Violation("move-order", (), "The list of moves does not match the flights' roll-ins and roll-outs.")
        return
    # Replaying with each move's place in the list as its time leaves no two moves in one minute.
    steps = {(move.flight, move.direction): step for step, move in enumerate(moves)}
    replay = [
        Visit(flight=v.flight, x=v.x, y=v.y, roll_in=steps.get((v.flight, "in")), roll_out=steps.get((v.flight, "out")))
        for v in visits
    ]
    times = {visit.flight: set(visit.stay) for visit in visits}
    for first, second in meeting_pairs(replay):
        if times[first.flight] & times[second.flight] and (
            _blocked_move(scenario, first, second) or _blocked_move(scenario, second, first)
        ):
            names = (first.flight, second.flight)
            yield Violation("move-order", names, f"{first.flight} and {second.flight} move in the wrong order.")


def _turn(move: Move) -> tuple[int, bool]:
    return move.time, move.direction == "in"


def _moves(visits: Iterable[Visit]) -> list[Move]:
    moves = []
    for visit in visits:
        if visit.roll_in is not None:
            moves.append(Move(visit.roll_in, visit.flight, "in"))
        if visit.roll_out is not None:
            moves.append(Move(visit.roll_out, visit.flight, "out"))
    return sorted(moves, key=_turn)


def _check_walls(scenario: Scenario, visits: Iterable[Visit]) -> Iterator[Violation]:
    hangar = scenario.site.hangar
    for visit in visits:
        flight = scenario.by_name[visit.flight]
        if visit.position is None or flight.parked:
            continue
        ranges = (hangar.x_range(flight.aircraft), hangar.y_range(flight.aircraft))
        walls = ("a side wall", "the back wall or the door")
        for value, (low, high), wall in zip(visit.position, ranges, walls, strict=True):
            if not low - TOLERANCE <= value <= high + TOLERANCE:
                yield Violation("wall", (flight.name,), f"{flight.name} stands too close to {wall}.")


def _check_move_gap(scenario: Scenario, visits: Iterable[Visit]) -> Iterator[Violation]:
    gap = scenario.site.hangar.move_gap
    for first, second in pairwise(_moves(visits)):
        if first.flight != second.flight and second.time - first.time < gap:
            yield Violation(
                "move-gap",
                (first.flight, second.flight),
                f"{first.flight} and {second.flight} move {second.time - first.time} min apart at "
                f"{short_time(second.time, scenario.site.timezone)}; moves must be {gap} min apart.",
            )


def _blocked_move(scenario: Scenario, back: Visit, front: Visit) -> tuple[str, float] | None:
    """The move of `back` that `front` is in the way of, if any."""
    (back_in, back_out), (front_in, front_out) = back.stay, front.stay
    if (back_in <= front_in and front_out <= back_out) or not stands_in_path(scenario, front, back):
        return None
    return ("in", back_in) if front_in < back_in else ("out", back_out)


def _check_path(scenario: Scenario, back: Visit, front: Visit) -> Iterator[Violation]:
    if blocked := _blocked_move(scenario, back, front):
        direction, time = blocked
        yield Violation(
            "blocked-entry" if direction == "in" else "blocked-exit",
            (back.flight, front.flight),
            f"{front.flight} stands in the way when {back.flight} rolls {direction} at "
            f"{short_time(int(time), scenario.site.timezone)}.",
        )
