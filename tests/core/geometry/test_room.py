import random

import pytest
from builders import box, flight, scenario
from shapely import Point
from shapely.affinity import translate

from relief_core import Hangar, Visit, catalogue
from relief_core.checker import stands_in_path
from relief_core.checker.shapes import safety_zone
from relief_core.geometry.nofit import no_fit_polygon
from relief_core.geometry.outline import outline
from relief_core.geometry.room import shadow, within_walls
from relief_core.geometry.silhouette import silhouette

BARE = Hangar(width=60, length=60, clearance=0, wall_clearance=0)


def test_an_empty_hangar_leaves_all_that_keeps_off_the_walls():
    room = within_walls(box(20, 10), Hangar(width=60, length=50, wall_clearance=2))
    assert room.bounds == pytest.approx((12, 2, 48, 38), abs=1e-3)


def test_too_large_an_aircraft_has_no_room():
    assert within_walls(box(61, 10), BARE).is_empty


@pytest.mark.parametrize("seed", range(6))
def test_room_agrees_with_the_checker_on_real_outlines(seed):
    rng = random.Random(seed)
    fixed, moving = (catalogue()[code] for code in rng.sample(["C130", "C17", "B738", "AT75", "IL76", "GLF6"], 2))
    case = scenario(flight("F", fixed), flight("M", moving), width=170, length=170, clearance=3, wall=3)
    hangar, standing = case.site.hangar, Visit(flight="F", x=85, y=70)
    barred = [translate(shape(fixed, moving, hangar), *standing.position) for shape in (no_fit_polygon, shadow)]
    zone, seen = translate(safety_zone(fixed, 3, 0), *standing.position), set()
    for _ in range(200):
        x, y = rng.uniform(*hangar.x_range(moving)), rng.uniform(*hangar.y_range(moving))
        free = not zone.intersects(translate(outline(moving), x, y))
        reachable = free and not stands_in_path(case, standing, Visit(flight="M", x=x, y=y))
        assert [not shape.contains(Point(x, y)) for shape in barred] == [free, reachable]
        seen.add((free, reachable))
    assert len(seen) == 3


def test_every_silhouette_lies_in_its_outline_and_reaches_across_it():
    for aircraft in {kind.planform: kind for kind in catalogue().values()}.values():
        left, back, right, front = silhouette(aircraft).bounds
        assert outline(aircraft).contains(silhouette(aircraft)), aircraft.code
        assert right - left > 0.97 * aircraft.wingspan and front - back > 0.95 * aircraft.length, aircraft.code
