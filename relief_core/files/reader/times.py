"""Columns of times. One without a date is placed by the other times of its row."""

from statistics import median_low

from relief_core.files import limits
from relief_core.files.reader.calendar import Calendar, next_at
from relief_core.files.reader.headers import ACTUALS, SCHEDULED, TIMES
from relief_core.files.reader.reading import Doubt, Reading
from relief_core.files.reader.stamps import Stamp, offset_minutes, read_stamp
from relief_core.model import CellError, Minute, clean_time, in_rows, to_datetime

_HOUR, _DAY = 60, 24 * 60
# How long before its estimate an event may well come.
_EARLY = 6 * _HOUR
# A 00:00 this near to the expected time is midnight. Any other means: not yet.
_NEAR_MIDNIGHT = 2 * _HOUR
_ORDER = ("sta", "eta", "std", "etd", "latest_landing", "landing_slot", *ACTUALS)
_SCHEDULE_OF = dict(zip(("eta", "etd"), SCHEDULED, strict=True))


def read_times(reading: Reading) -> set[int]:
    """Gives the rows whose ETD does not say its day."""
    stamps: dict[int, dict[str, Stamp]] = {number: {} for number in reading.rows}
    for column in _ORDER:
        found, errors = reading.attempt(column, read_stamp)
        for number, stamp in found.items():
            stamps[number][column] = _with_offset(stamp, reading, number, column, stamps[number].get("eta"))
        if column not in SCHEDULED:
            reading.settle(column, errors, strict=column != "latest_landing" or bool(found))
    calendar = Calendar(list(stamps.values()), reading.habits.date_order, reading.habits.year)
    reading.notes += calendar.notes
    reading.result.date_order = calendar.order if calendar.has_choice else None
    reading.result.year_is_open = calendar.year_is_open
    not_yet = [number for number, row in stamps.items() if _Row(reading, calendar, number, row).read()]
    if not_yet:
        reading.notes.append(f"00:00 far from the expected time was read as “not yet” in {in_rows(not_yet)}.")
    undated = {n for n, row in stamps.items() if "etd" in row and not _says_its_day(row["etd"])}
    if undated:
        reading.notes.append("An ETD without a date was read as the first such time after its ETA.")
    _note_long_stays(reading, stamps, undated)
    _check_period(reading)
    return undated


def _note_long_stays(reading: Reading, stamps: dict[int, dict[str, Stamp]], undated: set[int]) -> None:
    """A delay may have put the ETA after an ETD that has no date."""
    by_weekday = {n for n, row in stamps.items() if "etd" in row and not (row["etd"].day or row["etd"].days_later)}
    for numbers, period, word in ((undated, _DAY, "day"), (by_weekday - undated, 7 * _DAY, "week")):
        times = ((number, reading.values[number]) for number in numbers - reading.cancelled)
        if long := [n for n, values in times if values.get("etd", 0) - values.get("eta", 0) > period - 2 * _HOUR]:
            reading.notes.append(
                f"The ETD is just before the ETA in {in_rows(long)}, so the stay is nearly a {word}. Check it."
            )


def _says_its_day(stamp: Stamp) -> bool:
    return bool(stamp.day or stamp.days_later) or stamp.weekday is not None


def _with_offset(stamp: Stamp, reading: Reading, number: int, column: str, eta: Stamp | None) -> Stamp:
    if stamp.offset is not None or stamp.local:
        return stamp
    if zone := reading.habits.zone(number, column):
        return stamp if is_zone_name(zone) else stamp._replace(offset=offset_minutes(zone))
    # After 0600Z, a bare 0800 is on the same clock.
    follows = stamp.day is None and reading.habits.from_file and eta is not None and eta.offset == 0
    return stamp._replace(offset=0) if follows and not reading.habits.zones else stamp


def is_zone_name(zone: str) -> bool:
    """As against `z` or an offset."""
    return zone != "z" and zone[0] not in "+-"


