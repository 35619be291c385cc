"""A command or a worker loads only the libraries that it needs."""

import subprocess
import sys
from pathlib import Path

import pytest
from builders import sample_files

SLOW = {"altair", "jinja2", "numba", "openpyxl", "ortools", "pandas", "pulp", "streamlit"}
FLIGHTS, SITE = map(str, sample_files("3_9-3"))


def command(*arguments):
    return f"from relief_core.cli import main; assert main({[*arguments, FLIGHTS, '--site', SITE]}) == 0"


@pytest.mark.parametrize(
    ("code", "needed"),
    [
        (command("read"), set()),
        (command("plan"), {"numba"}),
        ("import relief_ui.service.solving.worker, relief_ui.service.tasks", set()),
    ],
    ids=["read", "plan", "worker"],
)
def test_no_slow_library_is_loaded_without_need(code, needed):
    script = f"import sys; {code}; print(); print(*list(sys.modules))"
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[3], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert SLOW & set(done.stdout.splitlines()[-1].split()) <= needed
