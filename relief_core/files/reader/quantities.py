"""Columns of numbers. A unit, and whether priorities are ranks, is decided once for a whole column."""

import re
from collections.abc import Sequence
from functools import partial

from relief_core.files import limits
from relief_core.files.reader import amounts
from relief_core.files.reader.amounts import MINUTES_IN, PRIORITY_WORDS, TONNES_IN
from relief_core.files.reader.headers import COSTS
from relief_core.files.reader.reading import Doubt, Reading
from relief_core.files.reader.words import which_word
from relief_core.model import CellError, clean_duration, in_rows, listed, plain_number

_RANGES = dict.fromkeys(COSTS, (0, limits.MAX_COST))
_RANGES |= dict.fromkeys(("parked_x", "parked_y"), (0, limits.MAX_HANGAR_METRES))
_SHORTEST_WORK = 5
_UNIT_WORDS = {"days": "fractions of a day", "t": "tonnes"}


def read_quantities(reading: Reading) -> None:
    columns = (*_RANGES, "priority", "cargo_time", "tonnes")
    marks = amounts.decimal_marks({text for column in columns for _, text in reading.filled(column)})
    for column, (low, high) in _RANGES.items():
        reading.read(column, partial(_number, reading, marks, low, high), plain_number)
    reading.read("must_serve", amounts.read_yes_no, lambda yes: "yes" if yes else "")
    _priorities(reading, marks)
    _cargo_times(reading)
    _tonnes(reading, marks)


def stay(reading: Reading, number: int) -> int | None:
    """Minutes from ETA to ETD."""
    values = reading.values[number]
    return values["etd"] - values["eta"] if "eta" in values and "etd" in values else None


def _number(reading: Reading, marks: set[str], low: float, high: float, text: str) -> float:
    return amounts.read_number(text, marks, reading.habits.point_is_decimal, low, high)


def _priorities(reading: Reading, marks: set[str]) -> None:
    texts = {text for _, text in reading.filled("priority")}
    ranks = reading.habits.ranks
    if ranks is None:
        ranks = reading.habits.from_file and any(amounts.rank_of(text) is not None for text in texts)
    reading.result.ranks = ranks

    def weight(text: str) -> float:
        if word := which_word(text, *PRIORITY_WORDS):
            return PRIORITY_WORDS[word]
        return _number(reading, marks, *limits.PRIORITY_RANGE, text)

    def rank(text: str) -> float:
        if word := which_word(text, *PRIORITY_WORDS):
            return 1 + PRIORITY_WORDS["high"] - PRIORITY_WORDS[word]
        found = amounts.rank_of(text)
        return (
            _number(reading, marks, 0, limits.MAX_FLIGHTS * 2, amounts.without_label(text)) if found is None else found
        )

    if ranks and (found := reading.attempt("priority", rank)[0].values()):
        first, last = min(found), max(found)
        reading.read("priority", lambda text: last + 1 - rank(text), plain_number)
        reading.notes.append(
            f"{reading.header('priority')} was read as ranks: {first:g} is the most urgent and gets the priority "
            f"{last + 1 - first:g}, and {last:g} gets 1."
        )
        return
    reading.read("priority", weight, plain_number)
    if any(which_word(text, *PRIORITY_WORDS) for text in texts):
        worth = listed(f"{word} as {value}" for word, value in PRIORITY_WORDS.items())
        reading.notes.append(f"Priorities were read {worth}. Larger is more important.")
    elif reading.habits.from_file and len(texts) > 1:
        reading.notes.append("Priorities were read as weights: larger is more important.")


