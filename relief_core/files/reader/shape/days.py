"""Days that a row gives only in part: a day of the month, a weekday, or a year, month and day in three columns."""

from collections.abc import Sequence
from datetime import date, timedelta

from relief_core.files.reader.headers import DATES
from relief_core.files.reader.shape.entry import Entry
from relief_core.files.reader.stamps import day_number, month_number, months_in, stamp_of, weekday_alone, with_date

# A day of the month that falls back by more than this is in the next month.
_NEW_MONTH = 20


def complete_days(entries: Sequence[Entry], day: str, around: Sequence[str], notes: list[str]) -> None:
    """`day` is that of the whole list, and `around` its titles. Afterwards each entry's `day` is its own, or that."""
    start = _sure_day(day)
    for meaning in DATES:
        _days_of_month(entries, meaning, start, around, notes)
    by_weekday = False
    for entry in entries:
        if weekday_alone(entry["etd_date"]) is not None and stamp_of(entry["etd"]):
            entry.cells |= {"etd": f"{entry['etd_date']} {entry['etd']}", "etd_date": ""}
        named = [
            each for text in (entry["eta_date"], entry["date"], entry.day) if (each := weekday_alone(text)) is not None
        ]
        entry.cells |= {meaning: "" for meaning in DATES if weekday_alone(entry[meaning]) is not None}
        own = entry["date"] or (entry.day if weekday_alone(entry.day) is None else "")
        if (stamp := stamp_of(entry["eta"])) and stamp.day is None and stamp.weekday is not None:
            named.insert(0, stamp.weekday)
        entry.day = own or day
        if named and not own:
            entry.day = str(start + timedelta((named[0] - start.weekday()) % 7)) if start else ""
            by_weekday = True
    if by_weekday and start:
        notes.append(f"A weekday was read as the first such day from {start} on.")


def _sure_day(text: str) -> date | None:
    """None unless it has a year, and only one reading."""
    stamp = stamp_of(with_date(text, "00:00"))
    if stamp is None or not stamp.year or not stamp.day:
        return None
    orders = {(stamp.month, stamp.day), *([(stamp.day, stamp.month)] if stamp.swappable else ())}
    days = [found for month, day in orders if (found := _date(stamp.year, month, day))]
    return days[0] if len(days) == 1 else None


def _date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if year < date.max.year else None
    except ValueError:
        return None


def _days_of_month(
    entries: Sequence[Entry], meaning: str, start: date | None, around: Sequence[str], notes: list[str]
) -> None:
    numbered = [(entry, number) for entry in entries if (number := day_number(entry[meaning]))]
    if not numbered:
        return
    months = {each for line in around for each in months_in(line)}
    # Unless the list's day is among them, 1, 2 and 3 may as well count the days of the operation.
    if start and any(number == start.day for _, number in numbered):
        months = {(start.year, start.month)}
    year, month = months.pop() if len(months) == 1 else (start and start.year, None)
    last, example = 0, None
    for entry, number in numbered:
        if entry["month"]:
            month = month_number(entry["month"])
        elif month and number < last - _NEW_MONTH:
            year, month = year and year + month // 12, month % 12 + 1
        if entry["year"].removesuffix(".0").isdecimal():
            year = int(entry["year"].removesuffix(".0")[:4])
            year += 2000 * (year < 100)
        last = number
        if month:
            # One who leaves on the 1st, having come on the 31st, leaves in the next month.
            came = _day_of(entry["eta_date"] or entry["date"])
            later = meaning == "etd_date" and bool(entry["month"]) and number < came
            its_year, its_month = (year and year + month // 12, month % 12 + 1) if later else (year, month)
            example = example or (entry[meaning], entry)
            entry.cells[meaning] = f"{number} {date(2000, its_month, 1):%b} {its_year or ''}".strip()
    if example:
        notes.append(f"Days of the month were read like this: {example[0]} as {example[1][meaning]}.")


def _day_of(text: str) -> int:
    stamp = stamp_of(with_date(text, "00:00"))
    return (stamp and stamp.day) or 0
