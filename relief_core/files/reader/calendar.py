"""What single cells leave open, settled once for the whole list: the order of day and month, and the year."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, timedelta, timezone
from itertools import pairwise
from statistics import median_low

from relief_core.files.reader.reading import Doubt
from relief_core.files.reader.stamps import Stamp
from relief_core.files.zones import moment_to_minute
from relief_core.model import CellError, Minute, to_datetime

ORDER_WORDS = {"dmy": "day first", "mdy": "month first"}
_LEAP_YEAR = 2000
# Days. Swapping day and month turns a step of one day into at least 28.
_NEAR, _FAR = 14, 27


class Calendar:
    """`order` is None where both orders are plausible, and `notes` says what was assumed."""

    def __init__(self, rows: Sequence[Mapping[str, Stamp]], order: str | None, year: int | None) -> None:
        self._rows = rows
        self._stamps = [stamp for row in rows for stamp in row.values() if stamp.day is not None]
        self._open = [stamp for stamp in self._stamps if stamp.swappable and stamp.day != stamp.month]
        self._year = year
        self.notes: list[str] = []
        self.order = order
        self.has_choice = bool(self._open)
        if self._open:
            self.order, why = (order, "as stated") if order else self._likely_order()
            if self.order:
                self.notes.append(f"Dates were read {ORDER_WORDS[self.order]}, {why}.")
        self._first = self._first_day(self.order)
        self.year_is_open = self._first is not None
        if self._first:
            self.notes.append(f"Dates without a year were read so that the list starts in {self._first:%B %Y}.")
        if any(stamp.seconds % 60 for row in rows for stamp in row.values()):
            self.notes.append("Times with seconds were rounded up to the minute.")

    def is_open(self, stamp: Stamp) -> bool:
        """Whether this date cannot be read until the user says the order."""
        return self.order is None and stamp.swappable and stamp.day != stamp.month

    def minute(self, stamp: Stamp, zone: str) -> Minute:
        """Of a stamp that has a date. Raises CellError."""
        if self.is_open(stamp):
            mend = "Say which, or write it as 2027-03-08 06:00."
            raise Doubt("date-order", f"is ambiguous: it could be day first or month first. {mend}")
        if (day := _date(stamp, self.order, self._first)) is None:
            how = f", read {ORDER_WORDS[self.order]} like the other dates" if stamp.swappable and self.order else ""
            raise CellError(f"is a date that does not exist{how}. Check its day and month.")
        if stamp.weekday not in (None, day.weekday()):
            raise CellError(f"names the wrong weekday: {day.day} {day:%B %Y} is a {day:%A}. Check the date and year.")
        return _on_day(day + timedelta(stamp.days_later or 0) if day.year < 9999 else day, stamp, zone)

    def _likely_order(self) -> tuple[str | None, str]:
        counts = {"dmy": sum((s.day or 0) > 12 for s in self._open), "mdy": sum(s.month > 12 for s in self._open)}
        if any(counts.values()):
            return max(counts, key=counts.__getitem__), "since some have a day above 12"
        dmy, mdy = self._oddities("dmy"), self._oddities("mdy")
        if bool(dmy) == bool(mdy):
            return None, ""
        return "mdy" if dmy else "dmy", f"since otherwise {(dmy or mdy)[0]}"

    def _oddities(self, order: str) -> list[str]:
        """Why the list makes no sense in this order."""
        first = self._first_day(order)

        def days(stamps: Iterable[Stamp]) -> list[int]:
            return [day.toordinal() for stamp in stamps if stamp.day and (day := _date(stamp, order, first))]

        stays = [b - a for row in self._rows for a, b in pairwise(days(row[k] for k in ("eta", "etd") if k in row))]
        sure, unsure = days(s for s in self._stamps if not s.swappable), sorted(set(days(self._open)))
        found = {
            "a flight would leave days before it arrives": any(stay < -1 for stay in stays),
            "a flight would stay for a month": any(stay >= _FAR for stay in stays),
            "they would lie far from the other dates": sure
            and unsure
            and not min(sure) - _NEAR <= unsure[0] <= unsure[-1] <= max(sure) + _NEAR,
            "flights would come on only one day a month": len(unsure) > 2
            and all(b - a >= _FAR for a, b in pairwise(unsure)),
            "the weekdays would be wrong": any(
                (stamp.weekday or 0) != (day - 1) % 7
                for stamp in self._open
                if stamp.weekday is not None
                for day in days([stamp])
            ),
        }
        return [reason for reason, holds in found.items() if holds]

    def _first_day(self, order: str | None) -> date | None:
        """Dates without a year start after the longest gap between them, so December runs on into January."""
        yearless = {_date(s._replace(year=_LEAP_YEAR), order, None) for s in self._stamps if s.year is None}
        if not (days := sorted(filter(None, yearless))):
            return None
        start = max(zip([days[-1] - timedelta(366), *days], days, strict=False), key=lambda gap: gap[1] - gap[0])[1]
        dated = [day for stamp in self._stamps if stamp.year and (day := _date(stamp, order, None))]
        near = median_low(dated) if dated else date.today()
        years = (
            [self._year] if self._year else [year for year in range(near.year - 1, near.year + 2) if 0 < year < 9999]
        )
        return min((date(year, start.month, 1) for year in years), key=lambda day: abs(day + timedelta(14) - near))


def next_at(stamp: Stamp, since: Minute, zone: str) -> Minute:
    """A time without a date: the first such time from `since` on, unless it says how many days later."""
    day = (to_datetime(since, zone) if stamp.offset is None else to_datetime(since + stamp.offset)).date()
    if stamp.days_later is not None:
        return _on_day(day + timedelta(stamp.days_later), stamp, zone)
    if stamp.weekday is not None:
        day += timedelta((stamp.weekday - day.weekday()) % 7)
    minute = _on_day(day, stamp, zone)
    return minute if minute >= since else _on_day(day + timedelta(1 if stamp.weekday is None else 7), stamp, zone)


def _date(stamp: Stamp, order: str | None, first: date | None) -> date | None:
    month, day = (stamp.day or 0, stamp.month) if stamp.swappable and order == "mdy" else (stamp.month, stamp.day or 0)
    year = stamp.year if stamp.year is not None or first is None else first.year + (month < first.month)
    try:
        return date(year or 0, month, day)
    except ValueError:
        return None


def _on_day(day: date, stamp: Stamp, zone: str) -> Minute:
    offset = None if stamp.offset is None else timezone(timedelta(minutes=stamp.offset))
    midnight = datetime(min(day.year, 9998), day.month, day.day, tzinfo=offset)
    return moment_to_minute(midnight + timedelta(minutes=-(-stamp.seconds // 60)), zone)
