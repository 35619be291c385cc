"""An aircraft's safety outline, with its tail point at the origin and its nose towards +y."""

from functools import lru_cache

from shapely import Polygon, box

from relief_core.model import AircraftType


@lru_cache(maxsize=1024)
def outline(aircraft: AircraftType) -> Polygon:
    """The whole outline, in metres."""
    form = aircraft.planform
    right = [
        (form.tail_width, 0),
        (form.tail_width, form.rear_root),
        (1, form.rear_tip),
        (1, form.front_tip),
        (form.nose_width, form.front_root),
        (form.nose_width, 1),
    ]
    corners = [(across * aircraft.wingspan / 2, along * aircraft.length) for across, along in right]
    return Polygon(dict.fromkeys(corners + [(-x, y) for x, y in reversed(corners)]))


def inner_half_span(aircraft: AircraftType) -> float:
    """How far from the centre line the outer wing begins."""
    return aircraft.wingspan / 2 * (aircraft.outer_wing.start if aircraft.outer_wing else 1)


@lru_cache(maxsize=1024)
def inner_outline(aircraft: AircraftType) -> Polygon:
    """The outline without the outer wings."""
    reach = inner_half_span(aircraft)
    return outline(aircraft).intersection(box(-reach, 0, reach, aircraft.length))
