"""More rows like one: further stands, or the same period on the following days."""

import itertools
import re
from collections.abc import Collection, Iterator, Mapping
from datetime import date, timedelta

from relief_core import InputError


def stands_like(cells: Mapping[str, str], taken: Collection[str]) -> Iterator[dict[str, str]]:
    """`taken` are names in lower case. A copy lies on ground of its own, so it blocks nothing."""
    return ({**cells, "name": name, "blocks": ""} for name in _names(cells["name"]) if name.casefold() not in taken)


def _names(name: str) -> Iterator[str]:
    """After `G08` come `G09` and `G10`, after `A` comes `B`, and after `4-5` plain numbers."""
    if re.fullmatch(r"\d+[-/+]\d+", name):
        return map(str, itertools.count(1))
    if match := re.fullmatch(r"(.*?)(\d+)(\D*)", name):
        return (f"{match[1]}{number:0{len(match[2])}}{match[3]}" for number in itertools.count(int(match[2]) + 1))
    numbered = (f"{name} {number}" for number in itertools.count(2))
    if match := re.fullmatch(r"(.* |)([A-Y])", name):
        return itertools.chain((match[1] + chr(code) for code in range(ord(match[2]) + 1, ord("Z") + 1)), numbered)
    return numbered


def following_days(cells: Mapping[str, str]) -> Iterator[dict[str, str]]:
    """At the same times on the site's clock, also across a clock change."""
    if not cells["from"] or not cells["to"]:
        raise InputError("Only a period with a start and an end can be repeated. Fill in both.")

    def later(time: str, days: int) -> str:
        return f"{date.fromisoformat(time[:10]) + timedelta(days)} {time[11:16]}"

    return ({**cells, **{key: later(cells[key], days) for key in ("from", "to")}} for days in itertools.count(1))
