"""What can be laid over hangars and ramps, each with its legend. All come from the planners' and checker's geometry.

Each shape says between which moves it is shown, so that an overlay follows Play in the browser.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from math import sqrt
from typing import Any, NamedTuple

from shapely import Point, Polygon, box
from shapely.affinity import rotate, translate

from relief_core import AircraftType, Plan, Scenario, Visit
from relief_core.checker import meeting_pairs, safety_zone, stands_in_path
from relief_core.exports.pictures import AirportMap, airport_map, all_moves, drawing, move_numbers, polygons, shape
from relief_core.geometry import horizontal_slices, no_fit_polygon, outline, shadow, within_walls
from relief_core.model import FOREVER, Area, listed

_DOTS = 260  # in an area's free room
_THINNEST = 0.6  # metres: an exact fit, which is a line, is drawn this wide


class Mark(NamedTuple):
    """A shape on the map, shown once `enters` moves are done and until move `leaves` begins."""

    paint: str
    points: list[tuple[float, float]]
    enters: int = 0
    leaves: int = FOREVER


@dataclass
class Overlay:
    """`keys` is the legend: a paint with its meaning, or no paint with a heading. Lines lie over the aircraft.

    `subject` is the outline of the type that the pointer may try out.
    """

    keys: list[tuple[str, str]] = field(default_factory=list)
    areas: list[Mark] = field(default_factory=list)
    lines: list[Mark] = field(default_factory=list)
    subject: list[tuple[float, float]] | None = None

    def __add__(self, other: "Overlay") -> "Overlay":
        subject = self.subject or other.subject
        return Overlay(self.keys + other.keys, self.areas + other.areas, self.lines + other.lines, subject)


class Standing(NamedTuple):
    visit: Visit
    aircraft: AircraftType
    area: Area
    position: tuple[float, float]
    moves: tuple[int, int]


@dataclass(frozen=True)
class Scene:
    """Room is shown for the type `asked` for, or else the picked flight, or else the commonest type in an area."""

    scenario: Scenario
    plan: Plan
    picked: str | None = None
    asked: str | None = None

    @cached_property
    def areas(self) -> list[Area]:
        return [place for place in self.scenario.site.places.values() if isinstance(place, Area)]

    @cached_property
    def ground(self) -> AirportMap:
        return airport_map(self.scenario.site)

    @cached_property
    def standing(self) -> dict[str, Standing]:
        numbers = move_numbers(self.plan, all_moves(self.scenario, self.plan))
        areas, flights = {area.name: area for area in self.areas}, self.scenario.by_name
        return {
            name: Standing(visit, flights[name].aircraft, areas[visit.place], visit.position, numbers[name])
            for name, visit in self.plan.by_name.items()
            if visit.position and visit.place
        }

    @cached_property
    def subject(self) -> AircraftType:
        if self.asked is not None and self.asked in self.scenario.site.types:
            return self.scenario.site.types[self.asked]
        if self.picked is not None:
            return self.scenario.by_name[self.picked].aircraft
        kinds = [one.aircraft for one in self.standing.values()] or [one.aircraft for one in self.scenario.flights]
        return Counter(kinds).most_common(1)[0][0]

    def marks(self, paint: str, geometry: Any, area: Area, moves: tuple[int, int] = (0, FOREVER)) -> list[Mark]:
        """The part of a shape that lies in the area, moved to the area's place on the map."""
        pieces = polygons(geometry & box(0, 0, area.width, area.length))
        return [self.line(paint, piece.exterior.coords, area, moves) for piece in pieces]

    def line(self, paint: str, points: Iterable[Any], area: Area, moves: tuple[int, int]) -> Mark:
        plot = self.ground.plots[area.name]
        return Mark(*shape(paint, ((plot.x + x, plot.y + y) for x, y in points)), *moves)

    def around(self, paint: str, geometry: Any, one: Standing) -> list[Mark]:
        """A shape measured from an aircraft's tail point, while that aircraft is there."""
        return self.marks(paint, translate(geometry, *one.position), one.area, one.moves)


def no_fit(scene: Scene) -> Overlay:
    """Painted in layers: all the room, then what lies in line with each aircraft, then its no-fit polygon."""
    subject, own = scene.subject, None if scene.asked else scene.picked
    name = f"{own} ({subject.code})" if own else subject.code
    areas = [area for area in scene.areas if area.fits(subject)]
    small = [("", f"{name} is too large for {listed(small)}.")] if (small := _others(scene, areas)) else []
    if not areas:
        return Overlay(small)
    marks = [mark for area in areas for mark in _room(scene, area)]
    others = [one for one in scene.standing.values() if one.area in areas and one.visit.flight != own]
    for one in others:
        in_line = translate(_in_line(one.aircraft, subject, one.area), *one.position)
        marks += scene.marks("cut-off", in_line & within_walls(subject, one.area), one.area, one.moves)
    too_close = [
        mark for one in others for mark in scene.around("no-fit", no_fit_polygon(one.aircraft, subject, one.area), one)
    ]
    keys = [
        ("room", "may stand here"),
        ("cut-off", "one would block the other"),
        ("no-fit", "too close: no-fit polygon"),
    ]
    edges = [mark._replace(paint="no-fit-edge") for mark in too_close]
    tail = [scene.standing[own]] if own in scene.standing else []
    dot = [mark for one in tail for mark in scene.around("picked", Point(0, 0).buffer(one.area.length / 50, 3), one)]
    return Overlay(
        [("", f"The tail of {name}:"), *keys, *small], marks + too_close + edges, dot, drawing(subject)["outline"]
    )


