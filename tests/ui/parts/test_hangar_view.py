import json
from dataclasses import replace

import pytest
from builders import START, box, flight, plan_of, scenario, visit
from shapely import Point, Polygon

from relief_core import Hangar, OuterWing, catalogue, check
from relief_ui.parts.airport.drawing import rgba
from relief_ui.parts.airport.overlays import OVERLAYS, Scene, blockers, no_fit
from relief_ui.parts.airport.picture import moment_picture, site_picture
from relief_ui.parts.airport.player import SPEEDS, Player
from relief_ui.parts.airport.replay import Replay
from relief_ui.shell.theme import COLOURS

# FRONT stands in BACK's way, and they leave in the same minute. LATER waits for both.
CASE = scenario(
    flight("BACK", cargo=30),
    flight("FRONT", eta=10, cargo=50),
    flight("LATER", eta=20),
    flight("AWAY", eta=5),
    width=50,
)
PLAN = plan_of(
    CASE, visit("BACK", 10, 0, 0, 60), visit("FRONT", 10, 30, 10, 60), visit("LATER", 10, 0, 60, 120, landing=40)
)
REPLAY = Replay(CASE, PLAN)


def inside(moment):
    return [one.flight for one in REPLAY.inside(moment)]


def layers(picture):
    return {layer["id"]: layer for layer in json.loads(picture.to_json())["layers"]}


def scene_at(minute, subject=None):
    return Scene(CASE, REPLAY.inside(REPLAY.at(START + minute)), None, subject or box())


@pytest.mark.parametrize("speed", SPEEDS.values())
def test_playing_shows_every_move_on_its_own_in_an_order_that_works(speed):
    player, seen = Player(REPLAY, REPLAY.after(0)), [[]]
    player.toggle()
    while player.playing:
        player.tick(speed)
        if inside(player.moment) != seen[-1]:
            seen.append(inside(player.moment))
    assert seen == [[], ["BACK"], ["BACK", "FRONT"], ["BACK"], [], ["LATER"], []]


def test_previous_and_next_step_through_moves_that_share_a_minute():
    player = Player(REPLAY, REPLAY.at(START + 30))
    player.next_move()
    assert (player.moment.time, inside(player.moment)) == (START + 60, ["BACK"])
    player.previous_move()
    assert (player.moment.time, inside(player.moment)) == (START + 10, ["BACK", "FRONT"])


def test_those_outside_wait_to_land_and_then_on_the_apron():
    found = [[(one.flight, where) for one, where in REPLAY.outside(REPLAY.at(START + at))] for at in (15, 25, 45, 70)]
    assert found == [[], [("LATER", "holding")], [("LATER", "apron")], []]


def test_picking_a_flight_goes_to_its_stay_and_a_new_plan_keeps_the_time():
    player = Player(REPLAY, REPLAY.busiest())
    player.follow(REPLAY, "LATER")
    assert inside(player.moment) == ["LATER"]
    player.scrub(START + 90)
    player.follow(Replay(CASE, plan_of(CASE, visit("LATER", 10, 0, 20, 100))), "LATER")
    assert player.moment == (START + 90, 1)


def test_the_next_aircraft_waits_unseen_at_the_door_and_the_camera_stays_still():
    before, after = (moment_picture(REPLAY, REPLAY.after(done), height=300, glide=500) for done in (1, 2))
    places = [layers(picture)["body:FRONT"] for picture in (before, after)]
    assert [(layer["modelMatrix"][12:14], layer["opacity"]) for layer in places] == [([10, 100], 0), ([10, 30], 1)]
    assert before.initial_view_state == after.initial_view_state


def test_the_no_fit_overlay_shows_where_a_tail_may_go():
    rows = no_fit(scene_at(30)).areas

    def colours(x, y):
        return {tuple(row["line"]) for row in rows if Polygon(row["shape"][0], row["shape"][1:]).contains(Point(x, y))}

    assert colours(25, 10) == {tuple(rgba(COLOURS.late))}
    assert colours(35, 10) == colours(15, 60) == {tuple(rgba(COLOURS.free))}
    assert "too large" in no_fit(scene_at(30, box(60, 20))).legend


def test_blockers_are_named():
    assert "FRONT blocks BACK" in blockers(scene_at(30)).legend
    assert not blockers(scene_at(5)).areas


@pytest.mark.parametrize("draw", OVERLAYS.values())
def test_every_overlay_draws_and_has_a_legend_even_for_an_empty_hangar(draw):
    assert draw(scene_at(30)).areas
    assert draw(scene_at(-5)).legend


def test_the_higher_wing_is_drawn_over_the_lower_with_its_heights():
    high, low = (
        replace(box(outer_wing=OuterWing(0.5, underside, underside + 1)), code=code)
        for code, underside in (("H", 4), ("L", 1))
    )
    case = scenario(flight("A", high), flight("B", low), width=36)
    plan = plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 26, 0, 0, 60))
    assert not check(case, plan)
    replay = Replay(case, plan)
    drawn = layers(moment_picture(replay, replay.busiest(), height=300))
    assert [name for name in drawn if name.startswith("body:")] == ["body:B", "body:A"]
    assert drawn["name:A"]["data"][0]["text"] == "A\nwing 4–5 m"


def test_a_name_is_never_run_as_an_expression():
    case = scenario(flight("@@=1+1"))
    replay = Replay(case, plan_of(case, visit("@@=1+1", 10, 0, 0, 60)))
    assert '"@@=1' not in moment_picture(replay, replay.busiest(), height=300).to_json()


@pytest.mark.parametrize(("width", "colour"), [(110, COLOURS.cargo), (60, COLOURS.late)])
def test_the_site_picture_shows_whether_the_largest_aircraft_fits(width, colour):
    drawn = layers(site_picture(Hangar(width=width), catalogue()["A124"], 300))
    assert rgba(colour) in [row["fill"] for row in drawn["aircraft"]["data"]]
