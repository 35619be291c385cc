"""The site editor without a browser. Its results are held against sites that are built by hand."""

import random
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from relief_core import Hangar, Plan, Site, Visit, catalogue, check, read_site, to_minute
from relief_core.files import parse_site, site_toml
from relief_core.model import FOREVER, Closure, Ramp, Resource, Shift, Stand
from relief_ui.service.site_editor import TABLES, SiteEditor
from relief_ui.service.solving import Busy
from relief_ui.service.workspace import Desk, Draft, Planned, Version, Workspace
from relief_ui.service.workspace.model import rows_of

EVERY_KEY = read_site(Path(__file__).parents[2] / "formats" / "site-2.toml")
STANDS = Site(
    stands=(
        Stand(name="1", code="E", group="Wide", closed=((to_minute("2027-03-09 06:00"), FOREVER),)),
        Stand(name="2", code="C"),
        Stand(name="1-2", code="F", blocks=("1", "2")),
    ),
    resources=(Resource(name="Teams", count=4, periods=(Shift(to_minute("2027-03-09 06:00"), FOREVER, 2),)),),
)
FLIGHT = {"flight": "A", "aircraft": "C130", "eta": "2027-03-08 06:00", "etd": "2027-03-08 08:00", "cargo_time": "1:00"}


class NoWorkers:
    def submit(self, *_, **__):
        raise Busy("There is no planner in this test.")


class User:
    def __init__(self, site=STANDS, flights=({},), plan=None):
        draft = Draft(rows_of(FLIGHT | cells for cells in flights), site)
        workspace = Workspace("Test", Version(draft, plan and Planned(draft, plan)))
        self.desk = Desk(workspace, NoWorkers(), "visitor", SimpleNamespace(save=lambda _: True, token=None))
        self.editor = SiteEditor(self.desk)

    def act(self, table, number, **edit):
        """`number` counts the table's rows from 0, and None is the empty one at its end."""
        self.editor.follow()
        sheet = self.editor.sheets[table]
        row = None if number is None else sheet.rows[number]
        was = sheet.cells(row) if row else {}
        self.editor.apply({"table": table, "row": row.id if row else f"new {len(sheet.rows)}", "was": was, **edit})
        return self.desk.site

    def type(self, table, number, /, **cells):
        return self.act(table, number, cells=cells)

    def paste(self, table, text, number=None, column=None):
        return self.act(table, number, paste=text, column=column or TABLES[table].first)

    def said(self):
        sheets = self.editor.sheets.values()
        faults = [f"{key}: {text}" for sheet in sheets for row in sheet.rows for key, text in row.faults.items()]
        return " ".join([*faults, *(note for sheet in sheets for note in sheet.notes)])


def test_every_key_of_the_site_file_can_be_entered():
    shown, user = User(EVERY_KEY).editor, User(Site(timezone=EVERY_KEY.timezone))
    shown.follow()
    for name, sheet in reversed(shown.sheets.items()):
        for number, row in enumerate(sheet.rows):
            is_there = not sheet.table.grows or (name, number) == ("areas", 0)
            user.type(name, number if is_there else None, **sheet.cells(row))
    assert (user.desk.site, user.said()) == (EVERY_KEY, "")


@pytest.mark.parametrize(
    ("column", "text", "value"),
    [
        ("max_wingspan", "35,8 m", 35.8),
        ("max_wingspan", "100ft", 30.48),
        ("max_weight", "79.000 kg", 79),
        ("max_weight", "155,000 lbs", 70.307),
        ("max_weight", "n/a", None),
        ("taxi", "0:07", 7),
        ("taxi", "1h05", 65),
        ("code", "Code d", "D"),
        ("blocks", "1", ("1",)),
    ],
)
def test_a_cell_is_read_as_people_write_it(column, text, value):
    user = User()
    assert (getattr(user.type("stands", 1, **{column: text}).places["2"], column), user.said()) == (value, "")


@pytest.mark.parametrize(
    ("table", "cells", "words"),
    [
        ("stands", {"code": "G"}, "code: “G” is not known. Choose A, B"),
        ("stands", {"max_weight": "25,000"}, "could be 25000 or 25"),
        ("stands", {"max_wingspan": "36 t"}, "Write metres"),
        ("stands", {"name": "2"}, "name: Another place is already named “2”"),
        ("stands", {"name": ""}, "cannot be left empty"),
        ("stands", {"blocks": "7"}, "blocks: There is no stand “7”"),
        ("closed", {"place": "Apron"}, "place: There is no “Apron”"),
        ("closed", {"to": "2027-03-01 06:00"}, "not after it starts"),
        ("costs", {"reject": "10.000"}, "could be 10000 or 10"),
        ("airside", {"curfew": "all night"}, "curfew: “all night” cannot be used"),
        ("separation", {"large": "999"}, "large: "),
        ("plan", {"small": "0"}, "small: "),
    ],
)
def test_a_bad_cell_keeps_its_text_and_holds_up_no_other_edit(table, cells, words):
    user = User()
    assert user.type(table, 0, **cells) == STANDS and words in user.said()
    assert user.type("stands", 1, gap="9").places["2"].gap == 9 and words in user.said()
    user.desk.undo()
    user.editor.follow()
    assert user.editor.sheets[table].rows[0].typed == cells and user.desk.site == STANDS


