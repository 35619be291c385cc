"""The rules of hangars and ramps: clearance, swept paths and the gap between moves."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from relief_core.checker.finding import Finding, Setting
from relief_core.checker.shapes import Placed, blocks, too_close
from relief_core.model import Area, Scenario, Visit, is_in_place


def area_of(scenario: Scenario, visit: Visit) -> Area:
    area = scenario.site.places[visit.place or ""]
    assert isinstance(area, Area)
    return area


def placed(scenario: Scenario, visit: Visit) -> Placed:
    """The type and position of a flight that stands in an area."""
    assert visit.position is not None
    return scenario.by_name[visit.flight].aircraft, visit.position


def stands_in_path(scenario: Scenario, front: Visit, back: Visit) -> bool:
    """Whether `front`, while in its place, keeps `back` from rolling in or out."""
    return front.place == back.place and blocks(
        placed(scenario, front), placed(scenario, back), area_of(scenario, back)
    )


def stand_too_close(scenario: Scenario, first: Visit, second: Visit) -> bool:
    return too_close(placed(scenario, first), placed(scenario, second), area_of(scenario, first))


def in_areas(visits: Iterable[Visit]) -> list[Visit]:
    """The visits that take up room in an area. Recorded times can make a stay of no length, which takes none."""
    return [visit for visit in visits if visit.x is not None and visit.y is not None and visit.stay[0] < visit.stay[1]]


def meeting_pairs(visits: Iterable[Visit]) -> Iterator[tuple[Visit, Visit]]:
    """Every two flights that are in one area together, the earlier arrival first."""
    inside: dict[str | None, list[tuple[float, Visit]]] = defaultdict(list)
    for (came, left), visit in sorted(((visit.stay, visit) for visit in in_areas(visits)), key=lambda one: one[0]):
        others = inside[visit.place] = [other for other in inside[visit.place] if other[0] > came]
        yield from ((other, visit) for _, other in others)
        others.append((left, visit))


def blocked_move(scenario: Scenario, back: Visit, front: Visit) -> str | None:
    """The move of `back`, `roll_in` or `roll_out`, that `front` is in the way of."""
    (back_in, back_out), (front_in, front_out) = back.stay, front.stay
    if (back_in <= front_in and front_out <= back_out) or not stands_in_path(scenario, front, back):
        return None
    return "roll_in" if front_in < back_in else "roll_out"


def check_areas(setting: Setting, visits: Sequence[Visit]) -> Iterator[Finding]:
    yield from _check_move_gaps(setting, visits)
    flights = setting.scenario.by_name
    clearances = {area.name: area.clearance for area in setting.site.places.values() if isinstance(area, Area)}
    for first, second in meeting_pairs(visits):
        spans = flights[first.flight].aircraft.wingspan + flights[second.flight].aircraft.wingspan
        if abs((first.x or 0) - (second.x or 0)) < spans / 2 + clearances[first.place or ""]:
            yield from check_area_pair(setting, first, second)


def check_area_pair(setting: Setting, first: Visit, second: Visit) -> Iterator[Finding]:
    """For two visits that are in one area together."""
    scenario = setting.scenario
    places = [(first.flight, "place"), (second.flight, "place")]
    facts = is_in_place(setting.flight(first)) and is_in_place(setting.flight(second))
    if stand_too_close(scenario, first, second):
        text = f"{first.flight} and {second.flight} stand too close together on {first.place}."
        yield Finding("clearance", places, text, facts)
        return
    for back, front in ((first, second), (second, first)):
        stacked = not area_of(scenario, back).stacking and stands_in_path(scenario, front, back)
        if stacked:
            text = f"{front.flight} stands in the path of {back.flight}, which {back.place} does not allow."
            yield Finding("stacking", places, text, facts)
        if (stacked and not facts) or not blocked_move(scenario, back, front):
            continue
        for move, blocked in (("in", front.stay[0] < back.stay[0]), ("out", front.stay[1] > back.stay[1])):
            if blocked:
                step = "place" if move == "in" else "roll_out"
                time = setting.at(getattr(back, f"roll_{move}"))
                yield Finding(
                    "blocked-entry" if move == "in" else "blocked-exit",
                    [(back.flight, step), (front.flight, "place")],
                    f"{front.flight} stands in the way when {back.flight} rolls {move} at {time}.",
                    facts and (move == "in" or setting.happened(back.flight, "roll_out")),
                )


def _check_move_gaps(setting: Setting, visits: Iterable[Visit]) -> Iterator[Finding]:
    moves: dict[tuple[str | None, int], list[tuple[int, str, str, bool]]] = defaultdict(list)
    for visit in in_areas(visits):
        if gap := area_of(setting.scenario, visit).move_gap:
            moves[visit.place, gap] += [
                (time, visit.flight, event, setting.is_past(visit, event))
                for event in ("roll_in", "roll_out")
                if (time := getattr(visit, event)) is not None
            ]
    for (_, gap), listed in moves.items():
        recent: list[tuple[int, str, str, bool]] = []
        for move in sorted(listed):
            recent = [other for other in recent if move[0] - other[0] < gap]
            for other in recent:
                if other[1] != move[1]:
                    text = (
                        f"{other[1]} and {move[1]} move {move[0] - other[0]} min apart at {setting.at(move[0])}; "
                        f"moves must be {gap} min apart."
                    )
                    yield Finding("move-gap", [other[1:3], move[1:3]], text, other[3] and move[3])
            recent.append(move)
