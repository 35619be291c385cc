"""The airport's map as a pydeck picture. The browser fills the layers that change with time."""

import json
from functools import lru_cache

import pydeck as pdk

from relief_core import Site
from relief_core.exports.pictures import PAINTS, Shape, airport_map, limits_text, place_title
from relief_ui.parts.browser import as_json

# A row names its paint, which the browser turns into `fill`, `line` and `width` for the theme in use.
_AREAS = {"get_polygon": "points", "get_fill_color": "fill", "get_line_color": "line", "get_line_width": "width"}
_LINES = {"get_path": "points", "get_color": "line", "get_width": "width"}


@lru_cache(maxsize=16)
def map_json(site: Site) -> str:
    """Users' text stays out of the deck, where a string that starts with @@ would run as an expression."""
    ground = airport_map(site)
    layers = [
        _areas("ground", ground.areas),
        _areas("marks", []),
        _lines("ground-lines", ground.lines),
        _areas("aircraft", []),
        _lines("mark-lines", []),
    ]
    deck = pdk.Deck(layers, views=[pdk.View("OrthographicView", flip_y=False)], map_provider=None, map_style=None)
    places = [
        (": ".join(filter(None, (place_title(site, name), limits_text(site.places[name])))), *plot.bounds)
        for name, plot in ground.plots.items()
    ]
    described = {"deck": json.loads(deck.to_json()), "paints": PAINTS, "signs": ground.signs, "places": places}
    return as_json(described | {"bounds": ground.bounds})


def _areas(name: str, shapes: list[Shape]) -> pdk.Layer:
    return pdk.Layer("PolygonLayer", shapes, id=name, line_width_units="'pixels'", **_AREAS)


def _lines(name: str, shapes: list[Shape]) -> pdk.Layer:
    return pdk.Layer("PathLayer", shapes, id=name, width_units="'pixels'", **_LINES)
