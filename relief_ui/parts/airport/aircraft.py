"""Aircraft as layers: those inside, the one that is moving, and those waiting outside."""

from collections.abc import Iterator

import pydeck as pdk
from shapely import Polygon, box
from shapely.affinity import affine_transform, translate

from relief_core import AircraftType, Visit
from relief_core.analysis import cargo_done
from relief_core.checker import placed
from relief_core.geometry import inner_outline, outline, silhouette
from relief_core.model import short_time
from relief_ui.parts.airport.drawing import Camera, Point, Row, area, areas, label, labels, moved_to, rgba, shortened
from relief_ui.parts.airport.replay import Moment, Replay
from relief_ui.shell.theme import COLOURS

PICK_PREFIX = "flight:"

_SMALL = 44  # pixels
_ICON, _SLOT, _SLOTS = 22, 88, 5  # pixels, pixels, count


def body(aircraft: AircraftType, colour: str, picked: bool = False) -> list[Row]:
    """The silhouette in its outline, with its tail point at the origin. An outer wing with heights is marked."""
    if picked:
        rows = area(outline(aircraft), rgba(COLOURS.picked, 0.55), rgba(COLOURS.waiting), 2.5)
    else:
        rows = area(outline(aircraft), rgba(colour, 0.14), rgba(colour, 0.7))
    rows += area(silhouette(aircraft), rgba(colour), rgba(COLOURS.paper, 0.55), 0.6)
    if aircraft.outer_wing:
        rows += area(outline(aircraft) - inner_outline(aircraft), rgba(COLOURS.sky, 0.35), rgba(COLOURS.sky))
        rows += area(silhouette(aircraft) - inner_outline(aircraft), rgba(COLOURS.sky), rgba(COLOURS.ink))
    return rows


def name_tag(name: str, aircraft: AircraftType, camera: Camera, picked: bool = False) -> Row:
    """Behind the wing, or ahead of the nose of an aircraft so small that the tag would hide it."""
    text, fill = shortened(name), rgba(COLOURS.picked if picked else COLOURS.paper, 0.9)
    if wing := aircraft.outer_wing:
        text += f"\nwing {wing.underside:g}–{wing.top:g} m"
    if aircraft.length < _SMALL * camera.pixel:
        return label(text, (0, aircraft.length), COLOURS.ink, fill=fill, offset=[0, -14 if wing else -8])
    return label(text, (0, 0.25 * aircraft.length), COLOURS.ink, fill=fill)


def fleet(replay: Replay, moment: Moment, picked: str | None, camera: Camera, glide: int) -> list[pdk.Layer]:
    """A pair of layers per aircraft, low wings first, which the browser moves in `glide` milliseconds.

    The aircraft of the last and the next move wait unseen outside the door, so that they have somewhere to glide from.
    """
    inside = {visit.flight for visit in replay.inside(moment)}
    cast = inside | {move.flight for move in replay.moves[max(0, moment.done - 1) : moment.done + 1]}
    flights = [replay.scenario.by_name[name] for name in cast]
    bodies, tags = [], []
    for flight in sorted(flights, key=lambda f: (f.aircraft.outer_wing.top if f.aircraft.outer_wing else 0, f.name)):
        visit, here, chosen = replay.plan.by_name[flight.name], flight.name in inside, flight.name == picked
        _, (x, y) = placed(replay.scenario, visit)
        place = {
            "model_matrix": moved_to(x, y if here else replay.scenario.site.hangar.length),
            "opacity": int(here),
            "transitions": {"modelMatrix": glide, "opacity": glide},
        }
        colour = COLOURS.held if _cargo_done(replay, visit, moment) else COLOURS.cargo
        bodies.append(areas(f"body:{flight.name}", body(flight.aircraft, colour, chosen), **place))
        tags.append(
            labels(f"name:{flight.name}", [name_tag(flight.name, flight.aircraft, camera, chosen)], 11, **place)
        )
    return bodies + tags


