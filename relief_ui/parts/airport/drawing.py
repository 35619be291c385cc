"""Shapes and text in metres as deck.gl layers, and the camera that fits them to the canvas."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import log2
from typing import Any, TypeAlias

import pydeck as pdk
from pydeck.bindings.json_tools import serialize
from shapely import LineString, get_parts
from shapely.geometry.base import BaseGeometry

from relief_ui.shell.theme import COLOURS

Row: TypeAlias = dict[str, Any]
Colour: TypeAlias = list[int]
Point: TypeAlias = tuple[float, float]

CLEAR: Colour = [0, 0, 0, 0]


@dataclass(frozen=True)
class Camera:
    """The middle of the canvas in metres, and the metres in one pixel before the user zooms."""

    centre: Point
    pixel: float

    @classmethod
    def fitting(cls, bounds: Sequence[float], height: int, margins: tuple[int, int, int]) -> "Camera":
        """Fit (left, back, right, front), with pixels to spare above, at each side and below.

        The server cannot know the canvas's width, so this takes the least at which the pages show that height.
        """
        (left, back, right, front), (above, beside, below) = bounds, margins
        width = 480 if height < 400 else 720
        pixel = max((right - left) / (width - 2 * beside), (front - back) / max(40, height - above - below))
        return cls(((left + right) / 2, (back + front + (above - below) * pixel) / 2), pixel)


class Picture(pdk.Deck):
    """A flat drawing with no map under it, so that it needs no network."""

    def __init__(self, layers: list[pdk.Layer], camera: Camera) -> None:
        zoom = -log2(camera.pixel)
        super().__init__(
            layers=[layer for layer in layers if layer.data],
            views=[pdk.View("OrthographicView", controller={"scrollZoom": {"speed": 0.004}}, flip_y=False)],
            initial_view_state={"target": [*camera.centre, 0], "zoom": zoom, "minZoom": zoom - 1, "maxZoom": zoom + 5},
            map_provider=None,
            map_style=None,
            # As `text`, not `html`, so that users' text stays text.
            tooltip={"text": "{tip}", "style": {"fontSize": "13px", "borderRadius": "6px", "zIndex": 10}},
        )

    def to_json(self) -> str:
        """Without pydeck's indentation, which is most of each frame's size."""
        return str(serialize(self, compact=True))


def rgba(colour: str, opacity: float = 1) -> Colour:
    return [*bytes.fromhex(colour.removeprefix("#")), round(255 * opacity)]


def area(shape: BaseGeometry, fill: Colour = CLEAR, line: Colour = CLEAR, width: float = 1, **more: Any) -> list[Row]:
    """A row for each polygon of the shape. `width` is in pixels."""
    polygons = [part for part in get_parts(shape) if part.geom_type == "Polygon" and not part.is_empty]
    rings = [[_points(ring) for ring in (polygon.exterior, *polygon.interiors)] for polygon in polygons]
    return [{"shape": ring, "fill": fill, "line": line, "width": width, **more} for ring in rings]


def stroke(points: Iterable[Point], colour: Colour, width: float = 1) -> Row:
    return {"path": _points(LineString(points)), "line": colour, "width": width}


def label(text: str, at: Point, colour: str = COLOURS.muted, *, anchor: str = "middle", **more: Any) -> Row:
    """`more` may give an `offset` in pixels, an `angle`, and a `fill` behind the text."""
    # deck.gl runs any string that starts with @@ as an expression.
    safe = f" {text}" if text.startswith("@@") else text
    row = {"text": safe, "at": [round(value, 2) for value in at], "ink": rgba(colour), "anchor": anchor}
    return {**row, "offset": [0, 0], "angle": 0, "fill": CLEAR, **more}


def areas(name: str, rows: list[Row], **more: Any) -> pdk.Layer:
    return pdk.Layer(
        "PolygonLayer",
        rows,
        id=name,
        get_polygon="shape",
        get_fill_color="fill",
        get_line_color="line",
        get_line_width="width",
        line_width_units="'pixels'",
        **more,
    )


def strokes(name: str, rows: list[Row]) -> pdk.Layer:
    return pdk.Layer(
        "PathLayer", rows, id=name, get_path="path", get_color="line", get_width="width", width_units="'pixels'"
    )


def labels(name: str, rows: list[Row], size: int = 12, **more: Any) -> pdk.Layer:
    return pdk.Layer(
        "TextLayer",
        rows,
        id=name,
        get_text="text",
        get_position="at",
        get_color="ink",
        get_text_anchor="anchor",
        get_pixel_offset="offset",
        get_angle="angle",
        get_size=size,
        background=True,
        get_background_color="fill",
        background_padding=[3, 1],
        character_set="'auto'",
        font_family="'Arial, Helvetica, sans-serif'",
        font_weight=600,
        # Glyphs drawn near their final size stay sharp.
        font_settings={"fontSize": 2 * size},
        **more,
    )


def moved_to(x: float, y: float) -> list[float]:
    """A layer's model matrix."""
    return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, 0, 1]


def shortened(name: str, most: int = 12) -> str:
    name = " ".join(name.split())
    return name if len(name) <= most else f"{name[: most - 1]}…"


def _points(line: LineString) -> list[list[float]]:
    return [[round(x, 2), round(y, 2)] for x, y in line.coords]
