"""What can be laid over the hangar, each with a one-line legend. All come from the planners' and checker's geometry."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import permutations

from shapely import Point, Polygon, box
from shapely.affinity import translate

from relief_core import AircraftType, Scenario, Visit
from relief_core.checker import placed, safety_zone, stands_in_path
from relief_core.geometry import horizontal_slices, no_fit_polygon, outline, room_for
from relief_ui.parts.airport.building import wall_margin
from relief_ui.parts.airport.drawing import Row, area, rgba, stroke
from relief_ui.shell.theme import COLOURS


@dataclass(frozen=True)
class Scene:
    """Those inside, and the aircraft whose room is asked about. `subject_flight` is no obstacle to itself."""

    scenario: Scenario
    inside: list[Visit]
    picked: str | None
    subject: AircraftType
    subject_flight: str | None = None

    @property
    def floor(self) -> Polygon:
        return box(0, 0, self.scenario.site.hangar.width, self.scenario.site.hangar.length)

    @property
    def obstacles(self) -> list[Visit]:
        return [visit for visit in self.inside if visit.flight != self.subject_flight]

    @property
    def subject_name(self) -> str:
        return f"{self.subject_flight} ({self.subject.code})" if self.subject_flight else self.subject.code

    def zone(self, visit: Visit, travel: float = 0) -> Polygon:
        aircraft, position = placed(self.scenario, visit)
        return translate(safety_zone(aircraft, self.scenario.site.hangar.clearance, travel), *position).simplify(0.01)


@dataclass(frozen=True)
class Overlay:
    """Areas go under the aircraft, and lines over them."""

    legend: str
    areas: list[Row] = field(default_factory=list)
    lines: list[Row] = field(default_factory=list)


def clearance(scene: Scene) -> Overlay:
    hangar, rows = scene.scenario.site.hangar, wall_margin(scene.scenario.site.hangar)
    for visit in scene.inside:
        rows += area(scene.zone(visit), rgba(COLOURS.waiting, 0.22), rgba(COLOURS.waiting))
    return Overlay(
        f"Orange: {hangar.clearance:g} m around each aircraft and {hangar.wall_clearance:g} m along the walls. "
        "Margins may overlap.",
        rows,
    )


def path_to_door(scene: Scene) -> Overlay:
    chosen = [visit for visit in scene.inside if visit.flight == scene.picked]
    rows = []
    for visit in chosen or scene.inside:
        path = scene.zone(visit, scene.scenario.site.hangar.length) & scene.floor
        rows += area(path, rgba(COLOURS.sky, 0.22), rgba(COLOURS.sky))
    who = scene.picked if chosen else "each aircraft"
    return Overlay(f"Light blue: the floor that {who} needs to roll in or out.", rows)


def blockers(scene: Scene) -> Overlay:
    pairs = [pair for pair in permutations(scene.inside, 2) if stands_in_path(scene.scenario, *pair)]
    if not pairs:
        return Overlay("No aircraft stands in another's way now.")
    red, rows, lines = rgba(COLOURS.late), [], []
    for front in dict.fromkeys(front for front, _ in pairs):
        aircraft, position = placed(scene.scenario, front)
        rows += area(translate(outline(aircraft), *position), rgba(COLOURS.late, 0.3), red, 3)
    for front, back in pairs:
        start, end = _middle(scene, back), _middle(scene, front)
        lines += [stroke(points, red, 2.5) for points in _arrow(start, end, scene.scenario.site.hangar.length / 30)]
    pairs.sort(key=lambda pair: scene.picked not in (pair[0].flight, pair[1].flight))
    named = ", ".join(f"{front.flight} blocks {back.flight}" for front, back in pairs[:2])
    more = f" and {len(pairs) - 2} more" if len(pairs) > 2 else ""
    return Overlay(f"Arrows point to who must leave first: {named}{more}.", rows, lines)


def no_fit(scene: Scene) -> Overlay:
    hangar = scene.scenario.site.hangar
    if not hangar.fits(scene.subject):
        return Overlay(f"{scene.subject_name} is too large for this hangar, even when it is empty.")
    room = room_for(scene.subject, [placed(scene.scenario, visit) for visit in scene.obstacles], hangar)
    rows = [
        row for shape in room.no_fit for row in area(shape & scene.floor, rgba(COLOURS.late, 0.14), rgba(COLOURS.late))
    ]
    rows += area(room.free - room.reachable.buffer(0.01), rgba(COLOURS.muted, 0.45), rgba(COLOURS.muted))
    rows += area(room.reachable, rgba(COLOURS.free, 0.55), rgba(COLOURS.free), 2.5)
    for visit in scene.inside:
        if visit.flight == scene.subject_flight:
            rows += area(
                Point(visit.position).buffer(hangar.length / 60, 4), rgba(COLOURS.ink), rgba(COLOURS.paper), 1.5
            )
    green = "it cannot roll in now" if room.reachable.is_empty else "green can roll in"
    return Overlay(f"Tail of {scene.subject_name}: orange is too close, grey fits but is cut off, {green}.", rows)


def slices(scene: Scene) -> Overlay:
    if not scene.obstacles:
        return Overlay("Slices are drawn around another aircraft, and none is inside now.")
    hangar = scene.scenario.site.hangar
    around = next((visit for visit in scene.obstacles if visit.flight == scene.picked), scene.obstacles[0])
    aircraft, position = placed(scene.scenario, around)
    pieces = sorted(horizontal_slices(aircraft, scene.subject, hangar), key=lambda piece: piece.side)
    rows = []
    for index, piece in enumerate(pieces):
        shape = translate(piece.polygon(hangar.width + hangar.length), *position) & scene.floor
        rows += area(shape, rgba(COLOURS.held, 0.3 if index % 2 else 0.12), rgba(COLOURS.held))
    rows += area(
        translate(no_fit_polygon(aircraft, scene.subject, hangar), *position) & scene.floor, line=rgba(COLOURS.late)
    )
    return Overlay(f"Purple: around {around.flight}, the tail of {scene.subject_name} must lie in one slice.", rows)


OVERLAYS: dict[str, Callable[[Scene], Overlay]] = {
    "Clearance": clearance,
    "Path to the door": path_to_door,
    "Blockers": blockers,
    "No-fit polygons": no_fit,
    "Slices": slices,
}


def _middle(scene: Scene, visit: Visit) -> complex:
    aircraft, (x, y) = placed(scene.scenario, visit)
    return complex(x, y + 0.55 * aircraft.length)


def _arrow(start: complex, end: complex, head: float) -> list[list[tuple[float, float]]]:
    back = (start - end) / abs(start - end) * head
    parts = [[start, end], [end + back * (1 + 0.6j), end, end + back * (1 - 0.6j)]]
    return [[(point.real, point.imag) for point in part] for part in parts]
