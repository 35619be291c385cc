"""No-fit polygons and slices, held against Shapely's overlap test on the outlines themselves."""

import random
from dataclasses import replace

import pytest
from builders import box
from shapely import Point, affinity

from relief_core import Hangar, OuterWing, catalogue
from relief_core.checker.shapes import blocks, too_close
from relief_core.geometry.nofit import ahead_distance, no_fit_polygon, side_distance
from relief_core.geometry.outline import outline
from relief_core.geometry.slices import horizontal_slices

SHAPED = list({kind.planform: kind for kind in catalogue().values()}.values())


def random_pair(rng, wings=False):
    first, second = rng.choice(SHAPED), rng.choice(SHAPED)
    if wings:
        first = replace(first, outer_wing=OuterWing(rng.uniform(0.1, 0.9), 5, 6))
        second = replace(second, outer_wing=OuterWing(rng.uniform(0.1, 0.9), 2, 3))
    return first, second


def offsets(rng, polygon, count=80):
    """Random points in and around the polygon, but not on its very edge."""
    left, bottom, right, top = polygon.buffer(4).bounds
    points = ((rng.uniform(left, right), rng.uniform(bottom, top)) for _ in range(count))
    return [point for point in points if polygon.exterior.distance(Point(point)) > 0.01]


def test_two_boxes_give_a_box():
    polygon = no_fit_polygon(box(20, 30), box(10, 12), Hangar(clearance=2))
    assert polygon.bounds == (-17, -14, 17, 32)
    assert polygon.area == 34 * 46


@pytest.mark.parametrize("seed", range(60))
def test_slices_hold_exactly_the_offsets_where_shapely_finds_no_overlap(seed):
    rng = random.Random(seed)
    fixed, moving = random_pair(rng)
    hangar = Hangar(clearance=0)
    slices = horizontal_slices(fixed, moving, hangar)
    for dx, dy in offsets(rng, no_fit_polygon(fixed, moving, hangar)):
        overlap = outline(fixed).intersects(affinity.translate(outline(moving), dx, dy))
        assert sum(piece.contains(dx, dy) for piece in slices) == (0 if overlap else 1)


@pytest.mark.parametrize("seed", range(60))
def test_slices_keep_the_clearance(seed):
    rng = random.Random(seed)
    fixed, moving = random_pair(rng)
    hangar = Hangar(clearance=rng.choice([0.5, 1, 3, 8]))
    slices = horizontal_slices(fixed, moving, hangar)
    for dx, dy in offsets(rng, no_fit_polygon(fixed, moving, hangar)):
        allowed = any(piece.contains(dx, dy) for piece in slices)
        assert allowed != too_close((fixed, (0, 0)), (moving, (dx, dy)), hangar)
        if allowed:
            assert outline(fixed).distance(affinity.translate(outline(moving), dx, dy)) >= hangar.clearance


@pytest.mark.parametrize("wings", [False, True])
@pytest.mark.parametrize("seed", range(60))
def test_upper_edge_is_where_the_front_aircraft_just_rolls_clear(seed, wings):
    rng = random.Random(seed)
    back, front = random_pair(rng, wings)
    hangar = Hangar(length=300, clearance=rng.choice([0, 1, 3]))
    reach = side_distance(back, front, hangar)
    assert not blocks((front, (reach, 100)), (back, (0, 0)), hangar)
    for _ in range(30):
        dx = rng.uniform(-reach + 0.01, reach - 0.01)
        dy = ahead_distance(back, front, hangar, dx)
        assert not blocks((back, (0, 0)), (front, (dx, dy)), hangar)
        assert too_close((back, (0, 0)), (front, (dx, dy - 0.03)), hangar)


def test_drawn_slices_tile_the_room_around_the_polygon():
    fixed, moving, hangar = catalogue()["B744"], catalogue()["C130"], Hangar()
    drawn = sum(piece.polygon(150).area for piece in horizontal_slices(fixed, moving, hangar))
    assert drawn + no_fit_polygon(fixed, moving, hangar).area == pytest.approx(300**2)
