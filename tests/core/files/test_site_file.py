import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

from relief_core import Curfew, InputError, Site, catalogue, read_site, to_minute
from relief_core.cli import main
from relief_core.files import parse_site, site_from_dict, site_to_dict, site_toml
from relief_core.model import DATA_FOLDER, FOREVER, Closure, Hangar, Ramp, Resource, Shift, Stand

FORMATS = Path(__file__).parents[2] / "formats"


def test_the_site_file_of_format_1_reads_whole_and_writes_back():
    site = read_site(FORMATS / "site-1.toml")
    (closure,), (own,) = site.runways.closed, site.aircraft
    assert (site.hangar.width, site.hangar.move_gap, site.runways.count, site.apron_capacity) == (120.5, 2, 2, 1)
    assert (closure.runway, closure.start, site.runways.curfew) == (1, to_minute("2027-03-08 06:15"), Curfew(1320, 300))
    assert (own.code, own.outer_wing.underside, site.costs.wait) == ("M1", 4.2, 6)
    assert site.end == to_minute("2027-03-11 18:15")
    assert parse_site(site_toml(site)) == site and parse_site("") == Site()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[hangar]\nwidht = 100", "Did you mean “width”"),
        ("width = 100", "Move it under [hangar]"),
        ("[hangar]\nwidth = nan", "Give a number"),
        ("[hangar]\nwidth = inf", "Give a number"),
        ("[hangar]\nclearance = -1", "Give a number"),
        ("[costs]\nlate = 1e300", "Give a number"),
        ("[runways]\ncount = 1.5", "whole number"),
        ("[runways]\nseparation = [1, 2]", "three rows"),
        ("[runways]\ncurfew = 'night'", "22:00-05:00"),
        ("[[runways.closed]]\nfrom = 2027-03-09 05:00:00\nto = 2027-03-08 22:00:00", "not after it starts"),
        ("[plan]\ntimezone = 'Kathmandu'", "Asia/Kathmandu"),
        ("[[aircraft]]\ncode = 'NEW'", "new type"),
        ("[hangar", "not valid TOML"),
        ("[hangar]\nwidth = 95,5", "Line 2 reads “width = 95,5”. Write numbers without commas"),
        ("[hangar]\nwidth = 95 m", "Give the number alone"),
        ("[[stands]]\nname = 1\nname = 2", "Line 3 reads “name = 2”. This is given twice"),
        ("[hangar]\nstacking = 0x" + "F" * 5000, "Write true or false"),
        ("stands = [{name = 1, blocks = [2]}]", "stands[1].blocks (of “1”): There is no stand “2”. Add that stand"),
        ("stands = [{name = 'A', blocks = ['a']}]", "cannot block itself"),
        ("areas = [{name = 'R'}]\nstands = [{name = 1, blocks = ['R']}]", "There is no stand “R”"),
        ("stands = [{name = 'g1'}, {name = 'G1'}]", "stands[2].name (of “G1”): Another place is already named “g1”"),
        ("areas = [{name = 'Hangar'}]\n[hangar]", "already named “Hangar”. Rename"),
        ("stands = [{name = 'Wide'}, {name = 2, group = 'wide'}]", "stands[2].group (of “2”): “wide” is also the name"),
        ("stands = [{name = '1;2'}]", "semicolon"),
        ("stands = [{name = ' '}]", "Give 1 to 100 characters"),
        ("stands = [{code = 'C'}]", "Give the stand a name"),
        ("stands = [{name = 1, code = 'G'}]", "Choose A, B, C, D, E or F"),
        ("stands = [{name = 1, width = 40}]", "max_wingspan"),
        ("stands = [{name = 1, max_weight = 25000}]", "from 0.1 to 1,000 tonnes"),
        ("areas = [{name = 'R', kind = 'apron'}]", "Choose ramp or hangar"),
        ("resources = [{name = 'L', needed_by = ['B7444']}]", "no aircraft type “B7444”. Did you mean “B744”?"),
        ("resources = [{name = 'None'}]", "needs nothing"),
        ("resources = [{name = 'Teams'}, {name = '2 teams'}]", "so many of “teams”"),
        ("resources = [{name = 'Teams'}, {name = 'teams'}]", "Another resource is already named"),
        ("resources = [{name = 'T', periods = [{from = 2027-03-08 22:00:00}]}]", "periods[1].count (of “T”)"),
        ("[[runways.closed]]\nfrom = 2027-03-09 05:00:00", "Only a weight limit"),
        ("[plan]\ncargo_time = [60, 0, 180]", "whole minutes above 0"),
        ("format = 3", "Update Relief Planner"),
    ],
    ids=lambda text: text[:40],
)
def test_a_bad_site_file_says_how_to_mend_it(text, words):
    with pytest.raises(InputError) as caught:
        parse_site(text)
    assert words in str(caught.value)


