"""The empty hangar: floor, walls, door, dimensions and scale bar."""

from math import floor, log10

import pydeck as pdk
from shapely import box

from relief_core import Hangar
from relief_ui.parts.airport.drawing import Camera, Row, area, areas, label, labels, rgba, stroke, strokes
from relief_ui.shell.theme import COLOURS

_DOOR_DASHES = 41
_SCALE_BAR = 80  # pixels at most


def building(hangar: Hangar, camera: Camera) -> list[pdk.Layer]:
    width, length, grey = hangar.width, hangar.length, rgba(COLOURS.muted)
    walls = stroke([(0, length), (0, 0), (width, 0), (width, length)], grey, 4)
    dash = width / _DOOR_DASHES
    door = [
        stroke([(step * dash, length), ((step + 1) * dash, length)], rgba(COLOURS.free), 2.5)
        for step in range(0, _DOOR_DASHES, 2)
    ]
    metres, y = _round_length(min(_SCALE_BAR * camera.pixel, width / 4)), -12 * camera.pixel
    tick = 4 * camera.pixel
    bar = stroke([(0, y + tick), (0, y), (metres, y), (metres, y + tick)], grey, 1.5)
    texts = [
        label(f"{metres:g} m", (metres, y), anchor="start", offset=[5, -1]),
        label(f"{width:g} × {length:g} m", (width, y), anchor="end", offset=[0, -1]),
        label("Door", (0, length), COLOURS.free, anchor="start", offset=[0, -9]),
    ]
    return [
        areas("floor", area(box(0, 0, width, length), rgba(COLOURS.muted, 0.1))),
        strokes("walls", [walls, *door, bar]),
        labels("measures", texts),
    ]


def wall_margin(hangar: Hangar) -> list[Row]:
    """The strip along the walls and the door in which no aircraft stands."""
    floor_area = box(0, 0, hangar.width, hangar.length)
    strip = floor_area.difference(floor_area.buffer(-hangar.wall_clearance, join_style="mitre"))
    return area(strip, rgba(COLOURS.waiting, 0.22))


def _round_length(most: float) -> float:
    power = 10.0 ** floor(log10(most))
    return max(step * power for step in (1, 2, 5) if step * power <= most * 1.001)
