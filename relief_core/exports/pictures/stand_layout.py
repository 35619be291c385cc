"""Where the places lie. A site gives sizes but no positions, so they are set out in rows along taxi lanes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from statistics import mean
from typing import NamedTuple

from relief_core.model import SPAN_UNDER, AircraftType, Area, Site, Stand, catalogue

_STAND_MARGIN = 3  # metres around the largest aircraft that a stand takes
_ASPECT = 2.1  # of the frame that the drawing should fill
_FRAME = 720  # its width in pixels, by which room is left for lanes and names
_LANE, _NAME_LINE, _GROUP_GAP = 12, 19, 14  # pixels


class Plot(NamedTuple):
    """A place's ground in metres, from its back left corner. A stand is `over` those that it is painted across."""

    name: str
    x: float
    y: float
    width: float
    length: float
    over: bool = False

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def front(self) -> float:
        return self.y + self.length

    @property
    def bounds(self) -> list[float]:
        return [round(edge, 2) for edge in (self.x, self.y, self.right, self.front)]


class Layout(NamedTuple):
    """`lanes` are the near edge and right end of each row's taxi lane, from y = 0 downwards."""

    plots: list[Plot]
    lanes: list[tuple[float, float]]
    lane_width: float
    width: float
    depth: float

    @property
    def frame(self) -> float:
        """The width of the smallest frame that holds it."""
        return max(self.width, self.depth * _ASPECT)


class _Block(NamedTuple):
    """Places that stay together: an area, or stands that share ground."""

    group: str
    plots: list[Plot]

    @property
    def width(self) -> float:
        return max(plot.right for plot in self.plots)


def lay_out(site: Site) -> Layout:
    """Of several row widths, the one that can be drawn largest. Stands overlap only if they block each other."""
    areas = [place for place in site.places.values() if isinstance(place, Area)]
    blocks = [_Block(f"area {area.name}", [Plot(area.name, 0, 0, area.width, area.length)]) for area in areas]
    groups: dict[str, list[_Block]] = {}
    for stands in _clusters(site):
        group = f"stands {stands[0].group or ''}"
        groups.setdefault(group, []).append(_Block(group, _side_by_side(site, stands)))
    blocks += [block for group_blocks in groups.values() for block in group_blocks]
    least, most = max(block.width for block in blocks), 1.5 * sum(block.width for block in blocks)
    widths = [least * (most / least) ** (step / 24) for step in range(25)]
    # Lanes and names need so many pixels, and what a pixel is in metres is known only after a first try.
    layouts = [_in_rows(blocks, width, _in_rows(blocks, width, width / _FRAME).frame / _FRAME) for width in widths]
    return min(layouts, key=lambda layout: (round(layout.frame), len(layout.lanes)))


def _clusters(site: Site) -> Iterator[list[Stand]]:
    """Stands linked by `blocks`, in the site's order."""
    seen: set[str] = set()
    for first in site.stands:
        if first.name not in seen:
            names, reach = {first.name}, [first.name]
            for name in reach:
                reach += [other for other in site.rivals[name] if other not in names]
                names.update(site.rivals[name])
            seen |= names
            yield [stand for stand in site.stands if stand.name in names] if len(names) > 1 else [first]


def _side_by_side(site: Site, stands: Sequence[Stand]) -> list[Plot]:
    """The narrowest stands that can all be used at once form a row, and each other one lies over those it blocks."""
    sizes = {s.name: _size(replace(s, name="", closed=(), blocks=()), site.aircraft) for s in stands}
    chosen: set[str] = set()
    for name in sorted(sizes, key=lambda name: (sizes[name][0], len(site.rivals[name]))):
        if chosen.isdisjoint(site.rivals[name]):
            chosen.add(name)
    row = {name: rank for rank, name in enumerate(name for name in sizes if name in chosen)}
    under = {name: sorted(row.keys() & site.rivals[name].keys(), key=row.__getitem__) for name in sizes}
    plots: dict[str, Plot] = {}
    for name in sorted(sizes, key=lambda name: (mean(row[other] for other in under[name]), name not in row)):
        (width, length), over = sizes[name], name not in row
        left = max((plot.right for plot in plots.values() if plot.name not in site.rivals[name]), default=0)
        if over:
            left = max(left, plots[under[name][0]].x + (sum(sizes[other][0] for other in under[name]) - width) / 2)
        plots[name] = Plot(name, left, 0, width, length, over)
    return list(plots.values())


@lru_cache(maxsize=512)
def _size(stand: Stand, own_types: tuple[AircraftType, ...]) -> tuple[float, float]:
    """Room for every known type that the stand's limits let in."""
    kinds = [kind for kind in (*catalogue().values(), *own_types) if stand.fits(kind)]
    limits = [limit for limit in (SPAN_UNDER.get(stand.code or ""), stand.max_wingspan) if limit]
    span = min([*limits, max((kind.wingspan for kind in kinds), default=SPAN_UNDER["A"])])
    length = max((kind.length for kind in kinds), default=stand.max_length or span)
    return span + _STAND_MARGIN, length + _STAND_MARGIN


def _in_rows(blocks: Sequence[_Block], widest: float, pixel: float) -> Layout:
    rows: list[list[Plot]] = [[]]
    x = 0.0
    for _, members in groupby(blocks, key=lambda block: block.group):
        group = list(members)
        # A group starts a new row unless all of it fits in this one.
        if x and x + sum(block.width for block in group) > widest:
            x = widest
        for block in group:
            if x and x + block.width > widest + 1e-6:
                rows.append([])
                x = 0
            rows[-1] += [plot._replace(x=plot.x + x) for plot in block.plots]
            x += block.width
        x += _GROUP_GAP * pixel
    plots, lanes, top = [], [], 0.0
    for row in rows:
        top -= _LANE * pixel
        lanes.append((top, max(plot.right for plot in row)))
        plots += [plot._replace(y=top - plot.length) for plot in row]
        top -= max(plot.length for plot in row) + _NAME_LINE * pixel
    return Layout(plots, lanes, _LANE * pixel, max(right for _, right in lanes), -top)
