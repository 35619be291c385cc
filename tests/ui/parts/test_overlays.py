import json
import random
from dataclasses import replace

import pytest
from builders import box, flight, plan_of, scenario, visit
from shapely import Point, Polygon
from small_airport import SITE

from relief_core import Hangar, Site, catalogue, check
from relief_core.exports.pictures import airport_map
from relief_core.model import Stand
from relief_ui.parts.airport.overlays import OVERLAYS, Scene, blockers, no_fit
from relief_ui.parts.airport.picture import map_json
from relief_ui.parts.airport.site_view import for_scale

# FRONT stands in BACK's way from the second move to the third.
CASE = scenario(flight("BACK", cargo=30), flight("FRONT", eta=10, cargo=50), flight("AWAY", eta=5), width=50)
PLAN = plan_of(CASE, visit("BACK", 10, 0, 0, 60), visit("FRONT", 10, 30, 10, 60))


@pytest.mark.parametrize("stacking", [True, False])
def test_the_no_fit_overlay_shows_room_exactly_where_the_checker_lets_a_tail_stand(stacking):
    flights = flight("A", "C130", cargo=300), flight("B", "AN26", cargo=300), flight("NEW", "AT72", eta=100)
    case = scenario(*flights, width=130, length=110, clearance=3, wall=3)
    case = replace(case, site=replace(case.site, hangar=replace(case.site.hangar, stacking=stacking)))
    standing = visit("A", 30, 10, 0, 300), visit("B", 100, 70, 0, 300)
    marks = no_fit(Scene(case, plan_of(case, *standing), asked="AT72")).areas
    plot, draw, seen = airport_map(case.site).plots["Hangar"], random.Random(1), set()
    shapes = [(mark.paint, Polygon(mark.points)) for mark in marks if mark.paint not in ("dots", "no-fit-edge")]
    for x, y in ((draw.uniform(0, 130), draw.uniform(0, 110)) for _ in range(150)):
        top = ["wall", *(paint for paint, shape in shapes if shape.contains(Point(plot.x + x, plot.y + y)))][-1]
        assert (top == "room") == (not check(case, plan_of(case, *standing, visit("NEW", x, y, 100, 160))))
        seen.add(top)
    assert seen == {"wall", "room", "cut-off", "no-fit"}


def test_the_no_fit_overlay_leaves_out_the_picked_flights_own_polygon():
    def polygons(picked):
        return sum(mark.paint == "no-fit" for mark in no_fit(Scene(CASE, PLAN, picked)).areas)

    assert (polygons(None), polygons("FRONT")) == (2, 1)


def test_a_type_that_is_too_large_is_said_to_be():
    assert no_fit(Scene(CASE, PLAN, asked="A124")).keys == [("", "A124 is too large for Hangar.")]


def test_a_blocker_is_marked_only_while_both_are_there():
    (mark,) = blockers(Scene(CASE, PLAN)).areas
    plot = airport_map(CASE.site).plots["Hangar"]
    assert (mark.enters, mark.leaves) == (2, 3)
    assert Polygon(mark.points).contains(Point(plot.x + 10, plot.y + 40))


@pytest.mark.parametrize("draw", OVERLAYS.values())
def test_every_overlay_draws_and_has_a_legend_even_for_an_empty_hangar(draw):
    assert draw(Scene(CASE, PLAN, "BACK")).areas
    assert draw(Scene(CASE, plan_of(CASE))).keys


def test_a_name_is_never_run_as_an_expression():
    described = json.loads(map_json(Site(stands=(Stand(name="@@=1+1"), Stand(name="2")))))
    assert "1+1" not in json.dumps(described["deck"]) and "@@=1+1" in json.dumps(described["signs"])


def test_the_site_preview_shows_a_type_in_the_first_place_that_takes_it():
    assert "(Stand 1-2)" in for_scale(SITE, catalogue()["B744"]).keys[0][1]
    assert for_scale(Site(hangar=Hangar(width=60)), box(70, 20)).areas == []
