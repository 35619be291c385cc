"""A program written for the first release keeps working. Later releases may add to what it saw, and no more."""

import json

import first_release
import pytest

import relief_core

THEN = json.loads((first_release.FORMATS / "api-1.json").read_text(encoding="utf-8"))


def as_json(value):
    return json.loads(json.dumps(value))


def test_every_call_is_still_taken():
    now = first_release.signatures()
    for label, then in THEN["signatures"].items():
        name, _, member = label.partition(".")
        assert name in relief_core.__all__
        value = getattr(relief_core, name)
        assert not member or hasattr(value, member) or member in value.__dataclass_fields__, label
        if not then:
            continue
        old, new = ({p: rest for p, *rest in map(str.split, parameters)} for parameters in (then, now[label]))
        by_position = [[p for p, (kind, _) in one.items() if kind != "KEYWORD_ONLY"] for one in (old, new)]
        assert old.keys() <= new.keys(), label
        assert by_position[0] == by_position[1][: len(by_position[0])], label
        assert all(old.get(p, "--")[1] == "needed" for p, (_, need) in new.items() if need == "needed"), label


def test_every_flag_keeps_its_default_and_its_choices_and_no_new_one_is_needed():
    then, now = THEN["flags"], as_json(first_release.flags())
    for flag, (default, needed, choices) in then.items():
        assert now[flag][:2] == [default, needed] and set(choices) <= set(now[flag][2]), flag
    commands = {flag.split()[0] for flag in then}
    assert not [flag for flag in now.keys() - then.keys() if flag.split()[0] in commands and now[flag][1]]


def test_results_keep_their_keys_and_columns():
    now = first_release.outputs()
    assert not {name: lost for name, then in THEN["outputs"].items() if (lost := set(then) - set(now[name]))}


@pytest.mark.parametrize("part", first_release.RESULTS, ids=lambda part: part.__name__)
def test_the_program_gets_the_same_answers(part):
    assert as_json(part()) == THEN[part.__name__]
