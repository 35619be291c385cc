import random
from dataclasses import replace
from itertools import combinations

import pytest
import shapely
from builders import START, box, flight, plan_of, scenario, visit
from small_airport import AIRPORT, PLAN, SITE

from relief_core import OuterWing, Site, catalogue
from relief_core.exports.pictures import airport_map, film, tail_point
from relief_core.model import Ramp, Stand


def ground(plot):
    return shapely.box(plot.x, plot.y, plot.right, plot.front)


def random_site(seed):
    draw = random.Random(seed)
    names = [f"S{number}" for number in range(draw.choice([2, 9, 70]))]
    stands = tuple(
        Stand(
            name=name,
            code=draw.choice("BCDEF"),
            group=draw.choice(["North", "South", None]),
            blocks=tuple(draw.sample(names[:at], min(at, draw.choice([0, 0, 0, 1, 2])))),
        )
        for at, name in enumerate(names)
    )
    areas = tuple(
        Ramp(name=f"R{at}", width=draw.randint(40, 600), length=draw.randint(40, 120)) for at in range(seed % 3)
    )
    return Site(stands=stands, areas=areas)


@pytest.mark.parametrize("seed", range(12))
def test_every_place_is_to_scale_and_only_stands_that_block_each_other_overlap(seed):
    site = random_site(seed)
    plots = airport_map(site).plots
    assert plots.keys() == site.places.keys()
    for first, second in combinations(plots.values(), 2):
        assert (ground(first) & ground(second)).area < 1e-6 or second.name in site.rivals[first.name]
    for area in site.areas:
        assert (plots[area.name].width, plots[area.name].length) == (area.width, area.length)


def test_a_stand_is_drawn_large_enough_for_every_type_that_it_takes():
    for stand in SITE.stands:
        plot = airport_map(SITE).plots[stand.name]
        for kind in filter(stand.fits, catalogue().values()):
            x, y = tail_point(plot, kind, None)
            assert ground(plot).contains(shapely.box(x - kind.wingspan / 2, y, x + kind.wingspan / 2, y + kind.length))


def test_a_wide_stand_lies_over_both_that_it_blocks():
    plots = airport_map(SITE).plots
    assert [round((ground(plots["1-2"]) & ground(plots[name])).area, -3) > 0 for name in "12"] == [True, True]


def test_the_film_has_every_move_and_opens_at_the_fullest_moment_or_at_now():
    played = film(AIRPORT, PLAN)
    moves = [(time - START, played["actors"][who]["name"], inwards) for time, who, inwards in played["moves"]]
    assert moves[:4] == [(4, "RAMP", True), (5, "FIRST", True), (50, "WAITS", True), (60, "RAMP", False)]
    assert len(moves) == 8
    assert played["opening"] == (START + 50, 3)
    assert film(AIRPORT, replace(PLAN, now=START + 62))["opening"] == (START + 62, 4)


def test_an_aircraft_keeps_its_position_in_its_area():
    ramp = airport_map(SITE).plots["South ramp"]
    (actor,) = (actor for actor in film(AIRPORT, PLAN)["actors"] if actor["name"] == "RAMP")
    assert actor["at"] == pytest.approx((ramp.x + 30, ramp.y + 10), abs=0.01)


def test_only_a_closure_of_every_runway_crosses_the_runway_out():
    closed = {one["text"]: bool(one["lines"]) for one in film(AIRPORT, PLAN)["closed"]}
    assert closed == {"Stand 2 closed": True, "All runways closed": True, "Runway 2 closed": False}


def test_the_higher_wing_is_drawn_over_the_lower_with_its_heights():
    high, low = (replace(box(outer_wing=OuterWing(0.5, under, under + 1)), code=f"W{under}") for under in (4, 1))
    case = scenario(flight("HIGH", high), flight("LOW", low), width=36)
    played = film(case, plan_of(case, visit("HIGH", 10, 0, 0, 60), visit("LOW", 26, 0, 0, 60)))
    assert [actor["name"] for actor in played["actors"]] == ["LOW", "HIGH"]
    assert played["drawings"][played["actors"][1]["drawing"]]["wing_heights"] == "wing 4–5 m"
