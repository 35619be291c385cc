"""One cell's date and time, as far as the cell itself says. `calendar` settles what it leaves open."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from relief_core.files.reader.reading import Doubt
from relief_core.model import CellError

_MONTH_NAMES = (
    "january janvier januar enero janeiro gennaio januari",
    "february fevrier februar febrero fevereiro febbraio februari",
    "march mars marz maerz marzo marco maart mrz mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juin juni junio junho giugno",
    "july juillet juli julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october octobre oktober octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december decembre dezember diciembre dezembro dicembre",
)
_WEEKDAYS = (
    "monday mon lundi lunes lun montag mo",
    "tuesday tues tue mardi martes dienstag di",
    "wednesday wed mercredi mer miercoles mie mittwoch mi",
    "thursday thurs thur thu jeudi jeu jueves jue donnerstag do",
    "friday fri vendredi ven viernes vie freitag fr",
    "saturday sat samedi sam sabado sab samstag sa",
    "sunday sun dimanche dim domingo dom sonntag so",
)
_WEEKDAY = re.compile(r"\b(?:" + "|".join(name for names in _WEEKDAYS for name in names.split()) + r")\b\.?")

_YEAR, _NAME, _DAY = (
    r"(?P<year>(?:19|20)\d\d|\d\d)",
    r"(?P<name>[a-z]{3,10})\.?",
    r"(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)?",
)
_DATES = (
    r"(?P<year>\d{4}) ?[-/.年] ?(?P<month>\d\d?) ?[-/.月] ?(?P<day>\d\d?)[.日]?",
    r"(?P<year>20\d\d)(?P<month>\d\d)(?P<day>\d\d)",
    r"(?P<day>\d\d?)(?P<mark>[-/.]) ?(?P<month>\d\d?)(?P=mark) ?(?P<year>\d{4}|\d\d)\.?",
    r"(?P<day>\d\d?)(?P<mark>/)(?P<month>\d\d?)",
    r"(?P<day>\d\d?)(?P<mark>\.)(?P<month>\d\d?)\.",
    rf"{_DAY}[-/ ]?(?:de |of )?{_NAME}(?:[-/ ]?(?:de )?{_YEAR})?",
    rf"{_NAME}[-/ ]?{_DAY}(?:[-/ ]{_YEAR})?",
    rf"(?P<year>\d{{4}})[- ]{_NAME}[- ]{_DAY}",
)
_CLOCK = (
    r"(?P<hour>\d\d?)(?:(?:[:.;h]|(?<=\d\d)|(?=\d\d(?!\d)))(?P<minute>\d\d)(?:(?::|(?<=\.\d\d)\.)?(?P<second>\d\d(?:[.,]\d+)?))?"
    r"|(?= ?[ap]\.? ?m|[ap]$)|h)"
    r" ?(?:(?P<half>[ap])(?:\.? ?m\.?|$)|hrs?|h|uhr)?"
    r" ?\(?(?:(?P<utc>z|utc|gmt|zulu)|(?P<local>l|lt|local))?(?P<offset> ?[+-](?(utc)\d\d?|\d\d)(?::?\d\d)?)?\)?"
)
_JOINED = ((_DATES[1], "_?"), (_DATES[0], "_"), (rf"{_DAY}{_NAME}(?:{_YEAR}(?=[/:]))?", "[/:]"))
_DATE_ONLY = [re.compile(date) for date in _DATES]
_FORMS = [re.compile(rf"{date}(?:t| | at | - | a | a las | um | / ){_CLOCK}") for date in _DATES]
_FORMS += [re.compile(rf"(?=\d\d?:|\d{{4}}z |\d{{4}} \d\d? ?[a-z]{{3}}){_CLOCK} \(?{date}\)?") for date in _DATES]
# As systems write them: 202703180800, 2027-03-18_10:00, 18MAR27/0800.
_FORMS += [re.compile(rf"{date}{mark}(?=\d\d:?\d\d){_CLOCK}") for date, mark in _JOINED]
# The military date-time group, 080600Z MAR 27.
_FORMS += [re.compile(rf"(?P<day>\d\d)(?P<hour>\d\d)(?P<minute>\d\d) ?(?:(?P<utc>z)|j) ?{_NAME} ?{_YEAR}?")]
_USUAL = re.compile(r"(\d{4})-(\d\d)-(\d\d) ([01]?\d|2[0-3]):([0-5]\d)", re.ASCII)
_CLOCK_ONLY = re.compile(_CLOCK)
_DAYS_LATER = re.compile(r"(?<=[\dzl]) ?\(?[dj]?\+(\d)d?\)?$")
# After a date, a bare +1 could be an offset.
_DAYS_AFTER_DATE = re.compile(r" ?\(\+(\d)d\)$")
_DATE_IN_TEXT = re.compile(
    r"(?<![\w:/.-])(?=("
    + "|".join(re.sub(r"\(\?P<\w+>", "(?:", date).replace("(?P=mark)", "[-/.]") for date in _DATES)
    + r")(?![\w:/]))"
)
_SPREADSHEET_DAY = re.compile(r"[3-7]\d{4}[.,]\d+")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_MEND = "Write it as 2027-03-08 06:00."


class Stamp(NamedTuple):
    """`day` is None for a time alone. If `swappable`, day and month may be the other way round.

    `local` is for one that says so, as 0700L does.
    """

    seconds: int
    offset: int | None = None
    year: int | None = None
    month: int = 0
    day: int | None = None
    swappable: bool = False
    weekday: int | None = None
    days_later: int | None = None
    local: bool = False


@lru_cache(maxsize=32_768)
def read_stamp(text: str) -> Stamp:
    """Raises CellError."""
    if usual := _USUAL.fullmatch(text):
        hour, minute = int(usual[4]), int(usual[5])
        return Stamp(3600 * hour + 60 * minute, None, int(usual[1]), int(usual[2]), int(usual[3]))
    text, weekday = _normal(text)
    if _SPREADSHEET_DAY.fullmatch(text):
        moment = _SPREADSHEET_EPOCH + timedelta(minutes=round(float(text.replace(",", ".")) * 1440))
        text = moment.isoformat(" ", "minutes")
    if _is_date(text):
        raise CellError(f"has no time of day. {_MEND}")
    later = _DAYS_LATER.search(text)
    if match := _CLOCK_ONLY.fullmatch(text[: later.start()] if later else text):
        days = later and int(later[1])
        return Stamp(*_clock(match.groupdict()), weekday=weekday, days_later=days, local=bool(match["local"]))
    if later := _DAYS_AFTER_DATE.search(text):
        text = text[: later.start()]
    for form in _FORMS:
        if (match := form.fullmatch(text)) and (month := _month(parts := match.groupdict())) is not None:
            year = parts.get("year")
            return Stamp(
                *_clock(parts),
                year=None if year is None else int(year) + (2000 if len(year) == 2 else 0),
                month=month,
                day=int(parts["day"]),
                swappable=parts.get("mark") in ("/", "-"),
                weekday=weekday,
                days_later=later and int(later[1]),
                local=bool(parts.get("local")),
            )
    if re.match(r"\d\d? \d\d?:\d\d", text):
        raise Doubt("date", "has a day but no month. Give the date of the list's first day, or add a Month column.")
    raise CellError(f"is not a date and time that can be read. {_MEND}")


def offset_minutes(zone: str) -> int:
    """Of `z`, `+3`, `+0545` or `-03:30`."""
    if zone == "z":
        return 0
    match = re.fullmatch(r"([+-])(\d\d?):?(\d\d)?" if ":" in zone or len(zone) != 4 else r"([+-])(\d)(\d\d)", zone)
    if match is not None:
        west, hours, minutes = match[1] == "-", int(match[2]), int(match[3] or 0)
        # 07:00-07:30 is more likely a window.
        if hours <= 14 and minutes in ((0, 30, 45) if not west else (0, 30) if hours in (2, 3, 9) else (0,)):
            return (60 * hours + minutes) * (-1 if west else 1)
    raise CellError("has an offset that no time zone has. Write it as +05:45.")


@lru_cache(maxsize=4096)
def is_date(text: str) -> bool:
    """Whether it is a day alone. Spreadsheets often give one as its midnight."""
    return _is_date(_normal(_day_text(text))[0])


@lru_cache(maxsize=32_768)
def stamp_of(text: str) -> Stamp | None:
    try:
        return read_stamp(text)
    except CellError:
        return None


def has_date(text: str) -> bool:
    return (stamp := stamp_of(text)) is not None and stamp.day is not None


def is_time_alone(text: str) -> bool:
    return _CLOCK_ONLY.fullmatch(_normal(text)[0]) is not None


@lru_cache(maxsize=4096)
def weekday_alone(text: str) -> int | None:
    """Monday is 0."""
    rest, weekday = _normal(text)
    return None if rest.strip(" :") else weekday


def day_number(text: str) -> int | None:
    """Of `8`, `8th` or `Mon 8`."""
    match = re.fullmatch(rf"{_DAY}(?:(?<=\.)0)?", _normal(text)[0])
    return int(match["day"]) if match and 1 <= int(match["day"]) <= 31 else None


def month_number(text: str) -> int | None:
    """Of `3`, `Mar` or `mars`."""
    text = _normal(text)[0].removesuffix(".0").rstrip(".")
    month = int(text) if text.isdecimal() else _month({"name": text}) if len(text) > 2 else None
    return month if month and month <= 12 else None


def months_in(text: str) -> list[tuple[int, int]]:
    """The year and month of each `March 2027` in a title."""
    found = re.findall(r"(?<!\d )\b([a-z]{3,10})\.? (?:de )?(20\d\d)\b", _normal(text, 400)[0])
    return [(int(year), month) for name, year in found if (month := month_number(name))]


@lru_cache(maxsize=32_768)
def with_date(date: str, time: str, days_later: int = 0) -> str:
    """A date cell and a time cell as one text. What is no time of day stays as it is."""
    if not date or (stamp := stamp_of(time)) is None or stamp.day is not None:
        return time
    if stamp.days_later is not None:
        days_later, time = stamp.days_later, _DAYS_LATER.sub("", _normal(time)[0])
    # After a date, 2030 could pass for a year and 600 for nothing.
    time = re.sub(r"^(\d\d?)(\d\d)(?!\d)", r"\1:\2", time)
    return f"{_day_text(date)} {time}" + (f" (+{days_later}d)" if days_later else "")


@lru_cache(maxsize=8192)
def dates_in(text: str) -> Sequence[tuple[str, str]]:
    """The dates in a title, each with the words before it."""
    text, found, end = _normal(text, 400)[0], [], 0
    for match in _DATE_IN_TEXT.finditer(text):
        # Without a year or a month's name, 1/2 is more likely a page number.
        if match.start() >= end and _is_date(match[1]) and re.search(r"[a-z]|\d{4}|\d\D\d+\D\d", match[1]):
            found.append((text[end : match.start()], match[1]))
            end = match.end(1)
    return found


@lru_cache(maxsize=4096)
def _day_text(text: str) -> str:
    """Spreadsheets give a day as its midnight, or as its number once the format is lost."""
    if re.fullmatch(r"[3-7]\d{4}(\.0)?", text):
        return (_SPREADSHEET_EPOCH + timedelta(int(text[:5]))).date().isoformat()
    return re.sub(r"[ T](0?0:00(:00)?|12:00(:00)? AM)$", "", text)


@lru_cache(maxsize=8192)
def _normal(text: str, longest: int = 100) -> tuple[str, int | None]:
    text = text[:longest].lower()
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("−", "-").replace("–", "-"))
        text = "".join(str(unicodedata.decimal(c, c)) for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    named = _WEEKDAY.search(text)
    weekday = named and next(index for index, day in enumerate(_WEEKDAYS) if named[0].rstrip(".") in day.split())
    return " ".join(re.sub(r",(?!\d+$)", " ", _WEEKDAY.sub(" ", text)).split()), weekday


def _is_date(text: str) -> bool:
    return any((match := form.fullmatch(text)) and _month(match.groupdict()) for form in _DATE_ONLY)


def _month(parts: dict[str, str]) -> int | None:
    if "name" not in parts:
        return int(parts["month"])
    months = [k for k, names in enumerate(_MONTH_NAMES, 1) if any(n.startswith(parts["name"]) for n in names.split())]
    return months[0] if len(months) == 1 else None


def _is_hour(hour: int, half: str) -> bool:
    """14:00 PM and 00:30 AM say the same thing twice."""
    return hour <= 12 if half == "a" else 1 <= hour < 24


def _clock(parts: dict[str, str]) -> tuple[int, int | None]:
    hour, minute = int(parts["hour"]), int(parts["minute"] or 0)
    second, half = round(float((parts.get("second") or "0").replace(",", "."))), parts.get("half")
    if minute > 59 or second > 60 or (hour, minute, second) > (24, 0, 0) or (half and not _is_hour(hour, half)):
        raise CellError("has a time of day that does not exist. Give one from 00:00 to 24:00.")
    if half:
        hour = hour % 12 + (12 if half == "p" else 0)
    zone = (parts.get("offset") or "").strip() or (parts["utc"] and "z")
    return 3600 * hour + 60 * minute + second, offset_minutes(zone) if zone else None
