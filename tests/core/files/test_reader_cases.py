"""Invented lists in the shapes that real ones have, each with its right reading in lists/expected.jsonl."""

import csv
import io
import json
from pathlib import Path

import pytest

from relief_core import Site, read_site, to_minute
from relief_core.cli import main

FOLDER = Path(__file__).parent / "lists"
CASES = [json.loads(line) for line in (FOLDER / "expected.jsonl").read_text(encoding="utf-8").splitlines()]
TIMES = {"eta", "etd", "landing", "takeoff", "actual_landing", "actual_takeoff"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_command_reads_it_right(case, capsys):
    path = FOLDER / case["file"]
    site = path.with_suffix(".toml")
    command = ["plan", str(path), "--format", "json", "--time-limit", "1"] if "plan" in case else ["read", str(path)]
    status = main([*command, *(["--site", str(site)] if site.exists() else []), *case.get("args", [])])
    out, said = capsys.readouterr()
    assert status == case.get("status", 0), said
    assert len(said.splitlines()) <= case.get("most_lines", 100)
    assert all(word.lower() in said.lower() for word in case.get("says", [])), said
    if status:
        return
    rows = json.loads(out)["flights"] if "plan" in case else list(csv.DictReader(io.StringIO(out.lstrip("\ufeff"))))
    zone = (read_site(site) if site.exists() else Site()).timezone
    assert len({row["flight"] for row in rows}) == len(rows)
    for row, wanted in zip(rows, case.get("plan") or case["read"], strict=True):
        for column, value in wanted.items():
            got = row.get(column) or ""
            if column in TIMES and got and value:
                assert to_minute(got, zone) == to_minute(value, zone)
            else:
                assert got.startswith(value) if column == "flight" else got == value