def queue(replay: Replay, moment: Moment, picked: str | None, camera: Camera) -> list[pdk.Layer]:
    """Those waiting outside, as small icons beyond the door: solid on the apron, hollow if yet to land."""
    shapes, texts, orange = [], [], rgba(COLOURS.waiting)
    for visit, place, (x, y) in _slots(replay, moment, picked, camera):
        beside = (x + (_ICON / 2 + 3) * camera.pixel, y)
        if visit is None:
            texts.append(label(place, (x, y), anchor="start"))
            continue
        icon = _icon(replay.scenario.by_name[visit.flight].aircraft, (x, y), _ICON * camera.pixel)
        shapes += area(icon, rgba(COLOURS.waiting, 1 if place == "apron" else 0), orange)
        style: Row = {"colour": COLOURS.ink, "fill": rgba(COLOURS.picked)} if visit.flight == picked else {}
        texts.append(label(f"{shortened(visit.flight, 8)}\n{place}", beside, anchor="start", **style))
    return [areas("queue", shapes), labels("queue-names", texts, 11)]


def targets(replay: Replay, moment: Moment, picked: str | None, camera: Camera) -> list[Row]:
    """Unseen shapes that take the pointer, each with a tooltip and its flight's name."""
    rows = []
    for visit in replay.inside(moment):
        shape = translate(outline(replay.scenario.by_name[visit.flight].aircraft), visit.x, visit.y)
        state = "cargo done, held in" if _cargo_done(replay, visit, moment) else "cargo work"
        rows += area(shape, tip=_tip(replay, visit, state), pick=PICK_PREFIX + visit.flight)
    half, rest = _ICON / 2 * camera.pixel, (_SLOT - _ICON) * camera.pixel
    for waiting, place, (x, y) in _slots(replay, moment, picked, camera):
        shape = box(x - half, y - half, x + rest, y + half)
        if waiting is not None:
            state = "on the apron" if place == "apron" else "past its ETA, yet to land"
            rows += area(shape, tip=_tip(replay, waiting, state), pick=PICK_PREFIX + waiting.flight)
        else:
            names = "\n".join(f"{visit.flight}: {where}" for visit, where in replay.outside(moment))
            rows += area(shape, tip=f"Waiting outside\n{names}")
    return rows


def _slots(
    replay: Replay, moment: Moment, picked: str | None, camera: Camera
) -> Iterator[tuple[Visit | None, str, Point]]:
    """Each waiting flight with its place in the row. If there are too many, the last slot counts the rest."""
    waiting: list[tuple[Visit | None, str]] = [*replay.outside(moment)]
    if len(waiting) > _SLOTS:
        waiting.sort(key=lambda pair: pair[0] is None or pair[0].flight != picked)
        waiting[_SLOTS - 1 :] = [(None, f"+{len(waiting) - _SLOTS + 1} more")]
    hangar = replay.scenario.site.hangar
    for slot, (visit, place) in enumerate(waiting):
        across = (slot - len(waiting) / 2) * _SLOT + _ICON
        yield visit, place, (hangar.width / 2 + across * camera.pixel, hangar.length + 29 * camera.pixel)


def _icon(aircraft: AircraftType, centre: Point, size: float) -> Polygon:
    ratio = size / max(aircraft.wingspan, aircraft.length)
    shift = [centre[0], centre[1] - ratio * aircraft.length / 2]
    return affine_transform(silhouette(aircraft), [ratio, 0, 0, ratio, *shift]).simplify(size / 50)


def _cargo_done(replay: Replay, visit: Visit, moment: Moment) -> bool:
    done = cargo_done(replay.scenario.by_name[visit.flight], visit)
    return done <= moment.time and done < visit.stay[1]


def _tip(replay: Replay, visit: Visit, state: str) -> str:
    aircraft, zone = replay.scenario.by_name[visit.flight].aircraft, replay.scenario.site.timezone
    lines = [
        f"Flight {visit.flight}: {state}",
        f"{aircraft.name or aircraft.code}, {aircraft.wingspan:g} × {aircraft.length:g} m",
        "In the hangar already" if visit.roll_in is None else f"Rolls in {short_time(visit.roll_in, zone)}",
        "Stranded" if visit.roll_out is None else f"Rolls out {short_time(visit.roll_out, zone)}",
        f"Tail {visit.x:.1f} m from the left wall, {visit.y:.1f} m from the back",
    ]
    return "\n".join(lines)
