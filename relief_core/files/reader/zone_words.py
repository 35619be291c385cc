"""The time zone that a header, a title or the user names.

A zone is `z`, an offset such as `+5:45`, a name such as `Asia/Kathmandu`, LOCAL, or an abbreviation in capitals.
"""

import re
from collections.abc import Iterable
from datetime import datetime
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from relief_core.files.reader.stamps import offset_minutes
from relief_core.files.reader.words import any_of, data_rows, unaccented
from relief_core.model import CellError, InputError, Problem, closest, quoted

LOCAL = "local"

OFFSETS = {row["name"]: row["offset"] for row in data_rows("zones.csv")}
_OFFSET = r"[+-] ?\d\d?(?::?\d\d)?(?!\d)"
_ZONE = re.compile(
    rf"(?i:(?:{any_of('local')}(?: \w+)?[ (=:]+(?:is )?)?(?<![a-z])(?:utc|gmt) ?(?P<offset>{_OFFSET}))"
    r"|(?P<name>\b[A-Z][a-z]+/[A-Z][\w/-]+)"
    rf"|(?i:(?P<utc>{any_of('utc')})|(?P<local>{any_of('local')}))"
    rf"|\b(?P<short>{'|'.join(OFFSETS)})\b"
)
_DEFINITION = re.compile(rf"\W*(?:\w+ )?{any_of('local')}(?: \w+)?\W*(?:=|:|is|ist|est|es) ?(?:utc|gmt)")
_TIME_WORD = re.compile(any_of("times"))


def split_zone(header: str) -> tuple[str, str | None]:
    """A header without its zone, and the zone."""
    zone = None
    for match in reversed(list(_ZONE.finditer(header))):
        # EST before a word is short for "estimated".
        is_word = match["short"] == "EST" and not re.search(r"(?i)[es]t[ad]\W+$|time\W+$|\($", header[: match.start()])
        if not is_word and (found := _zone(match)):
            header, zone = f"{header[: match.start()]} {header[match.end() :]}", found
    return header, zone


def zone_of_list(lines: Iterable[str]) -> str | None:
    """“Local time is UTC+3” says what the list's times are only if nothing else does."""
    sentences = [sentence for line in lines for sentence in re.split(r"\. |; ", line)]
    sentences.sort(key=lambda sentence: bool(_DEFINITION.match(unaccented(sentence))))
    return next(filter(None, map(stated_zone, sentences)), None)


def stated_zone(line: str) -> str | None:
    """The zone that a title or a footer gives for the list's times, and not that of a time in the line itself."""
    line = line[:400].replace("−", "-")
    about_times = _TIME_WORD.search(unaccented(line))
    for match in _ZONE.finditer(line):
        before, plain = line[: match.start()], match["offset"] or match[0].lower() in ("utc", "gmt", "zulu")
        if re.search(r"(?i)(\d:\d\d|\b[01]\d[0-5]\d|\bnot|\bnicht|\bpas|\bno) ?$", before):
            continue
        if (plain or (about_times and (len(match[0]) > 2 or _TIME_WORD.search(unaccented(before))))) and _zone(match):
            return _zone(match)
    return None


def given_zone(text: str) -> str:
    """What the user typed as a zone. Raises InputError."""
    text = text.strip()
    match = _ZONE.fullmatch(f"UTC{text}" if text.startswith(("+", "-")) else text)
    zone = _zone_names().get(text.lower()) if match is None or match["name"] else _zone(match)
    zone = zone or (text.upper() if text.upper() in OFFSETS else None)
    if zone is None:
        near = closest(text, _zone_names().values())
        mend = f"Did you mean {near}?" if near else "Give a name such as Asia/Kathmandu, or UTC, or UTC+5:45."
        raise InputError([Problem(f"There is no time zone {quoted(text)}. {mend}", kind="zone")])
    return zone


def spelled_out(zone: str, site_zone: str) -> str | None:
    """An abbreviation as LOCAL, if the site's clock goes by it, or else as its offset. None if it has several."""
    if zone not in OFFSETS:
        return zone
    seasons = [datetime(datetime.now().year, month, 1, tzinfo=ZoneInfo(site_zone)) for month in (1, 7)]
    german = {"MEZ": "CET", "MESZ": "CEST"}
    return LOCAL if german.get(zone, zone) in {moment.tzname() for moment in seasons} else OFFSETS[zone] or None


def zone_text(zone: str) -> str:
    return "UTC" if zone == "z" else f"UTC{zone}" if zone[0] in "+-" else zone


def _zone(match: re.Match[str]) -> str | None:
    if match["offset"]:
        try:
            offset_minutes(offset := match["offset"].replace(" ", ""))
        except CellError:
            return None
        return offset
    if match["name"]:
        return _zone_names().get(match["name"].lower())
    return "z" if match["utc"] else LOCAL if match["local"] else match["short"]


@cache
def _zone_names() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}