def clearance(scene: Scene) -> Overlay:
    marks = []
    for area in scene.areas:
        width, length, wall = area.width, area.length, area.wall_clearance
        strips = [box(0, 0, wall, length), box(width - wall, 0, width, length)]
        strips += [box(wall, 0, width - wall, wall), box(wall, length - wall, width - wall, length)]
        marks += [mark for strip in strips if strip.area for mark in scene.marks("margin", strip, area)]
    for one in scene.standing.values():
        marks += scene.around("margin", _zone(one), one)
    metres = listed([f"{value:g}" for value in sorted({area.clearance for area in scene.areas})], "or")
    return Overlay([("margin", f"{metres} m kept around each aircraft; margins may overlap")], marks)


def path_out(scene: Scene) -> Overlay:
    chosen = [scene.standing[scene.picked]] if scene.picked in scene.standing else []
    marks = [
        mark
        for one in chosen or scene.standing.values()
        for mark in scene.around("path", _zone(one, one.area.length), one)
    ]
    return Overlay([("path", f"what {scene.picked if chosen else 'each aircraft'} needs to roll in or out")], marks)


def blockers(scene: Scene) -> Overlay:
    found = Overlay()
    for front, back in _in_the_way(scene):
        moves = max(front.moves[0], back.moves[0]), min(front.moves[1], back.moves[1])
        found.areas += scene.around("blocker", outline(front.aircraft), front._replace(moves=moves))
        found.lines.append(scene.line("blocker", _arrow(back, front), front.area, moves))
    key = ("blocker", "the arrow points to who must leave first")
    found.keys.append(key if found.areas else ("", "No aircraft ever stands in another’s way."))
    return found


def slices(scene: Scene) -> Overlay:
    if scene.picked not in scene.standing:
        return Overlay([("", "Pick a flight in a hangar or on a ramp to see the slices around it.")])
    one = scene.standing[scene.picked]
    pieces = horizontal_slices(one.aircraft, scene.subject, one.area)
    reach = one.area.width + one.area.length
    marks = [mark for piece in pieces for mark in scene.around("slice", piece.polygon(reach), one)]
    return Overlay([("slice", f"around {scene.picked}, the tail of {scene.subject.code} must lie in one slice")], marks)


# In the order of painting.
OVERLAYS: dict[str, Callable[[Scene], Overlay]] = {
    "No-fit polygons": no_fit,
    "Clearance": clearance,
    "Path out": path_out,
    "Blockers": blockers,
    "Slices": slices,
}
NEED_SUBJECT = {name for name, draw in OVERLAYS.items() if draw in (no_fit, slices)}


def _others(scene: Scene, areas: list[Area]) -> list[str]:
    return [area.name for area in scene.areas if area not in areas]


@lru_cache(maxsize=256)
def _in_line(fixed: AircraftType, subject: AircraftType, area: Area) -> Polygon:
    """Tail points from which the way out is blocked and, where none may stand in another's path, those that block."""
    behind = shadow(fixed, subject, area)
    return behind if area.stacking else behind | rotate(shadow(subject, fixed, area), 180, (0, 0))


def _room(scene: Scene, area: Area) -> Iterator[Mark]:
    """Dotted, so that it is known without its colour."""
    room = within_walls(scene.subject, area)
    left, back, right, front = room.bounds
    thin = min(right - left, front - back) < _THINNEST
    yield from scene.marks("room", room.buffer(_THINNEST / 2, join_style="mitre") if thin else room, area)
    step = max(area.width / 50, sqrt(area.width * area.length / _DOTS))
    half, columns, rows = step / 12, round((right - left) / step), round((front - back) / step)
    for x in (left + (column + 0.5) * (right - left) / columns for column in range(columns)):
        for y in (back + (row + 0.5) * (front - back) / rows for row in range(rows)):
            yield scene.line("dots", [(x - half, y), (x, y - half), (x + half, y), (x, y + half)], area, (0, FOREVER))


def _zone(one: Standing, travel: float = 0) -> Polygon:
    return safety_zone(one.aircraft, one.area.clearance, travel).simplify(0.01)


def _in_the_way(scene: Scene) -> Iterator[tuple[Standing, Standing]]:
    for pair in meeting_pairs(one.visit for one in scene.standing.values()):
        for front, back in (pair, pair[::-1]):
            if front.place == back.place and stands_in_path(scene.scenario, front, back):
                yield scene.standing[front.flight], scene.standing[back.flight]


def _arrow(back: Standing, front: Standing) -> list[tuple[float, float]]:
    start, end = (complex(*one.position) + 0.55j * one.aircraft.length for one in (back, front))
    head = (start - end) / (abs(start - end) or 1) * front.area.length / 25
    return [(point.real, point.imag) for point in (start, end, end + head * (1 + 0.6j), end + head * (1 - 0.6j), end)]
