import sys
from pathlib import Path

import pytest

from relief_core import InputError
from relief_ui.service.settings import Settings


def test_unset_and_empty_variables_give_the_defaults():
    assert Settings.from_environment({"RELIEF_WORKERS": " ", "RELIEF_DATA_DIR": ""}) == Settings()
    assert Settings().keep_days is None


def test_every_variable_is_read(monkeypatch):
    numbers = {"max_scenarios": 1, "max_storage_mb": 2, "keep_days": 3, "workers": 4, "queue": 5, "max_seconds": 6}
    for name, value in {**numbers, "max_memory_mb": 700, "data_dir": "~/relief"}.items():
        monkeypatch.setenv(f"RELIEF_{name.upper()}", str(value))
    assert Settings.from_environment() == Settings(data_dir=Path.home() / "relief", max_memory_mb=700, **numbers)


@pytest.mark.parametrize("text", ["0", "-1", "2.5", "many", "²", "9" * 30])
def test_every_bad_value_is_named(text):
    with pytest.raises(InputError, match=r"RELIEF_WORKERS is .* whole number from 1 .*\nRELIEF_QUEUE is"):
        Settings.from_environment({"RELIEF_WORKERS": text, "RELIEF_QUEUE": text})


@pytest.mark.parametrize(
    ("platform", "base"),
    [("linux", ".local/share"), ("darwin", "Library/Application Support"), ("win32", "AppData/Local")],
)
def test_the_data_folder_is_the_platforms_usual_one(monkeypatch, platform, base):
    monkeypatch.setattr(sys, "platform", platform)
    for variable in ("XDG_DATA_HOME", "LOCALAPPDATA"):
        monkeypatch.delenv(variable, raising=False)
    assert Settings().data_dir == Path.home() / base / "relief-planner"