def test_the_site_file_of_format_2_reads_whole_and_writes_back():
    site = read_site(FORMATS / "site-2.toml")

    def at(text):
        return to_minute(f"2027-03-{text}+05:45")

    assert site.hangar == Hangar(width=95, length=75, max_height=12, taxi=10, stacking=False)
    assert site.areas == (Ramp(name="South ramp", group="Open air", width=240, length=80, taxi=5),)
    assert site.places["5"].closed == ((at("08 14:00"), at("08 17:00")), (at("10 00:00"), FOREVER))
    assert site.places["4-5"] == Stand(name="4-5", max_wingspan=51.5, max_length=55, blocks=("4", "5"))
    assert site.resources == (
        Resource(name="Teams", count=6, periods=(Shift(at("08 22:00"), at("09 06:00"), 3),)),
        Resource(name="Loaders", needed_by="main-deck"),
        Resource(name="Cranes", needed_by=("A124", "M1")),
    )
    assert site.runways.closed == (Closure(at("09 12:00"), FOREVER, None, 196),)
    assert (site.costs.per_tonne, site.max_delay, site.cargo_time) == (0.05, 720, (45, 90, 240))
    own, changed = site.aircraft
    assert (own.height, own.weight, own.main_deck) == (5, 9, True)
    assert (changed.height, changed.weight) == (catalogue()["C130"].height, None)
    assert parse_site(site_toml(site)) == site


@pytest.mark.parametrize("path", sorted(DATA_FOLDER.glob("samples/*/*.toml")), ids=lambda path: path.stem)
def test_a_written_file_reads_back_and_can_be_added_to_by_hand(path):
    site = read_site(path)
    assert parse_site(site_toml(site)) == site
    more = parse_site(site_toml(site) + '[[resources]]\nname = "Tugs"\n[[stands]]\nname = "Z"\n')
    assert (more.resources[-1].name, more.stands[-1].name) == ("Tugs", "Z")


def test_there_is_a_hangar_only_if_it_is_asked_for_or_there_is_no_other_place():
    assert parse_site("stands = [{name = 1}]").hangar is None
    assert parse_site("stands = [{name = 1}]\n[hangar]").hangar == Hangar()
    assert parse_site("areas = [{name = 'Hangar', kind = 'hangar'}]") == Site()


def test_a_program_that_replaces_the_hangar_keeps_the_other_places():
    site = read_site(FORMATS / "site-2.toml")
    wider = parse_site(site_toml(replace(site, hangar=replace(site.hangar, width=150))))
    assert (wider.places["Hangar"].width, wider.areas, wider.stands) == (150, site.areas, site.stands)


def test_a_changed_catalogue_type_keeps_its_height_weight_and_loader():
    jumbo = parse_site("format = 1\n[[aircraft]]\ncode = 'B744'\nwingspan = 64.4\nlength = 70.7").types["B744"]
    listed = catalogue()["B744"]
    assert (jumbo.wingspan, jumbo.height, jumbo.weight, jumbo.main_deck) == (64.4, listed.height, listed.weight, True)


@pytest.mark.parametrize("head", ["", "format = 1\n"])
def test_an_own_type_of_format_1_stays_its_own_when_the_catalogue_takes_its_code(head):
    kawasaki = "[[aircraft]]\ncode = 'C2'\nwingspan = 44.4\nlength = 43.9\n"
    site = parse_site(head + kawasaki)
    assert (site.types["C2"].size, site.types["C2"].weight, site.types["C2"].name) == ("medium", None, "")
    assert parse_site(site_toml(site)) == site
    assert parse_site("format = 2\n" + kawasaki).types["C2"].weight == catalogue()["C2"].weight


