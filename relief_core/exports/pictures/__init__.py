"""One description of the timeline and one of the airport, as plain data. The page and the briefing both draw these."""

from relief_core.exports.pictures.airport_map import AirportMap, Shape, airport_map, limits_text, shape
from relief_core.exports.pictures.film import (
    PLAYER,
    all_moves,
    drawing,
    film,
    move_numbers,
    opening,
    polygons,
    state_keys,
    tail_point,
)
from relief_core.exports.pictures.looks import BARS, COLOURS, PAINTS, BarLook
from relief_core.exports.pictures.spells import clock_offsets, period_text, place_title
from relief_core.exports.pictures.timeline import Timeline, moved_since, timeline
from relief_core.exports.pictures.timeline_rows import outcome, row_choices

__all__ = [
    "BARS",
    "COLOURS",
    "PAINTS",
    "PLAYER",
    "AirportMap",
    "BarLook",
    "Shape",
    "Timeline",
    "airport_map",
    "all_moves",
    "clock_offsets",
    "drawing",
    "film",
    "limits_text",
    "move_numbers",
    "moved_since",
    "opening",
    "outcome",
    "period_text",
    "place_title",
    "polygons",
    "row_choices",
    "shape",
    "state_keys",
    "tail_point",
    "timeline",
]
