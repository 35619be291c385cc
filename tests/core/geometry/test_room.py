import random

import pytest
from builders import box, flight, scenario
from shapely import Point
from shapely import box as rectangle
from shapely.affinity import translate

from relief_core import Hangar, Visit, catalogue
from relief_core.checker import stands_in_path
from relief_core.checker.shapes import safety_zone
from relief_core.geometry.outline import outline
from relief_core.geometry.room import room_for, within_walls
from relief_core.geometry.silhouette import silhouette

BARE = Hangar(width=60, length=60, clearance=0, wall_clearance=0)


def test_an_empty_hangar_leaves_all_that_keeps_off_the_walls():
    room = room_for(box(20, 10), [], Hangar(width=60, length=50, wall_clearance=2))
    assert room.reachable.bounds == pytest.approx((12, 2, 48, 38), abs=1e-3)


def test_too_large_an_aircraft_has_no_room():
    assert within_walls(box(61, 10), BARE).is_empty
    assert room_for(box(61, 10), [(box(), (10, 0))], BARE).free.is_empty


def test_the_floor_behind_an_aircraft_is_free_but_cut_off():
    room = room_for(box(), [(box(), (10, 40))], BARE)
    assert room.free.area == pytest.approx(40 * 40 - 20 * 20, abs=0.1)
    assert room.reachable.symmetric_difference(rectangle(30, 0, 50, 40)).area < 0.1


def test_an_exact_fit_is_still_room():
    room = room_for(box(), [(box(), (10, 40)), (box(), (50, 40))], BARE)
    assert room.reachable.contains(Point(30, 5))
    assert not room.reachable.contains(Point(30.01, 5))


@pytest.mark.parametrize("seed", range(6))
def test_room_agrees_with_the_checker_on_real_outlines(seed):
    rng = random.Random(seed)
    fixed, moving = (catalogue()[code] for code in rng.sample(["C130", "C17", "B738", "AT75", "IL76", "GLF6"], 2))
    case = scenario(flight("F", fixed), flight("M", moving), width=170, length=170, clearance=3, wall=3)
    hangar, standing = case.site.hangar, Visit(flight="F", x=85, y=70)
    room = room_for(moving, [(fixed, standing.position)], hangar)
    zone, seen = translate(safety_zone(fixed, 3, 0), *standing.position), set()
    for _ in range(200):
        x, y = rng.uniform(*hangar.x_range(moving)), rng.uniform(*hangar.y_range(moving))
        free = not zone.intersects(translate(outline(moving), x, y))
        reachable = free and not stands_in_path(case, standing, Visit(flight="M", x=x, y=y))
        assert (room.free.contains(Point(x, y)), room.reachable.contains(Point(x, y))) == (free, reachable)
        seen.add((free, reachable))
    assert len(seen) == 3


def test_every_silhouette_lies_in_its_outline_and_reaches_across_it():
    for aircraft in {kind.planform: kind for kind in catalogue().values()}.values():
        left, back, right, front = silhouette(aircraft).bounds
        assert outline(aircraft).contains(silhouette(aircraft)), aircraft.code
        assert right - left > 0.97 * aircraft.wingspan and front - back > 0.95 * aircraft.length, aircraft.code