def test_a_new_row_is_taken_whole_or_not_at_all():
    user = User()
    assert user.act("stands", None, cells={"name": "9"}, hold=True) == STANDS
    assert user.type("stands", 3, code="X") == STANDS
    assert user.type("stands", 3, code="b").places["9"] == Stand(name="9", code="B")


def test_a_refused_cell_is_taken_once_its_cause_is_gone():
    user = User()
    user.type("stands", 1, name="1")
    site = user.type("stands", 0, name="2")
    assert [(stand.name, stand.code) for stand in site.stands[:2]] == [("2", "E"), ("1", "C")]
    assert site.places["2"].closed and site.places["1-2"].blocks == ("2", "1") and not user.said()


def test_a_change_that_another_row_forbids_is_marked_where_it_was_typed():
    user = User()
    user.type("airside", 0, runways="2")
    site = user.type("runway_closed", None, runway="2", over_weight="196")
    assert site.runways.closed == (Closure(-FOREVER, FOREVER, 2, 196),)
    assert user.type("airside", 0, runways="1") == site and user.said().startswith("runways: It does not fit")


def test_a_night_shift_is_typed_as_two_times_and_repeated_across_a_clock_change():
    site = Site(resources=(Resource(name="Teams", count=6),), timezone="Europe/Berlin")
    user = User(site, [{"eta": "2027-03-26 09:00", "etd": "2027-03-26 11:00"}])
    user.type("shifts", None, resource="teams", count="3", **{"from": "22:00", "to": "0600"})
    nights = user.act("shifts", 0, repeat=2).resources[0].periods
    assert nights[0] == (to_minute("2027-03-26 22:00+01:00"), to_minute("2027-03-27 06:00+01:00"), 3)
    assert [(night.end - night.start) / 60 for night in nights] == [8, 7, 8]


@pytest.mark.parametrize(
    ("name", "more"), [("G08", "G09|G10|G11"), ("0", "3|4|5"), ("Bay A", "Bay B|Bay C|Bay D"), ("7L", "8L|9L|10L")]
)
def test_more_stands_like_one_count_on_and_block_nothing(name, more):
    user = User()
    model = user.type("stands", None, name=name, code="D", taxi="4", blocks="2").stands[-1]
    added = user.act("stands", 3, repeat=3).stands[4:]
    assert added == tuple(replace(model, name=each, blocks=()) for each in more.split("|"))


@pytest.mark.parametrize(
    "text",
    [
        "7\tD\tNorth\t4\t\t\t30.48\n8\tc\tnorth\t5\t\t7",
        "7;D;North;4;;;30,48\r\n\r\n8;C;North;5;;7\r\n",
        "Apron plan\nMax. span (ft)\tBay\tICAO code\tTaxi time [min]\tBlocks\tGroup\n"
        "100\t7\tD\t4\t-\tNorth\n\t8\tC\t5\t7\tNorth",
    ],
)
def test_pasted_rows_become_stands(text):
    assert User().paste("stands", text).stands[3:] == (
        Stand(name="7", code="D", group="North", taxi=4, max_wingspan=30.48),
        Stand(name="8", code="C", group="North", taxi=5, blocks=("7",)),
    )


def test_a_paste_updates_names_that_are_there_and_says_what_it_left_out():
    user = User()
    site = user.paste("stands", "Stand\tMTOW kg\tSurface\n2\t25000\tgrass\n3\theavy\t\n4\t\t")
    assert [stand.name for stand in site.stands] == ["1", "2", "1-2", "4"] and site.places["2"].max_weight == 25
    assert "“heavy” is not a number" in user.said() and "has that name: “Surface”" in user.said()
    assert [stand.taxi for stand in user.paste("stands", "7\n8", 1, "taxi").stands] == [0, 7, 8, 0]


def test_the_limit_on_places_is_reached_in_one_paste_and_then_refused():
    user = User()
    site = user.paste("stands", "\n".join(f"S{number}\tC" for number in range(497)))
    assert len(site.places) == 500
    assert user.act("stands", 5, repeat=10**9) == site and "the limit is 500" in user.said()
    assert user.type("areas", None, name="Ramp") == site and "501 places" in user.said()


