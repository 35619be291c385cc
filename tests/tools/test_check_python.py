"""`make run` picks a Python that can install the app, or says what to install."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

from tools.check_python import obstacle

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("minor", range(8, 17))
def test_the_package_the_check_and_the_makefile_state_one_range(minor):
    stated = SpecifierSet(tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"])
    has_wheels = 11 <= minor <= 14
    assert (obstacle((3, minor), "linux", "x86_64", None) is None) == has_wheels
    assert (f"3.{minor}.1" in stated) == has_wheels
    assert (f" python3.{minor} " in (ROOT / "Makefile").read_text()) == has_wheels


@pytest.mark.parametrize("platform", [("linux", "aarch64"), ("darwin", "arm64"), ("win32", "amd64")])
def test_platforms_with_wheels_pass(platform):
    assert obstacle((3, 13), *platform, None) is None


@pytest.mark.parametrize(
    ("system", "machine", "build", "mend"),
    [
        ("darwin", "x86_64", None, "Linux container"),
        ("win32", "arm64", None, "for x64"),
        ("musl", "x86_64", None, "glibc"),
        ("linux", "armv7l", "a 32-bit build", "64-bit"),
        ("linux", "x86_64", "a free-threaded build", "the usual"),
        ("linux", "riscv64", None, "another computer"),
    ],
)
def test_any_other_is_told_what_to_do(system, machine, build, mend):
    assert mend in obstacle((3, 13), system, machine, build)


def make_venv(folder, **pythons):
    """With only these Pythons on the PATH. Each is this one, claiming a version, and makes a venv in name only."""
    shutil.copy(ROOT / "Makefile", folder)
    shutil.copytree(ROOT / "tools", folder / "tools")
    (path := folder / "bin").mkdir()
    for tool in ("sort", "touch", "mkdir"):
        (path / tool).symlink_to(shutil.which(tool))
    for name, version in pythons.items():
        claim = f"import runpy, sys; sys.version_info = {version}; runpy.run_path(sys.argv[1], run_name='__main__')"
        (path / name).write_text(
            f'#!/bin/sh\ncase $1 in -c) ;; -m) mkdir .venv;; *) exec "{sys.executable}" -c "{claim}" "$1";; esac\n'
        )
        (path / name).chmod(0o755)
    command = [shutil.which("make"), ".venv/has-python"]
    return subprocess.run(command, cwd=folder, env={"PATH": str(path)}, capture_output=True, text=True)


def test_make_passes_over_a_python_that_is_too_new(tmp_path):
    made = make_venv(tmp_path, **{"python3": (3, 15), "python3.12": (3, 12)})
    assert (made.returncode, made.stdout) == (0, "Making .venv with python3.12\n")


def test_make_says_what_to_install_if_none_will_do(tmp_path):
    made = make_venv(tmp_path, python3=(3, 15))
    assert made.returncode != 0 and not (tmp_path / ".venv").exists()
    assert "it is version 3.15. Install 64-bit Python 3.11 to 3.14" in made.stderr
