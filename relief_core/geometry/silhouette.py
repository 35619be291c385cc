"""A drawing of an aircraft from above. It is for the eye only: plans rest on the outline, which encloses it."""

from functools import lru_cache
from math import cos, pi, sin

from shapely import Polygon, box, get_parts, union_all
from shapely.affinity import scale

from relief_core.geometry.outline import outline
from relief_core.model import AircraftType, Planform

# A box says nothing of the shape inside it, so it is drawn with these proportions.
_GENERIC = Planform("generic", 0.13, 0.75, 0.54, 0.4, 0.43, 0.44)
_FOUR_ENGINES = {"A124", "A343", "A388", "A400", "AN12", "B742", "B744", "B748", "C130", "C17", "C30J", "C5M", "IL76"}
_BARE_WINGS = {"generic", "business-jet", "regional-jet", "FA7X", "GL5T", "GLF6"}
_WIDEST_BODY = 0.13  # half-spans


@lru_cache(maxsize=1024)
def silhouette(aircraft: AircraftType) -> Polygon:
    """Fuselage, wings, tailplane and engines, in the coordinates of `outline` and wholly inside it."""
    form = _GENERIC if aircraft.planform.nose_width == 1 else aircraft.planform
    body = 0.92 * min(form.nose_width, _WIDEST_BODY)
    # The outline's front edge encloses the engines too, so the wing itself starts behind it.
    root = form.rear_root + min(0.2, 0.6 * (form.front_root - form.rear_root))
    tip = form.rear_tip + min(0.055, 0.7 * (form.front_tip - form.rear_tip))
    wing = Polygon([(0, form.rear_root), (form.tail_width, form.rear_root), (1, form.rear_tip), (1, tip), (0, root)])
    sweep = min(0.06, max(0.0, root - tip) / 3)
    tailplane = Polygon([(0, 0.02), (0.95 * form.tail_width, 0), (0.95 * form.tail_width, 0.04), (0, 0.09 + sweep)])
    stations = (0.33, 0.6) if form.name in _FOUR_ENGINES else () if form.name in _BARE_WINGS else (0.32,)
    engines = [_engine(across, root + (tip - root) * across) for across in stations]
    right = union_all([_fuselage(body), wing, tailplane, *engines])
    whole = union_all([right, scale(right, -1, 1, origin=(0, 0))])
    drawn = scale(whole, aircraft.wingspan / 2, aircraft.length, origin=(0, 0))
    inside = drawn.intersection(outline(aircraft).buffer(-0.02, join_style="mitre"))

    return max(get_parts(inside), key=lambda piece: piece.area).simplify(0.01)


def _fuselage(half_width: float) -> Polygon:
    """The right half: a tapering tail, a straight cabin and a rounded nose."""
    nose = [(half_width * cos(step * pi / 10), 0.87 + 0.13 * sin(step * pi / 10)) for step in range(5)]
    return Polygon([(0, 0.005), (0.2 * half_width, 0.005), (0.8 * half_width, 0.18), (half_width, 0.3), *nose, (0, 1)])


def _engine(across: float, leading_edge: float) -> Polygon:
    return box(across - 0.035, leading_edge - 0.03, across + 0.035, leading_edge + 0.055)