def test_a_site_as_people_type_it_equals_the_clean_one():
    typed = """
        [[areas]]
        name = South  ramp   # it's by the fence
        kind = "Ramp"
        stacking = True
        [[stands]]
        name = 4.10
        code = "c"
        group = “Narrow”
        [[stands]]
        name = 05
        code\u00a0= c
        group = "narrow"
        closed = { from = 2027-03-08 14:00 }
        [[stands]]
        name = 4-5
        blocks = "4.10, 05"
        [[resources]]
        name = "40 t “loader”"
        needed_by = "Main deck"
        [[resources]]
        name = "Cranes"
        needed_by = "a124"
    """
    closed = ((to_minute("2027-03-08 14:00"), FOREVER),)
    assert parse_site(typed) == Site(
        areas=(Ramp(name="South ramp", stacking=True),),
        stands=(
            Stand(name="4.10", code="C", group="Narrow"),
            Stand(name="05", code="C", group="Narrow", closed=closed),
            Stand(name="4-5", blocks=("4.10", "05")),
        ),
        resources=(Resource(name="40 t “loader”", needed_by="main-deck"), Resource(name="Cranes", needed_by=("A124",))),
    )
    assert parse_site("stands = [{name = 4.10}, {name = 7, blocks = [4.10]}]").places["7"].blocks == ("4.10",)


@pytest.mark.parametrize(("key", "most"), [("stands", 500), ("areas", 500), ("resources", 30)])
def test_the_limits_are_as_stated(key, most):
    entries = [{"name": f"N{n}"} for n in range(most + 1)]
    assert len(getattr(site_from_dict({key: entries[:most]}), key)) == most
    with pytest.raises(InputError, match=f"{most + 1} entries, and the limit is {most}"):
        site_from_dict({key: entries})


def test_all_kinds_of_place_count_towards_the_limit():
    with pytest.raises(InputError, match="501 places, and the limit is 500"):
        site_from_dict({"hangar": {}, "stands": [{"name": n} for n in range(500)]})


def test_a_guessed_encoding_is_said_and_can_be_changed():
    data, notes = '[[areas]]\nname = "Płyta główna"'.encode("cp1250"), []
    parse_site(data, on_note=notes.append)
    assert len(notes) == 1 and notes[0].startswith("Site file") and "encoding" in notes[0]
    assert list(parse_site(data, encoding="cp1250", on_note=notes.append).places) == ["Płyta główna"]
    assert list(parse_site(data.decode("cp1250").encode("utf-16"), on_note=notes.append).places) == ["Płyta główna"]
    assert len(notes) == 1


def test_a_site_copied_from_a_message_with_its_numbers_in_quotation_marks_equals_the_clean_one():
    assert parse_site('```toml\n[hangar]\nwidth = "95.5"\ntaxi = "4"\n```') == Site(hangar=Hangar(width=95.5, taxi=4))


def test_an_empty_site_file_is_remarked_on():
    notes = []
    assert parse_site(b"", on_note=notes.append) == Site() and "is empty" in notes[0]


def test_the_command_line_says_the_site_file_s_encoding_and_takes_another(tmp_path, capsys):
    (tmp_path / "site.toml").write_bytes('[[stands]]\nname = "Pátio"'.encode("cp1252"))
    (tmp_path / "list.csv").write_text("flight,aircraft,eta\nA,C130,2027-03-08 06:00\n")
    command = ["read", str(tmp_path / "list.csv"), "--site", str(tmp_path / "site.toml")]
    assert main(command) == 0
    assert re.search(r"Site file: .*\(cp1252\), which gives “Pátio”.*--site-encoding", capsys.readouterr().err)
    assert main([*command, "--site-encoding", "cp1253"]) == 0 and "Site file" not in capsys.readouterr().err
    assert main([*command, "--site-encoding", "utf-8"]) == 2 and "is not utf-8 text" in capsys.readouterr().err


def test_any_value_at_any_key_gives_a_site_that_writes_back_or_a_readable_refusal():
    odd = [True, -1, 0, 2.5, 10**400, float("nan"), "", "x", "4", 'a"\\b', [], [None], [[1]], {}, {"a": None}, None]
    site, chance = read_site(FORMATS / "site-2.toml"), random.Random(1)
    for _ in range(600):
        table = data = site_to_dict(site)
        while True:
            key = chance.choice(list(table) if isinstance(table, dict) else range(len(table)))
            if not (table[key] and isinstance(table[key], dict | list)) or chance.random() < 0.15:
                break
            table = table[key]
        table[key] = chance.choice(odd)
        try:
            read = site_from_dict(data)
        except InputError as error:
            assert all(problem.column for problem in error.problems) or "Update" in str(error)
            assert not re.search(r"None|True|\{'|e\+\d", str(error))
        else:
            assert parse_site(site_toml(read)) == read