class _Row:
    def __init__(self, reading: Reading, calendar: Calendar, number: int, stamps: dict[str, Stamp]) -> None:
        self._reading, self._calendar, self._number, self._stamps = reading, calendar, number, stamps
        self._values = reading.values[number]

    def read(self) -> bool:
        """Whether a 00:00 was taken for a placeholder."""
        reading, number, cleared = self._reading, self._number, False
        for column, stamp in self._stamps.items():
            try:
                minute = self._minute(column, stamp)
            except CellError as error:
                if column not in SCHEDULED:
                    reading.refuse(number, column, error)
                elif column == "sta" and "eta" in self._stamps and self._stamps["eta"].day is None:
                    reading.refuse(number, "eta", error)
                    return False
                continue
            if minute is None:
                self._keep_zone(column, stamp)
                continue
            if self._is_placeholder(column, stamp, minute):
                cleared, minute = True, self._values.get(_SCHEDULE_OF.get(column, ""))
            if minute is None:
                reading.rows[number][column] = ""
            else:
                reading.keep(number, column, minute, clean_time(minute, reading.site.timezone))
        return cleared

    def _zone(self, column: str) -> str:
        zone = self._reading.habits.zone(self._number, column)
        return zone if zone and is_zone_name(zone) else self._reading.site.timezone

    def _minute(self, column: str, stamp: Stamp) -> Minute | None:
        """None while the ETA cannot be read."""
        values, zone = self._values, self._zone(column)
        if stamp.day is not None:
            return self._calendar.minute(stamp, zone)
        scheduled = values.get(_SCHEDULE_OF.get(column, ""))
        if column == "sta" or (column == "eta" and scheduled is None):
            raise Doubt("date", "has no date. Write it as 2027-03-08 06:00, or add a Date column.")
        if column == "eta":
            since = scheduled
        elif (since := values.get("sta" if column == "std" and "sta" in values else "eta")) is None:
            return None
        assert since is not None
        if stamp.days_later is not None:
            return next_at(stamp, values.get("sta", since), zone)
        if column == "etd" and scheduled is not None:
            # An ETD that only repeats the schedule stays there, however late the flight comes.
            return next_at(stamp, scheduled if stamp == self._stamps["std"] else max(since, scheduled - _EARLY), zone)
        if column in ("std", "etd", "latest_landing"):
            return next_at(stamp, since, zone)
        facts = [values[each] for each in ACTUALS if each in values] if column in ACTUALS else []
        if column in ACTUALS[2:] and "etd" in values and values["etd"] - since >= _DAY:
            since = values["etd"] - _EARLY
        return next_at(stamp, max([since - _EARLY, *facts]), zone)

    def _is_placeholder(self, column: str, stamp: Stamp, minute: Minute) -> bool:
        habits, values = self._reading.habits, self._values
        if stamp.seconds or not habits.from_file or (habits.clean_form and stamp.day is not None):
            return False
        if column in ACTUALS:
            arrival = values.get("actual_landing", values.get("eta"))
            expected = arrival if column in ACTUALS[:2] else values.get("etd", arrival)
            if column in ACTUALS[1:] and "actual_landing" in self._stamps and "actual_landing" not in values:
                return True
            # Nothing lands and leaves in one minute.
            if column == ACTUALS[0] and self._stamps.get(ACTUALS[-1]) == stamp:
                return True
        else:
            expected = values.get(_SCHEDULE_OF.get(column, ""))
        return expected is not None and abs(minute - expected) > _NEAR_MIDNIGHT

    def _keep_zone(self, column: str, stamp: Stamp) -> None:
        """Once the ETA is mended in the table, the cell must still say that it is not on the site's clock."""
        zone = self._reading.habits.zone(self._number, column)
        if zone and column not in SCHEDULED and stamp.days_later is None:
            known = next((values["eta"] for values in self._reading.values.values() if "eta" in values), None)
            if known is not None:
                moment = to_datetime(next_at(stamp, known, self._zone(column)), self._reading.site.timezone)
                self._reading.rows[self._number][column] = f"{moment:%H:%M}"


def _check_period(reading: Reading) -> None:
    times = [
        (values[column], number, column)
        for number, values in reading.values.items()
        if number not in reading.cancelled
        for column in TIMES
        if column in values
    ]
    if times and max(times)[0] - min(times)[0] > limits.MAX_PERIOD_MINUTES:
        middle, error = (
            median_low(times)[0],
            "makes the list span more than two years. Check its year, or split the list.",
        )
        for time, number, column in times:
            if abs(time - middle) > limits.MAX_PERIOD_MINUTES / 2:
                reading.refuse(number, column, CellError(error))
