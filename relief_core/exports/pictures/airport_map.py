"""The empty airport from above, as plain shapes in metres with y upwards. Sizes are to scale; positions are not."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from relief_core.exports.pictures.spells import place_title
from relief_core.exports.pictures.stand_layout import Layout, Plot, lay_out
from relief_core.model import MEASURES, Area, Place, Site

Point: TypeAlias = tuple[float, float]


class Shape(NamedTuple):
    """`paint` is a key of `looks.PAINTS`."""

    paint: str
    points: list[Point]


class Sign(NamedTuple):
    """Text that hangs under a point or, with `above`, stands on it. If wider than `room`, `brief` is shown."""

    text: str
    brief: str
    x: float
    y: float
    room: float
    above: bool = False


class AirportMap(NamedTuple):
    """`areas` are closed shapes and `lines` open ones. `bounds` is left, bottom, right, top."""

    plots: Mapping[str, Plot]
    areas: list[Shape]
    lines: list[Shape]
    signs: list[Sign]
    bounds: tuple[float, float, float, float]
    runway: Plot | None


def shape(paint: str, points: Iterable[Iterable[float]]) -> Shape:
    return Shape(paint, [(round(x, 2), round(y, 2)) for x, y in points])


def corners(plot: Plot) -> list[Point]:
    """From the front left, round the back, to the front right."""
    return [(plot.x, plot.front), (plot.x, plot.y), (plot.right, plot.y), (plot.right, plot.front)]


def crossed_out(plot: Plot) -> Shape:
    """The plot's two diagonals, as one line."""
    a, b, c, d = corners(plot)
    return shape("closed", [a, c, d, b])


def limits_text(place: Place) -> str:
    """`Wide, code E, weight up to 196 t, 6 min taxi`."""
    parts = [place.group, place.code and f"code {place.code}"]
    if isinstance(place, Area):
        parts.append(f"{place.width:g} × {place.length:g} m")
    for measure in MEASURES:
        if (limit := getattr(place, f"max_{measure}")) is not None:
            parts.append(f"{measure} up to {limit:g} {'t' if measure == 'weight' else 'm'}")
    return ", ".join(filter(None, [*parts, f"{place.taxi} min taxi" if place.taxi else None]))


@lru_cache(maxsize=16)
def airport_map(site: Site) -> AirportMap:
    """A lone place is drawn by itself; several hang on taxi lanes that lead to the runway."""
    layout = lay_out(site)
    areas, lines, runway = _airside(layout) if len(layout.plots) > 1 else ([], [], None)
    for plot in sorted(layout.plots, key=lambda plot: plot.over):
        areas.append(shape("shared" if plot.over else "floor", corners(plot)))
        if site.places[plot.name].kind == "hangar":
            lines += [shape("wall", corners(plot)), *_dashes("door", plot.x, plot.right, plot.front, 21)]
    signs = [_sign(site, plot) for plot in layout.plots]
    if runway:
        title = "Runway" if site.runways.count == 1 else f"{site.runways.count} runways"
        signs.append(
            Sign(f"{title} (not to scale)", title, runway.x + runway.width / 2, runway.front, runway.width, True)
        )
    else:
        (plot,) = layout.plots
        entrance = "Door" if site.places[plot.name].kind == "hangar" else "Taxi lane"
        signs.append(Sign(entrance, entrance, plot.width / 2, plot.front, plot.width, True))
    xs, ys = zip(*(point for area in areas for point in area.points), strict=True)
    plots = {plot.name: plot for plot in layout.plots}
    return AirportMap(plots, areas, lines, signs, (min(xs), min(ys), max(xs), max(ys)), runway)


def _airside(layout: Layout) -> tuple[list[Shape], list[Shape], Plot]:
    wide = layout.lane_width
    left, bottom = -1.5 * wide, layout.lanes[-1][0]
    runway = Plot("", left, 0.5 * wide, layout.width - left, wide)
    strips = [Plot("", left, bottom, wide, runway.y - bottom)]
    strips += [Plot("", left, edge, right - left, wide) for edge, right in layout.lanes]
    middle = left + wide / 2
    lines = [
        shape("guide", [(middle, runway.y), (middle, edge + wide / 2), (right, edge + wide / 2)])
        for edge, right in layout.lanes
    ]
    lines += _dashes("marking", left + wide, runway.right - wide, runway.y + wide / 2, 16)
    return [*(shape("lane", corners(strip)) for strip in strips), shape("runway", corners(runway))], lines, runway


def _dashes(paint: str, left: float, right: float, y: float, count: int) -> Iterator[Shape]:
    step = (right - left) / (2 * count - 1)
    for dash in range(0, 2 * count, 2):
        yield shape(paint, [(left + dash * step, y), (left + (dash + 1) * step, y)])


def _sign(site: Site, plot: Plot) -> Sign:
    place = site.places[plot.name]
    size = f"{place.width:g} × {place.length:g} m" if isinstance(place, Area) else place.code
    title = place_title(site, plot.name)
    text = f"{title} · {size}" if size else title
    if not plot.over and len(site.rivals.get(plot.name, ())) > 1:
        # The tail of an aircraft on the wider stand reaches between these names.
        text = " · ".join(filter(None, (plot.name, size)))
    return Sign(text, plot.name, round(plot.x + plot.width / 2, 2), round(plot.y, 2), round(plot.width, 2))