def _cargo_times(reading: Reading) -> None:
    unit, doubt = reading.habits.units.get("cargo_time"), ""
    if reading.habits.from_file and not reading.habits.clean_form:
        _clear_zeros(reading)
    if ranges := {number: end for number, text in reading.filled("cargo_time") if (end := amounts.longer_end(text))}:
        for number, end in ranges.items():
            reading.rows[number]["cargo_time"] = end
        reading.notes.append(f"The cargo time is a range in {in_rows(ranges)}, and its longer end was taken.")
    bare = [(number, text) for number, text in reading.filled("cargo_time") if amounts.is_bare(text)]
    if unit is None and _is_hhmm([(text, stay(reading, number)) for number, text in bare]):
        for number, text in bare:
            reading.rows[number]["cargo_time"] = f"{text[:-2] or 0}:{text[-2:]:0>2}"
        reading.notes.append("Cargo times such as 0130 were read as hours and minutes.")
    elif live := [(text, stay(reading, number)) for number, text in bare if number not in reading.cancelled]:
        if unit is None:
            unit, doubt = _duration_unit(live)
            if unit:
                reading.notes.append(f"Cargo times without a unit were read as {_UNIT_WORDS.get(unit, unit)}.")
        elif unit == "hours" and _look_like_minutes(live) and not reading.habits.clean_form:
            reading.notes.append("Cargo times were read as decimal hours: 1.30 is 1:18. Write 1:30 if that is meant.")
        reading.result.units["cargo_time"] = unit

    def read(text: str) -> int:
        if unit is None and amounts.is_bare(text):
            raise Doubt("unit" if doubt else "cell", doubt)
        return amounts.read_duration(text, MINUTES_IN[unit or "hours"])

    values, errors = reading.attempt("cargo_time", read)
    for number, minutes in values.items():
        parked = any(reading.rows[number].get(column) for column in ("parked_x", "parked_at"))
        if (0 if parked else 1) <= minutes <= limits.MAX_PERIOD_MINUTES:
            reading.keep(number, "cargo_time", minutes, clean_duration(minutes))
        else:
            errors[number] = CellError("cannot be a cargo time. Give at least a minute, and at most two years.")
    reading.settle("cargo_time", errors, strict=True)


def _clear_zeros(reading: Reading) -> None:
    """A system that counts whole hours writes 0 for a short stay, and others for one that is not known."""
    zeros = [
        number
        for number, text in reading.live("cargo_time")
        if re.fullmatch(r"0+(?:[.,:]0+)*", text) and (stay(reading, number) or 0) > 0
        if not any(reading.rows[number].get(column) for column in ("parked_x", "parked_at"))
    ]
    for number in zeros:
        reading.rows[number]["cargo_time"] = ""
    if zeros:
        reading.notes.append(f"The cargo time is 0 in {in_rows(zeros)}, so the time from ETA to ETD was taken.")


