"""Outlines, no-fit polygons and their slices."""

from relief_core.geometry.nofit import ahead_distance, no_fit_polygon, side_distance, upper_edge
from relief_core.geometry.outline import inner_half_span, inner_outline, outline
from relief_core.geometry.room import shadow, within_walls
from relief_core.geometry.silhouette import silhouette
from relief_core.geometry.slices import HalfPlane, horizontal_slices

__all__ = [
    "HalfPlane",
    "ahead_distance",
    "horizontal_slices",
    "inner_half_span",
    "inner_outline",
    "no_fit_polygon",
    "outline",
    "shadow",
    "side_distance",
    "silhouette",
    "upper_edge",
    "within_walls",
]