def test_new_names_reach_the_flights_and_the_plan_in_one_step_of_undo():
    eta = to_minute(FLIGHT["eta"])
    times = {"landing": eta, "roll_in": eta, "roll_out": eta + 60, "takeoff": eta + 60}
    visit = Visit(flight="A", status="served", place="1", landing_runway=1, takeoff_runway=1, **times)
    user = User(flights=[{"places": "Bay 01; 2; wide", "needs": "2 Teams"}], plan=Plan(flights=(visit,), cost=0))
    before = user.desk.workspace
    user.type("stands", 0, name="North", group="Big")
    assert "for A" in user.said()
    site = user.type("resources", 0, name="Crews")
    (flight,), planned = user.desk.draft.scenario.flights, user.desk.planned
    assert (flight.places, flight.needs) == (("North", "2", "Big"), (("Crews", 2),))
    assert site.places["North"].closed and site.places["1-2"].blocks == ("North", "2") and site.resources[0].periods
    assert not user.desk.out_of_date and planned.plan.flights[0].place == "North"
    assert not check(planned.scenario, planned.plan) and not user.editor.lost_names()
    user.desk.undo()
    user.desk.undo()
    assert user.desk.workspace.current == before.current


def test_an_aircraft_parked_by_its_position_alone_stays_in_a_renamed_hangar():
    user = User(Site(), [{"parked_x": "40", "parked_y": "3"}])
    assert user.type("areas", 0, name="Shed") == Site(areas=(Hangar(name="Shed"),))
    assert user.desk.draft.scenario.flights[0].parked_place == "Shed"


def test_removing_a_place_takes_its_closures_and_names_the_flights_that_wanted_it():
    user = User(flights=[{"places": "Wide"}, {"flight": "B"}])
    assert user.act("stands", 0, remove=True).stands == (STANDS.stands[1], Stand(name="1-2", code="F", blocks=("2",)))
    (lost,) = user.editor.lost_names()
    assert (lost.name, lost.flights) == ("Wide", ("A",)) and "still names “Wide”" in user.said()
    user.desk.edit(lambda draft: lost.replaced(draft, "1-2"))
    assert user.desk.draft.scenario.flights[0].places == ("1-2",) and not user.editor.lost_names()
    user.act("stands", 0, remove=True)
    assert list(user.act("stands", 0, remove=True).places) == ["1-2"] and "at least one place" in user.said()


def test_a_kind_or_a_code_brings_its_own_figures():
    user = User()
    assert user.type("areas", None, name="Old hangar", width="90", length="70").areas[0].kind == "hangar"
    assert user.type("areas", 0, kind="ramp").areas == (Ramp(name="Old hangar", width=90, length=70),)
    assert user.type("aircraft", None, code="c130").aircraft == (catalogue()["C130"],)
    assert user.type("aircraft", 0, code="B744").aircraft == (catalogue()["B744"],)


def test_an_edit_finds_its_row_in_a_server_that_has_forgotten_its_id():
    user = User()
    user.editor.apply({"table": "stands", "row": "gone", "was": {"name": "2"}, "cells": {"gap": "5"}})
    user.editor.apply({"table": "stands", "row": "too", "was": {"name": "8", "code": "B"}, "cells": {"gap": "6"}})
    assert [(stand.name, stand.gap) for stand in user.desk.site.stands] == [("1", 0), ("2", 5), ("1-2", 0), ("8", 6)]


def test_after_any_edits_the_tables_show_the_site_and_every_other_cell_has_a_reason():
    texts = [
        "",
        "1",
        "4",
        "5",
        "0",
        "C",
        "Hangar",
        "hangar",
        "Narrow",
        "Teams",
        "M1",
        "C130",
        "22:00",
        "4; 5",
        "yes",
        "ß",
    ]
    chance, user = random.Random(3), User(EVERY_KEY)
    for _ in range(500):
        user.editor.follow()
        name = chance.choice(list(TABLES))
        table, count = TABLES[name], len(user.editor.sheets[name].rows)
        number = chance.choice([*range(count), *[None] * table.grows])
        column = chance.choice(table.columns[table.shape == "matrix" :]).key
        block = "\n".join("\t".join(chance.choices(texts, k=3)) for _ in range(2))
        edits = [{"cells": {column: chance.choice(texts)}}] * 6 + [{"paste": block, "column": column}]
        edits += [{"remove": True}] * 3 + [{"repeat": 1}] * (name == "stands" or table.shape == "timed")
        site = user.act(name, number, **chance.choice(edits))
        assert parse_site(site_toml(site)) == site
        fresh = SiteEditor(user.desk)
        fresh.follow()
        for key, sheet in user.editor.sheets.items():
            shown = [sorted(sheet.stored(row.values).items()) for row in sheet.rows if row.values is not None]
            assert sorted(shown) == sorted(sorted(sheet.cells(row).items()) for row in fresh.sheets[key].rows)
            assert all(row.faults for row in sheet.rows if row.typed)
        if chance.random() < 0.05:
            user.desk.undo()