def _is_hhmm(numbers: Sequence[tuple[str, int | None]]) -> bool:
    """By a leading zero, or since 130 fits its stay only as 1:30."""
    if not all(re.fullmatch(r"\d{0,2}[0-5]\d", text) for text, _ in numbers):
        return False
    stays = [(int(text), stay) for text, stay in numbers if stay and len(text) > 2]
    too_long = sum(value > stay for value, stay in stays)
    fits = 2 * too_long > len(stays) and all(value // 100 * 60 + value % 100 == stay for value, stay in stays)
    return fits or any(re.fullmatch(r"0\d{3}", text) for text, _ in numbers)


def _fractions(numbers: Sequence[tuple[str, int | None]]) -> list[str]:
    return [match[1] for text, _ in numbers if (match := re.search(r"[.,](\d+)", text))]


def _look_like_minutes(numbers: Sequence[tuple[str, int | None]]) -> bool:
    """As in 2.15 and 1.30."""
    fractions = _fractions(numbers)
    return all(re.fullmatch("[0-5][05]", each) for each in fractions) and bool({*fractions} - {"00", "25", "50"})


def _duration_unit(numbers: Sequence[tuple[str, int | None]]) -> tuple[str | None, str]:
    """The unit that makes the numbers plausible beside their stays, or None and the doubt."""
    fractions = _fractions(numbers)
    if _look_like_minutes(numbers):
        return None, "could be hours and minutes, or hours with a fraction. Write it as 2:30 or 2.5 h."
    values = [
        (value, stay if stay and stay > 0 else None) for text, stay in numbers if (value := amounts.as_float(text))
    ]
    if not values:
        return "hours", ""

    def share(unit: str) -> float:
        minutes = [(value * MINUTES_IN[unit], stay) for value, stay in values]
        return sum(_SHORTEST_WORK <= each <= (3 * stay + 60 if stay else each) for each, stay in minutes) / len(values)

    def is_whole(minutes: float) -> bool:
        return abs(minutes - round(minutes)) < 0.15

    # Nobody types 0.104167 hours, which is 6.25 minutes.
    odd_as_hours = any(value < 0.2 or not is_whole(60 * value) for value, _ in values if value < 1)
    spreadsheet_made = max(value for value, _ in values) < 1
    fits_days = share("days") == 1 and all(is_whole(1440 * value) for value, _ in values)
    if odd_as_hours and fits_days and (spreadsheet_made or any(len(each) > 4 for each in fractions)):
        return "days", ""
    whole = not any(int(each) for each in fractions)
    stays = [(value, stay) for value, stay in values if stay]
    as_minutes = whole and share("minutes") == 1 and 2 * sum(value >= stay / 10 for value, stay in stays) > len(stays)
    small = not whole or max(value for value, _ in values) < 15
    if (stays and share("hours") == 1) or (small and not as_minutes and share("hours") > 0.5):
        return "hours", ""
    if as_minutes:
        return "minutes", ""
    return None, "could be hours or minutes. Add h or min to it, or to the column's header."


def _outweighs_aircraft(reading: Reading) -> bool:
    """Whether some bare number, as tonnes, is more than its whole aircraft may weigh."""
    loads = ((reading.values[number].get("aircraft"), text) for number, text in reading.live("tonnes"))
    return any(
        kind and kind.weight and amounts.is_bare(text) and amounts.as_float(text) > kind.weight for kind, text in loads
    )


def _tonnes(reading: Reading, marks: set[str]) -> None:
    """Free text stood under this header before it had a meaning, so it is a fault only where tonnes count."""
    unit = reading.habits.units.get("tonnes") or (None if reading.habits.from_file else "t")

    def amount(text: str, unit: str | None) -> float:
        # No load is weighed to the gram: in kg or lb, 12.500 has a thousands mark.
        if unit in ("kg", "lb") and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
            text = re.sub("[.,]", "", text)
        return _number(reading, marks, 0, limits.MAX_COST, text)

    texts = [text for _, text in reading.live("tonnes")]
    if bare := [text for text in texts if re.fullmatch(r"\d[\d.,' ]*", text)]:
        small = all(amounts.is_bare(text) and amounts.as_float(text) <= limits.MAX_TONNES for text in bare)
        if (
            unit is None
            and small
            and not _outweighs_aircraft(reading)
            and not any(re.search(r"[.,]\d{3}$", text) for text in bare)
        ):
            unit = "t"
            reading.notes.append(f"{reading.header('tonnes')} has no unit, and was read as tonnes.")
        reading.result.units["tonnes"] = unit

    def read(text: str) -> float:
        number, own_unit = amounts.split_weight(text)
        if not (used := own_unit or unit):
            amount(number, "kg")
            raise Doubt("unit", "could be tonnes, kg or lb. Add the unit to it, or to the column's header.")
        tonnes = amount(number, used) * TONNES_IN[used]
        if tonnes > limits.MAX_TONNES:
            raise CellError(
                f"is more than any aircraft carries, read as {_UNIT_WORDS.get(used, used)}. Check its unit."
            )
        return tonnes if used == "t" else round(tonnes, 3)

    counts = reading.site.costs.per_tonne > 0 and any(re.match(r"[-+]?\d", text) for text in texts)
    reading.read("tonnes", read, plain_number, strict=counts)
